package binding

import (
	"slices"
	"strings"

	"github.com/glxgen/glxgen/internal/overrides"
	"github.com/glxgen/glxgen/internal/selection"
	"github.com/glxgen/glxgen/registry"
)

const docWidth = 100

// paragraph adds wrapped text after a blank line.
func (d Doc) paragraph(text string) Doc {
	if text == "" {
		return d
	}
	if len(d) > 0 {
		d = append(d, "")
	}
	for len(text) > docWidth {
		cut := strings.LastIndexByte(text[:docWidth], ' ')
		if cut <= 0 {
			break
		}
		d, text = append(d, text[:cut]), text[cut+1:]
	}
	return append(d, text)
}

func (d Doc) code(lines ...string) Doc {
	d = append(d, "")
	for _, line := range lines {
		d = append(d, "\t"+line)
	}
	return d
}

// document writes the doc comments of a command's methods. A form has its first sentence already.
func (c *commandBinder) document(methods []Method, table *Table) {
	origin := c.provenance(nil, selection.Symbol{Kind: registry.CommandSymbol, Name: c.definition.Name}, c.definition.Deprecation)
	for i := range methods {
		method := &methods[i]
		if i == 0 {
			method.Doc = c.commandDoc(methods, table)
		} else {
			method.Doc = c.argumentsDoc(method.Doc, method)
		}
		if len(origin) > 0 {
			method.Doc = slices.Concat(method.Doc, Doc{""}, origin)
		}
		method.Doc = method.Doc.deprecated(method.Deprecation)
	}
}

// commandDoc is that of the first of a command's methods.
func (c *commandBinder) commandDoc(methods []Method, table *Table) Doc {
	command, method := c.definition, &methods[0]
	doc := Doc{method.Name + " calls " + command.Name + "."}.code(command.Prototype())
	doc = doc.paragraph(overrides.Note(command.Name))
	if hasRole(method.Params, Func) {
		doc = doc.paragraph("The func replaces the one before it, and nil removes it. It may run on any of the driver's threads.")
	}
	doc = c.argumentsDoc(doc, method)
	var others []string
	for _, other := range methods[1:] {
		if other.Deprecation == "" {
			others = append(others, "["+strings.TrimPrefix(table.Type+"."+other.Name, ".")+"]")
		}
	}
	if len(others) > 0 {
		doc = doc.paragraph("See also " + strings.Join(others, " and ") + ".")
	}
	if len(command.SuccessCodes) > 0 {
		codes := "It succeeds with " + strings.Join(command.SuccessCodes, ", ")
		if len(command.ErrorCodes) > 0 {
			codes += "; it fails with " + strings.Join(command.ErrorCodes, ", ")
		}
		doc = doc.paragraph(codes + ".")
	}
	return doc
}

func (d Doc) deprecated(reason string) Doc {
	if reason == "" {
		return d
	}
	return d.paragraph("Deprecated: " + reason)
}

func (b *binder) typeDoc(definition *registry.Type) Doc {
	summary := b.typeName(definition.Name) + " is " + definition.Name + "."
	var doc Doc
	switch {
	case definition.Category == registry.Alias:
		return Doc{summary}
	case definition.Category == registry.Union:
		doc = doc.paragraph(summary + " It is a union: each setter replaces what it held.")
	case definition.Category == registry.FunctionPointer:
		doc = doc.paragraph(summary + " It may run on any of the driver's threads.")
	case len(definition.Extends) > 0:
		doc = doc.paragraph(summary + " It extends " + strings.Join(definition.Extends, ", ") + ".")
	default:
		doc = Doc{summary}
	}
	if b.index.API.IsChained(definition) {
		doc = doc.paragraph("Leave SType out: calls and Extend fill it in.")
	}
	doc = doc.paragraph(overrides.Note(definition.Name))
	return b.provenance(doc, selection.Symbol{Kind: registry.TypeSymbol, Name: definition.Name}, definition.Deprecation)
}

func (b *binder) provenance(doc Doc, symbol selection.Symbol, own registry.Deprecation) Doc {
	providers := b.index.Providers(symbol)
	text := ""
	if len(providers) > 0 {
		text = "It comes with " + strings.Join(providers, " or ") + ". "
	}
	if page := b.page(symbol, providers); page != "" {
		text += "See " + page
	}
	doc = doc.paragraph(strings.TrimSpace(text))
	if !own.Deprecated {
		own = b.index.Deprecation(symbol)
	}
	// Only what goes with its whole extension gets the paragraph that linters act on: Khronos also
	// deprecates commands that every program still needs on older drivers.
	switch extension := b.deprecatedProvider(providers); {
	case extension != nil:
		return doc.paragraph("Deprecated: Khronos has deprecated " + extension.Name + inFavourOf(extension.Deprecation))
	case own.Deprecated:
		return doc.paragraph("Khronos has deprecated it" + inFavourOf(own))
	}
	return doc
}

func inFavourOf(deprecation registry.Deprecation) string {
	if deprecation.SupersededBy == "" {
		return "."
	}
	return " in favour of " + deprecation.SupersededBy + "."
}

// deprecatedProvider gives the first provider if all of them are deprecated extensions.
func (b *binder) deprecatedProvider(providers []string) *registry.Extension {
	current := func(name string) bool {
		extension := b.index.Extension(name)
		return extension == nil || !extension.Deprecation.Deprecated
	}
	if len(providers) == 0 || slices.ContainsFunc(providers, current) {
		return nil
	}
	return b.index.Extension(providers[0])
}
