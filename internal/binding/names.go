package binding

import (
	"fmt"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/glxgen/glxgen/internal/selection"
	"github.com/glxgen/glxgen/registry"
)

// GoName is a symbol's name in Go, which depends on nothing but its C name and its API.
func GoName(api selection.API, symbol selection.Symbol) string {
	switch {
	case symbol.Kind == registry.CommandSymbol:
		return withoutPrefix(symbol.Name, api.CommandPrefix)
	case symbol.Kind == registry.ConstantSymbol || strings.HasPrefix(symbol.Name, api.Prefix):
		return withoutPrefix(symbol.Name, api.Prefix)
	case api.TableOf(symbol.Name) >= 0:
		// Instance is the name of the table, so VkInstance becomes InstanceHandle.
		return withoutPrefix(symbol.Name, api.TypePrefix) + "Handle"
	}
	return withoutPrefix(symbol.Name, api.TypePrefix)
}

func (b *binder) typeName(name string) string {
	return GoName(b.index.API, selection.Symbol{Kind: registry.TypeSymbol, Name: name})
}

func (b *binder) constantName(name string) string {
	return GoName(b.index.API, selection.Symbol{Kind: registry.ConstantSymbol, Name: name})
}

// withoutPrefix keeps the prefix of a name that would otherwise not start with a letter.
func withoutPrefix(name, prefix string) string {
	name = strings.TrimLeft(name, "_")
	if rest := strings.TrimPrefix(name, prefix); rest != "" && isLetter(rest[0]) {
		name = rest
	}
	return exported(name)
}

func isLetter(c byte) bool { return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' }

func exported(name string) string {
	switch {
	case name == "" || !isLetter(name[0]):
		return "X" + name
	case name[0] <= 'Z':
		return name
	}
	return strings.ToUpper(name[:1]) + name[1:]
}

// accessorName drops the prefix that marks a pointer: pNext, ppNames, pfnCallback.
func accessorName(member string) string {
	for _, prefix := range []string{"pfn", "pp", "p"} {
		if rest, ok := strings.CutPrefix(member, prefix); ok && rest != "" && 'A' <= rest[0] && rest[0] <= 'Z' {
			return rest
		}
	}
	return exported(member)
}

// usedInBodies has the names that the bodies of generated methods refer to.
var usedInBodies = []string{
	"driver", "ffi", "unsafe", "runtime", "batch", "result", "err", "lastError", "raw", "enumerate", "drain", "prepared", "inputs",
	"failure", "trampoline", "registered", "via", "one", "mapped", "askValues", "paddedValues", "typedCount", "checkPixel", "anyChained",
	"addressOf", "imageOf", "nth", "notCalled", "atFlush", "slices",
}

// paramName puts an x before a name that Go or a method's body needs, as go-gl does for xtype.
func paramName(name, receiver string) string {
	if token.IsKeyword(name) || name == receiver || name == "_" || types.Universe.Lookup(name) != nil || slices.Contains(usedInBodies, name) {
		return "x" + name
	}
	// A capital could hide a type or a constant.
	if 'A' <= name[0] && name[0] <= 'Z' {
		return paramName(strings.ToLower(name[:1])+name[1:], receiver)
	}
	return name
}

// scope finds the C names that would share one Go name.
type scope map[string]string

func newScope(written ...[]string) scope {
	names := scope{}
	for _, name := range slices.Concat(written...) {
		names[name] = "glxgen's own " + name
	}
	return names
}

func (s scope) declare(name, cName string) error {
	if other, taken := s[name]; taken {
		return fmt.Errorf("%s and %s would both be %s in Go", cName, other, name)
	}
	s[name] = cName
	return nil
}
