package binding

import (
	"slices"

	"github.com/glxgen/glxgen/registry"
)

// leadsToSType reports whether a value has an SType at any depth. A union does not count: its setters fill that in.
func (b *binder) leadsToSType(r resolved) bool {
	if r.sort != compositeBase || r.definition.Category == registry.Union {
		return false
	}
	return memoize(b.withSType, r.definition, b.index.API.IsChained(r.definition), func() bool {
		return slices.ContainsFunc(r.definition.Members, func(d registry.Declaration) bool {
			inner, err := b.resolve(d.Type)
			return err == nil && b.leadsToSType(inner)
		})
	})
}

// needsPreparing reports whether a call has anything to fill in or check in a value.
func (b *binder) needsPreparing(r resolved) bool {
	if r.sort != compositeBase || r.definition.Category == registry.Union {
		return r.sort == compositeBase && b.isUnionOfChained(r.definition)
	}
	return memoize(b.prepared, r.definition, b.leadsToSType(r), func() bool {
		layout, err := b.layoutOf(r.definition)
		return err == nil && slices.ContainsFunc(layout.members, func(m member) bool {
			_, checked := b.checkFor(r.definition, &m, layout.members)
			_, reachable := nestedField(&m, layout.members)
			return m.Name != b.index.API.Chain.NextMember && (checked || reachable && b.needsPreparing(m.resolved))
		})
	})
}

// memoize works out once whether a struct, or else one of its members, has some property. It stores a first answer
// before it asks the members, since one may point back to the struct.
func memoize(answers map[*registry.Type]bool, definition *registry.Type, itself bool, byMembers func() bool) bool {
	if _, known := answers[definition]; !known {
		answers[definition] = itself
		answers[definition] = itself || byMembers()
	}
	return answers[definition]
}

func (b *binder) isUnionOfChained(definition *registry.Type) bool {
	return definition.Category == registry.Union && !slices.ContainsFunc(definition.Members, func(d registry.Declaration) bool {
		r, err := b.resolve(d.Type)
		return err != nil || r.sort != compositeBase || r.pointers() > 0 || !b.index.API.IsChained(r.definition)
	})
}
