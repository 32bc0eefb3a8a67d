// Package subset narrows bindings to the symbols that a list names or a program uses, and explains
// those that the selection lacks.
package subset

import (
	"fmt"
	"maps"
	"slices"

	"github.com/glxgen/glxgen/internal/binding"
	"github.com/glxgen/glxgen/internal/generate"
	"github.com/glxgen/glxgen/internal/selection"
	"github.com/glxgen/glxgen/internal/subset/lookup"
	"github.com/glxgen/glxgen/internal/subset/namelist"
	"github.com/glxgen/glxgen/internal/subset/usedby"
	"github.com/glxgen/glxgen/registry"
)

// Subset gathers the symbols to keep from some packages.
type Subset struct {
	set      *registry.Set
	packages []*subsetPackage
}

type subsetPackage struct {
	generate.Bound
	names     *lookup.Names
	generated *lookup.Generated
	kept      []selection.Symbol
}

// New starts with nothing kept.
func New(set *registry.Set, bound []generate.Bound) *Subset {
	subset := &Subset{set: set}
	for _, b := range bound {
		subset.packages = append(subset.packages, &subsetPackage{Bound: b, names: lookup.Selected(b.Selection), generated: lookup.NewGenerated(b.Selection, b.Package)})
	}
	return subset
}

// KeepListed keeps the symbols of a list. One list may serve several selections, so the names that
// only a registry has are summed up in a warning. A name that none has is an error.
func (s *Subset) KeepListed(list namelist.Symbols) (warnings []string, err error) {
	var missing []namelist.Entry
	for _, entry := range list.Entries {
		if !s.keepNamed(entry.Name) && !s.keepStructsWith(entry.Name) {
			missing = append(missing, entry)
		}
	}
	if len(missing) > 0 {
		warning, err := s.explainMissing(missing)
		if err != nil {
			return nil, err
		}
		warnings = []string{warning}
	}
	for _, p := range s.packages {
		for symbol := range p.Selection.Reasons {
			if list.AllConstants && symbol.Kind == registry.ConstantSymbol || list.AllCommands && symbol.Kind == registry.CommandSymbol {
				p.kept = append(p.kept, symbol)
			}
		}
	}
	return warnings, nil
}

// keepNamed keeps what a name means in every package where it fits best.
func (s *Subset) keepNamed(name string) bool {
	type match struct {
		in      *subsetPackage
		symbols []selection.Symbol
	}
	var own, forms lookup.Best[match]
	for _, p := range s.packages {
		if symbols, closeness := p.names.Find(name); len(symbols) > 0 {
			own.Offer(closeness, match{p, symbols})
		}
	}
	for _, p := range s.packages {
		if own.Closeness < lookup.SameAsC {
			if symbols, closeness := p.generated.Find(name); len(symbols) > 0 && lookup.Adds(closeness, own.Closeness) {
				forms.Offer(closeness, match{p, symbols})
			}
		}
	}
	for _, found := range slices.Concat(own.Found, forms.Found) {
		found.in.kept = append(found.in.kept, found.symbols...)
	}
	return len(own.Found)+len(forms.Found) > 0
}

func (s *Subset) keepStructsWith(method string) (found bool) {
	for _, p := range s.packages {
		structs := p.generated.FindStructs(method)
		p.kept, found = append(p.kept, structs...), found || len(structs) > 0
	}
	return found
}

// KeepUsed keeps what a program uses. It describes the uses of symbols that are not selected, which
// are no errors: the file that has one may never be built.
func (s *Subset) KeepUsed(uses usedby.Uses) (unselected []string) {
	for _, p := range s.packages {
		known, used := lookup.Known(p.Selection.Index), uses.Packages[p.Folder]
		for _, name := range slices.Sorted(maps.Keys(used)) {
			symbols := slices.Concat(p.names.Declaring(name), p.generated.Declaring(name))
			if p.kept = append(p.kept, symbols...); len(symbols) > 0 || used[name].Doubtful {
				continue
			}
			for _, symbol := range known.Declaring(name) {
				if symbol.Kind != registry.CommandSymbol || p.Package.Face == binding.GoGL {
					unselected = append(unselected, used[name].Place+": "+s.whyUnselected(p.Selection.Index, symbol))
				}
			}
		}
		for name := range uses.Members {
			p.kept = append(p.kept, p.generated.Commands(name)...)
		}
	}
	return unselected
}

// Bind gives the packages with only what was kept, and what that needs.
func (s *Subset) Bind() ([]generate.Bound, error) {
	var bound []generate.Bound
	for _, p := range s.packages {
		narrowed, err := p.Selection.Only(p.kept)
		if err != nil {
			return nil, err
		}
		// Package binding needs the version or extension that first brought each symbol, which narrowing has replaced.
		for symbol := range narrowed.Reasons {
			narrowed.Reasons[symbol] = p.Selection.Reasons[symbol]
		}
		goPackage, failures := binding.Bind(narrowed, p.Package.Face)
		for symbol, err := range failures {
			return nil, fmt.Errorf("cannot generate %s: %w", symbol.Name, err)
		}
		bound = append(bound, generate.Bound{Selection: narrowed, Package: goPackage, Folder: p.Folder})
	}
	return bound, nil
}
