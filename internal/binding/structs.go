package binding

import (
	"errors"
	"fmt"
	"slices"

	"github.com/glxgen/glxgen/registry"
)

func (b *binder) bindStruct(definition *registry.Type) (Struct, error) {
	layout, err := b.layoutOf(definition)
	if err != nil {
		return Struct{}, err
	}
	bound := Struct{Name: b.typeName(definition.Name), CName: definition.Name, Doc: b.typeDoc(definition)}
	if definition.Category == registry.Union {
		return bound, b.bindUnion(&bound, layout)
	}
	bound.Fields, bound.Padding, bound.BitFields = slices.Clone(layout.fields), layout.padding, slices.Clone(layout.bitFields)
	bound.Printed, bound.Features = b.printedFields(definition.Name, layout.members), b.featureNames(definition, layout.members)
	if b.index.API.IsChained(definition) {
		b.bindChain(&bound, definition)
	}
	for i := range layout.members {
		m := &layout.members[i]
		if m.Name == b.index.API.Chain.NextMember {
			continue
		}
		setters, err := b.settersFor(definition.Name, m, layout.members)
		if err != nil {
			return Struct{}, err
		}
		bound.Setters = append(bound.Setters, setters...)
		if group, ok := groupSetterFor(m, layout.members); ok {
			bound.Groups = append(bound.Groups, group)
		}
		if getter, ok := b.getterFor(definition.Name, m, layout.members); ok {
			bound.Getters = append(bound.Getters, getter)
		}
		if check, ok := b.checkFor(definition, m, layout.members); ok {
			bound.Checks = append(bound.Checks, check)
		}
		if nested, known := nestedField(m, layout.members); known && b.needsPreparing(m.resolved) {
			bound.Nested = append(bound.Nested, nested)
		} else if b.leadsToSType(m.resolved) {
			return Struct{}, fmt.Errorf("the registry does not say how many structs %s leads to", m.Name)
		}
	}
	bound.Inspection, bound.Parallels = inspectionOf(definition, layout.members), b.parallelsOf(definition, layout.members)
	if err := settleMemberNames(&bound); err != nil {
		return Struct{}, err
	}
	b.documentMembers(&bound, layout.members)
	return bound, nil
}

func (b *binder) bindChain(bound *Struct, definition *registry.Type) {
	bound.Chained, bound.InChains = true, len(definition.Extends) > 0
	bound.StructureType = b.constantName(definition.Members[0].FixedValue)
	if b.index.Extendable[definition.Name] {
		bound.Extension = extensionInterface(bound.Name)
	}
	for _, name := range definition.Extends {
		if root := b.index.Resolve(name); root != nil && b.index.API.IsChained(root) && b.selection.Has(registry.TypeSymbol, root.Name) {
			bound.Extends = append(bound.Extends, extensionInterface(b.typeName(root.Name)))
		}
	}
	slices.Sort(bound.Extends)
	bound.Extends = slices.Compact(bound.Extends)
	// A few structs declare the type of the next one, but any may follow.
	bound.Fields[1].Type = unsafePointerType
}

func extensionInterface(root string) string { return "Extends" + root }

func nestedField(m *member, siblings []member) (Nested, bool) {
	nested := Nested{Field: m.field().Name}
	length := m.length(siblings)
	count := position(siblings, length)
	counted := count >= 0 && siblings[count].isInteger() && len(m.dimensions) == 0
	switch {
	case m.pointers() == 0 && len(m.dimensions) == 0:
		nested.Holding = ByValue
	case m.pointers() == 0 && len(m.dimensions) == 1:
		nested.Holding = FixedArray
	case m.pointers() == 1 && len(m.dimensions) == 0 && (length == "" || length == "1"):
		nested.Holding = ByPointer
	case m.pointers() == 1 && counted:
		nested.Holding, nested.Count = CountedArray, siblings[count].field().Name
	case m.pointers() == 2 && counted && (len(m.Len) < 2 || m.Len[1] == "1"):
		nested.Holding, nested.Count = CountedPointers, siblings[count].field().Name
	default:
		return nested, false
	}
	return nested, true
}

// settleMemberNames gives an accessor its field's whole name if the short one is taken, as it is when
// a struct has both pGeometries and ppGeometries.
func settleMemberNames(bound *Struct) error {
	names := newScope([]string{"Extend", ExtendByValue})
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
	for _, group := range bound.Groups {
		if err := names.declare(group.Name, group.Count.CName); err != nil {
			return err
		}
	}
	for i := range bound.Getters {
		getter := &bound.Getters[i]
		if names[getter.Name] != "" {
			getter.Name = getter.Field.Name + sliceSuffix
		}
		if err := names.declare(getter.Name, getter.Field.CName); err != nil {
			return err
		}
	}
	return nil
}
