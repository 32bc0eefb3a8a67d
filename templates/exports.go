package templates

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"sync"
)

// Exported has the exported names that the support code of a package declares. Generated code must not
// declare them again.
type Exported struct {
	Names []string
	// Methods are keyed by their type's name.
	Methods map[string][]string
}

var exportsByFolder sync.Map

// Exports reads the names of an API's folder and of Common. It panics if there is no such folder or a
// file does not parse, since the files are part of glxgen.
func Exports(folder string) *Exported {
	if known, ok := exportsByFolder.Load(folder); ok {
		return known.(*Exported)
	}
	exported := &Exported{Methods: map[string][]string{}}
	for _, file := range slices.Concat(must(Folder(folder)), must(Folder(Common))) {
		parsed := must(parser.ParseFile(token.NewFileSet(), file.Name, file.Content, parser.SkipObjectResolution))
		ast.FileExports(parsed)
		ast.Inspect(parsed, exported.add)
	}
	exportsByFolder.Store(folder, exported)
	return exported
}

// add notes what a node declares, and reports whether declarations may be inside it.
func (e *Exported) add(node ast.Node) bool {
	switch node := node.(type) {
	case *ast.File, *ast.GenDecl:
		return true
	case *ast.TypeSpec:
		e.Names = append(e.Names, node.Name.Name)
	case *ast.ValueSpec:
		for _, name := range node.Names {
			e.Names = append(e.Names, name.Name)
		}
	case *ast.FuncDecl:
		if node.Recv == nil {
			e.Names = append(e.Names, node.Name.Name)
			break
		}
		e.Methods[Receiver(node)] = append(e.Methods[Receiver(node)], node.Name.Name)
	}
	return false
}

// Receiver names the type that a method belongs to.
func Receiver(method *ast.FuncDecl) string {
	name, _, _ := strings.Cut(strings.TrimPrefix(types.ExprString(method.Recv.List[0].Type), "*"), "[")
	return name
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
