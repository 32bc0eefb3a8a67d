package selection

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/glxgen/glxgen/registry"
)

// Select gives the symbols of a plan, with all that they need. unusable has symbols to treat as if the registry could not describe them.
func (p *Plan) Select(unusable map[Symbol]error) (*Selection, error) {
	leftOut := map[string]string{}
	for _, extension := range p.Matched {
		if extension.Provisional && !slices.Contains(p.Named, extension) {
			leftOut[extension.Name] = "provisional; name it to have it"
		}
	}
	// Leaving an extension out changes which dependencies and conditional blocks apply to the rest.
	for {
		chosen, err := choose(p, leftOut)
		if err != nil {
			return nil, err
		}
		symbols, failures, err := chosen.close(unusable)
		if err != nil {
			return nil, err
		}
		for _, failure := range failures {
			if chosen.isNamed(failure.extension) {
				return nil, fmt.Errorf("cannot generate %s: %w", failure.extension, failure.err)
			}
			leftOut[failure.extension] = failure.err.Error()
		}
		if len(failures) == 0 {
			chosen.keepValues(symbols, leftOut)
			selected := chosen.selection(symbols, leftOut)
			for _, extension := range p.Named {
				selected.Named = append(selected.Named, extension.Name)
			}
			return selected, nil
		}
	}
}

// keepValues keeps what the extensions that are left out add to selected enumerations, as C's header
// does: a driver can still hand those values back.
func (c *choice) keepValues(symbols *closure, leftOut map[string]string) {
	for _, name := range slices.Sorted(maps.Keys(leftOut)) {
		own := map[Symbol]string{}
		c.apply(own, name, c.index.Extension(name).Blocks)
		for _, symbol := range sortedSymbols(own) {
			constant := c.index.Constants[symbol.Name]
			if constant != nil && !constant.Guarded && symbols.has(Symbol{registry.TypeSymbol, constant.Group}) {
				// One that cannot be described is left out with its extension.
				_ = symbols.add(name, symbol)
			}
		}
	}
}

type failure struct {
	extension string
	err       error
}

func (c *choice) close(unusable map[Symbol]error) (*closure, []failure, error) {
	symbols := newClosure(c.index, unusable)
	core := map[Symbol]string{}
	for _, feature := range c.index.Features {
		if !c.holds(feature.Name) || c.target.NoCore {
			continue
		}
		if feature.Problem != "" {
			return nil, nil, fmt.Errorf("cannot generate %s: %w", feature.Name, c.index.located(problem(feature.Problem), feature.Name))
		}
		c.apply(core, c.index.PublicFeature(feature).Name, feature.Blocks)
	}
	for _, symbol := range sortedSymbols(core) {
		if err := symbols.add(core[symbol], symbol); err != nil {
			return nil, nil, fmt.Errorf("cannot generate %s: %w", core[symbol], err)
		}
	}
	if err := symbols.addEssentials(); err != nil {
		return nil, nil, err
	}
	var failures []failure
	for _, name := range slices.Sorted(maps.Keys(c.extensions)) {
		extension, own := c.extensions[name], map[Symbol]string{}
		c.apply(own, name, extension.Blocks)
		err := c.index.located(problem(extension.Problem), name)
		if err == nil {
			err = symbols.add(name, sortedSymbols(own)...)
		}
		if err != nil {
			failures = append(failures, failure{name, err})
		}
	}
	return symbols, failures, nil
}

func (c *closure) addEssentials() error {
	for _, name := range c.index.API.Essentials {
		if err := c.add("every selection", Symbol{registry.CommandSymbol, name}); err != nil {
			return fmt.Errorf("cannot generate %s: %w", c.index.API.Name, err)
		}
	}
	return nil
}

// apply runs the require and remove blocks in order.
func (c *choice) apply(symbols map[Symbol]string, provider string, blocks []registry.Block) {
	api := c.index.API.Name
	for _, block := range blocks {
		if !c.target.takes(block) && (!c.everyBlock || c.extensions[provider] == nil) || !block.Depends.Holds(c.holds) {
			continue
		}
		for _, reference := range block.Symbols {
			symbol := Symbol{reference.Kind, reference.Name}
			switch {
			case !reference.APIs.Includes(api) || c.index.hasNoBinding(symbol):
			case block.Action == registry.Remove:
				delete(symbols, symbol)
			case block.Action == registry.Require && symbols[symbol] == "":
				symbols[symbol] = provider
			}
		}
	}
}

// hasNoBinding picks the types that a block lists only so that C's header will compile.
func (x *Index) hasNoBinding(symbol Symbol) bool {
	definition := x.Types[symbol.Name]
	return symbol.Kind == registry.TypeSymbol && definition != nil &&
		(definition.Category == registry.External || definition.Category == registry.Directive)
}

func sortedSymbols(symbols map[Symbol]string) []Symbol {
	return slices.SortedFunc(maps.Keys(symbols), func(a, b Symbol) int {
		if a.Kind != b.Kind {
			return cmp.Compare(b.Kind, a.Kind)
		}
		return strings.Compare(a.Name, b.Name)
	})
}

func (c *choice) selection(symbols *closure, leftOut map[string]string) *Selection {
	selected := &Selection{Index: c.index, Target: c.target, Added: c.added}
	for _, name := range slices.Sorted(maps.Keys(c.extensions)) {
		selected.Extensions = append(selected.Extensions, c.extensions[name])
	}
	for _, name := range slices.Sorted(maps.Keys(leftOut)) {
		if c.extensions[name] == nil {
			selected.LeftOut = append(selected.LeftOut, Omission{name, leftOut[name]})
		}
	}
	selected.setSymbols(symbols)
	return selected
}

func (s *Selection) setSymbols(symbols *closure) {
	var names [3][]string
	for _, symbol := range symbols.order {
		names[symbol.Kind] = append(names[symbol.Kind], symbol.Name)
	}
	for _, list := range names {
		slices.Sort(list)
	}
	s.Reasons = symbols.reasons
	s.Types, s.Constants, s.Commands = names[registry.TypeSymbol], names[registry.ConstantSymbol], names[registry.CommandSymbol]
}

// Has reports whether a symbol is selected.
func (s *Selection) Has(kind registry.SymbolKind, name string) bool {
	_, ok := s.Reasons[Symbol{kind, name}]
	return ok
}

// Only narrows the selection to some of its symbols and what they need.
func (s *Selection) Only(kept []Symbol) (*Selection, error) {
	symbols := newClosure(s.Index, nil)
	if err := symbols.add("the list of symbols", kept...); err != nil {
		return nil, err
	}
	if err := symbols.addEssentials(); err != nil {
		return nil, err
	}
	// An enumeration keeps its values, to print them. The structure types go with their structs.
	for _, name := range s.Constants {
		constant := s.Index.Constants[name]
		if constant == nil || constant.Group == s.Index.API.Chain.TypeEnum {
			continue
		}
		if symbols.has(Symbol{registry.TypeSymbol, constant.Group}) {
			symbols.want(Symbol{registry.ConstantSymbol, name}, constant.Group)
		}
	}
	narrowed := *s
	narrowed.setSymbols(symbols)
	return &narrowed, nil
}
