package emit

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/glxgen/glxgen/internal/binding"
)

func (w writer) chainMethods(file *jen.File, s *binding.Struct) {
	if s.Extension != "" {
		documented(file, s.Extension+" is a struct that the registry allows in the chain of ["+s.Name+"].").
			Type().Id(s.Extension).Interface(jen.Id("prepare").Params().Id("*link"), jen.Id(markerName(s.Extension)).Params())
		method(documented(file, "Extend adds a struct to the PNext chain. The struct is not copied."), "s", s.Name, "Extend").
			Params(jen.Id("next").Id(s.Extension)).Block(
			marked(s).Dot("extend").Call(jen.Id("next").Dot("prepare").Call()))
	}
	for _, extension := range s.Extends {
		method(documented(file), "", s.Name, markerName(extension)).Params().Block()
	}
	if !s.Prepared() {
		return
	}
	method(documented(file), "s", s.Name, "prepare").Params().Id("*link").BlockFunc(func(body *jen.Group) {
		if leadsFurther(s) {
			body.If(jen.Id("s").Op("!=").Nil()).BlockFunc(func(inner *jen.Group) {
				for _, nested := range s.Nested {
					inner.Add(w.prepareNested(nested))
				}
				if s.Chained {
					inner.Id("prepareChain").Call(jen.Id("s.PNext"))
				}
			})
		}
		if s.Chained {
			body.Return(marked(s))
		} else {
			body.Return(jen.Nil())
		}
	})
}

func markerName(extension string) string { return "in" + extension }

func marked(s *binding.Struct) *jen.Statement {
	return jen.Id("mark").Call(unsafePointer().Call(jen.Id("s")), jen.Id(s.StructureType))
}

// leadsFurther reports whether preparing a struct takes more than its own SType.
func leadsFurther(s *binding.Struct) bool { return len(s.Nested) > 0 || s.Extension != "" }

func (w writer) prepareNested(nested binding.Nested) *jen.Statement {
	field := jen.Id("s." + nested.Field)
	switch nested.Shape {
	case binding.FixedArray:
		return jen.Id("prepareAll").Call(field.Index(jen.Empty(), jen.Empty()))
	case binding.CountedArray:
		return jen.Id("prepareAll").Call(w.driver("Slice").Call(field, jen.Id("s."+nested.Count)))
	case binding.CountedPointers:
		return jen.Id("prepareEach").Call(w.driver("Slice").Call(field, jen.Id("s."+nested.Count)))
	default:
		return field.Dot("prepare").Call()
	}
}

// prepareChain reaches the structs that were put inside an extension after Extend prepared it.
// The first such extension goes on with the rest of the chain.
func (w writer) prepareChain(file *jen.File) {
	if !slices.ContainsFunc(w.Structs, func(s binding.Struct) bool { return s.Chained }) {
		return
	}
	cases := jen.Switch(jen.Id("next.sType")).BlockFunc(func(cases *jen.Group) {
		for i := range w.Structs {
			if s := &w.Structs[i]; len(s.Extends) > 0 && len(s.Nested) > 0 {
				cases.Case(jen.Id(s.StructureType)).Block(
					jen.Parens(jen.Op("*").Id(s.Name)).Call(unsafePointer().Call(jen.Id("next"))).Dot("prepare").Call(),
					jen.Return())
			}
		}
	})
	documented(file).Func().Id("prepareChain").Params(jen.Id("first").Add(unsafePointer())).Block(
		jen.For(jen.Id("next").Op(":=").Id("(*link)").Call(jen.Id("first")), jen.Id("next").Op("!=").Nil(), jen.Id("next").Op("=").Id("next.next")).Block(cases))
}
