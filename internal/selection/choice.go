package selection

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/glxgen/glxgen/internal/overrides"
	"github.com/glxgen/glxgen/registry"
)

// choice is a version and a set of extensions that has its own dependencies.
type choice struct {
	index      *Index
	target     Target
	extensions map[string]*registry.Extension
	added      []Addition
	// named has the extensions that were named, and those that they need.
	named map[string]*registry.Extension
	// barred has the extensions that may not come as a dependency.
	barred map[string]string
	// everyBlock takes an extension's blocks whichever API and profile they are for.
	everyBlock bool
}

// choose settles the plan's version and dependencies. It adds to leftOut the matched extensions
// whose dependencies cannot be met.
func choose(plan *Plan, leftOut map[string]string) (*choice, error) {
	c := &choice{index: plan.Index, target: plan.Target, everyBlock: plan.everyBlock, extensions: map[string]*registry.Extension{}}
	if err := c.settleVersion(); err != nil {
		return nil, err
	}
	if name, err := c.addAll(plan.Named); err != nil {
		return nil, fmt.Errorf("cannot generate %s: %w", name, err)
	}
	c.named, c.barred = maps.Clone(c.extensions), leftOut
	// A dependency that a glob matches anyway is not reported as added.
	c.added = slices.DeleteFunc(c.added, func(a Addition) bool {
		return leftOut[a.Name] == "" && slices.Contains(plan.Matched, c.index.Extension(a.Name))
	})
	matched := slices.DeleteFunc(slices.Clone(plan.Matched), func(e *registry.Extension) bool { return leftOut[e.Name] != "" })
	if name, err := c.addAll(matched); err != nil {
		leftOut[name] = err.Error()
		return choose(plan, leftOut)
	}
	return c, nil
}

func (c *choice) isNamed(extension string) bool { return c.named[extension] != nil }

func (c *choice) settleVersion() error {
	features := c.index.Features
	switch {
	case c.target.NoCore:
	case len(features) == 0:
		return fmt.Errorf("there is no version of %s%s", c.index.API.Name, NotFoundIn(c.index))
	case c.target.Version == registry.Version{}:
		c.target.Version = features[len(features)-1].Version
	case !slices.ContainsFunc(features, func(f *registry.Feature) bool { return f.Version == c.target.Version }):
		return c.index.unknownVersion(c.target.Version)
	}
	return nil
}

// holds reports whether a term of a depends expression is met.
func (c *choice) holds(name string) bool {
	if c.extensions[name] != nil {
		return true
	}
	feature := c.index.Feature(name)
	return feature != nil && feature.Version.Compare(c.target.Version) <= 0 || c.target.takesForGranted(c.index, name)
}

// takesForGranted reports whether a term of a depends expression counts as met without being selected. That is so for
// Struct::member, a feature that only the device can tell, and for a version when the target has no core.
func (t Target) takesForGranted(index *Index, term string) bool {
	return strings.Contains(term, "::") || t.NoCore && index.Feature(term) != nil
}

// takes reports whether a block is for the target's API and profile.
func (t Target) takes(block registry.Block) bool {
	return block.APIs.Includes(t.API.Name) && (block.Profile == "" || block.Profile == t.Profile)
}

// addAll takes all the extensions before any dependency, so that they can meet each other's.
func (c *choice) addAll(extensions []*registry.Extension) (failed string, err error) {
	extensions = slices.SortedFunc(slices.Values(extensions), func(a, b *registry.Extension) int { return strings.Compare(a.Name, b.Name) })
	for _, extension := range extensions {
		c.extensions[extension.Name] = extension
	}
	for _, extension := range extensions {
		if err := c.meet(Needs(extension), extension.Name); err != nil {
			return extension.Name, err
		}
	}
	return "", nil
}

// Needs is what an extension depends on, by the registry and the overrides.
func Needs(extension *registry.Extension) registry.Depends {
	unsaid := overrides.Dependencies(extension.Name)
	if len(unsaid) == 0 {
		return extension.Depends
	}
	var all []registry.Depends
	if extension.Depends.String() != "" {
		all = append(all, extension.Depends)
	}
	for _, name := range unsaid {
		all = append(all, registry.Depends{Name: name})
	}
	return registry.Depends{All: all}
}

func (c *choice) meet(depends registry.Depends, neededBy string) error {
	switch {
	case depends.Holds(c.holds):
		return nil
	case depends.Name != "":
		return c.addDependency(depends.Name, neededBy)
	case len(depends.Any) > 0:
		return c.meet(c.bestAlternative(depends.Any), neededBy)
	}
	for _, part := range depends.All {
		if err := c.meet(part, neededBy); err != nil {
			return err
		}
	}
	return nil
}

// bestAlternative would rather add extensions than raise the version that the user chose.
func (c *choice) bestAlternative(alternatives []registry.Depends) registry.Depends {
	byExtensions := func(name string) bool {
		return c.holds(name) || c.index.Extension(name) != nil && c.barred[name] == ""
	}
	byVersions := func(name string) bool { return byExtensions(name) || c.index.Feature(name) != nil }
	for _, possible := range []func(string) bool{byExtensions, byVersions} {
		for _, alternative := range alternatives {
			if alternative.Holds(possible) {
				return alternative
			}
		}
	}
	return alternatives[0]
}

func (c *choice) addDependency(name, neededBy string) error {
	if feature := c.index.Feature(name); feature != nil {
		c.target.Version = feature.Version
		c.added = append(c.added, Addition{c.index.PublicFeature(feature).Name, neededBy})
		return nil
	}
	extension := c.index.Extension(name)
	switch {
	case extension == nil:
		return c.index.located(errors.New("it needs "+name+", which is not in "+c.index.Describe()), neededBy)
	case c.barred[name] != "":
		return errors.New("it needs " + name + ", which is left out")
	}
	c.extensions[name] = extension
	c.added = append(c.added, Addition{name, neededBy})
	return c.meet(Needs(extension), name)
}
