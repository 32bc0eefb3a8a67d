package binding

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/glxgen/glxgen/internal/overrides"
	"github.com/glxgen/glxgen/registry"
)

// countOf gives the member that counts an array, or nil. One element adds scale to that count.
func countOf(m *member, siblings []member) (count *member, scale int) {
	name, scale := splitScale(cmp.Or(m.facts.Extent, m.length(siblings)))
	if at := position(siblings, name); at >= 0 && siblings[at].isInteger() && siblings[at].BitWidth == 0 {
		return &siblings[at], scale
	}
	return nil, 0
}

// splitScale reads a length of the form "codeSize / 4".
func splitScale(length string) (count string, scale int) {
	if name, divisor, found := strings.Cut(length, "/"); found {
		if scale, err := strconv.Atoi(strings.TrimSpace(divisor)); err == nil && scale > 0 {
			return strings.TrimSpace(name), scale
		}
	}
	return length, 1
}

// sharersOf gives the typed arrays that have a member's count, itself among them.
func sharersOf(m *member, siblings []member) (sharers []*member) {
	for i := range siblings {
		if other := &siblings[i]; other.stored.Form == PointerForm && other.length(siblings) == m.length(siblings) {
			sharers = append(sharers, other)
		}
	}
	return sharers
}

func (b *binder) settersFor(owner string, m *member, siblings []member) ([]Setter, error) {
	name := accessorName(m.Name)
	setter := Setter{Name: "Set" + name, Field: m.field().Name, Value: stringType, Optional: m.optional()}
	count, scale := countOf(m, siblings)
	userData := slices.IndexFunc(siblings, func(s member) bool { return s.facts.Is(overrides.UserData) })
	switch {
	case len(m.dimensions) > 0:
		return nil, nil
	case m.sort == functionBase && m.pointers() == 0 && userData >= 0 && b.isCallback(m.definition):
		setter.Kind, setter.Value, setter.UserData = SetsCallback, named(b.typeName(m.definition.Name)), siblings[userData].field().Name
	case overrides.IsUTF16(m.Type.Base):
		setter.Kind, setter.Optional = SetsUTF16, true
	case m.isText() && count == nil:
		setter.Kind = SetsString
		if name != setter.Field {
			setter.Getter = name
		}
	case m.stored.IsPointer() && count != nil:
		setter.Count, setter.Scale = count.field(), scale
		arraySetter(&setter, m, siblings)
		if variants, ok := overrides.VariantsOf(owner, m.Name); ok {
			return b.variantSetters(setter, variants)
		}
	case m.facts.Is(overrides.Bytes):
		setter.Kind, setter.Value, setter.Counting = SetsBytes, sliceOf(byteType), NeverCounts
	default:
		return nil, nil
	}
	return []Setter{setter}, nil
}

func arraySetter(setter *Setter, m *member, siblings []member) {
	setter.Value = sliceOf(m.stored.element())
	sharers := sharersOf(m, siblings)
	for _, sharer := range sharers {
		if sharer.Name != m.Name {
			setter.Sharers = append(setter.Sharers, sharer.field().Name)
		}
	}
	// An empty slice zeroes the count only if no other array, and nothing else in the struct, still needs it.
	switch {
	case m.optional() && m.NoAutoValidity:
		setter.Counting = CountsIfFilled
	case len(setter.Sharers) > 0 && (sharers[0].Name != m.Name || !m.required()):
		setter.Counting = CountsIfFilledOrAlone
	}
	if m.isTextList() {
		setter.Kind, setter.Value = SetsStrings, sliceOf(stringType)
	} else if m.stored.Form == UnsafePointerForm {
		setter.Kind = SetsBytes
	}
}

// groupSetterFor gives the setter of the arrays that share a member's count, if it is the first of several.
func groupSetterFor(m *member, siblings []member) (GroupSetter, bool) {
	count, _ := countOf(m, siblings)
	sharers := sharersOf(m, siblings)
	if count == nil || len(sharers) < 2 || sharers[0] != m {
		return GroupSetter{}, false
	}
	group := GroupSetter{Name: "Set" + strings.TrimSuffix(count.field().Name, "Count") + "Arrays", Count: count.field(), Leader: NoLeader}
	for i, sharer := range sharers {
		array := GroupedArray{paramName(accessorName(sharer.Name), "s"), sharer.field(), !sharer.required()}
		if slices.ContainsFunc(group.Arrays, func(other GroupedArray) bool { return other.Name == array.Name }) {
			array.Name = sharer.Name
		}
		if group.Arrays = append(group.Arrays, array); sharer.required() && group.Leader == NoLeader {
			group.Leader = i
		}
	}
	return group, true
}

// variantSetters has a setter for each type of element, after the one for bytes.
func (b *binder) variantSetters(bytes Setter, variants overrides.Variants) ([]Setter, error) {
	bytes.Kind, bytes.Selector = SetsVariantBytes, exported(variants.Selector)
	setters := []Setter{bytes}
	for _, one := range variants.Types {
		setter, variant := bytes, Variant{b.constantName(one.Constant), pointerTo(byteType)}
		setter.Name, setter.Kind, setter.Value = bytes.Name+one.Suffix, SetsStrings, sliceOf(stringType)
		if one.CType != "" {
			element, err := b.resolve(registry.CType{Base: one.CType})
			if err != nil {
				return nil, err
			}
			// A truth value is given as its integer type, since the selection may lack Bool32.
			variant.Element = element.goType
			if element.boolean {
				variant.Element = named(element.class.GoType())
			}
			setter.Kind, setter.Value = SetsSlice, sliceOf(variant.Element)
		}
		setter.Variants = []Variant{variant}
		setters[0].Variants = append(setters[0].Variants, variant)
		setters = append(setters, setter)
	}
	return setters, nil
}

func (b *binder) getterFor(owner string, m *member, siblings []member) (Getter, bool) {
	if m.sort == charBase && m.pointers() == 0 && len(m.dimensions) == 1 && b.index.API.Annotated {
		return Getter{Name: m.field().Name + "String", Field: m.field(), Result: stringType, Text: true}, true
	}
	count, scale := countOf(m, siblings)
	if _, varies := overrides.VariantsOf(owner, m.Name); count == nil || varies || m.stored.Form == NamedForm {
		return Getter{}, false
	}
	getter := Getter{Name: accessorName(m.Name), Field: m.field(), Count: count.field(), Result: sliceOf(m.stored.element()), Scale: scale}
	if m.isTextList() {
		getter.Result, getter.Text = sliceOf(stringType), true
	}
	return getter, true
}
