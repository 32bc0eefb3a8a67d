package binding

import (
	"regexp"

	"github.com/glxgen/glxgen/templates"
)

// Template names the folder of the templates that has the package's support code.
func (p *Package) Template() string {
	if p.Face == GoGL {
		return templates.GoGL
	}
	return string(p.API.Kind)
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
	doc := Doc{}.paragraph("Package " + api.Package + " binds " + what + ", with no cgo.")
	doc = doc.paragraph("Names are the C names less their prefix. A command that the driver lacks returns an error " +
		"that matches [ErrUnavailable], or panics with it if it has no error result.")
	doc = append(doc, "")
	// The examples in usage.txt say gl.Name, which in package gles2 must be gles2.Name.
	qualifier := regexp.MustCompile(`\b` + string(api.Kind) + `\.([A-Z])`)
	for _, line := range templates.Usage(b.bound.Template()) {
		doc = append(doc, qualifier.ReplaceAllString(line, api.Package+".$1"))
	}
	if len(b.selection.Extensions) == 0 {
		return doc
	}
	var names []string
	for _, extension := range b.selection.Extensions {
		names = append(names, extension.Name)
	}
	return doc.paragraph("# Extensions").code(names...)
}
