package binding

import (
	"errors"

	"github.com/glxgen/glxgen/registry"
)

// bindUnion stores a union as integers, because the collector aborts on a pointer that holds a
// number. So the setter of a member with pointers pins them, unless every member has that pointer.
func (b *binder) bindUnion(bound *Struct, layout *memoryLayout) error {
	const wordSize = 4
	if len(layout.bitFields) > 0 || layout.sizes[Wide].align < wordSize {
		return errors.New("it is a union of bit fields or of narrow values")
	}
	union := &Union{WideAligned: layout.sizes[Wide].align == 8}
	allChained := b.isUnionOfChained(b.index.Types[bound.CName])
	if allChained {
		bound.Chained = true
		bound.Fields = []Field{{Name: "_", Type: named("uint32")}, {Name: "_", Type: unsafePointerType}}
	}
	for model, whole := range layout.sizes {
		union.Words[model] = whole.size / wordSize
		if allChained {
			union.Words[model] -= 2 * wordSizes[model].size / wordSize
		}
	}
	names := scope{}
	for i := range layout.members {
		m := &layout.members[i]
		pins, err := b.pointerPaths(m)
		if err != nil {
			return err
		}
		if allChained {
			pins = pins[1:]
		}
		name := m.field().Name
		if err := errors.Join(names.declare(name, m.Name), names.declare("Set"+name, m.Name)); err != nil {
			return err
		}
		prepare := m.pointers() <= 1 && len(m.dimensions) == 0 && b.leadsToSType(m.resolved)
		union.Members = append(union.Members, documentedUnionMember(m, UnionMember{
			Getter: name, Setter: "Set" + name, CName: m.Name, Type: m.stored, Prepare: prepare, Pins: pins,
		}))
	}
	bound.Union = union
	return nil
}

// pointerPaths finds the pointers that a value holds itself, in order.
func (b *binder) pointerPaths(m *member) ([][]string, error) {
	var paths [][]string
	switch {
	case m.stored.IsPointer():
		return [][]string{nil}, nil
	case m.pointers() > 0 && len(m.dimensions) > 0:
		paths = [][]string{nil}
	case m.sort == compositeBase && m.definition.Category == registry.Struct:
		layout, err := b.layoutOf(m.definition)
		if err != nil {
			return nil, err
		}
		for i := range layout.members {
			inner, err := b.pointerPaths(&layout.members[i])
			if err != nil {
				return nil, err
			}
			for _, path := range inner {
				paths = append(paths, append([]string{layout.members[i].field().Name}, path...))
			}
		}
	}
	if len(paths) > 0 && len(m.dimensions) > 0 {
		return nil, errors.New("it is a union with an array of pointers")
	}
	return paths, nil
}
