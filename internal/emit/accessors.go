package emit

import (
	"fmt"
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
		default:
			w.arraySetter(file, s, setter)
		}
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

func (w writer) startSetter(file *jen.File, s *binding.Struct, setter *binding.Setter, doc ...string) *jen.Statement {
	return method(documented(file, doc...), "s", s.Name, setter.Name).Params(jen.Id("value").Add(w.goType(setter.Value)))
}

func (w writer) textSetter(file *jen.File, s *binding.Struct, setter *binding.Setter) {
	convert := "CString"
	if setter.Kind == binding.SetsUTF16 {
		convert = "UTF16"
	}
	field := "s." + setter.Field
	w.startSetter(file, s, setter, setter.Name+" sets "+setter.Field+" to a terminated copy of the text, and panics if that has a NUL.").Block(
		jen.Id(field).Op("=").Add(w.driver(optionally(setter.Optional, convert))).Call(jen.Lit(s.CName+": "+setter.Field), jen.Id("value")))
	if setter.Getter != "" {
		method(documented(file, setter.Getter+" copies the text at "+setter.Field+"."), "s", s.Name, setter.Getter).Params().String().
			Add(oneLine(jen.Return(w.driver("GoString").Call(jen.Id(field)))))
	}
}

func (w writer) arraySetter(file *jen.File, s *binding.Struct, setter *binding.Setter) {
	doc := []string{setter.Name + " sets " + setter.Field + " and " + setter.Count.Name + ". The slice is not copied."}
	pointer := w.driver("First").Call(jen.Id("value"))
	switch setter.Kind {
	case binding.SetsBytes:
		pointer = unsafePointer().Call(pointer)
	case binding.SetsStrings:
		doc[0] = setter.Name + " sets " + setter.Field + " and " + setter.Count.Name + ", and panics if a text has a NUL."
		pointer = w.driver("CStrings").Call(jen.Lit(s.CName+": "+setter.Field), jen.Id("value"))
	default:
	}
	length := jen.Len(jen.Id("value"))
	if setter.Scale > 1 {
		length.Op("*").Lit(setter.Scale)
	}
	setCount := jen.Id("s." + setter.Count.Name).Op("=").Add(w.driver("Count")).Types(w.goType(setter.Count.Type)).Call(length)
	filled := jen.Len(jen.Id("value")).Op(">").Lit(0)
	switch {
	case setter.KeepCount:
		doc = append(doc, "An empty slice leaves the count as it is.")
		setCount = jen.If(filled).Block(setCount)
	case len(setter.Sharers) > 0:
		setCount = jen.If(filled.Op("||").Id("s." + strings.Join(setter.Sharers, " == nil && s.") + " == nil")).Block(setCount)
	}
	if len(setter.Sharers) > 0 {
		doc = append(doc, "The count is also that of "+strings.Join(setter.Sharers, " and ")+", so the lengths must agree.")
	}
	w.startSetter(file, s, setter, doc...).Block(jen.Id("s."+setter.Field).Op("=").Add(pointer), setCount)
}

func (w writer) callbackSetter(file *jen.File, s *binding.Struct, setter *binding.Setter) {
	userData := "s." + setter.UserData
	w.startSetter(file, s, setter, setter.Name+" sets "+setter.Field+" to call a Go func, and takes "+setter.UserData+" for that.").
		Params(jen.Id("registered").Id("Callback")).Block(
		jen.List(jen.Id("s."+setter.Field), jen.Id("registered")).Op("=").Id(registerName(setter.Value.Name)).Call(jen.Id("value"), jen.Id(userData)),
		jen.If(jen.Id("value").Op("!=").Nil()).Block(jen.Id(userData).Op("=").Add(w.driver("UserData")).Call(jen.Id("registered"))),
		jen.Return(jen.Id("registered")),
	)
}

func (w writer) bitAccessors(file *jen.File, s *binding.Struct, bits binding.BitField) {
	mask := func() *jen.Statement { return jen.Id(fmt.Sprintf("%#x", uint64(1)<<bits.Width-1)) }
	storage := "s." + bits.Storage
	method(documented(file, fmt.Sprintf("%s reads the %d-bit field %s.", bits.Getter, bits.Width, bits.CName)), "s", s.Name, bits.Getter).
		Params().Add(w.goType(bits.Type)).Block(
		jen.Return(converted(jen.Id(storage).Op(">>").Lit(bits.Shift).Op("&").Add(mask()), "uint32", bits.Type.Name)))
	method(documented(file, bits.Setter+" writes "+bits.CName+", and like C drops the bits that do not fit."), "s", s.Name, bits.Setter).
		Params(jen.Id("value").Add(w.goType(bits.Type))).Block(
		jen.Id(storage).Op("=").Id(storage).Op("&^").Parens(mask().Op("<<").Lit(bits.Shift)).Op("|").
			Add(converted(jen.Id("value"), bits.Type.Name, "uint32")).Op("&").Add(mask()).Op("<<").Lit(bits.Shift))
}

func (w writer) unionAccessors(file *jen.File, s *binding.Struct, member binding.UnionMember) {
	view := func() *jen.Statement {
		return jen.Op("*").Parens(jen.Op("*").Add(w.goType(member.Type))).Call(unsafePointer().Call(jen.Id("u")))
	}
	method(documented(file, member.Getter+" reads the union as "+member.CName+"."), "u", s.Name, member.Getter).
		Params().Add(w.goType(member.Type)).Block(jen.Return(view()))
	doc := []string{member.Setter + " makes the union hold " + member.CName + "."}
	parameters := []jen.Code{jen.Id("value").Add(w.goType(member.Type))}
	if len(member.Pins) > 0 {
		doc = append(doc, "The collector cannot see into a union, so pinner keeps the memory alive: unpin it when the driver is done.")
		parameters = append(parameters, jen.Id("pinner").Op("*").Qual("runtime", "Pinner"))
	}
	method(documented(file, doc...), "u", s.Name, member.Setter).Params(parameters...).BlockFunc(func(body *jen.Group) {
		if member.Prepare {
			body.Id("value").Dot("prepare").Call()
		}
		for _, path := range member.Pins {
			body.Id("pinner").Dot("Pin").Call(jen.Id(strings.Join(append([]string{"value"}, path...), ".")))
		}
		body.Op("*").Id("u").Op("=").Id(s.Name).Values()
		body.Add(view()).Op("=").Id("value")
	})
}
