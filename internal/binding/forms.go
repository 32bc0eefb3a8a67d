package binding

import (
	"slices"

	"github.com/glxgen/glxgen/internal/abi"
	"github.com/glxgen/glxgen/internal/overrides"
	"github.com/glxgen/glxgen/registry"
)

// otherForms gives the methods for the calls that the plain one cannot make.
func otherForms(plain Method, command *registry.Command, members []member) []Method {
	var forms []Method
	if form, ok := replacing(plain, members, overrides.Offset, asOffset); ok {
		form.Name += "WithOffset"
		form.Doc = offsetDoc(form.Name, plain.Name)
		forms = append(forms, form)
	}
	if form, ok := replacing(plain, members, overrides.Nullable, func(p *Param) { p.Role = Null }); ok {
		form.Name += "WithSize"
		form.Doc = Doc{form.Name + " is " + plain.Name + " with a size and no data, which leaves the storage unfilled."}
		forms = append(forms, form)
	}
	if slices.ContainsFunc(plain.Params, func(p Param) bool { return p.Role == Items && p.Prepare }) {
		forms = append(forms, intoForm(plain, command))
	}
	return forms
}

func offsetDoc(name, plain string) Doc {
	return Doc{name + " is " + plain + " with an offset into the bound buffer in place of a pointer."}
}

// replacing changes the pointers that have a trait. A count left with nothing to measure goes back
// to the caller.
func replacing(form Method, members []member, trait overrides.Trait, replace func(*Param)) (Method, bool) {
	// A pointer to a handle is where a query puts its answer.
	affected := func(i int) bool {
		return members[i].facts.Is(trait) && members[i].stored.IsPointer() && !members[i].facts.Is(overrides.Handle)
	}
	found := false
	for i := range members {
		found = found || affected(i)
	}
	if !found {
		return form, false
	}
	form.Params = slices.Clone(form.Params)
	for i := range form.Params {
		param := &form.Params[i]
		if affected(i) {
			replace(param)
		}
	}
	for i := range form.Params {
		if param := &form.Params[i]; param.Role == Count {
			param.Measured = slices.DeleteFunc(slices.Clone(param.Measured), func(array int) bool {
				return affected(array) && form.Params[array].Role != Slice
			})
			if len(param.Measured) == 0 {
				param.Role = Value
			}
		}
	}
	return form, true
}

func asOffset(param *Param) {
	if param.Type.Elem != nil && param.Type.Elem.Form == UnsafePointerForm {
		param.Type.Elem = &uintptrType
		return
	}
	param.Role, param.Type, param.Class = Value, uintptrType, abi.Word
}

// intoForm lets the caller supply the array of an enumeration, so that its elements can have chains.
func intoForm(form Method, command *registry.Command) Method {
	form.Doc = Doc{
		form.Name + "Into is " + form.Name + " in one call, into elements that you may have extended.",
		"It returns how many it filled, or for an empty slice how many there are.",
	}
	form.Name += "Into"
	form.Params = slices.Clone(form.Params)
	for i := range form.Params {
		switch param := &form.Params[i]; param.Role {
		case Tally:
			param.Role, param.Type = Capacity, param.Stored
		case Items:
			param.Role, param.Optional = Slice, true
		default:
		}
	}
	if form.Failure == NegativeResult && hasOtherSuccess(command, form.Params) {
		form.Result.Role = Value
	}
	return form
}
