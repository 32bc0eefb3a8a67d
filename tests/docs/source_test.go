package docs_test

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"
)

var (
	generatedPackages = []string{"gl", "gles1", "gles2", "glsc2", "egl", "glx", "wgl", "vk"}
	knownImports      = []string{
		"bytes", "context", "errors", "fmt", "image", "log", "log/slog", "math", "os", "runtime", "slices", "strings",
		"sync", "syscall", "time", "unsafe", "golang.org/x/sys/windows", module + "/registry",
	}

	packageClause  = regexp.MustCompile(`^(\s*//.*\n|\s*\n)*\s*package \w+`)
	leadingImports = regexp.MustCompile(`^(\s*//.*\n|\s*\n|\s*import \([^)]*\)|\s*import [^(\n]*)*`)
	importSpec     = regexp.MustCompile(`(?m)^\s*(?:import )?(?:([\w.]+) )?"([^"]+)"`)
	readersOutput  = regexp.MustCompile(`"[\w./-]+/gfx/(` + strings.Join(generatedPackages, "|") + `)"`)
	funcDeclared   = regexp.MustCompile(`(?m)^\s*func (\w|\([^)]*\) \w+\()`)
)

// source makes a file of the block, in the named package unless it has its own. bindings is the
// import path of the folder with the generated packages. Errors in it are reported at the page's lines.
func (b block) source(packageName, bindings string) (string, error) {
	code := readersOutput.ReplaceAllString(b.code, `"`+bindings+`/$1"`) + "\n"
	if packageClause.MatchString(code) {
		return b.lineDirective(0) + code, nil
	}
	header := leadingImports.FindString(code)
	body, err := b.declarations(b.lineDirective(strings.Count(header, "\n")) + code[len(header):])
	if err != nil {
		return "", err
	}
	file, err := parser.ParseFile(token.NewFileSet(), "", "package p\n"+body, 0)
	if err != nil {
		return "", err
	}

	candidates, written := map[string]string{}, map[string]bool{}
	for _, importPath := range knownImports {
		candidates[path.Base(importPath)] = importPath
	}
	for _, name := range generatedPackages {
		candidates[name] = bindings + "/" + name
	}
	for _, spec := range importSpec.FindAllStringSubmatch(header, -1) {
		name := spec[1]
		if name == "" {
			name = path.Base(spec[2])
		}
		candidates[name], written[name] = spec[2], true
	}
	used := qualifiers(file)
	source := b.lineDirective(0) + "package " + packageName
	for _, name := range slices.Sorted(maps.Keys(candidates)) {
		if used[name] {
			source += fmt.Sprintf("; import %s %q", name, candidates[name])
		} else if written[name] {
			source += fmt.Sprintf("; import _ %q", candidates[name])
		}
	}
	return source + "; " + body, nil
}

func (b block) lineDirective(skipped int) string {
	return fmt.Sprintf("\n//line %v:1\n", position{b.path, b.line + skipped})
}

// declarations wraps a fragment so that it can stand at the top level of a file.
func (b block) declarations(code string) (string, error) {
	if b.around != "" {
		return strings.Replace(b.around, "...", code, 1), nil
	}
	if funcDeclared.MatchString(code) {
		if b.assume != "" {
			return "", fmt.Errorf("%v: only statements can assume variables", b.position)
		}
		return code, nil
	}
	// The inner braces let the statements declare an assumed name again.
	opening := "func _(" + b.assume + ") error {{" + code
	file, err := parser.ParseFile(token.NewFileSet(), "", b.lineDirective(0)+"package p; "+opening+"}}", 0)
	if err != nil {
		return "", err
	}
	for _, name := range variables(file.Decls[0].(*ast.FuncDecl).Body.List[0].(*ast.BlockStmt)) {
		opening += "_ = " + name + "\n"
	}
	return opening + "}; return nil }", nil
}

// variables lists what the statements declare, leaving out those in nested blocks.
func variables(statements *ast.BlockStmt) (names []string) {
	for _, statement := range statements.List {
		switch statement := statement.(type) {
		case *ast.AssignStmt:
			for _, left := range statement.Lhs {
				if name, ok := left.(*ast.Ident); ok && statement.Tok == token.DEFINE {
					names = append(names, name.Name)
				}
			}
		case *ast.DeclStmt:
			if declaration := statement.Decl.(*ast.GenDecl); declaration.Tok == token.VAR {
				for _, spec := range declaration.Specs {
					for _, name := range spec.(*ast.ValueSpec).Names {
						names = append(names, name.Name)
					}
				}
			}
		}
	}
	return slices.DeleteFunc(names, func(name string) bool { return name == "_" })
}

// qualifiers finds the names that stand before a dot and that the file does not declare.
func qualifiers(file *ast.File) map[string]bool {
	found := map[string]bool{}
	ast.Inspect(file, func(node ast.Node) bool {
		if selector, ok := node.(*ast.SelectorExpr); ok {
			if name, ok := selector.X.(*ast.Ident); ok && name.Obj == nil {
				found[name.Name] = true
			}
		}
		return true
	})
	return found
}
