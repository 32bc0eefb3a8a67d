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

func (b *binder) packageDoc() Doc {
	api, target := b.index.API, b.selection.Target
	what := api.Title + " " + target.Version.String()
	if len(api.Profiles) > 1 {
		what += " (" + target.Profile + " profile)"
	}
	if target.NoCore {
		what = "extensions of " + api.Title
	}
	start := "Start with [Load]."
	if b.bound.Face == GoGL {
		start = "It has the API of github.com/go-gl/gl: start with [Init]."
	}
	doc := Doc{}.paragraph("Package " + api.Package + " binds " + what + ", with no cgo. " + start)
	doc = doc.paragraph("Names are the C names less their prefix. A command that the driver lacks returns an error " +
		"that matches [ErrUnavailable], or panics with it if it has no error result.")
	if len(b.selection.Extensions) == 0 {
		return doc
	}
	var names []string
	for _, extension := range b.selection.Extensions {
		names = append(names, extension.Name)
	}
	return doc.paragraph("The extensions are:").code(names...)
}

func (b *binder) commandDoc(command *registry.Command, method *Method) Doc {
	doc := Doc{method.Name + " calls " + command.Name + "."}.code(command.Prototype())
	doc = doc.paragraph(overrides.Note(command.Name))
	if hasRole(method.Params, Func) {
		doc = doc.paragraph("The func replaces the one before it, and nil removes it. It may run on any of the driver's threads.")
	}
	if len(command.SuccessCodes) > 0 {
		codes := "It succeeds with " + strings.Join(command.SuccessCodes, ", ")
		if len(command.ErrorCodes) > 0 {
			codes += "; it fails with " + strings.Join(command.ErrorCodes, ", ")
		}
		doc = doc.paragraph(codes + ".")
	}
	return b.provenance(doc, selection.Symbol{Kind: registry.CommandSymbol, Name: command.Name}, command.Deprecation)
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

const khronos = "https://registry.khronos.org/"

// referencePages has the index of each API whose pages cover several commands apiece.
var referencePages = map[registry.API]string{
	"gl": "OpenGL-Refpages/gl4/", "gles2": "OpenGL-Refpages/es3/", "gles1": "OpenGL-Refpages/es1.1/",
	"glsc2": "OpenGL/index_sc.php", "glx": "OpenGL-Refpages/gl2.1/", "egl": "EGL/sdk/docs/man/",
}

func (b *binder) page(symbol selection.Symbol, providers []string) string {
	api := b.index.API
	switch {
	case api.Kind == registry.Vulkan && strings.HasPrefix(symbol.Name, "Std"):
		return ""
	case api.Kind == registry.Vulkan:
		return khronos + "vulkan/specs/latest/man/html/" + symbol.Name + ".html"
	case len(providers) == 0:
		return ""
	case b.index.Extension(providers[0]) != nil:
		return extensionPage(api, providers[0])
	case referencePages[api.Name] == "":
		return ""
	}
	return khronos + referencePages[api.Name]
}

func extensionPage(api selection.API, extension string) string {
	document, renamed := overrides.Document(extension)
	if !renamed {
		document = strings.TrimPrefix(extension, "GL_")
	}
	vendor, _, _ := strings.Cut(strings.TrimPrefix(extension, api.Prefix), "_")
	folder := "OpenGL"
	if api.Kind == registry.EGL {
		folder = "EGL"
	}
	return khronos + folder + "/extensions/" + vendor + "/" + document + ".txt"
}
