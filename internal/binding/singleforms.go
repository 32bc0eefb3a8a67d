package binding

import (
	"slices"
	"strings"

	"github.com/glxgen/glxgen/internal/overrides"
)

// listVerbs start the names of the commands that make or free a list of objects.
var listVerbs = []string{"Gen", "Create", "Allocate", "Delete", "Free"}

func singular(plural string) (string, bool) {
	stem, vendor := splitVendor(plural)
	isVerb := func(verb string) bool {
		rest, ok := strings.CutPrefix(stem, verb)
		return ok && rest != "" && rest[0] <= 'Z'
	}
	if !slices.ContainsFunc(listVerbs, isVerb) {
		return "", false
	}
	stem, ok := singularNoun(stem)
	return stem + vendor, ok
}

func singularNoun(plural string) (string, bool) {
	for _, ending := range [][2]string{{"ies", "y"}, {"shes", "sh"}, {"tches", "tch"}, {"sses", "ss"}, {"s", ""}} {
		if root, ok := strings.CutSuffix(plural, ending[0]); ok {
			return root + ending[1], true
		}
	}
	return plural, false
}

// singularForm takes or returns one element of each array, and a struct by pointer.
func (c *commandBinder) singularForm() (Method, bool) {
	name, ok := singular(c.plain.Name)
	if !ok {
		return Method{}, false
	}
	form, found := c.plain.clone(), false
	form.Name = name
	// The registry leaves the const off some lists that are only read.
	frees := strings.HasPrefix(name, "Delete") || strings.HasPrefix(name, "Free")
	for i := range form.Params {
		switch m, param := &c.members[i], &form.Params[i]; {
		case param.Role == Count:
			param.Role = One
		case overrides.IsDeferredOperation(m.Type.Base):
			// The form returns its object at once, so it cannot be deferred.
			param.Role = Null
		case param.Role != Slice && param.Extent.Kind != InField:
		case param.Extent.Written && !frees:
			param.Role, param.Type, param.Stored, found = Output, *param.Type.Elem, *param.Type.Elem, true
		case m.sort == compositeBase:
			param.Role, param.Type, param.Extent, param.Unchecked = Pointer, m.stored, Extent{Kind: Fixed, N: 1}, false
		default:
			param.Role, param.Type, param.Extent.Written, found = Element, *param.Type.Elem, false, true
		}
		if param := &form.Params[i]; param.Role != c.plain.Params[i].Role {
			if noun, _ := singularNoun(param.CName); noun != "" && position(c.members, noun) < 0 {
				param.Name = paramName(noun, "")
			}
		}
	}
	return form, found
}

// oneValueForm makes GetInteger of GetIntegerv: it drops the v, and returns the first value that the query writes.
func (c *commandBinder) oneValueForm() (Method, bool) {
	stem, vendor := splitVendor(c.plain.Name)
	root, vector := strings.CutSuffix(stem, "v")
	if !c.index.API.StateQueries || !strings.HasPrefix(stem, "Get") || !vector || len(c.members) == 0 {
		return Method{}, false
	}
	form := c.plain.clone()
	form.Name = strings.TrimSuffix(root, "_") + vendor
	if name, ok := overrides.OneValueName(c.definition.Name); ok {
		form.Name = name
	}
	switch last := &form.Params[len(form.Params)-1]; {
	case !last.Extent.Written:
		return Method{}, false
	case last.Role == Pointer && last.Extent.Kind == ByName:
		last.Role, last.Type = FirstValue, *last.Type.Elem
	case last.Role == Slice && position(c.members, "pname") >= 0 && last.Extent.Kind == Multiple && len(form.Params[last.Extent.Of[0]].Measured) == 1:
		last.Role, last.Type, last.Stored = Output, *last.Type.Elem, *last.Type.Elem
		form.Params[last.Extent.Of[0]].Role = One
		if length := position(c.members, "length"); length >= 0 {
			asNull(&form.Params[length])
		}
	default:
		return Method{}, false
	}
	return form, true
}
