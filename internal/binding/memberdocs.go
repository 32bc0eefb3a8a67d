package binding

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/glxgen/glxgen/internal/overrides"
)

// This file words the doc comments of a struct's fields and accessors, once their names are settled.

func (b *binder) documentMembers(s *Struct, members []member) {
	for i := range s.Fields {
		if at := position(members, s.Fields[i].CName); at >= 0 {
			s.Fields[i].Doc = Doc{}.paragraph(b.fieldDoc(s, &members[at], members))
		}
	}
	for i := range s.Setters {
		documentSetter(s, &s.Setters[i], members)
	}
	for i := range s.Groups {
		documentGroup(&s.Groups[i])
	}
	for i := range s.Getters {
		getter := &s.Getters[i]
		getter.Doc = Doc{getter.Name + " gives as much of " + getter.Field.Name + " as " + getter.Count.Name + " counts."}
		if getter.Field.Type.Form == ArrayForm && getter.Text {
			getter.Doc = Doc{getter.Name + " copies the text in " + getter.Field.Name + "."}
		}
	}
	for i := range s.BitFields {
		bits := &s.BitFields[i]
		bits.GetterDoc = Doc{bits.Getter + " reads the " + strconv.Itoa(bits.Width) + "-bit field " + bits.CName + "."}
		bits.SetterDoc = Doc{bits.Setter + " writes " + bits.CName + ", and like C drops the bits that do not fit."}
	}
	if s.Extension != "" {
		s.ExtensionDoc = Doc{s.Extension + " is a struct that the registry allows in the chain of [" + s.Name + "]."}
		s.ExtendDoc = Doc{}.paragraph("Extend adds a struct to the PNext chain, with any chain that it has: set its PNext to nil first " +
			"to add it alone. The struct is not copied.")
	}
}

// fieldDoc says what a pointer needs, unless its type, its setter and the checks of a call see to all of it.
func (b *binder) fieldDoc(s *Struct, m *member, siblings []member) string {
	if !m.stored.IsPointer() || m.Name == b.index.API.Chain.NextMember || overrides.IsUTF16(m.Type.Base) {
		return ""
	}
	name, size := m.field().Name, m.facts.Size
	count, _ := countOf(m, siblings)
	checked := slices.IndexFunc(s.Checks, func(check PointerCheck) bool { return check.Field.Name == name })
	// Of a noautovalidity pointer, only the specification says when the driver follows it.
	nilUnchecked := checked < 0 && (m.NoAutoValidity || !m.optional()) && b.index.API.Annotated && !b.index.Types[s.CName].ReturnedOnly
	switch group := groupOf(s, name); {
	case size != "":
	case checked >= 0 && s.Checks[checked].InDebug:
		return "Debug mode refuses nil for " + name + " where the driver needs the text."
	case group != nil:
		return NotChecked + " " + name + " must point to " + count.field().Name + " elements. " + group.Name + " sees to that."
	case count != nil && nilUnchecked:
		size = count.field().Name + " elements"
	case count != nil || m.isText() && !nilUnchecked:
		return ""
	case len(m.Len) > 0 && m.Len[0] != "1" || m.stored.Form == UnsafePointerForm:
		size = lengthInWords(m.Declaration)
	case nilUnchecked:
		size = "one value"
	default:
		return ""
	}
	if nilUnchecked && m.stored.Form != UnsafePointerForm {
		size += ", unless the driver ignores it"
	}
	return NotChecked + " " + name + " must point to " + size + "."
}

func groupOf(s *Struct, field string) *GroupSetter {
	for i, group := range s.Groups {
		if slices.ContainsFunc(group.Arrays, func(array GroupedArray) bool { return array.Field.Name == field }) {
			return &s.Groups[i]
		}
	}
	return nil
}

func documentSetter(s *Struct, setter *Setter, members []member) {
	text, field := setter.Name+" sets "+setter.Field, setter.Field
	switch setter.Kind {
	case SetsCallback:
		text += " to call a Go func, and takes " + setter.UserData + " for that."
	case SetsString, SetsUTF16:
		text += " to a terminated copy of the text, and panics if that has a NUL."
		setter.GetterDoc = Doc{setter.Getter + " copies the text at " + field + "."}
	case SetsVariantBytes:
		setter.Doc = Doc{}.paragraph(text + ", and " + setter.Count.Name + " to how many values of the struct's " + setter.Selector + " the bytes hold.").
			deprecated("it is right only if " + setter.Selector + " is set first. Use the setter for the values' type, which sets all three.")
		return
	case SetsStrings:
		text += " and " + setter.Count.Name + ", and panics if a text has a NUL."
	case SetsSlice, SetsBytes:
		if setter.Counting != NeverCounts {
			text += " and " + setter.Count.Name
		}
		text += ". The slice is not copied."
	}
	if setter.Counting == CountsIfFilled {
		text += " An empty slice leaves the count as it is."
	}
	if setter.Selector != "" {
		text += " It sets " + setter.Selector + " too."
	}
	setter.Doc = Doc{}.paragraph(text)
	if group := groupOf(s, field); group != nil {
		setter.Doc = setter.Doc.paragraph(NotChecked + " the count is also that of " + list(setter.Sharers, "and") +
			", so the lengths must agree when the struct is used. Prefer [" + s.Name + "." + group.Name + "], which compares them.")
	} else if at := slices.IndexFunc(members, func(m member) bool { return m.field().Name == field }); members[at].facts.Size != "" {
		setter.Doc = setter.Doc.paragraph(NotChecked + " the slice must have " + members[at].facts.Size + ".")
	}
}

func documentGroup(group *GroupSetter) {
	var fields, optional []string
	for _, array := range group.Arrays {
		if fields = append(fields, array.Field.Name); array.Optional {
			optional = append(optional, array.Name)
		}
	}
	text := group.Name + " sets " + list(append(fields, group.Count.Name), "and") + ". The slices are not copied. It panics unless they have the same length"
	if len(optional) > 0 {
		text += ", though " + list(optional, "and") + " may be empty"
	}
	group.Doc = Doc{}.paragraph(text + ".")
}

func documentedUnionMember(m *member, bound UnionMember) UnionMember {
	bound.GetterDoc = Doc{bound.Getter + " reads the union as " + bound.CName + "."}
	bound.SetterDoc = Doc{bound.Setter + " makes the union hold " + bound.CName + "."}
	if len(bound.Pins) > 0 {
		bound.SetterDoc = append(bound.SetterDoc, "The collector cannot see into a union, so pinner keeps the memory alive: unpin it when the driver is done.")
	}
	if size := cmp.Or(m.facts.Size, lengthInWords(m.Declaration)); m.stored.Form == UnsafePointerForm || m.isText() {
		bound.SetterDoc = bound.SetterDoc.paragraph(NotChecked + " value must point to " + size + ".")
	}
	return bound
}
