package binding

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/glxgen/glxgen/internal/overrides"
	"github.com/glxgen/glxgen/registry"
)

func (b *binder) bindStruct(definition *registry.Type) (Struct, error) {
	record, err := b.recordOf(definition)
	if err != nil {
		return Struct{}, err
	}
	bound := Struct{Name: b.typeName(definition.Name), CName: definition.Name, Doc: b.typeDoc(definition)}
	if definition.Category == registry.Union {
		return bound, b.bindUnion(&bound, record)
	}
	bound.Fields, bound.Padding, bound.BitFields = record.fields, record.padding, record.bitFields
	if isChained(definition) {
		b.bindChain(&bound, definition, record)
	}
	for i := range record.members {
		m := &record.members[i]
		if m.Name == nextMember {
			continue
		}
		if setter, ok := b.setterFor(m, record.members); ok {
			bound.Setters = append(bound.Setters, setter)
		}
		if b.needsPreparing(m.resolved) {
			nested, err := nestedField(m, record.members)
			if err != nil {
				return Struct{}, err
			}
			bound.Nested = append(bound.Nested, nested)
		}
	}
	return bound, settleMemberNames(&bound)
}

func (b *binder) bindChain(bound *Struct, definition *registry.Type, record *record) {
	bound.Chained = true
	bound.StructureType = b.constantName(definition.Members[0].FixedValue)
	if b.index.Extendable[definition.Name] {
		bound.Extension = extensionInterface(bound.Name)
	}
	for _, name := range definition.Extends {
		if root := b.index.Resolve(name); root != nil && isChained(root) && b.selection.Has(registry.TypeSymbol, root.Name) {
			bound.Extends = append(bound.Extends, extensionInterface(b.typeName(root.Name)))
		}
	}
	slices.Sort(bound.Extends)
	bound.Extends = slices.Compact(bound.Extends)
	// A few structs declare the type of the next one, but any may follow.
	bound.Fields = slices.Clone(record.fields)
	bound.Fields[1].Type = unsafePointerType
}

func extensionInterface(root string) string { return "Extends" + root }

func nestedField(m *member, siblings []member) (Nested, error) {
	nested := Nested{Field: m.field().Name}
	length := m.length(siblings)
	count := position(siblings, length)
	counted := count >= 0 && siblings[count].isInteger() && len(m.dimensions) == 0
	switch {
	case m.pointers() == 0 && len(m.dimensions) == 0:
		nested.Shape = ByValue
	case m.pointers() == 0 && len(m.dimensions) == 1:
		nested.Shape = FixedArray
	case m.pointers() == 1 && len(m.dimensions) == 0 && (length == "" || length == "1"):
		nested.Shape = ByPointer
	case m.pointers() == 1 && counted:
		nested.Shape, nested.Count = CountedArray, siblings[count].field().Name
	case m.pointers() == 2 && counted && (len(m.Len) < 2 || m.Len[1] == "1"):
		nested.Shape, nested.Count = CountedPointers, siblings[count].field().Name
	default:
		return nested, fmt.Errorf("the registry does not say how many structs %s leads to", m.Name)
	}
	return nested, nil
}

func (b *binder) setterFor(m *member, siblings []member) (Setter, bool) {
	name := accessorName(m.Name)
	setter := Setter{Name: "Set" + name, Field: m.field().Name, Value: stringType, Optional: m.optional()}
	countName, scale := splitScale(m.length(siblings))
	count := position(siblings, countName)
	userData := slices.IndexFunc(siblings, func(s member) bool { return s.facts.Is(overrides.UserData) })
	switch {
	case len(m.dimensions) > 0:
		return setter, false
	case m.sort == functionBase && m.pointers() == 0 && userData >= 0 && b.isCallback(m.definition):
		setter.Kind, setter.Value, setter.UserData = SetsCallback, named(b.typeName(m.definition.Name)), siblings[userData].field().Name
	case overrides.IsUTF16(m.Type.Base):
		setter.Kind, setter.Optional = SetsUTF16, true
	case m.isText() && count < 0:
		setter.Kind = SetsString
		if name != setter.Field {
			setter.Getter = name
		}
	case m.stored.IsPointer() && count >= 0 && siblings[count].isInteger() && siblings[count].BitWidth == 0:
		setter.Count, setter.Scale, setter.Value = siblings[count].field(), scale, sliceOf(m.stored.element())
		setter.KeepCount = m.optional() && m.NoAutoValidity
		for i := range siblings {
			if other := &siblings[i]; other.Name != m.Name && other.stored.IsPointer() && other.length(siblings) == countName {
				setter.Sharers = append(setter.Sharers, other.field().Name)
			}
		}
		if m.isTextList() {
			setter.Kind, setter.Value = SetsStrings, sliceOf(stringType)
		} else if m.stored.Form == UnsafePointerForm {
			setter.Kind = SetsBytes
		}
	default:
		return setter, false
	}
	return setter, true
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

// settleMemberNames gives a setter its field's whole name if the short one is taken, as it is when
// a struct has both pGeometries and ppGeometries.
func settleMemberNames(bound *Struct) error {
	names := newScope([]string{"Extend"})
	for _, field := range bound.Fields {
		if err := names.declare(field.Name, field.CName); err != nil {
			return err
		}
	}
	for _, bits := range bound.BitFields {
		if err := errors.Join(names.declare(bits.Getter, bits.CName), names.declare(bits.Setter, bits.CName)); err != nil {
			return err
		}
	}
	for i := range bound.Setters {
		setter := &bound.Setters[i]
		if names[setter.Name] != "" {
			setter.Name = "Set" + setter.Field
		}
		if err := names.declare(setter.Name, setter.Field); err != nil {
			return err
		}
		if setter.Getter != "" && names.declare(setter.Getter, setter.Field) != nil {
			setter.Getter = ""
		}
	}
	return nil
}
