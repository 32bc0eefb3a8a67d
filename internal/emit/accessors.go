package emit

import (
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/glxgen/glxgen/internal/binding"
)

func (w writer) accessors(file *jen.File, s *binding.Struct) {
	for i := range s.Setters {
		switch setter := &s.Setters[i]; setter.Kind {
		case binding.SetsCallback:
			w.callbackSetter(file, s, setter)
		case binding.SetsString, binding.SetsUTF16:
			w.textSetter(file, s, setter)
		case binding.SetsVariantBytes:
			w.variantBytesSetter(file, s, setter)
		default:
			w.arraySetter(file, s, setter)
		}
		w.setterByValue(file, s, &s.Setters[i])
	}
	for i := range s.Groups {
		w.groupSetter(file, s, &s.Groups[i])
	}
	for _, getter := range s.Getters {
		w.arrayGetter(file, s, getter)
	}
	for _, bits := range s.BitFields {
		w.bitAccessors(file, s, bits)
	}
	if s.Union != nil {
		for _, member := range s.Union.Members {
			w.unionAccessors(file, s, member)
		}
	}
}

func (w writer) startSetter(file *jen.File, s *binding.Struct, setter *binding.Setter) *jen.Statement {
	return method(documented(file, setter.Doc...), "s", s.Name, setter.Name).Params(jen.Id("value").Add(w.goType(setter.Value)))
}

func (w writer) textSetter(file *jen.File, s *binding.Struct, setter *binding.Setter) {
	convert := "CString"
	if setter.Kind == binding.SetsUTF16 {
		convert = "UTF16"
	}
	field := "s." + setter.Field
	w.startSetter(file, s, setter).Block(
		jen.Id(field).Op("=").Add(w.driver(optionally(setter.Optional, convert))).Call(jen.Lit(s.CName+": "+setter.Field), jen.Id("value")))
	if setter.Getter != "" {
		method(documented(file, setter.GetterDoc...), "s", s.Name, setter.Getter).Params().String().
			Add(oneLine(jen.Return(w.driver("GoString").Call(jen.Id(field)))))
	}
}

func (w writer) arraySetter(file *jen.File, s *binding.Struct, setter *binding.Setter) {
	pointer := w.driver("First").Call(jen.Id("value"))
	if setter.Kind == binding.SetsStrings {
		pointer = w.driver("CStrings").Call(jen.Lit(s.CName+": "+setter.Field), jen.Id("value"))
	}
	if setter.Kind == binding.SetsBytes || setter.Selector != "" {
		pointer = unsafePointer().Call(pointer)
	}
	length, filled := jen.Len(jen.Id("value")), jen.Len(jen.Id("value")).Op(">").Lit(0)
	if setter.Scale > 1 {
		length.Op("*").Lit(setter.Scale)
	}
	w.startSetter(file, s, setter).BlockFunc(func(body *jen.Group) {
		body.Id("s." + setter.Field).Op("=").Add(pointer)
		switch setter.Counting {
		case binding.AlwaysCounts:
			body.Add(w.setCount(setter.Count, length))
		case binding.CountsIfFilled:
			body.If(filled).Block(w.setCount(setter.Count, length))
		case binding.CountsIfFilledOrAlone:
			body.If(filled.Op("||").Id("s." + strings.Join(setter.Sharers, " == nil && s.") + " == nil")).Block(w.setCount(setter.Count, length))
		case binding.NeverCounts:
		}
		if setter.Selector != "" {
			body.Id("s." + setter.Selector).Op("=").Id(setter.Variants[0].Constant)
		}
	})
}

func (w writer) groupSetter(file *jen.File, s *binding.Struct, group *binding.GroupSetter) {
	var parameters, lengths []jen.Code
	var names []string
	for _, array := range group.Arrays {
		parameters = append(parameters, jen.Id(array.Name).Index().Add(w.goType(*array.Field.Type.Elem)))
		lengths, names = append(lengths, jen.Len(jen.Id(array.Name))), append(names, array.Name)
	}
	length := jen.Max(lengths...)
	if group.Leader != binding.NoLeader {
		length = jen.Add(lengths[group.Leader])
	}
	method(documented(file, group.Doc...), "s", s.Name, group.Name).Params(parameters...).BlockFunc(func(body *jen.Group) {
		for i, array := range group.Arrays {
			if i != group.Leader {
				check := w.driver("Check" + optionally(array.Optional, "Length"))
				body.Add(w.driver("Must")).Call(check.Call(jen.Lit(s.CName+": "+array.Field.CName), lengths[i], length))
			}
		}
		body.Add(w.setCount(group.Count, length))
		for _, array := range group.Arrays {
			body.Id("s." + array.Field.Name).Op("=").Add(w.driver("First")).Call(jen.Id(array.Name))
		}
	})
	byValue(file, s, binding.WithName(group.Name), group.Name, parameters, strings.Join(names, ", "))
}

func (w writer) setCount(count binding.Field, length *jen.Statement) *jen.Statement {
	return jen.Id("s." + count.Name).Op("=").Add(w.driver("Count")).Types(w.goType(count.Type)).Call(length)
}

func (w writer) variantBytesSetter(file *jen.File, s *binding.Struct, setter *binding.Setter) {
	sizes := jen.Switch(jen.Id("s." + setter.Selector)).BlockFunc(func(cases *jen.Group) {
		for _, variant := range setter.Variants {
			cases.Case(jen.Id(variant.Constant)).Block(jen.Id("size").Op("=").Int().Call(jen.Qual("unsafe", "Sizeof").Call(jen.Op("*").New(w.goType(variant.Element)))))
		}
	})
	w.startSetter(file, s, setter).Block(
		jen.Id("size").Op(":=").Lit(1), sizes,
		w.driver("Must").Call(w.driver("CheckMultiple").Call(jen.Lit(s.CName+": "+setter.Field), jen.Len(jen.Id("value")), jen.Id("size"))),
		jen.Id("s."+setter.Field).Op("=").Add(unsafePointer()).Call(w.driver("First").Call(jen.Id("value"))),
		w.setCount(setter.Count, jen.Len(jen.Id("value")).Op("/").Id("size")))
}

// setterByValue writes a setter's With form, which is variadic where the setter takes a slice.
func (w writer) setterByValue(file *jen.File, s *binding.Struct, setter *binding.Setter) {
	name, value := binding.WithName(setter.Name), w.goType(setter.Value)
	switch setter.Kind {
	case binding.SetsVariantBytes:
		return
	case binding.SetsCallback:
		documented(file, binding.WithDoc(name, setter.Name)...).
			Func().Params(jen.Id("s").Id(s.Name)).Id(name).Params(jen.Id("value").Add(value)).Params(jen.Id(s.Name), jen.Id("Callback")).Block(
			jen.Id("registered := s."+setter.Name+"(value)"), jen.Return(jen.Id("s"), jen.Id("registered")))
		return
	case binding.SetsSlice, binding.SetsStrings:
		value = jen.Op("...").Add(w.goType(*setter.Value.Elem))
	default:
	}
	byValue(file, s, name, setter.Name, []jen.Code{jen.Id("value").Add(value)}, "value")
}

// byValue writes the With form of a method that changes a struct.
func byValue(file *jen.File, s *binding.Struct, name, original string, parameters []jen.Code, arguments string) {
	documented(file, binding.WithDoc(name, original)...).
		Func().Params(jen.Id("s").Id(s.Name)).Id(name).Params(parameters...).Id(s.Name).Block(
		jen.Id("s."+original+"("+arguments+")"), jen.Return(jen.Id("s")))
}

func (w writer) arrayGetter(file *jen.File, s *binding.Struct, getter binding.Getter) {
	field, count := jen.Id("s."+getter.Field.Name), jen.Id("s."+getter.Count.Name)
	if getter.Scale > 1 {
		count.Op("/").Lit(getter.Scale)
	}
	view := w.driver("Slice").Call(field, count)
	switch {
	case getter.Field.Type.Form == binding.ArrayForm && getter.Text:
		view = jen.Id("GoString").Call(jen.Add(field).Index(jen.Empty(), jen.Empty()))
	case getter.Field.Type.Form == binding.ArrayForm:
		view = jen.Add(field).Index(jen.Empty(), jen.Min(jen.Uint64().Call(count), jen.Uint64().Call(jen.Len(field))))
	case getter.Field.Type.Form == binding.UnsafePointerForm:
		view = w.driver("Slice").Call(jen.Id("(*byte)").Call(field), count)
	case getter.Text:
		view = w.driver("GoStrings").Call(field, jen.Uint32().Call(count))
	}
	// With a value receiver it can be called on a command's result.
	documented(file, getter.Doc...).Func().Params(jen.Id("s").Id(s.Name)).Id(getter.Name).
		Params().Add(w.goType(getter.Result)).Block(jen.Return(view))
}

func (w writer) callbackSetter(file *jen.File, s *binding.Struct, setter *binding.Setter) {
	userData := "s." + setter.UserData
	w.startSetter(file, s, setter).
		Params(jen.Id("registered").Id("Callback")).Block(
		jen.List(jen.Id("s."+setter.Field), jen.Id("registered")).Op("=").Id(registerName(setter.Value.Name)).Call(jen.Id("value"), jen.Id(userData)),
		jen.If(jen.Id("value").Op("!=").Nil()).Block(jen.Id(userData).Op("=").Add(w.driver("UserData")).Call(jen.Id("registered"))),
		jen.Return(jen.Id("registered")),
	)
}
