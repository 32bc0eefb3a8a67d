package selection

import (
	"errors"
	"slices"
	"sync"

	"github.com/glxgen/glxgen/registry"
)

// Request is what a user asks for.
type Request struct {
	Targets []Target
	// Extensions are names, globs and "all", as people type them.
	Extensions []string
	// ProfileExtensions gives each OpenGL target what go-gl has: every extension that the registry
	// lists for the profile, and of those even the blocks for other APIs and profiles.
	ProfileExtensions bool
}

// Selection is what one API's package holds.
type Selection struct {
	Index *Index
	// Target has the version that was settled on.
	Target Target
	// Extensions is sorted by name.
	Extensions []*registry.Extension
	// Named has the extensions that the request gave by name.
	Named []string
	// Added has the versions and extensions that came as dependencies.
	Added []Addition
	// LeftOut has the extensions that a glob matched and that are not selected.
	LeftOut []Omission
	// Types, Constants and Commands are sorted.
	Types, Constants, Commands []string
	// Reasons has, for each symbol, the version, extension or symbol that brought it.
	Reasons map[Symbol]string
}

// Addition is a dependency, and what needs it.
type Addition struct{ Name, NeededBy string }

// Omission is an extension that was left out, and why.
type Omission struct{ Name, Reason string }

// Plan is a request for one API, with its names looked up.
type Plan struct {
	Index  *Index
	Target Target
	// Named extensions are selected or else are errors. Matched ones, from globs, may be left out.
	Named, Matched []*registry.Extension

	everyBlock bool
}

// ErrEmpty is the error for a request that names nothing.
var ErrEmpty = errors.New("nothing is selected: give --api, --ext or both")

// Plans looks up a request's names, and gives a plan for each API that it names or implies.
func Plans(set *registry.Set, request Request) ([]*Plan, error) {
	if len(request.Targets) == 0 && len(request.Extensions) == 0 {
		return nil, ErrEmpty
	}
	set, err := ChooseRelease(set, request)
	if err != nil {
		return nil, err
	}
	planner := &planner{set: set, indexes: map[registry.API]*Index{}, plans: map[registry.API]*Plan{}}
	if err := planner.preload(request); err != nil {
		return nil, err
	}
	for _, target := range request.Targets {
		planner.plans[target.API.Name] = &Plan{Index: planner.indexes[target.API.Name], Target: target}
	}
	if err := planner.addExtensions(request.Extensions); err != nil {
		return nil, err
	}
	var plans []*Plan
	for _, api := range APIs() {
		if plan := planner.plans[api.Name]; plan != nil {
			if request.ProfileExtensions && api.Contexts {
				plan.matchProfile()
			}
			plans = append(plans, plan)
		}
	}
	return plans, nil
}

// Everything plans all that any selection of an API could have.
func Everything(index *Index) *Plan {
	plan := &Plan{Index: index, Target: DefaultTarget(index.API)}
	plan.Target.NoCore = len(index.Features) == 0
	if profiles := index.API.Profiles; len(profiles) > 0 {
		plan.Target.Profile = profiles[len(profiles)-1] // The compatibility profile has all of the core.
	}
	for _, extension := range index.Extensions {
		// A glob leaves provisional extensions out, but a selection can name one.
		released := *extension
		released.Provisional = false
		plan.Matched = append(plan.Matched, &released)
	}
	return plan
}

func (p *Plan) matchProfile() {
	p.everyBlock = true
	for _, extension := range p.Index.Extensions {
		if p.Index.lists(extension) && (p.Target.Profile != CoreProfile || extension.Supported.Includes(p.Index.API.CoreTag)) {
			p.Matched = append(p.Matched, extension)
		}
	}
}

// preload reads, in parallel, the registries that the request is sure to need.
func (p *planner) preload(request Request) error {
	var apis []API
	for _, target := range request.Targets {
		apis = append(apis, target.API)
	}
	for _, pattern := range request.Extensions {
		for _, api := range apisWithPrefix(pattern) {
			if !slices.ContainsFunc(apis, func(other API) bool { return other.Kind == api.Kind }) {
				apis = append(apis, api)
			}
		}
	}
	indexes, failures := make([]*Index, len(apis)), make([]error, len(apis))
	var group sync.WaitGroup
	for i, api := range apis {
		group.Go(func() { indexes[i], failures[i] = NewIndex(p.set, api) })
	}
	group.Wait()
	for i, api := range apis {
		if failures[i] != nil {
			return failures[i]
		}
		p.indexes[api.Name] = indexes[i]
	}
	return nil
}
