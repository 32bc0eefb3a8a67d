package lookup

import (
	"go/token"
	"maps"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/glxgen/glxgen/internal/binding"
	"github.com/glxgen/glxgen/internal/inspect/goapi"
	"github.com/glxgen/glxgen/internal/selection"
	"github.com/glxgen/glxgen/registry"
)

// Generated finds symbols by any Go name that a package declares for them. It goes by the bound
// package, since no rule on the text leads from GenBuffer or GetInteger to a command.
type Generated struct {
	api selection.API
	// declared is keyed by the name without its receiver.
	declared map[string][]declaration
	// structMethods is worked out only for a name that fits nothing else, as that takes writing the source.
	structMethods func() map[string][]declaration
}

type declaration struct {
	receiver string
	symbol   selection.Symbol
}

// NewGenerated reads the names of a package that was bound from a selection.
func NewGenerated(selected *selection.Selection, bound *binding.Package) *Generated {
	g := &Generated{api: selected.Index.API, declared: map[string][]declaration{}}
	g.structMethods = sync.OnceValue(func() map[string][]declaration { return structMethodsOf(bound) })
	for goName, cName := range bound.Owners() {
		receiver, name := splitQualifier(goName)
		for _, kind := range []registry.SymbolKind{registry.TypeSymbol, registry.ConstantSymbol, registry.CommandSymbol} {
			if selected.Has(kind, cName) {
				g.declared[name] = append(g.declared[name], declaration{receiver, selection.Symbol{Kind: kind, Name: cName}})
			}
		}
	}
	return g
}

// structMethodsOf reads the methods from the source, which alone has all of them.
func structMethodsOf(bound *binding.Package) map[string][]declaration {
	if len(bound.Structs) == 0 {
		return nil
	}
	source, err := goapi.Read(bound)
	if err != nil { // Generating reports it.
		return nil
	}
	methods := map[string][]declaration{}
	for i := range bound.Structs {
		symbol := selection.Symbol{Kind: registry.TypeSymbol, Name: bound.Structs[i].CName}
		for _, declared := range source.BySymbol[symbol.Name] {
			if receiver, name := splitQualifier(declared.Name); receiver != "" {
				methods[name] = append(methods[name], declaration{receiver, symbol})
			}
		}
	}
	return methods
}

// splitQualifier cuts at the last dot.
func splitQualifier(name string) (qualifier, rest string) {
	at := strings.LastIndexByte(name, '.')
	return name[:max(at, 0)], name[at+1:]
}

// Declaring gives the symbols behind a package-level name.
func (g *Generated) Declaring(name string) []selection.Symbol {
	return g.symbols(name, func(d declaration) bool { return d.receiver == "" })
}

// Commands gives the commands that have a method of this name.
func (g *Generated) Commands(method string) []selection.Symbol {
	return g.symbols(method, func(d declaration) bool { return d.receiver != "" })
}

func (g *Generated) symbols(name string, wanted func(declaration) bool) (symbols []selection.Symbol) {
	for _, d := range g.declared[name] {
		if wanted(d) {
			symbols = append(symbols, d.symbol)
		}
	}
	return sorted(symbols)
}

// Find is like Names.Find, for the Go names of the package. It leaves out the methods of structs.
func (g *Generated) Find(typed string) ([]selection.Symbol, Closeness) {
	if isForOtherPackage(g.api, typed) {
		return nil, NoMatch
	}
	_, typed = splitQualifier(typed)
	every := func(declaration) bool { return true }
	if exact := g.symbols(typed, every); len(exact) > 0 {
		return exact, SameAsGo
	}
	var loose []selection.Symbol
	isGlob, lower := selection.IsGlob(typed), strings.ToLower(typed)
	for name := range g.declared {
		fits := !isGlob && strings.EqualFold(name, typed)
		if isGlob {
			fits, _ = path.Match(lower, strings.ToLower(name))
		}
		if fits {
			loose = append(loose, g.symbols(name, every)...)
		}
	}
	return sorted(loose), OtherCase
}

// FindStructs gives the structs that have a method, or the one in a name like SubmitInfo.WithNext.
func (g *Generated) FindStructs(typed string) (structs []selection.Symbol) {
	qualifier, method := splitQualifier(strings.TrimPrefix(typed, g.api.Package+"."))
	couldBeMethod := token.IsExported(method) && strings.ToUpper(method) != method
	if g.structMethods == nil || !couldBeMethod || isForOtherPackage(g.api, typed) {
		return nil
	}
	for _, d := range g.structMethods()[method] {
		if qualifier == "" || qualifier == d.receiver {
			structs = append(structs, d.symbol)
		}
	}
	return sorted(structs)
}

// Spellings lists the names that Find takes.
func (g *Generated) Spellings() []string { return slices.Collect(maps.Keys(g.declared)) }

// Adds reports whether a match on a generated name, such as a form's, counts beside a match on a symbol's own name. An
// exact Go name does, unless it is also a C name: CreateBuffer means vkCreateBuffer and glCreateBuffers.
func Adds(generated, own Closeness) bool {
	return own == NoMatch || own < SameAsC && generated == SameAsGo
}
