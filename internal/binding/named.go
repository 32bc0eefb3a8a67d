package binding

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/glxgen/glxgen/internal/abi"
	"github.com/glxgen/glxgen/registry"
)

func (b *binder) bindNamed(definition *registry.Type) error {
	r, err := b.resolve(registry.CType{Base: definition.Name})
	if err != nil {
		return err
	}
	bound := Named{CName: definition.Name, Underlying: named(r.class.GoType())}
	ownName := r.pointers() == 0 && r.goType == named(b.typeName(definition.Name))
	switch {
	case !ownName && b.isNamedType(definition.Name) && r.pointers() == 0 && r.goType.Name != "":
		bound.IsAlias, bound.Underlying = true, r.goType
		if err := b.aliasExtensionInterface(definition.Name, r); err != nil {
			return err
		}
	case !ownName || r.sort != scalarBase:
		return nil
	case definition.Category == registry.Bitmask:
		bound.Printing, bound.Values = AsFlags, b.printedValues(definition.Bits)
	case definition.Category == registry.Enum && b.isBitmask(definition.Name):
		bound.Printing, bound.Values = AsFlags, b.printedValues(definition.Name)
	case definition.Category == registry.Enum:
		bound.Printing, bound.Values, bound.Underlying = AsEnum, b.printedValues(definition.Name), named("int32")
		if r.class == abi.Bits64 {
			bound.Underlying = named("int64")
		}
	case definition.Category == registry.Typedef && !r.handle:
		// A typedef such as VkDeviceSize is only an alias, so that its values mix with the plain integers of other
		// APIs.
		inner, err := b.resolve(definition.Underlying)
		if err != nil {
			return err
		}
		bound.IsAlias, bound.Underlying = true, inner.goType
	}
	return b.addNamed(bound)
}

// aliasExtensionInterface keeps an interface's name when Khronos promotes its struct.
func (b *binder) aliasExtensionInterface(alias string, target resolved) error {
	if target.sort != compositeBase || !b.index.API.IsChained(target.definition) || !b.index.Extendable[target.definition.Name] {
		return nil
	}
	name, own := extensionInterface(b.typeName(alias)), extensionInterface(target.goType.Name)
	b.bound.Named = append(b.bound.Named, Named{Name: name, Doc: Doc{name + " is " + own + "."}, IsAlias: true, Underlying: named(own)})
	return b.names.declare(name, alias)
}

func (b *binder) addNamed(bound Named) error {
	bound.Name, bound.Doc = b.typeName(bound.CName), b.typeDoc(b.index.Types[bound.CName])
	b.bound.Named = append(b.bound.Named, bound)
	return b.names.declare(bound.Name, bound.CName)
}

func (b *binder) isBitmask(enum string) bool {
	group := b.index.Groups[enum]
	return b.index.FlagsOf[enum] != "" || group != nil && group.Bitmask || strings.Contains(enum, "FlagBits")
}

// printedValues names each selected value as its definition does, not as an alias. A driver may
// return any result, so those are all named.
func (b *binder) printedValues(enum string) []Constant {
	var values []Constant
	seen := map[string]bool{}
	if definition := b.index.Resolve(enum); definition != nil {
		enum = definition.Name
	}
	for _, member := range b.index.Members[enum] {
		if !b.index.API.IsStatus(enum) && !b.selection.Has(registry.ConstantSymbol, member.Name) {
			continue
		}
		constant, err := b.index.ResolveConstant(member.Name)
		if err != nil || constant.Value.Kind != registry.Integer {
			continue
		}
		if number := integerLiteral(constant.Value, false); !seen[number] {
			seen[number] = true
			values = append(values, Constant{CName: constant.Name, Literal: literal(constant.Value)})
		}
	}
	return values
}

func (b *binder) bindConstant(name string) error {
	constant, err := b.index.ResolveConstant(name)
	if err != nil {
		return err
	}
	own := b.index.Constants[name]
	if own == nil {
		// A block may list a macro as a constant. If the macro is selected as a type too, it is bound there.
		if b.selection.Has(registry.TypeSymbol, name) {
			return nil
		}
		own = constant
	}
	enum := b.index.Resolve(own.Group)
	if enum == nil || enum.Category != registry.Enum {
		return b.addConstant(name, b.typeOfLarge(constant.Value), constant.Value)
	}
	r, err := b.resolve(registry.CType{Base: enum.Name})
	if err != nil {
		return err
	}
	if !fits(constant.Value, r.class, b.isBitmask(enum.Name)) {
		return fmt.Errorf("its value %s does not fit %s", literal(constant.Value), enum.Name)
	}
	return b.addConstant(name, r.goType.Name, constant.Value)
}

// typeOfLarge gives a type to the likes of VK_WHOLE_SIZE, which untyped would overflow int in
// "size := vk.WHOLE_SIZE". Elsewhere a large value may be meant for an integer of either sign.
func (b *binder) typeOfLarge(value registry.Value) string {
	switch from := b.index.API.UnsignedFrom; {
	case from == 0 || value.Kind != registry.Integer || value.Negative:
	case value.Magnitude > math.MaxUint32:
		return "uint64"
	case value.Magnitude > math.MaxInt32 && from == 32:
		return "uint32"
	}
	return ""
}

func fits(value registry.Value, class abi.Class, unsigned bool) bool {
	largest := uint64(math.MaxUint32)
	if class == abi.Bits64 {
		largest = math.MaxUint64
	}
	switch {
	case value.Kind != registry.Integer || unsigned && value.Negative:
		return false
	case value.Negative:
		return value.Magnitude <= largest/2+1
	case unsigned:
		return value.Magnitude <= largest
	}
	return value.Magnitude <= largest/2
}

func (b *binder) addConstant(cName, goType string, value registry.Value) error {
	name := b.constantName(cName)
	bound := Constant{Name: name, CName: cName, Type: goType, Literal: literal(value)}
	if definition := b.index.Constants[cName]; definition != nil {
		bound.Groups = definition.Tags
	}
	b.bound.Constants = append(b.bound.Constants, bound)
	return b.names.declare(name, cName)
}

func literal(value registry.Value) string {
	switch value.Kind {
	case registry.Text:
		return strconv.Quote(value.Text)
	case registry.Float:
		text := strconv.FormatFloat(value.Float, 'f', -1, 64)
		if !strings.Contains(text, ".") {
			text += ".0"
		}
		return text
	default:
		return integerLiteral(value, value.Hex)
	}
}

func integerLiteral(value registry.Value, hex bool) string {
	text := strconv.FormatUint(value.Magnitude, 10)
	if hex {
		text = "0x" + strings.ToUpper(strconv.FormatUint(value.Magnitude, 16))
	}
	if value.Negative {
		return "-" + text
	}
	return text
}
