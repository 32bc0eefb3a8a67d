// Package describe says what a registry holds: its versions and extensions, and each symbol's C and
// Go declarations. Its JSON fields are part of the command line.
package describe

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/glxgen/glxgen/internal/overrides"
	"github.com/glxgen/glxgen/internal/selection"
	"github.com/glxgen/glxgen/registry"
)

// Kind is the sort of thing that a name stands for.
type Kind string

// The kinds.
const (
	Version   Kind = "version"
	Extension Kind = "extension"
	Command   Kind = "command"
	Type      Kind = "type"
	Constant  Kind = "constant"
)

// Compare puts kinds in the order above.
func (k Kind) Compare(other Kind) int {
	order := []Kind{Version, Extension, Command, Type, Constant}
	return slices.Index(order, k) - slices.Index(order, other)
}

// Entry is a name and its status.
type Entry struct {
	Name string         `json:"name"`
	Kind Kind           `json:"kind"`
	APIs []registry.API `json:"apis"`
	// Version is a version's number.
	Version      string         `json:"version"`
	Deprecated   bool           `json:"deprecated"`
	SupersededBy string         `json:"superseded_by"`
	PromotedTo   string         `json:"promoted_to"`
	Provisional  bool           `json:"provisional"`
	Platform     string         `json:"platform"`
	Scope        registry.Scope `json:"scope"`
	// Depends is an extension's dependencies, in the registry's syntax.
	Depends string `json:"depends"`
	// Supplement is the file that defines it, unless the full registry does.
	Supplement string `json:"supplement"`
	// Builtin names the built-in Vulkan that it is taken from, unless that is the oldest.
	Builtin string `json:"builtin"`
}

// Status puts the status into words.
func (e Entry) Status() string {
	var facts []string
	add := func(holds bool, fact string) {
		if holds {
			facts = append(facts, fact)
		}
	}
	add(e.Version != "", "version "+e.Version)
	add(e.Scope != "", string(e.Scope))
	add(e.Provisional, "provisional")
	add(e.Platform != "" && e.Platform != "provisional", "platform "+e.Platform)
	add(e.PromotedTo != "", "promoted to "+e.PromotedTo)
	add(e.Deprecated && e.SupersededBy == "", "deprecated")
	add(e.SupersededBy != "", "deprecated in favour of "+e.SupersededBy)
	return strings.Join(facts, ", ")
}

// Providers lists an API's versions, and then its extensions by name.
func Providers(index *selection.Index) []Entry {
	var versions, extensions []Entry
	for _, feature := range index.Features {
		if !feature.Internal {
			versions = append(versions, Entry{Name: feature.Name, Kind: Version, APIs: only(index), Version: feature.Version.String(), Builtin: index.NewerBuiltinName()})
		}
	}
	for _, e := range index.Extensions {
		extensions = append(extensions, Entry{
			Name: e.Name, Kind: Extension, APIs: only(index), Deprecated: e.Deprecation.Deprecated, SupersededBy: e.Deprecation.SupersededBy,
			PromotedTo: e.PromotedTo, Provisional: e.Provisional, Platform: e.Platform, Scope: e.Scope, Depends: selection.Needs(e).String(),
			Supplement: index.SupplementOf(e.Name), Builtin: index.NewerBuiltinName(),
		})
	}
	slices.SortFunc(extensions, func(a, b Entry) int { return strings.Compare(a.Name, b.Name) })
	return append(versions, extensions...)
}

func only(index *selection.Index) []registry.API { return []registry.API{index.API.Name} }

// SymbolEntry gives a symbol's kind and status.
func SymbolEntry(index *selection.Index, symbol selection.Symbol) Entry {
	entry := Entry{Name: symbol.Name, Kind: Constant, APIs: only(index), Supplement: index.SupplementOf(symbol.Name), Builtin: index.NewerBuiltinName()}
	var own registry.Deprecation
	if command := index.Commands[symbol.Name]; command != nil && symbol.Kind == registry.CommandSymbol {
		entry.Kind, own = Command, command.Deprecation
	} else if constant := index.Constants[symbol.Name]; constant != nil && symbol.Kind == registry.ConstantSymbol {
		own = constant.Deprecation
	} else if definition := index.Types[symbol.Name]; definition != nil && definition.Category != registry.Define {
		entry.Kind, own = Type, definition.Deprecation
	}
	own = cmp.Or(own, index.Deprecation(symbol))
	entry.Deprecated, entry.SupersededBy = own.Deprecated, own.SupersededBy
	return entry
}

// List gives the versions and extensions that have some text in their names, or that match a glob.
func List(indexes []*selection.Index, pattern string) ([]Entry, error) {
	if _, err := path.Match(pattern, ""); err != nil {
		return nil, fmt.Errorf("the glob %q is malformed", pattern)
	}
	found, positions := []Entry{}, map[string]int{}
	var known []string
	for _, index := range indexes {
		for _, entry := range Providers(index) {
			known = append(known, entry.Name)
			if !means(index.API, pattern, entry.Name) && !strings.Contains(strings.ToUpper(entry.Name), strings.ToUpper(pattern)) {
				continue
			}
			if at, listed := positions[entry.Name]; !listed {
				positions[entry.Name], found = len(found), append(found, entry)
			} else if !slices.Contains(found[at].APIs, index.API.Name) {
				found[at].APIs = append(found[at].APIs, index.API.Name)
			}
		}
	}
	sortWithinAPIs(found)
	if len(found) == 0 && pattern != "" {
		return nil, fmt.Errorf("no version or extension matches %q%s%s", pattern, selection.DidYouMean(pattern, known), notFoundIn(indexes, pattern))
	}
	return found, nil
}

// sortWithinAPIs puts what only a newer release of an API has among the rest.
func sortWithinAPIs(entries []Entry) {
	place := map[registry.API]int{}
	for i, entry := range slices.Backward(entries) {
		place[entry.APIs[0]] = i
	}
	slices.SortStableFunc(entries, func(a, b Entry) int {
		order := cmp.Or(place[a.APIs[0]]-place[b.APIs[0]], a.Kind.Compare(b.Kind))
		if order == 0 && a.Kind == Extension {
			return strings.Compare(a.Name, b.Name)
		}
		return order
	})
}

// means reports whether --ext would match the typed text to an extension's name.
func means(api selection.API, typed, name string) bool {
	return api.Matches(typed, name) || slices.Contains(overrides.ExtensionsOfDocument(typed), name)
}

// notFoundIn names the registries that a name's prefix points to, or else all.
func notFoundIn(indexes []*selection.Index, typed string) string {
	var likely []*selection.Index
	longest := 0
	for _, index := range indexes {
		prefix := strings.TrimSuffix(index.API.Prefix, "_")
		if !strings.HasPrefix(strings.ToUpper(typed), prefix) || len(prefix) < longest {
			continue
		}
		if len(prefix) > longest {
			likely, longest = nil, len(prefix)
		}
		likely = append(likely, index)
	}
	if len(likely) == 0 {
		likely = indexes
	}
	return selection.NotFoundIn(likely...)
}
