package binding

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/glxgen/glxgen/internal/overrides"
	"github.com/glxgen/glxgen/registry"
)

// measure gives each pointer its extent, where that follows from the arguments.
func (c *commandBinder) measure() {
	for i := range c.members {
		m, param := &c.members[i], &c.plain.Params[i]
		if param.Role != Pointer {
			continue
		}
		param.Chained = m.sort == compositeBase && c.index.API.IsChained(m.definition)
		param.Extent = c.extentOf(i)
		param.Extent.Written = !m.readOnly() && (len(m.dimensions) == 0 || !m.Type.Const)
		isArray := m.sort != compositeBase || m.length(c.members) != ""
		param.Unchecked = isArray && len(m.dimensions) == 0 && (param.Extent.Kind != Fixed || param.Extent.N > 1)
	}
}

func (c *commandBinder) extentOf(at int) Extent {
	m := &c.members[at]
	text := cmp.Or(m.facts.Extent, m.length(c.members))
	if uniform, ok := overrides.UniformExtent(c.definition.Name); ok && position(c.members, "count") >= 0 {
		text = uniform
	}
	sizer, hasSizer := overrides.SizerOf(c.definition.Name)
	switch {
	case hasSizer && m.sort == voidBase:
		return Extent{Kind: Computed, Paths: append([]string{sizer.Method}, sizer.Args...)}
	case m.facts.Is(overrides.Compressed) && c.integers(text, "width") != nil:
		return Extent{Kind: Compressed, Of: slices.Concat(c.integers("width"), c.integers("height"), c.integers("depth"))}
	case text == overrides.UnknownExtent || m.sort == charBase:
		return Extent{}
	case len(m.dimensions) > 0:
		return Extent{Kind: Fixed, N: 1}
	case c.index.API.Annotated && text == "" && m.sort != voidBase:
		return Extent{Kind: Fixed, N: 1}
	case c.goesByName(at, text):
		return Extent{Kind: ByName, Of: c.firstOf("pname", "buffer", "target", "value")}
	}
	if arguments, ok := strings.CutPrefix(text, "COMPSIZE("); ok {
		return c.computedExtent(m, strings.TrimSuffix(arguments, ")"))
	}
	return c.countedExtent(strings.ReplaceAll(text, " ", ""))
}

// goesByName reports whether a parameter holds the values of a pname, as in glGetIntegerv or glTexParameterfv. How
// many those are depends on the pname, even where the len attribute gives a number.
func (c *commandBinder) goesByName(at int, length string) bool {
	m := &c.members[at]
	if !c.index.API.StateQueries || at != len(c.members)-1 || m.stored.Form != PointerForm || m.stored.Elem.IsPointer() {
		return false
	}
	if !m.readOnly() && !strings.HasPrefix(c.plain.Name, "Get") {
		return false
	}
	_, notNumber := strconv.Atoi(length)
	switch length {
	case "COMPSIZE(pname)", "COMPSIZE(buffer)":
		return true
	case "COMPSIZE(target)", "COMPSIZE(value)", "COMPSIZE(program,location)", "COMPSIZE(programObj,location)", "COMPSIZE(program,uniformBlockIndex,pname)":
		return !m.readOnly()
	}
	return (length == "" || notNumber == nil) && position(c.members, "pname") >= 0
}

// firstOf gives the position of the first of some GLenum parameters that the command has, or nothing.
func (c *commandBinder) firstOf(names ...string) []int {
	for _, name := range names {
		if at := position(c.members, name); at >= 0 && c.members[at].Type.Base == c.index.API.EnumType {
			return []int{at}
		}
	}
	return nil
}

// integers gives the positions of some integer parameters, or nil if one is missing.
func (c *commandBinder) integers(names ...string) []int {
	var positions []int
	for _, name := range names {
		at := position(c.members, name)
		if at < 0 || !c.members[at].isInteger() {
			return nil
		}
		positions = append(positions, at)
	}
	return positions
}

var computedExtents = map[string]ExtentKind{
	"count,type": Indices, "n,type": Typed, "numCoords,coordType": Typed, "format,type": Pixel, "width,height": Bitmap,
	"format,type,width": Image, "format,type,count": Image, "format,type,width,height": Image, "format,type,width,height,depth": Image,
	"target,level,format,type": TextureLevel,
}

func (c *commandBinder) computedExtent(m *member, arguments string) Extent {
	of := c.integers(strings.Split(arguments, ",")...)
	if of == nil || m.pointers() != 1 || m.sort != voidBase && m.Type.Base != c.index.API.ByteType {
		return Extent{}
	}
	return Extent{Kind: computedExtents[arguments], Of: of}
}

// countedExtent reads "4", "count", "count*4", "(samples+31)/32", "pInfo->count" and "bytes:size".
func (c *commandBinder) countedExtent(text string) Extent {
	extent, count := Extent{Kind: Multiple, N: 1}, text
	if number, err := strconv.Atoi(text); err == nil && number > 0 {
		return Extent{Kind: Fixed, N: number}
	}
	if holder, field, ok := strings.Cut(text, "->"); ok {
		return c.extentInField(position(c.members, holder), field)
	}
	if name, ok := strings.CutPrefix(text, overrides.InBytes); ok {
		extent, count = Extent{Kind: InBytes}, name
	} else if name, factor, ok := strings.Cut(text, "*"); ok {
		count = name
		extent.N, _ = strconv.Atoi(factor)
	} else if sum, divisor, ok := strings.Cut(text, ")/"); ok {
		extent.Kind = RoundedUp
		extent.N, _ = strconv.Atoi(divisor)
		count = strings.TrimSuffix(strings.TrimPrefix(sum, "("), "+"+strconv.Itoa(extent.N-1))
	}
	if extent.Of = c.integers(count); extent.Of == nil || extent.Kind != InBytes && extent.N <= 0 {
		return Extent{}
	}
	return extent
}

func (c *commandBinder) extentInField(holder int, field string) Extent {
	if holder < 0 || c.members[holder].sort != compositeBase || c.members[holder].pointers() != 1 || c.members[holder].optional() {
		return Extent{}
	}
	if !slices.ContainsFunc(c.members[holder].definition.Members, func(d registry.Declaration) bool { return d.Name == field }) {
		return Extent{}
	}
	return Extent{Kind: InField, Of: []int{holder}, Paths: []string{exported(field)}}
}
