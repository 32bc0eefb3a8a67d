package describe

import (
	"errors"
	"fmt"
	"slices"

	"github.com/glxgen/glxgen/internal/binding"
	"github.com/glxgen/glxgen/internal/generate"
	"github.com/glxgen/glxgen/internal/selection"
	"github.com/glxgen/glxgen/internal/subset/lookup"
	"github.com/glxgen/glxgen/registry"
)

// match is a version, extension or symbol that a typed name fits.
type match struct {
	index  *selection.Index
	entry  Entry
	symbol selection.Symbol
}

func matchesOf(index *selection.Index, symbols []selection.Symbol) (matches []match) {
	for _, symbol := range symbols {
		matches = append(matches, match{index, SymbolEntry(index, symbol), symbol})
	}
	return matches
}

func find(indexes []*selection.Index, face binding.Face, typed string) ([]match, error) {
	if number, isNumber := parseNumber(typed); isNumber {
		return findValue(indexes, number, typed)
	}
	var best lookup.Best[match]
	var known []string
	for _, index := range indexes {
		for _, entry := range Providers(index) {
			if known = append(known, entry.Name); entry.Name == typed {
				best.Offer(lookup.SameAsC, match{index: index, entry: entry})
			} else if means(index.API, typed, entry.Name) {
				best.Offer(lookup.SameAsGo, match{index: index, entry: entry})
			}
		}
		symbols, closeness := lookup.Known(index).Find(typed)
		best.Offer(closeness, matchesOf(index, symbols)...)
	}
	var generated []*lookup.Generated
	if best.Closeness < lookup.SameAsC {
		generated = generate.EveryName(indexes, face)
	}
	var forms lookup.Best[match]
	for i, names := range generated {
		if symbols, closeness := names.Find(typed); lookup.Adds(closeness, best.Closeness) {
			forms.Offer(closeness, matchesOf(indexes[i], symbols)...)
		}
	}
	if best.Found = append(best.Found, forms.Found...); len(best.Found) == 0 {
		for i, names := range generated {
			best.Found, known = append(best.Found, matchesOf(indexes[i], names.FindStructs(typed))...), append(known, names.Spellings()...)
		}
	}
	if len(best.Found) == 0 {
		for _, index := range indexes {
			if err := whyNotShown(index, typed); err != nil {
				return nil, err
			}
			known = append(known, lookup.Known(index).Spellings()...)
		}
		slices.Sort(known)
		return nil, fmt.Errorf("unknown name %q%s%s", typed, selection.DidYouMean(typed, slices.Compact(known)), notFoundIn(indexes, typed))
	}
	return mergeAPIs(withoutMentions(best.Found)), nil
}

// whyNotShown explains a name that the registry has but glxgen does not generate. It gives nil for any other.
func whyNotShown(index *selection.Index, typed string) error {
	if index.Types[typed] != nil {
		return fmt.Errorf("%s is a C macro or header, not a type or constant; go doc lists the package's own helpers", typed)
	}
	symbols, _ := lookup.Defined(index).Find(typed)
	for _, symbol := range symbols {
		if reason := index.WhyUnlisted(symbol.Name); reason != "" {
			return errors.New(reason)
		}
	}
	isTyped := func(e registry.Extension) bool { return index.API.Matches(typed, e.Name) }
	if index.Commands[typed] != nil || index.Constants[typed] != nil || slices.ContainsFunc(index.Registries[0].Extensions, isTyped) {
		return fmt.Errorf("%q is in %s, but is disabled or belongs to another API than %s", typed, index.Describe(), index.API.Name)
	}
	return nil
}

// withoutMentions drops a type that a registry only names, as wgl.xml does GLenum, if another defines it.
func withoutMentions(matches []match) []match {
	defined := map[string]bool{}
	for _, found := range matches {
		defined[found.entry.Name] = defined[found.entry.Name] || C(found.index, found.symbol) != ""
	}
	return slices.DeleteFunc(matches, func(m match) bool { return defined[m.entry.Name] && C(m.index, m.symbol) == "" })
}

// mergeAPIs makes one match of those that OpenGL and OpenGL ES have from the same definition. Of
// several releases of one API it keeps the first, as generate would.
func mergeAPIs(matches []match) []match {
	var merged []match
	for _, found := range matches {
		at := slices.IndexFunc(merged, func(m match) bool {
			return m.entry.Name == found.entry.Name && m.index.API.Kind == found.index.API.Kind &&
				(m.index.API.Name == found.index.API.Name && m.index != found.index || C(m.index, m.symbol) == C(found.index, found.symbol))
		})
		if at < 0 {
			merged = append(merged, found)
		} else if api := found.index.API.Name; !slices.Contains(merged[at].entry.APIs, api) {
			merged[at].entry.APIs = append(merged[at].entry.APIs, api)
		}
	}
	return merged
}
