package registry

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/antchfx/xmlquery"
	"github.com/glxgen/glxgen/registry/internal/lexical"
)

// reader builds a Registry from its elements. It keeps none of them.
type reader struct {
	registry *Registry
	// macros has the text of the types that are macros, to be evaluated when all are known.
	macros []macroText
	// firstConstants finds the first definition of a name, and laterConstants the others.
	firstConstants map[string]int
	laterConstants map[constantMeaning]int
	// reserved says of each constant whether only disabled extensions define it.
	reserved []bool
	// tags has what the groups element of an older gl.xml says of each constant.
	tags map[string][]string
	// groupProblems go to the types that the groups are named after.
	groupProblems map[string]string
	// bareAliases are the commands that take their signatures from the ones they name.
	bareAliases []int
	// path is the file's, and places has where each name is first defined in it.
	path   string
	places map[string]place
}

func newReader(d document) *reader {
	registry, expected := &Registry{Kind: Kind(d.Kind), Source: d.source()}, d.Counts
	registry.Types = slices.Grow(registry.Types, expected.Types)
	registry.Constants = slices.Grow(registry.Constants, expected.Constants)
	registry.Commands = slices.Grow(registry.Commands, expected.Commands)
	return &reader{
		registry:       registry,
		firstConstants: make(map[string]int, expected.Constants),
		laterConstants: map[constantMeaning]int{},
		tags:           map[string][]string{},
		groupProblems:  map[string]string{},
		path:           d.Name,
		places:         make(map[string]place, expected.Types+expected.Constants+expected.Commands),
	}
}

func (r *reader) notePlace(name string, node *xmlquery.Node) {
	if _, known := r.places[name]; !known {
		r.places[name] = place{r.path, node.LineNumber}
	}
}

func (r *reader) isVulkan() bool { return r.registry.Kind == Vulkan || r.registry.Kind == Video }

func (r *reader) readRoot(root *xmlquery.Node) {
	for section := range elements(root) {
		switch section.Data {
		case "types":
			for node := range elementsNamed(section, "type") {
				r.readType(node)
			}
		case "groups":
			r.readTags(section)
		case "enums":
			r.readEnums(section)
		case "commands":
			for node := range elementsNamed(section, "command") {
				r.readCommand(node)
			}
		case "feature":
			r.readFeature(section)
		case "extensions":
			for node := range elementsNamed(section, "extension") {
				r.readExtension(node)
			}
		}
	}
}

// checker reads the parts of one definition, and keeps the first that it does not understand.
type checker struct {
	problem string
}

func problemAt(line int, format string, arguments ...any) string {
	return fmt.Sprintf("line %d: ", line) + fmt.Sprintf(format, arguments...)
}

func (c *checker) fail(node *xmlquery.Node, format string, arguments ...any) {
	if c.problem == "" {
		c.problem = problemAt(node.LineNumber, format, arguments...)
	}
}

func (c *checker) check(node *xmlquery.Node, err error) {
	if err != nil {
		c.fail(node, "%v", err)
	}
}

func (c *checker) identifier(node *xmlquery.Node, what, text string) string {
	if text = strings.TrimSpace(text); lexical.IsIdentifier(text) {
		return text
	}
	c.fail(node, "%s %s is not a C identifier", what, lexical.Quote(text))
	return lexical.MaskInvalid(text)
}

// name reads the name attribute, which must be there.
func (c *checker) name(node *xmlquery.Node) string {
	return c.identifier(node, "name", attribute(node, "name"))
}

// optionalName reads an attribute that has one identifier, or is missing.
func (c *checker) optionalName(node *xmlquery.Node, key string) string {
	if text := attribute(node, key); text != "" {
		return c.identifier(node, key, text)
	}
	return ""
}

// typeName reads the name of a type or of a header.
func (c *checker) typeName(node *xmlquery.Node, what, text string) string {
	if text = strings.TrimPrefix(strings.TrimSpace(text), "struct "); lexical.IsHeaderName(text) {
		return text
	}
	return c.identifier(node, what, text)
}

// names reads an attribute that lists identifiers.
func (c *checker) names(node *xmlquery.Node, key string) []string {
	text := attribute(node, key)
	if text == "" {
		return nil
	}
	names := strings.Split(strings.ReplaceAll(text, "|", ","), ",")
	for i, name := range names {
		names[i] = c.identifier(node, key, name)
	}
	return names
}

func (c *checker) apis(node *xmlquery.Node, key string) APIs {
	var apis APIs
	for _, name := range c.names(node, key) {
		apis = append(apis, API(name))
	}
	if len(apis) > maxAPIs {
		c.fail(node, "%s lists more than %d APIs", key, maxAPIs)
		return apis[:maxAPIs]
	}
	return apis
}

// maxAPIs bounds a list that every constant of a block inherits.
const maxAPIs = 32

// number reads text that is a decimal number from 0 to limit.
func (c *checker) number(node *xmlquery.Node, what, text string, limit int) int {
	number, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil || number < 0 || number > limit {
		c.fail(node, "%s %s is not a number from 0 to %d", what, lexical.Quote(text), limit)
		return 0
	}
	return number
}

func (c *checker) boolean(node *xmlquery.Node, key, text string) bool {
	if text = strings.TrimSpace(text); text != "true" && text != "false" {
		c.fail(node, "%s is %s, not true or false", key, lexical.Quote(text))
	}
	return text == "true"
}

// flag reads an attribute that is false if it is missing.
func (c *checker) flag(node *xmlquery.Node, key string) bool {
	text := attribute(node, key)
	return text != "" && c.boolean(node, key, text)
}

func (c *checker) deprecation(node *xmlquery.Node) Deprecation {
	switch attribute(node, "deprecated") {
	case "", "false":
		return Deprecation{}
	case "aliased":
		return Deprecation{Deprecated: true, SupersededBy: c.optionalName(node, "alias")}
	}
	return Deprecation{Deprecated: true, SupersededBy: c.optionalName(node, "supersededby")}
}

// passOver accepts an unknown element, unless it has a child that could declare or name a symbol.
func (c *checker) passOver(node *xmlquery.Node) {
	if node.Data == "comment" {
		return
	}
	for child := range elements(node) {
		switch child.Data {
		case "type", "ptype", "name", "member", "enum", "command":
			c.unknown(node)
		}
	}
}

func (c *checker) unknown(node *xmlquery.Node) {
	c.fail(node, "unknown element <%s> in <%s>", lexical.MaskInvalid(node.Data), lexical.MaskInvalid(node.Parent.Data))
}
