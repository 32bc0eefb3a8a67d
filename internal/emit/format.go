package emit

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/parser"
	"go/printer"
	"go/token"
	"regexp"
	"slices"
	"strings"

	"github.com/glxgen/glxgen/internal/emit/support"
)

var importBlock = regexp.MustCompile(`(?ms)^import \(\n(.*?)\n\)`)

// groupImports separates the standard library's imports from the rest, which jennifer does not.
func groupImports(text []byte, internal string) []byte {
	at := importBlock.FindSubmatchIndex(text)
	if at == nil {
		return text
	}
	block := support.ImportBlock(strings.Split(string(text[at[2]:at[3]]), "\n"), internal)
	return slices.Concat(text[:at[0]], []byte(block), text[at[1]:])
}

// formatted is gofmt, and also gives the syntax tree.
func formatted(name string, text []byte) ([]byte, *ast.File, error) {
	positions := token.NewFileSet()
	tree, err := parser.ParseFile(positions, name, text, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		return nil, nil, fmt.Errorf("glxgen wrote %s wrongly: %w", name, err)
	}
	var out bytes.Buffer
	// These are gofmt's settings. format.Node would print and parse the file twice, to sort imports that are sorted.
	err = (&printer.Config{Mode: printer.UseSpaces | printer.TabIndent, Tabwidth: 8}).Fprint(&out, positions, tree)
	return out.Bytes(), tree, err
}
