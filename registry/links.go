package registry

// link says that one definition needs another.
type link struct {
	from, to string
	kinds    linkKinds
}

// linkKinds is a set of the ways to need something. No one way may lead round in a circle.
type linkKinds uint8

const (
	constantAlias linkKinds = 1 << iota
	commandAlias
	// Types have two kinds, because a cycle of them is sound if it has both a pointer and a struct.
	definedBy
	contains
	// reservedAlias is a constantAlias in a disabled extension, which may yet be dropped.
	reservedAlias
)

// links is a list in document order. It is kept in blocks, as copying millions would take long.
type links [][]link

const blockSize = 64

func (l *links) append(added link) {
	if len(*l) == 0 || len((*l)[len(*l)-1]) == blockSize {
		*l = append(*l, make([]link, 0, blockSize))
	}
	last := &(*l)[len(*l)-1]
	*last = append(*last, added)
}

// add ignores a link that leads nowhere.
func (l *links) add(from, to string, kinds linkKinds) {
	if to != "" {
		l.append(link{from, to, kinds})
	}
}

// definitions counts the runs of links that start at one name.
func (l links) definitions() (count int) {
	for _, block := range l {
		for i := range block {
			if i == 0 || block[i].from != block[i-1].from {
				count++
			}
		}
	}
	return count
}

func linksOf(registry *Registry) (l links) {
	for i := range registry.Constants {
		l.add(registry.Constants[i].Name, registry.Constants[i].AliasOf, constantAlias)
	}
	for i := range registry.Commands {
		l.add(registry.Commands[i].Name, registry.Commands[i].AliasOf, commandAlias)
	}
	for i := range registry.Types {
		l.addType(&registry.Types[i])
	}
	return l
}

func (l *links) addType(defined *Type) {
	l.add(defined.Name, defined.AliasOf, definedBy|contains)
	if defined.Underlying.Pointers == nil {
		l.add(defined.Name, defined.Underlying.Base, definedBy|contains)
	} else {
		l.add(defined.Name, defined.Underlying.Base, definedBy)
	}
	l.add(defined.Name, defined.Result.Base, definedBy)
	l.add(defined.Name, defined.Parent, definedBy)
	for i := range defined.Members {
		l.addMember(defined, &defined.Members[i].Type)
	}
}

func (l *links) addMember(owner *Type, member *CType) {
	if owner.Category == FunctionPointer {
		l.add(owner.Name, member.Base, definedBy)
	} else if member.Pointers == nil {
		l.add(owner.Name, member.Base, contains)
	}
}
