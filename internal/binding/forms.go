package binding

import (
	"slices"
	"strings"

	"github.com/glxgen/glxgen/internal/abi"
	"github.com/glxgen/glxgen/internal/overrides"
	"github.com/glxgen/glxgen/registry"
)

// A form is a further method that some commands have beside their plain one.
type form struct {
	// suffix makes its name from the plain one. A form with none sets the name itself.
	suffix string
	// doc follows "NAME is PLAIN ".
	doc    string
	derive func(*commandBinder) (Method, bool)
}

const (
	sliceSuffix      = "Slice"
	withOffsetSuffix = "WithOffset"
	intoSuffix       = "Into"
	checkedSuffix    = "Checked"
	withOffsetDoc    = "with an offset into the bound buffer in place of a pointer."
)

// forms is the one list of them. Documentation, look-ups by name, batches and tests follow from it.
var forms = []form{
	{sliceSuffix, "with slices in place of pointers and their counts.", (*commandBinder).sliceForm},
	{"", "for one object.", (*commandBinder).singularForm},
	{"", "for one value. Of several, it gives the first.", (*commandBinder).oneValueForm},
	{withOffsetSuffix, withOffsetDoc, (*commandBinder).offsetForm},
	{"WithSize", "with a size or a count and no data, which leaves storage unfilled and bindings empty.", (*commandBinder).sizeForm},
	{intoSuffix, "in one call, into memory that you have set up. A count that it returns is how many it filled, or for no memory how many there are.", (*commandBinder).intoForm},
	{checkedSuffix, "with its failures, and only those, as an error.", (*commandBinder).checkedForm},
	{"Explained", explainedDoc, (*commandBinder).explainedForm},
}

// nativeForms gives the plain method and then its forms. Khronos's own names come first: a form does
// not exist if the registry has its name, whether or not that command is selected.
func (c *commandBinder) nativeForms() []Method {
	methods := make([]Method, 1)
	for _, form := range forms {
		method, ok := form.derive(c)
		if method.Name += form.suffix; !ok || c.index.Commands[c.index.API.CommandPrefix+method.Name] != nil {
			continue
		}
		method.Doc = Doc{}.paragraph(method.Name + " is " + c.plain.Name + " " + form.doc)
		methods = append(methods, method)
	}
	methods[0] = c.plain
	return methods
}

func (c *commandBinder) offsetForm() (Method, bool) {
	form, ok := c.replacing(overrides.Offset, asOffset)
	if slices.ContainsFunc(c.members, func(m member) bool { return m.facts.Is(overrides.NeverOffset) }) {
		form.Deprecation, form.Unusable = "the command takes no offset. Use "+c.plain.Name+sliceSuffix+".", true
	}
	return form, ok
}

func (c *commandBinder) sizeForm() (Method, bool) {
	return c.replacing(overrides.Nullable, asNull)
}

// replacing clones the plain method, and applies replace to each pointer that has a trait. A count that no slice is
// left to give becomes an argument again.
func (c *commandBinder) replacing(trait overrides.Trait, replace func(*Param)) (Method, bool) {
	// A pointer to a handle is where a query puts its answer.
	affected := func(m member) bool { return m.facts.Is(trait) && m.stored.IsPointer() && !m.facts.Is(overrides.Handle) }
	if !slices.ContainsFunc(c.members, affected) {
		return Method{}, false
	}
	form := c.plain.clone()
	for i := range form.Params {
		if affected(c.members[i]) {
			replace(&form.Params[i])
		}
	}
	for i := range form.Params {
		if param := &form.Params[i]; param.Role == Count {
			param.Measured = slices.DeleteFunc(param.Measured, func(array int) bool {
				return affected(c.members[array]) && form.Params[array].Role != Slice
			})
			if len(param.Measured) == 0 {
				param.Role = Value
			}
		}
	}
	return form, true
}

func asNull(param *Param) { param.Role, param.Class = Null, abi.Word }

func asOffset(param *Param) {
	if param.Type.Elem != nil && param.Type.Elem.Form == UnsafePointerForm {
		param.Type.Elem = &uintptrType
		return
	}
	param.Role, param.Type, param.Class = Value, uintptrType, abi.Word
}

// intoForm lets the caller supply an output that the driver also reads: the elements of a list, which
// may have chains, a struct whose SType says what is wanted, or a number that goes both ways.
func (c *commandBinder) intoForm() (Method, bool) {
	form, found := c.plain.clone(), false
	use := " Use " + c.plain.Name + intoSuffix + "."
	for i := range form.Params {
		switch m, param := &c.members[i], &form.Params[i]; {
		case param.Role == ListLength:
			param.Role, param.Type = Capacity, param.Stored
		case param.Role == List:
			param.Role, param.Optional, found = Slice, true, found || c.leadsToSType(m.resolved)
		case param.Role == Output && m.facts.Is(overrides.AlsoRead):
			param.Role, param.Type, found = Pointer, m.stored, true
			c.plain.Deprecation = "it always passes zero for " + m.Name + ", which the driver reads." + use
		case param.Role == Output && c.isAnyStructure(m):
			param.Role, param.Type, param.Prepare, found = Structure, named("Structure"), true, true
			c.plain.Deprecation, c.plain.Unusable = "it cannot say which struct the driver is to fill in."+use, true
		}
	}
	c.decideFailure(&form, overrides.NoSign)
	return form, found
}

// isAnyStructure finds VkBaseOutStructure, whose sType is not fixed.
func (c *commandBinder) isAnyStructure(m *member) bool {
	return m.sort == compositeBase && m.definition.Category == registry.Struct && len(m.definition.Members) > 0 &&
		m.definition.Members[0].Name == c.index.API.Chain.TypeMember && !c.index.API.IsChained(m.definition)
}

// splitVendor cuts a command's name before the capitals that end it.
func splitVendor(name string) (stem, vendor string) {
	stem = strings.TrimRightFunc(name, func(r rune) bool { return 'A' <= r && r <= 'Z' })
	return stem, name[len(stem):]
}
