package registry

import (
	"html"
	"iter"
	"slices"
	"strings"
)

// outline finds the elements in a piece without building a tree. It relies on the scanner, which
// leaves only text and balanced tags. Whether those are good XML is for xmlquery to say.
type outline struct {
	markup string
	spans  []span
}

// span places one element in the markup.
type span struct {
	start, contentStart, contentEnd, end int32
	// following is the index of the first element after this one's descendants.
	following int32
}

// outlined is an element of an outline.
type outlined struct {
	*outline
	index int32
}

// of makes o the outline of part, in the memory that it already has.
func (o *outline) of(part piece) (root outlined) {
	markup, spans := part.markup, slices.Grow(o.spans[:0], len(part.lines))
	var open []int
	for end := 0; ; {
		start := end + strings.IndexByte(markup[end:], '<')
		length, _ := tagLength(markup[start:])
		end = start + length
		if markup[start+1] != '/' {
			open, spans = append(open, len(spans)), append(spans, span{start: int32(start), contentStart: int32(end)})
			if markup[end-2] != '/' {
				continue
			}
			start = end
		}
		closed := &spans[open[len(open)-1]]
		closed.contentEnd, closed.end, closed.following = int32(start), int32(end), int32(len(spans))
		if open = open[:len(open)-1]; len(open) == 0 {
			o.markup, o.spans = markup, spans
			return outlined{outline: o}
		}
	}
}

func (e outlined) tag() string { return e.markup[e.spans[e.index].start:e.spans[e.index].contentStart] }

func (e outlined) name() string { return localName(e.tag()) }

// children gives each child with its name.
func (e outlined) children() iter.Seq2[string, outlined] {
	return func(yield func(string, outlined) bool) {
		for index := e.index + 1; index < e.spans[e.index].following; index = e.spans[index].following {
			if child := (outlined{e.outline, index}); !yield(child.name(), child) {
				return
			}
		}
	}
}

func (e outlined) childrenNamed(wanted string) iter.Seq[outlined] {
	return func(yield func(outlined) bool) {
		for name, child := range e.children() {
			if name == wanted && !yield(child) {
				return
			}
		}
	}
}

func (e outlined) firstNamed(name string) (outlined, bool) {
	for child := range e.childrenNamed(name) {
		return child, true
	}
	return outlined{}, false
}

// cText gives what the function cText does for a node.
func (e outlined) cText() string {
	var buffer [128]byte
	return string(e.appendCText(buffer[:0]))
}

func (e outlined) appendCText(text []byte) []byte {
	at := e.spans[e.index].contentStart
	for index := e.index + 1; index < e.spans[e.index].following; index = e.spans[index].following {
		text = append(text, html.UnescapeString(e.markup[at:e.spans[index].start])...)
		child := outlined{e.outline, index}
		if name := child.name(); name != "comment" {
			text = child.appendCText(beforeChild(text, name))
		}
		at = e.spans[index].end
	}
	return append(text, html.UnescapeString(e.markup[at:e.spans[e.index].contentEnd])...)
}
