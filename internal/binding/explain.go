package binding

import (
	"slices"

	"github.com/glxgen/glxgen/internal/overrides"
	"github.com/glxgen/glxgen/registry"
)

// This file decides what lets an error name the layer, extension or feature that is missing.

const explainedDoc = "with an error that names each layer, extension or feature that is missing. " +
	"That error wraps the Result, so compare it with errors.Is and not with ==."

func (c *commandBinder) explainedForm() (Method, bool) {
	explainer, ok := overrides.ExplainerOf(c.definition)
	if !ok {
		return Method{}, false
	}
	form := c.plain.clone()
	form.Explainer = Hook(explainer)
	return form, true
}

// featureNames gives the C names of a struct's features in order, or nil if it is no set of features.
func (b *binder) featureNames(definition *registry.Type, members []member) (names []string) {
	switch {
	case b.index.API.IsChained(definition) && slices.ContainsFunc(definition.Extends, overrides.ChainsFeatures):
		members = members[2:]
	case definition.Name != overrides.CoreFeatures:
		return nil
	}
	for i := range members {
		if m := &members[i]; !m.boolean || m.pointers() > 0 || len(m.dimensions) > 0 {
			return nil
		}
		names = append(names, members[i].Name)
	}
	return names
}

// extensionsToEnable gives, for each extension that a table's commands come with, the Go name of the
// struct that enables it. It leaves out those that need no enabling for that table.
func (b *binder) extensionsToEnable(table *Table) map[string]string {
	enabledIn := map[string]string{}
	for _, command := range table.Commands {
		for _, name := range command.Names {
			for _, provider := range name.Providers {
				extension := b.index.Extension(provider)
				if extension == nil || slices.Contains(name.ByAddress, provider) || overrides.EnabledIn(extension.Scope) == "" {
					continue
				}
				enabledIn[provider] = b.typeName(overrides.EnabledIn(extension.Scope))
			}
		}
	}
	return enabledIn
}
