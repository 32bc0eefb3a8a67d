package binding

import (
	"slices"
	"strconv"
	"strings"

	"github.com/glxgen/glxgen/internal/overrides"
	"github.com/glxgen/glxgen/internal/selection"
	"github.com/glxgen/glxgen/registry"
)

// This file words what a method's doc comment says of its arguments: how much memory each needs, who checks
// that, and which constants it takes.

// UnknownSize is the size of memory of which neither the registry nor the overrides say anything.
const UnknownSize = "as much as the specification asks for"

// NotChecked starts the sentences of a doc comment that leave a size to the caller.
const NotChecked = "Not checked:"

func (c *commandBinder) argumentsDoc(doc Doc, method *Method) Doc {
	if method.Unusable {
		return doc
	}
	var checked, unchecked, others []string
	for i := range method.Params {
		m, param := &c.members[i], &method.Params[i]
		switch size := c.sizeInWords(method, i); {
		case size == "":
		case param.Role == Pointer:
			unchecked = append(unchecked, param.Name+" must point to "+size+".")
		case m.facts.Size != "" && param.Extent.Kind != Computed:
			unchecked = append(unchecked, param.Name+" must have "+size+".")
		default:
			checked = append(checked, param.Name+" must have "+size+".")
		}
		others = append(others, c.remarkOn(m, param)...)
	}
	for _, check := range method.Buffers {
		switch param := &method.Params[check.Param]; {
		case !check.Bound:
			checked = append(checked, "No buffer may be bound to "+check.Buffer+".")
		case param.Role == Pointer:
			unchecked = append(unchecked, "While a buffer is bound to "+check.Buffer+", it is an offset into that.")
		default:
			others = append(others, "A buffer must be bound to "+check.Buffer+", or the driver takes "+param.Name+" for an address. Debug mode checks that.")
		}
	}
	if method.Result.Role == Mapped || hasRole(method.Params, Mapped) {
		others = append(others, "The bytes are the mapped memory itself, or nil on failure. [View] gives them a type. Do not use them once they are unmapped.")
	}
	switch checked = slices.Compact(checked); {
	case len(checked) == 0:
	case method.Failure == CannotFail:
		doc = doc.paragraph(strings.Join(checked, " ") + " It panics otherwise.")
	default:
		doc = doc.paragraph(strings.Join(checked, " ") + " It returns an error otherwise.")
	}
	if len(unchecked) > 0 {
		doc = doc.paragraph(NotChecked + " " + strings.Join(slices.Compact(unchecked), " "))
	}
	return doc.paragraph(strings.Join(others, " "))
}

func (c *commandBinder) remarkOn(m *member, param *Param) []string {
	switch {
	case param.Retained:
		return []string{"The driver keeps " + param.Name + ", so it stays alive and in place after the call."}
	case param.Defers:
		return []string{"With a deferred operation the arguments stay alive until it is used again or destroyed. Change none of them until it is complete."}
	case param.Role == Answer:
		return []string{param.Name + " may have any length, and gets as many values as fit."}
	case param.Role == Slice && param.Extent.Kind == Multiple && param.Extent.N == 1 && c.plain.Params[position(c.members, m.Name)].Role == Pointer:
		return []string{"The length of " + param.Name + " is passed as " + c.members[param.Extent.Of[0]].Name + "."}
	case isOffset(m, param) && (bufferOf(m) == "" || m.facts.Size == overrides.Unused):
		return []string{NotChecked + " " + param.Name + " must point to " + m.facts.Size + ", unless the driver takes it for an offset into a bound buffer."}
	case param.Role == Value && m.Group != "":
		if values := c.groupValues(m.Group); len(values) > 0 {
			return []string{"For " + param.Name + " the registry lists " + list(values, "and") + "."}
		}
	}
	return nil
}

// mostListed is how many constants a doc comment names for one parameter.
const mostListed = 12

// groupValues gives the few constants of a group, or none if they are many. It leaves out those of other
// extensions, so that adding an extension rewrites no other command's comment.
func (c *commandBinder) groupValues(group string) (names []string) {
	own := c.providersOf(c.definition.Name)
	for _, constant := range c.constantsIn(group) {
		providers := c.index.Providers(selection.Symbol{Kind: registry.ConstantSymbol, Name: constant.CName})
		if !slices.ContainsFunc(providers, func(provider string) bool { return c.isSelectedVersion(provider) || slices.Contains(own, provider) }) {
			continue
		}
		if names = append(names, "["+constant.Name+"]"); len(names) > mostListed {
			return nil
		}
	}
	return names
}

func (b *binder) isSelectedVersion(provider string) bool {
	feature, target := b.index.Feature(provider), b.selection.Target
	return feature != nil && !target.NoCore && feature.Version.Compare(target.Version) <= 0
}

func (b *binder) constantsIn(group string) []*Constant {
	if b.groups == nil {
		b.groups = map[string][]*Constant{}
		for i := range b.bound.Constants {
			for _, name := range b.bound.Constants[i].Groups {
				b.groups[name] = append(b.groups[name], &b.bound.Constants[i])
			}
		}
	}
	return b.groups[group]
}

// list joins words as a sentence does.
func list(words []string, conjunction string) string {
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " " + conjunction + " " + words[last]
	}
	return strings.Join(words, "")
}

// sizeInWords says how much memory an argument needs. It is empty where any amount will do, and for a pointer
// to one value that is checked for nil or may be nil.
func (c *commandBinder) sizeInWords(method *Method, at int) string {
	m, param := &c.members[at], &method.Params[at]
	extent, unit := param.Extent, "elements"
	if m.sort == voidBase && m.pointers() == 1 {
		unit = "bytes"
	}
	var of []string
	for _, other := range extent.Of {
		of = append(of, method.Params[other].Name)
	}
	switch {
	case param.Role != Pointer && param.Role != Slice && param.Role != Settings || isOffset(m, param):
		return ""
	case m.facts.Size != "" && (extent.Kind == NoExtent || extent.Kind == Computed || c.index.API.Annotated || m.pointers() > 1):
		return m.facts.Size
	case extent.Kind == Fixed && extent.N == 1:
		if c.index.API.Annotated && (param.Required || m.optional()) {
			return ""
		}
		return "one value"
	case param.Role == Slice && sharesCount(method, at) != "":
		return sharesCount(method, at)
	}
	if words := extentInWords(param, of, unit); words != "" || param.Role != Pointer {
		return words
	}
	return lengthInWords(m.Declaration)
}

// sharesCount words the length of a slice that must agree with the others of its count.
func sharesCount(method *Method, at int) string {
	for _, count := range method.Params {
		if count.Role != Count && count.Role != Capacity || len(count.Measured) < 2 || count.Leader == at || !slices.Contains(count.Measured, at) {
			continue
		}
		words := "as many elements as the other slices"
		if count.Leader != NoLeader {
			words = "as many elements as " + method.Params[count.Leader].Name
		}
		if method.Params[at].Optional {
			words += ", or none"
		}
		return words
	}
	return ""
}

func extentInWords(param *Param, of []string, unit string) string {
	extent, n, isSlice := param.Extent, strconv.Itoa(param.Extent.N), param.Role != Pointer
	switch kind := extent.Kind; {
	case kind == Fixed:
		return n + " " + unit
	case kind == Multiple && isSlice && extent.N > 1:
		return "a multiple of " + n + " " + unit
	case kind == Multiple && extent.N > 1:
		return n + " " + unit + " for each of " + of[0]
	case (kind == Multiple || kind == InBytes) && isSlice:
		return ""
	case kind == Multiple:
		return of[0] + " " + unit
	case kind == InBytes:
		return of[0] + " bytes"
	case kind == RoundedUp:
		return "an element for every " + n + " of " + of[0] + ", rounded up"
	case kind == InField:
		return of[0] + "." + extent.Paths[0] + " " + unit
	case (kind == Typed || kind == Indices) && isSlice:
		return "a whole number of values of " + of[1]
	case kind == Typed || kind == Indices:
		return of[0] + " values of " + of[1]
	case kind == ByName && len(of) == 0:
		return "as many values as the other arguments select"
	case kind == ByName:
		return "as many values as go with " + of[0]
	case kind == Pixel:
		return "one pixel of " + list(of, "and") + ", or be nil"
	case kind == Image || kind == Bitmap:
		return "the bytes that " + list(append(of, "the pixel-store state"), "and") + " call for"
	case kind == TextureLevel:
		return "room for the whole level in " + list(of[2:], "and") + ", under the pixel-store state"
	case kind == Compressed && isSlice:
		return "the image's own size as its length, and a capacity for all that the pixel-store state makes the driver read"
	case kind == Compressed:
		return "imageSize bytes, and any more that the pixel-store state makes the driver read"
	}
	return ""
}

// lengthInWords words a len attribute that gives no extent.
func lengthInWords(declaration *registry.Declaration) string {
	length := strings.Join(declaration.Len, ",")
	arguments, computed := strings.CutPrefix(length, "COMPSIZE(")
	switch arguments = strings.TrimSuffix(arguments, ")"); {
	case computed && arguments != "":
		return "as many values as the specification works out from " + list(strings.Split(arguments, ","), "and")
	case length == "null-terminated":
		return "terminated text"
	case length != "" && !computed:
		return declaration.Len[0] + " elements"
	}
	return UnknownSize
}
