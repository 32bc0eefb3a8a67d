package emit

import (
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/glxgen/glxgen/internal/binding"
	"github.com/glxgen/glxgen/internal/overrides"
)

func (w writer) chainMethods(file *jen.File, s *binding.Struct) {
	if s.Extension != "" {
		documented(file, s.ExtensionDoc...).
			Type().Id(s.Extension).Interface(jen.Id("Structure"), jen.Id(markerName(s.Extension)).Params())
		parameter := jen.Id("next").Id(s.Extension)
		method(documented(file, s.ExtendDoc...), "s", s.Name, "Extend").Params(parameter).Block(
			jen.Id("mark").Call(unsafePointer().Call(jen.Id("s")), jen.Id(s.StructureType)).Dot("extend").Call(jen.Id("next.prepare(nil)")))
		byValue(file, s, binding.ExtendByValue, "Extend", []jen.Code{parameter}, "next")
	}
	for _, extension := range s.Extends {
		method(documented(file), "", s.Name, markerName(extension)).Params().Block()
	}
	if s.Prepared() {
		w.prepare(file, s)
	}
}

func markerName(extension string) string { return "in" + extension }

// prepare writes a struct's prepare method. If the struct has an SType, the method returns the head of its chain, and
// so satisfies the interface Structure.
func (w writer) prepare(file *jen.File, s *binding.Struct) {
	start := method(documented(file), "s", s.Name, "prepare").Params(jen.Id("in").Id("*inputs"))
	chain := jen.Id("in.chain").Call(jen.Lit(s.CName), unsafePointer().Call(jen.Id("s")), jen.Lit(0))
	if s.StructureType != "" {
		start.Id("*link")
		chain = jen.Return(jen.Id("in.chain").Call(jen.Lit(s.CName), unsafePointer().Call(jen.Id("s")), jen.Id(s.StructureType)))
	}
	start.BlockFunc(func(body *jen.Group) {
		if s.HasInnerWork() {
			body.If(jen.Id("s").Op("!=").Nil()).BlockFunc(func(inner *jen.Group) {
				if s.Inspection.Method != "" {
					inner.Add(inspect(s.Inspection))
				}
				for _, check := range s.Checks {
					inner.Add(w.checkPointer(s, check))
				}
				for _, parallel := range s.Parallels {
					inner.Add(checkParallel(s, parallel))
				}
				for _, nested := range s.Nested {
					inner.Add(w.prepareNested(nested))
				}
			})
		}
		if s.Chained {
			body.Add(chain)
		}
	})
}

func inspect(inspection binding.Inspection) *jen.Statement {
	return jen.Id("in." + inspection.Method).CallFunc(func(arguments *jen.Group) {
		for _, field := range inspection.Args {
			switch field.Type.Form {
			case binding.UnsafePointerForm:
				arguments.Id("s." + field.Name)
			case binding.PointerForm:
				arguments.Add(unsafePointer()).Call(jen.Id("s." + field.Name))
			default:
				arguments.Uint64().Call(jen.Id("s." + field.Name))
			}
		}
	})
}

func (w writer) checkPointer(s *binding.Struct, check binding.PointerCheck) *jen.Statement {
	var tests []jen.Code
	if check.InDebug {
		tests = append(tests, w.driver("Debug"))
	}
	tests = append(tests, jen.Id("s."+check.Field.Name+" == nil"))
	if check.Count.Name != "" {
		tests = append(tests, jen.Id("s."+check.Count.Name+" != 0"))
	}
	return jen.If(allOf(append(tests, conditionTests(check.When)...))).Block(
		jen.Id("in.refuse").Call(jen.Lit(s.CName+": "+check.Field.CName), jen.Lit(" is nil"+check.Why)))
}

func checkParallel(s *binding.Struct, parallel binding.Parallel) *jen.Statement {
	next := jen.Id("next := (*" + parallel.Struct + ")(chained(s.PNext, " + parallel.StructureType + "))")
	tests := append([]jen.Code{jen.Id("next != nil && next." + parallel.Array.Name + " != nil")}, conditionTests(parallel.When)...)
	return jen.If(next, allOf(tests)).Block(jen.Id("in.parallel").Call(
		jen.Lit(parallel.CName+": "+parallel.Array.CName), jen.Uint64().Call(jen.Id("next."+parallel.Length.Name)),
		jen.Lit(s.CName+"'s "+parallel.Count.CName), jen.Uint64().Call(jen.Id("s."+parallel.Count.Name))))
}

func conditionTests(when binding.Condition) (tests []jen.Code) {
	switch field := "s." + when.Field; {
	case when.Field == "":
	case when.Test == overrides.IsOneOf:
		tests = append(tests, jen.Parens(jen.Id(field+" == "+strings.Join(when.Constants, " || "+field+" == "))))
	case when.Test == overrides.HasBit:
		tests = append(tests, jen.Id(field+"&"+when.Constants[0]+" != 0"))
	case when.Test == overrides.LacksBit:
		tests = append(tests, jen.Id(field+"&"+when.Constants[0]+" == 0"))
	case when.Test == overrides.IsTrue:
		tests = append(tests, jen.Id(field+" != 0"))
	case when.Test == overrides.IsNil:
		tests = append(tests, jen.Id(field+" == nil"))
	}
	if when.Part == "" {
		return tests
	}
	return append(tests, jen.Id("in.reads").CallFunc(func(arguments *jen.Group) {
		arguments.Id(when.Part)
		for _, state := range when.ReplacedBy {
			arguments.Int32().Call(jen.Id(state))
		}
	}))
}

// prepareEach is a loop and not a generic function, through which the inputs would escape to the heap.
func prepareEach(structs *jen.Statement, inputs string) *jen.Statement {
	return jen.For(jen.Id("nth").Op(":=").Range().Add(structs)).Block(jen.Add(structs).Index(jen.Id("nth")).Dot("prepare").Call(jen.Id(inputs)))
}

func (w writer) prepareNested(nested binding.Nested) *jen.Statement {
	field := jen.Id("s." + nested.Field)
	switch nested.Holding {
	case binding.FixedArray:
		return prepareEach(field, "in")
	case binding.CountedArray, binding.CountedPointers:
		return prepareEach(w.driver("Slice").Call(field, jen.Id("s."+nested.Count)), "in")
	default:
		return field.Dot("prepare").Call(jen.Id("in"))
	}
}

// prepareExtension writes the switch that finds a chained struct's Go type by its SType, to call its prepare method.
func (w writer) prepareExtension(file *jen.File) {
	if !slices.ContainsFunc(w.Structs, func(s binding.Struct) bool { return s.Chained }) {
		return
	}
	cases := jen.Switch(jen.Id("next.sType")).BlockFunc(func(cases *jen.Group) {
		for i := range w.Structs {
			if s := &w.Structs[i]; s.InChains && s.HasInnerWork() {
				cases.Case(jen.Id(s.StructureType)).Block(
					jen.Parens(jen.Op("*").Id(s.Name)).Call(unsafePointer().Call(jen.Id("next"))).Dot("prepare").Call(jen.Id("in")),
					jen.Return(jen.True()))
			}
		}
	})
	documented(file, "mayRepeat reports whether a chain may have more than one struct of a type.").
		Func().Id("mayRepeat").Params(jen.Id("sType StructureType")).Bool().Block(jen.Switch(jen.Id("sType")).BlockFunc(func(cases *jen.Group) {
		if len(w.Repeatable) > 0 {
			cases.Case(jen.Id(strings.Join(w.Repeatable, ",\n"))).Block(jen.Return(jen.True()))
		}
	}), jen.Return(jen.False()))
	documented(file).Func().Id("prepareExtension").Params(jen.Id("next *link"), jen.Id("in *inputs")).Bool().Block(cases, jen.Return(jen.False()))
}
