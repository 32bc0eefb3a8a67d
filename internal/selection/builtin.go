package selection

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/glxgen/glxgen/registry"
)

// Releases lists a set and, unless the user chose its Vulkan, the same with each newer built-in one.
func Releases(set *registry.Set) []*registry.Set {
	var releases []*registry.Set
	for ; set != nil; set = set.Newer() {
		releases = append(releases, set)
	}
	return releases
}

// ChooseRelease gives the oldest of Releases that has every version and extension of a request, so
// that a newer built-in Vulkan changes no command line that worked before. It loads none of them.
// What no release has is left for Plans to refuse.
func ChooseRelease(set *registry.Set, request Request) (*registry.Set, error) {
	demands := releaseDemands(request)
	if set.Newer() == nil || len(demands) == 0 {
		return set, nil
	}
	releases := Releases(set)
	names := map[*registry.Set][]string{}
	for _, release := range releases {
		var err error
		if names[release], err = release.VulkanNames(); err != nil {
			return nil, err
		}
	}
	// candidates have all the demands so far, and narrowedBy is the last one that ruled a release out.
	candidates, narrowedBy := releases, ""
	for _, demand := range demands {
		lacks := func(release *registry.Set) bool { return !hasMatch(names[release], demand) }
		having := slices.DeleteFunc(slices.Clone(releases), lacks)
		if len(having) == 0 || having[0] != set && matchesOtherAPI(set, demand) {
			continue
		}
		left := slices.DeleteFunc(slices.Clone(candidates), lacks)
		if len(left) == 0 {
			return nil, fmt.Errorf("no built-in Vulkan has both %s, which is in %s, and %s, which is in %s",
				narrowedBy, candidates[0].BuiltinName(), demand, having[0].BuiltinName())
		}
		if len(left) < len(candidates) {
			candidates, narrowedBy = left, demand
		}
	}
	return candidates[0], nil
}

// releaseDemands lists the version and the extension patterns of a request that could decide between releases.
func releaseDemands(request Request) []string {
	var demands []string
	for _, target := range request.Targets {
		if target.API.Releases && target.Version != (registry.Version{}) {
			demands = append(demands, fmt.Sprintf("%sVERSION_%d_%d", target.API.Prefix, target.Version.Major, target.Version.Minor))
		}
	}
	for _, pattern := range request.Extensions {
		if slices.ContainsFunc(candidateAPIs(pattern), hasReleases) {
			demands = append(demands, pattern)
		}
	}
	return demands
}

func hasReleases(api API) bool { return api.Releases }

func apiWithReleases() API { return APIs()[slices.IndexFunc(APIs(), hasReleases)] }

func hasMatch(names []string, pattern string) bool {
	api := apiWithReleases()
	return slices.Contains(names, pattern) || slices.ContainsFunc(names, func(name string) bool { return api.Matches(pattern, name) })
}

// NamedRegistry gives what the user named for a kind of registry: a file, a built-in release, or "".
func NamedRegistry(set *registry.Set, kind registry.Kind) string {
	if kind == apiWithReleases().Kind && set.Newer() == nil {
		return cmp.Or(set.Path(kind), set.BuiltinName())
	}
	return set.Path(kind)
}

// matchesOtherAPI covers a pattern with no prefix, such as MESA_*, which needs no newer Vulkan to mean something.
func matchesOtherAPI(set *registry.Set, pattern string) bool {
	return slices.ContainsFunc(slices.DeleteFunc(candidateAPIs(pattern), hasReleases), func(api API) bool {
		index, err := NewIndex(set, api)
		return err == nil && len(index.match(pattern)) > 0
	})
}

// WithNewer adds to some indexes those of the newer built-in releases of their APIs.
func WithNewer(indexes []*Index) ([]*Index, error) {
	all := slices.Clone(indexes)
	for _, index := range indexes {
		if !index.API.Releases {
			continue
		}
		for _, release := range Releases(index.set)[1:] {
			newer, err := NewIndex(release, index.API)
			if err != nil {
				return nil, err
			}
			all = append(all, newer)
		}
	}
	return all, nil
}

// BuiltinName names the built-in Vulkan that the index has, as --registry takes it. It is "" for a
// file, and for the other APIs, which have one built-in registry each.
func (x *Index) BuiltinName() string {
	if !x.API.Releases {
		return ""
	}
	return x.set.BuiltinName()
}

// NewerBuiltinName is BuiltinName, unless that is the oldest, which needs no mention.
func (x *Index) NewerBuiltinName() string {
	if name := x.BuiltinName(); name != registry.BuiltinNames()[0] {
		return name
	}
	return ""
}
