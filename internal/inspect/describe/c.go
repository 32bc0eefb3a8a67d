package describe

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/glxgen/glxgen/internal/selection"
	"github.com/glxgen/glxgen/registry"
)

// C declares a symbol in C, and an enumeration without its values. It is empty for a type that the
// registry only names.
func C(index *selection.Index, symbol selection.Symbol) string {
	if command := index.Commands[symbol.Name]; command != nil && symbol.Kind == registry.CommandSymbol {
		return command.Prototype() + ";"
	}
	if constant := index.Constants[symbol.Name]; constant != nil && symbol.Kind == registry.ConstantSymbol {
		return "#define " + constant.Name + " " + cValue(constant)
	}
	if definition := index.Types[symbol.Name]; definition != nil {
		return cType(index.API, definition)
	}
	return ""
}

// fullC is C with every value that the API has for an enumeration, and each of those as a member.
func fullC(index *selection.Index, symbol selection.Symbol) string {
	isEnum := func(name string) bool { return index.Types[name] != nil && index.Types[name].Category == registry.Enum }
	if constant := index.Constants[symbol.Name]; constant != nil && isEnum(constant.Group) {
		return fmt.Sprintf("%s = %s /* in %s */", constant.Name, cValue(constant), constant.Group)
	}
	if !isEnum(symbol.Name) {
		return C(index, symbol)
	}
	var lines []string
	for _, member := range index.Members[symbol.Name] {
		if !member.Required || len(index.Providers(selection.Symbol{Kind: registry.ConstantSymbol, Name: member.Name})) > 0 {
			lines = append(lines, member.Name+" = "+cValue(member)+",")
		}
	}
	return typedefWithBody("enum", symbol.Name, lines)
}

func cValue(constant *registry.Constant) string {
	if constant.Value.Cast != "" {
		return fmt.Sprintf("((%s)%s)", constant.Value.Cast, constant.Value)
	}
	return cmp.Or(constant.Value.String(), constant.AliasOf)
}

func cType(api selection.API, t *registry.Type) string {
	var members []string
	for _, member := range t.Members {
		members = append(members, member.String())
	}
	switch t.Category {
	case registry.Opaque:
		return "struct " + t.Name + ";"
	case registry.Define:
		return "#define " + t.Name + " " + t.Value.String()
	case registry.Alias:
		return "typedef " + t.AliasOf + " " + t.Name + ";"
	case registry.Typedef, registry.Bitmask:
		return "typedef " + registry.Declaration{Name: t.Name, Type: t.Underlying}.String() + ";"
	case registry.Handle:
		return handleMacro(api, t) + "(" + t.Name + ")"
	case registry.Enum:
		return "typedef enum " + t.Name + " " + t.Name + ";"
	case registry.Struct, registry.Union:
		for i := range members {
			members[i] += ";"
		}
		if t.Category == registry.Union {
			return typedefWithBody("union", t.Name, members)
		}
		return typedefWithBody("struct", t.Name, members)
	case registry.FunctionPointer:
		declarator := registry.Declaration{Name: "(*" + t.Name + ")", Type: t.Result}
		return "typedef " + declarator.String() + "(" + cmp.Or(strings.Join(members, ", "), "void") + ");"
	default:
		return ""
	}
}

func handleMacro(api selection.API, t *registry.Type) string {
	switch {
	case t.NonDispatchable:
		return "VK_DEFINE_NON_DISPATCHABLE_HANDLE" // Nothing else sets that flag.
	case api.HandleMacro != "" && strings.HasPrefix(t.Name, api.TypePrefix):
		return api.HandleMacro
	}
	return "DECLARE_HANDLE"
}

func typedefWithBody(keyword, name string, lines []string) string {
	head := "typedef " + keyword + " " + name + " {"
	return strings.Join(append([]string{head}, lines...), "\n    ") + "\n} " + name + ";"
}
