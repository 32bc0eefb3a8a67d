package apidiff

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/glxgen/glxgen/internal/generate"
	"github.com/glxgen/glxgen/internal/selection"
	"github.com/glxgen/glxgen/internal/subset/lookup"
	"github.com/glxgen/glxgen/internal/subset/namelist"
	"github.com/glxgen/glxgen/registry"
)

// BuiltIn stands for the built-in registries, in place of a path.
const BuiltIn = "builtin"

// isBuiltIn also covers a name such as builtin:1.4, which says which Vulkan they have.
func isBuiltIn(path string) bool { return path == BuiltIn || strings.HasPrefix(path, BuiltIn+":") }

// sides holds something for the old registries and then for the new.
type sides[T any] [2]T

const before, after = 0, 1

// open gives the two sets, and the kinds that both sides have. A side that lacks a full registry
// takes the shared one, or else borrows the other side's, so that it makes no difference and names
// still resolve. Shared supplements lie over both.
func open(paths sides[string], sharedPaths []string) (sets sides[*registry.Set], common []registry.Kind, err error) {
	shared, err := registry.Open(sharedPaths...)
	if err == nil {
		err = shared.Verify()
	}
	if err != nil {
		return sets, nil, err
	}
	var own sides[*registry.Set]
	var held sides[[]registry.Kind]
	for side, path := range paths {
		if own[side], held[side], err = openSide(path); err != nil {
			return sets, nil, err
		}
	}
	// A selection of Vulkan 1.4 must not move the old side too, which would hide all that the move breaks.
	if paths[before] == BuiltIn && own[after].Newer() == nil {
		paths[before] = registry.BuiltinNames()[0]
		return open(paths, sharedPaths)
	}
	for side, path := range paths {
		var more []string
		for _, kind := range registry.Kinds() {
			if lent := cmp.Or(selection.NamedRegistry(shared, kind), selection.NamedRegistry(own[1-side], kind)); lent != "" && !isBuiltIn(path) && own[side].Path(kind) == "" {
				more = append(more, lent)
			}
			for _, supplement := range shared.Supplements(kind) {
				more = append(more, supplement.Path)
			}
		}
		if sets[side] = own[side]; len(more) > 0 {
			if sets[side], err = registry.Open(append(filesOf(path), more...)...); err != nil {
				return sets, nil, err
			}
		}
	}
	common = slices.DeleteFunc(slices.Clone(held[before]), func(kind registry.Kind) bool { return !slices.Contains(held[after], kind) })
	if len(common) == 0 {
		err = fmt.Errorf("nothing to compare: %s has %s, and %s has %s", paths[before], fileNames(held[before]), paths[after], fileNames(held[after]))
	}
	return sets, common, err
}

func filesOf(path string) []string {
	if path == BuiltIn {
		return nil
	}
	return []string{path}
}

func openSide(path string) (*registry.Set, []registry.Kind, error) {
	set, err := registry.Open(filesOf(path)...)
	if err != nil {
		return nil, nil, err
	}
	return set, slices.DeleteFunc(registry.Kinds(), func(kind registry.Kind) bool {
		return !isBuiltIn(path) && set.Path(kind) == "" && len(set.Supplements(kind)) == 0
	}), nil
}

func fileNames(kinds []registry.Kind) string {
	text := ""
	for i, kind := range kinds {
		if i > 0 {
			text += ", "
		}
		text += string(kind) + ".xml"
	}
	return text
}

func reads(api selection.API, kinds []registry.Kind) bool {
	return slices.Contains(kinds, api.Kind) || api.Video && slices.Contains(kinds, registry.Video)
}

// planEverything plans all that any selection could have.
func planEverything(set *registry.Set, kinds []registry.Kind) ([]*selection.Plan, error) {
	indexes, err := lookup.Indexes(set, slices.DeleteFunc(selection.APIs(), func(api selection.API) bool { return !reads(api, kinds) }))
	if err != nil {
		return nil, err
	}
	var plans []*selection.Plan
	for _, index := range indexes {
		plans = append(plans, selection.Everything(index))
	}
	return plans, nil
}

// planListed plans a request on both sides. The old side goes without the extensions that --keep-names
// added for the new registry.
func planListed(sets sides[*registry.Set], request Request) (sides[[]*selection.Plan], error) {
	whole := request.Request
	whole.Extensions = namelist.Names(request.Listed)
	plans, err := planSelection(sets, sides[generate.Request]{whole, whole})
	if err != nil {
		return plans, err
	}
	earlier := whole
	earlier.Extensions = namelist.Names(slices.DeleteFunc(slices.Clone(request.Listed), func(entry namelist.Entry) bool {
		return slices.ContainsFunc(plans[after], func(p *selection.Plan) bool { return strings.HasPrefix(entry.Comment, marker(p.Index)) })
	}))
	if len(earlier.Extensions) == len(whole.Extensions) {
		return plans, nil
	}
	without, err := planSelection(sets, sides[generate.Request]{earlier, whole})
	if err != nil {
		return plans, err
	}
	for i, plan := range without[before] {
		// If both sides have the same registry, the update is done, and the lines count for both.
		if marker(plan.Index) == marker(planOf(without[after], plan.Index.API).Index) {
			without[before][i] = planOf(plans[before], plan.Index.API)
		}
	}
	return without, nil
}

// planSelection plans a request on both sides. An extension that only one side knows is planned on that side alone.
func planSelection(sets sides[*registry.Set], requests sides[generate.Request]) (plans sides[[]*selection.Plan], err error) {
	var unknown sides[map[string]error]
	for side, set := range sets {
		if plans[side], unknown[side], err = planKnown(set, requests[side]); err != nil {
			return plans, err
		}
	}
	request := requests[after]
	for _, pattern := range request.Extensions {
		if unknown[before][pattern] != nil && unknown[after][pattern] != nil {
			return plans, unknown[after][pattern]
		}
	}
	// If such an extension implies an API, both sides get that API's core, so that it does not show as a change.
	for side, set := range sets {
		for _, other := range plans[1-side] {
			if planOf(plans[side], other.Index.API) == nil {
				core, err := generate.Plans(set, generate.Request{Request: selection.Request{Targets: []selection.Target{other.Target}}, Face: request.Face})
				if err != nil {
					return plans, err
				}
				plans[side] = append(plans[side], core...)
			}
		}
	}
	// For a version that the old registry lacks, the old side takes its newest, so the version shows as added.
	for _, plan := range plans[before] {
		if features := plan.Index.Features; len(features) > 0 && plan.Target.Version.Compare(features[len(features)-1].Version) > 0 {
			plan.Target.Version = registry.Version{}
		}
	}
	return plans, nil
}

// planKnown plans a request without the patterns that a set does not know, and gives the error for each of those.
func planKnown(set *registry.Set, request generate.Request) ([]*selection.Plan, map[string]error, error) {
	if plans, err := generate.Plans(set, request); err == nil {
		return plans, nil, nil
	}
	unknown := map[string]error{}
	var known []string
	for _, pattern := range request.Extensions {
		longer := request
		longer.Extensions = append(slices.Clip(known), pattern) // Two names may each be in another built-in Vulkan.
		_, err := generate.Plans(set, longer)
		if errors.As(err, new(*registry.Error)) {
			return nil, nil, err
		}
		if unknown[pattern] = err; err == nil {
			known = append(known, pattern)
		}
	}
	request.Extensions = known
	plans, err := generate.Plans(set, request)
	if errors.Is(err, selection.ErrEmpty) {
		err = nil
	}
	return plans, unknown, err
}

func planOf(plans []*selection.Plan, api selection.API) *selection.Plan {
	for _, plan := range plans {
		if plan.Index.API.Name == api.Name {
			return plan
		}
	}
	return nil
}
