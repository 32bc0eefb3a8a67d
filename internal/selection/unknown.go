package selection

import (
	"fmt"
	"slices"
	"strings"

	"github.com/glxgen/glxgen/registry"
)

// unknown explains a pattern that find has looked for in every API that could have it.
func (p *planner) unknown(pattern string) error {
	var searched []*Index
	for _, api := range candidateAPIs(pattern) {
		searched = append(searched, p.indexes[api.Name])
	}
	searched, err := WithNewer(searched)
	if err != nil {
		return err
	}
	var known []string
	for _, index := range searched {
		for _, extension := range index.Extensions {
			known = append(known, extension.Name)
		}
	}
	for _, index := range searched {
		if err := index.explainUnselectable(pattern); err != nil {
			return err
		}
	}
	if IsGlob(pattern) {
		return fmt.Errorf("no extension matches %q%s", pattern, NotFoundIn(searched...))
	}
	return fmt.Errorf("unknown extension %q%s%s", pattern, DidYouMean(pattern, known), NotFoundIn(searched...))
}

// explainUnselectable covers the names that the registry has, though not as extensions of any API here.
func (x *Index) explainUnselectable(pattern string) error {
	if IsGlob(pattern) {
		return nil
	}
	for _, feature := range x.Features {
		if x.API.Matches(pattern, feature.Name) {
			return fmt.Errorf("%s is a version, not an extension: use --api %s=%s", feature.Name, x.API.Name, feature.Version)
		}
	}
	for _, extension := range x.Registries[0].Extensions {
		switch {
		case !x.API.Matches(pattern, extension.Name):
		case extension.Supported.Includes("vulkansc"):
			return fmt.Errorf("%s is for Vulkan SC, which is not supported", extension.Name)
		default:
			return fmt.Errorf("%s is reserved or disabled%s", extension.Name, NotFoundIn(x))
		}
	}
	return nil
}

// unknownVersion advises a newer registry only for a version that one could have.
func (x *Index) unknownVersion(version registry.Version) error {
	searched, err := WithNewer([]*Index{x})
	if err != nil {
		return err
	}
	var known []string
	features := searched[len(searched)-1].Features
	for _, feature := range features {
		known = append(known, feature.Version.String())
	}
	err = fmt.Errorf("%s has no version %s, only %s", x.API.Name, version, strings.Join(slices.Compact(known), ", "))
	for _, api := range APIs() {
		if api.Name == x.API.Name || api.Title != x.API.Title {
			continue
		}
		sibling, siblingErr := NewIndex(x.set, api)
		if siblingErr == nil && slices.ContainsFunc(sibling.Features, func(f *registry.Feature) bool { return f.Version.Major == version.Major }) {
			return fmt.Errorf("%w: for %s %d, write %s", err, api.Title, version.Major, Target{API: api, Version: version})
		}
	}
	if version.Compare(features[len(features)-1].Version) < 0 || x.API.Final != (registry.Version{}) {
		return err
	}
	return fmt.Errorf("%w%s", err, NotFoundIn(searched...))
}
