package registry

import (
	"cmp"
	"strings"
)

func (s *skimmer) typeDefinition(element outlined) {
	a := linkAttributesOf(element)
	defined, memberElement := element.typeBody(a)
	defined.Name = cmp.Or(element.declaredName(a.name), defined.Name)
	if defined.Category != Directive || !isHeaderName(defined.Name) {
		defined.Name = modelName(defined.Name)
	}
	if a.parent != "" {
		defined.Parent = modelName(a.parent[strings.LastIndexAny(a.parent, ",|")+1:])
	}
	s.addType(&defined)
	if memberElement == "" {
		return
	}
	for member := range element.childrenNamed(memberElement) {
		declared := member.declaration()
		s.addMember(&defined, &declared.Type)
	}
}

// typeBody follows readTypeBody. It leaves out the members that are elements, and says what those
// are called.
func (e outlined) typeBody(a linkAttributes) (defined Type, memberElement string) {
	if a.alias != "" {
		return Type{AliasOf: modelName(a.alias)}, ""
	}
	switch a.category {
	case "struct", "union":
		return Type{}, "member"
	case "handle":
		return e.typeOfCategory(Handle), ""
	case "bitmask":
		return e.typeOfCategory(Typedef), ""
	case "funcpointer":
		if proto, found := e.firstNamed("proto"); found {
			prototype := proto.declaration()
			return Type{Name: prototype.Name, Category: FunctionPointer, Result: prototype.Type}, "param"
		}
		return e.typeOfCategory(FunctionPointer), ""
	case "include":
		return Type{Category: Directive}, ""
	case "define":
		if strings.Contains(e.cText(), "define") {
			return Type{Category: Directive}, ""
		}
		return e.typeFromText(), ""
	case "", "basetype":
		return e.typeFromText(), ""
	}
	return Type{}, ""
}

func (e outlined) declaredName(name string) string {
	if name == "" {
		if proto, found := e.firstNamed("proto"); found {
			e = proto
		}
		if element, found := e.firstNamed("name"); found {
			name = element.cText()
		}
	}
	return strings.TrimPrefix(strings.TrimSpace(name), "struct ")
}

// C text that does not parse has no links. The reader reports it.

func (e outlined) declaration() Declaration {
	declared, _ := parseWhole(e.cText(), (*tokens).declaration)
	return declared
}

func (e outlined) typeFromText() Type {
	defined, _ := parseWhole(e.cText(), (*tokens).definition)
	return defined
}

func (e outlined) typeOfCategory(want Category) Type {
	if defined := e.typeFromText(); defined.Category == want {
		return defined
	}
	return Type{}
}
