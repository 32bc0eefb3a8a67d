package support

import (
	"bytes"
	"go/ast"
	"go/build/constraint"
	"go/parser"
	"go/token"
	"path"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/glxgen/glxgen/templates"
)

// source is a file of the templates.
type source struct {
	name string
	// constraint is its go:build line, and doc its package comment. Either may be empty.
	constraint, doc string
	// An assembly file is one declaration.
	declarations []*declaration
}

type declaration struct {
	// text starts with the comments above it.
	text string
	// neededBy has the names whose use keeps this declaration in the output.
	neededBy []string
	uses     Uses
	// imports are as the file spells them.
	imports []string
}

// wholePackage is needed by every declaration that is kept.
const wholePackage = "_"

var readers sync.Map

// readFolder reads a folder of the templates, once.
func readFolder(folder string) ([]*source, error) {
	stored, _ := readers.LoadOrStore(folder, sync.OnceValues(func() ([]*source, error) {
		files, err := templates.Folder(folder)
		sources := make([]*source, len(files))
		for i, file := range files {
			// A checkout may have given the templates Windows's line ends.
			text := string(bytes.ReplaceAll(file.Content, []byte("\r\n"), []byte("\n")))
			if path.Ext(file.Name) == ".s" {
				sources[i] = readAssembly(file.Name, text)
			} else if sources[i], err = readGo(file.Name, text); err != nil {
				break
			}
		}
		return sources, err
	}))
	read, _ := stored.(func() ([]*source, error))
	return read()
}

var (
	assemblySymbol = regexp.MustCompile(`·(\w+)`)
	// go_asm.h spells Go's constants and fields as const_name and type_field.
	assemblyWord = regexp.MustCompile(`·(\w+)|const_(\w+)|([a-z][[:alnum:]]*)_`)
)

func readAssembly(name, text string) *source {
	whole := &declaration{text: text, uses: Uses{}}
	for _, match := range assemblySymbol.FindAllStringSubmatch(text, -1) {
		whole.neededBy = append(whole.neededBy, match[1])
	}
	for _, match := range assemblyWord.FindAllStringSubmatch(text, -1) {
		whole.uses[Name{Name: strings.Join(match[1:], "")}] = true
	}
	return &source{name: name, declarations: []*declaration{whole}}
}

func readGo(name, text string) (*source, error) {
	file, err := parser.ParseFile(token.NewFileSet(), name, text, parser.ParseComments)
	if err != nil {
		return nil, err
	}
	offset := func(position token.Pos) int { return int(position - file.FileStart) }
	read := &source{name: name}
	for line := range strings.Lines(text[:offset(file.Package)]) {
		if constraint.IsGoBuild(line) {
			read.constraint = strings.TrimSpace(line)
		}
	}
	if file.Doc != nil {
		read.doc = text[offset(file.Doc.Pos()):offset(file.Package)]
	}
	start := offset(file.Name.End())
	for _, node := range file.Decls {
		// A comment may follow on the last line.
		rest, _, _ := strings.Cut(text[offset(node.End()):], "\n")
		end := offset(node.End()) + len(rest)
		if names := neededBy(node); len(names) > 0 {
			d := &declaration{text: strings.TrimSpace(text[start:end]), neededBy: names, uses: Uses{}, imports: importsOf(node, file)}
			d.uses.Add(node)
			read.declarations = append(read.declarations, d)
		}
		start = end
	}
	return read, nil
}

// neededBy gives the names whose use keeps a declaration. An import has none.
func neededBy(node ast.Decl) (names []string) {
	switch node := node.(type) {
	case *ast.FuncDecl:
		switch {
		case node.Recv != nil && node.Name.IsExported():
			// Another package may call it through an interface, as fmt calls String.
			return []string{templates.Receiver(node)}
		case node.Recv == nil && node.Name.Name == "init":
			return []string{wholePackage}
		}
		return []string{node.Name.Name}
	case *ast.GenDecl:
		for _, spec := range node.Specs {
			switch spec := spec.(type) {
			case *ast.TypeSpec:
				names = append(names, spec.Name.Name)
			case *ast.ValueSpec:
				for _, name := range spec.Names {
					names = append(names, name.Name)
				}
			}
		}
	}
	return names
}

// importsOf gives those of a file's imports that a declaration uses, and the blank ones.
func importsOf(node ast.Decl, file *ast.File) (imports []string) {
	qualifiers := map[string]bool{"_": true}
	ast.Inspect(node, func(node ast.Node) bool {
		if selector, ok := node.(*ast.SelectorExpr); ok {
			// The parser gives an Obj to a local variable that hides a package.
			if qualifier, ok := selector.X.(*ast.Ident); ok && qualifier.Obj == nil {
				qualifiers[qualifier.Name] = true
			}
		}
		return true
	})
	for _, spec := range file.Imports {
		importPath, _ := strconv.Unquote(spec.Path.Value)
		name, spelled := path.Base(majorVersion.ReplaceAllString(importPath, "")), spec.Path.Value
		if spec.Name != nil {
			name, spelled = spec.Name.Name, spec.Name.Name+" "+spelled
		}
		if qualifiers[name] {
			imports = append(imports, spelled)
		}
	}
	return imports
}

var majorVersion = regexp.MustCompile(`/v\d+$`)
