// Package lookup finds symbols by their C or Go names, as people type them.
package lookup

import (
	"cmp"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/glxgen/glxgen/internal/binding"
	"github.com/glxgen/glxgen/internal/selection"
	"github.com/glxgen/glxgen/registry"
)

// Closeness is how well a typed name fits. Only the closest fits count.
type Closeness uint8

// The degrees of closeness, from the loosest.
const (
	NoMatch Closeness = iota
	OtherCase
	SameAsGo
	SameAsC
)

// Names finds some of one API's symbols.
type Names struct {
	api selection.API
	// spellings is keyed in lower case.
	spellings map[string][]spelling
}

type spelling struct {
	text   string
	exact  Closeness
	symbol selection.Symbol
}

// Selected finds the symbols of a selection.
func Selected(selected *selection.Selection) *Names {
	names := &Names{selected.Index.API, map[string][]spelling{}}
	for symbol := range selected.Reasons {
		names.add(symbol)
	}
	return names
}

// Known finds every symbol that some selection of the API could have.
func Known(index *selection.Index) *Names {
	names := &Names{index.API, map[string][]spelling{}}
	for name, definition := range index.Types {
		if definition.Category != registry.Directive {
			names.add(selection.Symbol{Kind: registry.TypeSymbol, Name: name})
		}
	}
	for name, constant := range index.Constants {
		if IsSelectable(index, constant) {
			names.add(selection.Symbol{Kind: registry.ConstantSymbol, Name: name})
		}
	}
	for name := range index.Commands {
		if symbol := (selection.Symbol{Kind: registry.CommandSymbol, Name: name}); len(index.Providers(symbol)) > 0 {
			names.add(symbol)
		}
	}
	return names
}

// IsSelectable reports whether some selection of the API could have a constant.
func IsSelectable(index *selection.Index, constant *registry.Constant) bool {
	comesWithType := !constant.Required && (constant.Group != "" || index.API.NamedTypes)
	return comesWithType || len(index.Providers(selection.Symbol{Kind: registry.ConstantSymbol, Name: constant.Name})) > 0
}

// Defined finds every symbol of the API's registries, even one that is for another API, or for none.
func Defined(index *selection.Index) *Names {
	names := &Names{index.API, map[string][]spelling{}}
	for name := range index.Types {
		names.add(selection.Symbol{Kind: registry.TypeSymbol, Name: name})
	}
	for _, source := range index.Registries {
		for i := range source.Constants {
			names.add(selection.Symbol{Kind: registry.ConstantSymbol, Name: source.Constants[i].Name})
		}
		for i := range source.Commands {
			names.add(selection.Symbol{Kind: registry.CommandSymbol, Name: source.Commands[i].Name})
		}
	}
	return names
}

func (n *Names) add(symbol selection.Symbol) {
	for _, s := range []spelling{{symbol.Name, SameAsC, symbol}, {binding.GoName(n.api, symbol), SameAsGo, symbol}} {
		key := strings.ToLower(s.text)
		n.spellings[key] = append(n.spellings[key], s)
	}
}

// Declaring gives the symbols that could declare exactly this Go name.
func (n *Names) Declaring(goName string) []selection.Symbol {
	named := func(text string) (symbols []selection.Symbol) {
		for _, s := range n.spellings[strings.ToLower(text)] {
			if s.exact == SameAsGo && s.text == text {
				symbols = append(symbols, s.symbol)
			}
		}
		return symbols
	}
	symbols := named(goName)
	if plain, kind, ok := withoutForm(goName); ok {
		symbols = append(symbols, slices.DeleteFunc(named(plain), func(s selection.Symbol) bool { return s.Kind != kind })...)
	}
	return sorted(symbols)
}

// withoutForm strips a form's affix from a name, even if the symbol has no such form, since stored name lists may rely
// on that. Add no affix here: Generated finds the newer forms.
func withoutForm(name string) (plain string, kind registry.SymbolKind, ok bool) {
	if root, ok := strings.CutPrefix(name, "Extends"); ok {
		return root, registry.TypeSymbol, true
	}
	// go-gl has GetVertexAttribPointerWithOffsetv.
	if before, after, ok := strings.Cut(name, "WithOffset"); ok {
		return before + after, registry.CommandSymbol, true
	}
	if plain, ok = strings.CutSuffix(name, "WithSize"); !ok {
		plain, ok = strings.CutSuffix(name, "Into")
	}
	return plain, registry.CommandSymbol, ok
}

func isForOtherPackage(own selection.API, typed string) bool {
	qualifier, _, isQualified := strings.Cut(typed, ".")
	return isQualified && slices.ContainsFunc(selection.APIs(), func(api selection.API) bool { return api.Package == qualifier && api.Name != own.Name })
}

// Find gives the symbols that fit a name or a glob best. A Go name may follow its package or its
// type, as in gl.TEXTURE_2D and vk.Device.CreateImage.
func (n *Names) Find(typed string) ([]selection.Symbol, Closeness) {
	if isForOtherPackage(n.api, typed) {
		return nil, NoMatch
	}
	_, typed = splitQualifier(typed)
	var best Best[selection.Symbol]
	if selection.IsGlob(typed) {
		lower := strings.ToLower(typed)
		for key, spellings := range n.spellings {
			if fits, _ := path.Match(lower, key); fits {
				for _, s := range spellings {
					best.Offer(s.closeness(typed), s.symbol)
				}
			}
		}
		return sorted(best.Found), best.Closeness
	}
	for _, s := range n.spellings[strings.ToLower(typed)] {
		best.Offer(s.closeness(typed), s.symbol)
	}
	best.Offer(SameAsGo, n.Declaring(typed)...)
	return sorted(best.Found), best.Closeness
}

func (s spelling) closeness(typed string) Closeness {
	fits, _ := path.Match(typed, s.text)
	switch {
	case !fits:
		return OtherCase
	case selection.IsGlob(typed):
		// *Buffer* is as much a pattern for Go names as for C names.
		return SameAsC
	}
	return s.exact
}

// Spellings lists every C and Go name, sorted.
func (n *Names) Spellings() []string {
	texts := map[string]bool{}
	for _, spellings := range n.spellings {
		for _, s := range spellings {
			texts[s.text] = true
		}
	}
	return slices.Sorted(maps.Keys(texts))
}

func sorted(symbols []selection.Symbol) []selection.Symbol {
	slices.SortFunc(symbols, func(a, b selection.Symbol) int {
		return cmp.Or(strings.Compare(a.Name, b.Name), cmp.Compare(a.Kind, b.Kind))
	})
	return slices.Compact(symbols)
}

// Best keeps the closest of the matches that it is offered.
type Best[T any] struct {
	Found     []T
	Closeness Closeness
}

// Offer considers some matches of one closeness.
func (b *Best[T]) Offer(closeness Closeness, matches ...T) {
	if len(matches) == 0 || closeness == NoMatch || closeness < b.Closeness {
		return
	}
	if closeness > b.Closeness {
		b.Found, b.Closeness = nil, closeness
	}
	b.Found = append(b.Found, matches...)
}
