package binding

import (
	"slices"
	"strings"

	"github.com/glxgen/glxgen/internal/overrides"
	"github.com/glxgen/glxgen/internal/selection"
	"github.com/glxgen/glxgen/registry"
)

const khronos = "https://registry.khronos.org/"

// page gives the address of Khronos's description of a symbol, or "". It asks the index alone, so
// that every selection and profile has the same link.
func (b *binder) page(symbol selection.Symbol, providers []string) string {
	api := b.index.API
	switch {
	case b.index.SupplementOf(symbol.Name) != "" || api.IsCodecType(symbol.Name):
		return ""
	case api.SymbolPages != "":
		return khronos + api.SymbolPages + symbol.Name + ".html"
	}
	for _, provider := range providers {
		if b.index.SupplementOf(provider) != "" {
			continue
		}
		if b.index.Extension(provider) != nil {
			return extensionPage(api, provider)
		}
		if page := b.corePage(symbol); page != "" {
			return khronos + page
		}
	}
	return ""
}

// corePage gives a command its own page. Types have none, so they get the index.
func (b *binder) corePage(symbol selection.Symbol) string {
	api := b.index.API.Name
	if symbol.Kind != registry.CommandSymbol {
		return overrides.PageIndex(api)
	}
	return overrides.CommandPage(api, symbol.Name, b.compatibilityOnly(symbol.Name))
}

// compatibilityOnly reports whether OpenGL's newest core profile lacks a command. The last version
// to name it decides: 3.2 removes glGetPointerv, and 4.3 brings it back.
func (b *binder) compatibilityOnly(command string) bool {
	if !slices.Contains(b.index.API.Profiles, selection.CoreProfile) {
		return false
	}
	isCommand := func(reference registry.Reference) bool { return reference.Name == command }
	for _, feature := range slices.Backward(b.index.Features) {
		for _, block := range feature.Blocks {
			forCore := block.Profile == "" || block.Profile == selection.CoreProfile
			if forCore && block.Action != registry.Deprecate && slices.ContainsFunc(block.Symbols, isCommand) {
				return block.Action == registry.Remove
			}
		}
	}
	return true
}

func extensionPage(api selection.API, extension string) string {
	vendor, _, _ := strings.Cut(strings.TrimPrefix(extension, api.Prefix), "_")
	return khronos + api.ExtensionPages + vendor + "/" + overrides.Document(extension) + ".txt"
}
