package binding

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/glxgen/glxgen/internal/overrides"
	"github.com/glxgen/glxgen/registry"
)

// memoryLayout is the memory of a struct or union.
type memoryLayout struct {
	members   []member
	fields    []Field
	bitFields []BitField
	sizes     typeSizes
	padding   []int
	err       error
}

// member is a declaration with its type worked out.
type member struct {
	*registry.Declaration
	resolved
	facts  overrides.Facts
	stored Type
}

func (m *member) field() Field { return Field{Name: exported(m.Name), CName: m.Name, Type: m.stored} }

// length is the outermost length, as the overrides or the registry give it.
func (m *member) length(siblings []member) string {
	switch {
	case m.facts.Is(overrides.Unmeasured):
		return ""
	case m.facts.Len != "" && position(siblings, m.facts.Len) >= 0:
		return m.facts.Len
	case len(m.Len) > 0:
		return m.Len[0]
	}
	return ""
}

func (m *member) optional() bool {
	return len(m.Optional) > 0 && m.Optional[0] || m.facts.Is(overrides.Optional)
}

// required reports whether the registry rules out null. With noautovalidity it does not say.
func (m *member) required() bool { return !m.optional() && !m.NoAutoValidity }

func position(members []member, name string) int {
	return slices.IndexFunc(members, func(m member) bool { return m.Name == name })
}

func (b *binder) membersOf(owner string, declarations []registry.Declaration) ([]member, error) {
	members := make([]member, len(declarations))
	for i := range declarations {
		m := member{Declaration: &declarations[i], facts: overrides.For(owner, declarations[i].Name)}
		var err error
		if m.resolved, err = b.resolve(m.Type); err == nil {
			m.stored, err = b.storedType(m.resolved, m.facts)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", m.Name, err)
		}
		members[i] = m
	}
	return members, nil
}

var errContainsItself = errors.New("it contains itself")

func (b *binder) layoutOf(definition *registry.Type) (*memoryLayout, error) {
	own := b.layouts[definition]
	if own == nil {
		own = &memoryLayout{err: errContainsItself}
		b.layouts[definition] = own
		own.err = b.layOut(own, definition)
	}
	return own, own.err
}

func (b *binder) layOut(own *memoryLayout, definition *registry.Type) (err error) {
	if len(definition.Members) == 0 {
		return errors.New("it has no members")
	}
	if own.members, err = b.membersOf(definition.Name, definition.Members); err != nil {
		return err
	}
	var sizes []typeSizes
	var bits bitPacker
	for i := range own.members {
		m := &own.members[i]
		size, err := b.sizesOf(m.resolved)
		if err != nil {
			return err
		}
		field := m.field()
		if m.BitWidth > 0 {
			shift, opens, err := bits.place(m.Declaration, m.resolved, b.isUnsigned(m.Type.Base))
			if err != nil {
				return err
			}
			storage := "bits" + strconv.Itoa(bits.units-1)
			own.bitFields = append(own.bitFields, BitField{Getter: field.Name, Setter: "Set" + field.Name, CName: m.Name, Type: m.stored, Storage: storage, Shift: shift, Width: m.BitWidth})
			if !opens {
				continue
			}
			field = Field{Name: storage, Type: named("uint32")}
		} else if err := bits.close(m.Declaration, size); err != nil {
			return err
		}
		own.fields, sizes = append(own.fields, field), append(sizes, size)
	}
	if definition.Category == registry.Union {
		own.sizes = layOutUnion(sizes)
	} else {
		own.sizes, own.padding = layOutStruct(sizes)
	}
	return nil
}

func (b *binder) isUnsigned(name string) bool {
	definition := b.index.Resolve(name)
	scalar, _ := overrides.ScalarOf(b.index.API.Kind, name)
	return scalar == "uint32" || definition != nil && definition.Category == registry.Bitmask
}
