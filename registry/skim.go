package registry

import (
	"slices"
	"strings"
	"sync"
)

// skimmer takes from an outline the links that the reader would put into the model, and nothing
// else, so that a cycle is refused without the seconds that parsing a large file takes. The model is
// still checked, so a link that it misses only delays a refusal.
type skimmer struct{ links }

func skim(pieces []piece) links {
	parts := make([]links, len(pieces))
	outlines := sync.Pool{New: func() any { return new(outline) }}
	inParallel(len(pieces), func(i int) {
		var s skimmer
		reused := outlines.Get().(*outline)
		s.root(reused.of(pieces[i]))
		outlines.Put(reused)
		parts[i] = s.links
	})
	return slices.Concat(parts...)
}

// settleReservations makes a constantAlias of what dropShadowedReservations would keep.
func (g graph) settleReservations() graph {
	taken := make([]bool, len(g.names))
	for _, found := range g.edges {
		if found.kinds == constantAlias {
			taken[found.from] = true
		}
	}
	for i, found := range g.edges {
		if found.kinds == reservedAlias && !taken[found.from] {
			g.edges[i].kinds, taken[found.from] = constantAlias, true
		}
	}
	return g
}

// linkAttributes are the attributes that decide an element's links.
type linkAttributes struct {
	name, alias, category, parent, value, bitpos, offset, supported string
	definesConstant                                                 bool
}

func linkAttributesOf(element outlined) (a linkAttributes) {
	for key, value := range attributesIn(element.tag()) {
		a.definesConstant = a.definesConstant || givesValue(key)
		switch key {
		case "name":
			a.name = value
		case "alias":
			a.alias = value
		case "category":
			a.category = value
		case "parent":
			a.parent = value
		case "value":
			a.value = value
		case "bitpos":
			a.bitpos = value
		case "offset":
			a.offset = value
		case "supported":
			a.supported = value
		}
	}
	return a
}

// modelName is the name that the model has for text.
func modelName(text string) string {
	if text = strings.TrimSpace(text); isIdentifier(text) {
		return text
	}
	return defuse(text)
}

func optionalModelName(text string) string {
	if text == "" {
		return ""
	}
	return modelName(text)
}

func (s *skimmer) root(root outlined) {
	for name, section := range root.children() {
		switch name {
		case "types":
			for element := range section.childrenNamed("type") {
				s.typeDefinition(element)
			}
		case "enums":
			for element := range section.childrenNamed("enum") {
				s.constant(linkAttributesOf(element), constantAlias)
			}
		case "commands":
			for element := range section.childrenNamed("command") {
				s.command(element)
			}
		case "feature":
			s.blocks(section, constantAlias)
		case "extensions":
			for element := range section.childrenNamed("extension") {
				s.extension(element)
			}
		}
	}
}

func (s *skimmer) extension(element outlined) {
	supported := linkAttributesOf(element).supported
	if supported == "" || API(strings.TrimSpace(firstListed(supported))) == disabledAPI {
		s.blocks(element, reservedAlias)
	} else {
		s.blocks(element, constantAlias)
	}
}

func (s *skimmer) blocks(owner outlined, kind linkKinds) {
	for block := range owner.childrenNamed("require") {
		for element := range block.childrenNamed("enum") {
			if a := linkAttributesOf(element); a.definesConstant {
				s.constant(a, kind)
			}
		}
	}
}

// constant adds a link even if it leads nowhere, to show that the name is taken.
func (s *skimmer) constant(a linkAttributes, kind linkKinds) {
	alias := ""
	if value := strings.TrimSpace(a.value); isIdentifier(value) {
		alias = value
	} else if value == "" && a.bitpos == "" && a.offset == "" {
		alias = optionalModelName(a.alias)
	}
	s.append(link{modelName(a.name), alias, kind})
}

func (s *skimmer) command(element outlined) {
	a := linkAttributesOf(element)
	alias := optionalModelName(a.alias)
	if child, found := element.firstNamed("alias"); found {
		alias = modelName(linkAttributesOf(child).name)
	}
	if alias == "" {
		return
	}
	name := element.declaredName(a.name)
	if proto, found := element.firstNamed("proto"); found && name == "" {
		name = proto.declaration().Name
	}
	s.add(modelName(name), alias, commandAlias)
}
