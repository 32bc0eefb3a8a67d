package emit

import (
	"maps"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/glxgen/glxgen/internal/binding"
)

// explainFailure hands a driver's failure to the support method that looks for its cause.
func (c call) explainFailure(body *jen.Group) {
	if explainer := c.Explainer; explainer.Method != "" {
		explain := jen.Id(c.table.Receiver).Dot(explainer.Method).Call(jen.Id("failure"), jen.Id(strings.Join(explainer.Args, ", ")))
		body.Defer().Func().Params().Block(jen.If(jen.Id("failure, ok := err.(Result); ok")).Block(jen.Err().Op("=").Add(explain))).Call()
	}
}

// featureNames writes the names for that method as text, which costs least to compile.
func (w writer) featureNames(file *jen.File) {
	if !slices.ContainsFunc(w.Structs, func(s binding.Struct) bool { return s.Chained }) {
		return
	}
	var core []string
	cases := jen.Switch(jen.Id("sType")).BlockFunc(func(cases *jen.Group) {
		for i := range w.Structs {
			if s := &w.Structs[i]; len(s.Features) > 0 && s.Chained {
				cases.Case(jen.Id(s.StructureType)).Block(jen.Return(jen.Lit(strings.Join(s.Features, " "))))
			} else {
				core = append(core, s.Features...)
			}
		}
	})
	documented(file).Const().Id("coreFeatureNames").Op("=").Lit(strings.Join(core, " "))
	documented(file, "featureNames gives the members of a struct of features, in order.").
		Func().Id("featureNames").Params(jen.Id("sType StructureType")).String().Block(cases, jen.Return(jen.Lit("")))
}

// enabledInText is in the form that driver.Catalog describes.
func enabledInText(table *binding.Table) string {
	text := "\n"
	for _, extension := range slices.Sorted(maps.Keys(table.EnabledIn)) {
		text += extension + "=" + table.EnabledIn[extension] + "\n"
	}
	return text
}
