package usedby

import (
	"fmt"
	"go/ast"
	"go/token"
	"strconv"
)

// fileScope notes the names in one file.
type fileScope struct {
	*goPackage
	unkeyed   Names
	positions *token.FileSet
	// imports has the generated packages, by the file's names for them.
	imports map[string]Names
	// unqualified has those whose names the file can use bare.
	unqualified []Names
}

func (s *fileScope) useAt(node ast.Node) Use {
	position := s.positions.PositionFor(node.Pos(), false)
	return Use{Place: fmt.Sprintf("%s:%d", position.Filename, position.Line)}
}

// note records a name's first use, or a later one if the first was doubtful.
func (s *fileScope) note(names Names, name string, node ast.Node) {
	if earlier, known := names[name]; !known || earlier.Doubtful {
		names[name] = s.useAt(node)
	}
}

func (s *fileScope) visit(node ast.Node) bool {
	switch node := node.(type) {
	case *ast.SelectorExpr:
		// This holds after a package's name too, since a variable may hide the package.
		s.note(s.selected, node.Sel.Name, node.Sel)
		if qualifier, ok := node.X.(*ast.Ident); ok && s.imports[qualifier.Name] != nil {
			s.note(s.imports[qualifier.Name], node.Sel.Name, node)
		}
	case *ast.InterfaceType:
		// A table that is assigned to the interface needs its methods, even if none is called.
		for _, method := range node.Methods.List {
			for _, name := range method.Names {
				s.note(s.required, name.Name, name)
			}
		}
	case *ast.CallExpr:
		s.visitCall(node)
	case *ast.CompositeLit:
		s.visitLiteral(node, node.Type)
	case *ast.Ident:
		for _, names := range s.unqualified {
			if _, known := names[node.Name]; !known {
				names[node.Name] = Use{Place: s.useAt(node).Place, Doubtful: true}
			}
		}
	}
	return true
}

func (s *fileScope) visitCall(call *ast.CallExpr) {
	if method, ok := call.Fun.(*ast.SelectorExpr); !ok || method.Sel.Name != "MethodByName" || len(call.Args) != 1 {
		return
	}
	if literal, ok := call.Args[0].(*ast.BasicLit); ok {
		name, _ := strconv.Unquote(literal.Value)
		s.note(s.required, name, literal)
	} else {
		s.reflective = append(s.reflective, s.useAt(call).Place)
	}
}

// visitLiteral goes on into the elements that leave their type out.
func (s *fileScope) visitLiteral(literal *ast.CompositeLit, literalType ast.Expr) {
	if pointer, ok := literalType.(*ast.StarExpr); ok {
		literalType = pointer.X
	}
	var elementType ast.Expr
	var name *ast.Ident
	switch t := literalType.(type) {
	case *ast.ArrayType:
		elementType = t.Elt
	case *ast.MapType:
		elementType = t.Value
	case *ast.SelectorExpr:
		name = t.Sel
	case *ast.Ident:
		name = t
	}
	for _, element := range literal.Elts {
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			if key, ok := pair.Key.(*ast.Ident); ok {
				s.note(s.keys, key.Name, key)
			}
			element = pair.Value
		} else if name != nil && len(s.imports)+len(s.unqualified) > 0 {
			s.note(s.unkeyed, name.Name, literal)
		}
		if inner, ok := element.(*ast.CompositeLit); ok && inner.Type == nil && elementType != nil {
			s.visitLiteral(inner, elementType)
		}
	}
}
