package selection

import (
	"slices"

	"github.com/glxgen/glxgen/internal/overrides"
	"github.com/glxgen/glxgen/registry"
)

func (x *Index) addProviders(source *registry.Registry) {
	for i := range source.Features {
		if source.Features[i].APIs.Includes(x.API.Name) {
			x.Features = append(x.Features, &source.Features[i])
		}
	}
	slices.SortStableFunc(x.Features, func(a, b *registry.Feature) int { return a.Version.Compare(b.Version) })
	for _, feature := range x.Features {
		x.addBlocks(x.PublicFeature(feature).Name, feature.Blocks)
	}
	for i := range source.Extensions {
		extension := &source.Extensions[i]
		if x.lists(extension) || overrides.IsAdvertisedFor(x.API.Name, extension.Name) {
			x.Extensions = append(x.Extensions, extension)
			x.extensions[extension.Name] = extension
			x.addBlocks(extension.Name, extension.Blocks)
		}
	}
}

// lists reports whether the registry itself gives an extension to the API.
func (x *Index) lists(extension *registry.Extension) bool {
	return extension.Supported.Includes(x.API.Name) || x.API.CoreTag != "" && extension.Supported.Includes(x.API.CoreTag)
}

func (x *Index) addBlocks(provider string, blocks []registry.Block) {
	for _, block := range blocks {
		if !block.APIs.Includes(x.API.Name) {
			continue
		}
		for _, reference := range block.Symbols {
			symbol := Symbol{reference.Kind, reference.Name}
			switch {
			case !reference.APIs.Includes(x.API.Name):
			case block.Action == registry.Deprecate:
				x.deprecations[symbol] = registry.Deprecation{Deprecated: true, SupersededBy: reference.SupersededBy}
			case block.Action == registry.Require && !slices.Contains(x.providers[symbol], provider):
				x.providers[symbol] = append(x.providers[symbol], provider)
			}
		}
	}
}

// Extension finds one of the API's extensions by its exact name, or gives nil.
func (x *Index) Extension(name string) *registry.Extension { return x.extensions[name] }

// Feature finds a core version by its exact name, or gives nil.
func (x *Index) Feature(name string) *registry.Feature {
	for _, feature := range x.Features {
		if feature.Name == name {
			return feature
		}
	}
	return nil
}

// PublicFeature gives the version that an internal feature is a part of.
func (x *Index) PublicFeature(feature *registry.Feature) *registry.Feature {
	for _, candidate := range x.Features {
		if feature.Internal && !candidate.Internal && candidate.Version == feature.Version {
			return candidate
		}
	}
	return feature
}

// Providers lists every version and extension that has a symbol, selected or not, versions first.
func (x *Index) Providers(symbol Symbol) []string { return x.providers[symbol] }

// Deprecation is what the registry's deprecate blocks say of a symbol.
func (x *Index) Deprecation(symbol Symbol) registry.Deprecation { return x.deprecations[symbol] }

// ComesWith is Providers, but a value that none lists comes with the providers of its enumeration.
func (x *Index) ComesWith(symbol Symbol) []string { return x.providers[x.listedAs(symbol)] }

func (x *Index) listedAs(symbol Symbol) Symbol {
	if constant := x.Constants[symbol.Name]; len(x.providers[symbol]) == 0 && constant != nil && !constant.Required {
		return Symbol{registry.TypeSymbol, constant.Group}
	}
	return symbol
}
