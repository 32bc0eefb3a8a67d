// Package selection turns versions, profiles and extension names into a closed, sorted set of
// symbols, with the reason for each.
package selection

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/glxgen/glxgen/internal/overrides"
	"github.com/glxgen/glxgen/registry"
)

// API is one of the APIs that glxgen generates.
type API struct {
	// Name is the API's name in its registry and in --api.
	Name registry.API
	*overrides.Dialect
	// Package is the name of its Go package.
	Package string
	Title   string
	// Profiles has the default first.
	Profiles []string
	// CoreTag is a second name under which the registry lists extensions: those in the core profile's header.
	CoreTag registry.API
	// Final is the last version of an API that is finished. The registry lists all of it under minor version 0.
	Final registry.Version
}

// CoreProfile is OpenGL's default profile.
const CoreProfile = "core"

// APIs lists the APIs in the order of output. Of those that share a registry, an extension implies
// the first that supports it.
func APIs() []API {
	return []API{
		{Name: "gl", Dialect: overrides.GL, Package: "gl", Title: "OpenGL", Profiles: []string{CoreProfile, "compatibility"}, CoreTag: "glcore"},
		{Name: "gles2", Dialect: overrides.GL, Package: "gles2", Title: "OpenGL ES"},
		{Name: "gles1", Dialect: overrides.GL, Package: "gles1", Title: "OpenGL ES", Profiles: []string{"common"}, Final: registry.Version{Major: 1, Minor: 1}},
		{Name: "glsc2", Dialect: overrides.GL, Package: "glsc2", Title: "OpenGL SC"},
		{Name: "egl", Dialect: overrides.EGL, Package: "egl", Title: "EGL"},
		{Name: "glx", Dialect: overrides.GLX, Package: "glx", Title: "GLX"},
		{Name: "wgl", Dialect: overrides.WGL, Package: "wgl", Title: "WGL"},
		{Name: "vulkan", Dialect: overrides.Vulkan, Package: "vk", Title: "Vulkan"},
	}
}

// Target is an API at a profile and a version.
type Target struct {
	API     API
	Profile string
	// Version is zero for the newest.
	Version registry.Version
	// NoCore leaves out every core version.
	NoCore bool
}

// DefaultTarget is the API at its default profile and newest version.
func DefaultTarget(api API) Target {
	target := Target{API: api}
	if len(api.Profiles) > 0 {
		target.Profile = api.Profiles[0]
	}
	return target
}

// String spells the target as ParseTargets reads it.
func (t Target) String() string {
	text := string(t.API.Name)
	if len(t.API.Profiles) > 1 {
		text += ":" + t.Profile
	}
	switch {
	case t.NoCore:
		return text + "=none"
	case t.Version != registry.Version{}:
		return text + "=" + t.Version.String()
	}
	return text
}

var spacesAndQuotes = regexp.MustCompile(`[\s\p{Z}"'“”‘’]`)

// ParseTargets reads values of the form name[:profile][=version].
func ParseTargets(specs []string) ([]Target, error) {
	var targets []Target
	for _, spec := range specs {
		spec = strings.ToLower(spacesAndQuotes.ReplaceAllString(spec, ""))
		if spec == "" {
			continue
		}
		target, err := parseTarget(spec)
		if err != nil {
			return nil, err
		}
		earlier := slices.IndexFunc(targets, func(t Target) bool { return t.API.Name == target.API.Name })
		switch {
		case earlier < 0:
			targets = append(targets, target)
		case targets[earlier].String() != target.String():
			return nil, fmt.Errorf("%s and %s would both be package %s: generate them into two folders", targets[earlier], target, target.API.Package)
		}
	}
	return targets, nil
}

func parseTarget(spec string) (Target, error) {
	name, profile, version, hasProfile := splitTarget(spec)
	api, err := findAPI(name)
	if err != nil {
		return Target{}, err
	}
	target := DefaultTarget(api)
	if hasProfile {
		if profile == "compat" {
			profile = "compatibility"
		}
		if !slices.Contains(api.Profiles, profile) {
			return Target{}, fmt.Errorf("unknown profile %q: %s; write name[:profile][=version], as in gl:core=3.3", profile, describeProfiles(api))
		}
		target.Profile = profile
	}
	switch version {
	case "":
	case "none":
		target.NoCore = true
	default:
		var ok bool
		if target.Version, ok = parseVersion(version); !ok {
			return Target{}, fmt.Errorf("%s has no version %q: write a major and a minor number, as in 1.3, or none", api.Name, version)
		}
	}
	if target.Version == api.Final {
		target.Version.Minor = 0
	}
	return target, nil
}

var profileAfterVersion = regexp.MustCompile(`^([\d.]+|none\b)[-:_/]?([a-z]{2,})$`)

// splitTarget also takes the profile after the version, as go-gl's folders have it: gl=3.3-core.
func splitTarget(spec string) (name, profile, version string, hasProfile bool) {
	rest, version, _ := strings.Cut(spec, "=")
	name, profile, hasProfile = strings.Cut(rest, ":")
	version = strings.TrimPrefix(version, "v")
	if parts := profileAfterVersion.FindStringSubmatch(version); parts != nil && (!hasProfile || profile == parts[2]) {
		return name, parts[2], parts[1], true
	}
	return name, profile, version, hasProfile
}

func findAPI(name string) (API, error) {
	if name == "vulkansc" || name == "vksc" {
		return API{}, fmt.Errorf("%s: Vulkan SC is not supported", name)
	}
	for _, api := range APIs() {
		if name == string(api.Name) || name == api.Package {
			return api, nil
		}
	}
	return API{}, fmt.Errorf("unknown API %q: the APIs are %s; write name[:profile][=version], as in gl:core=3.3", name, APINames())
}

// APINames lists the APIs for a message.
func APINames() string {
	var names []string
	for _, api := range APIs() {
		names = append(names, string(api.Name))
	}
	return strings.Join(names, ", ")
}

func describeProfiles(api API) string {
	if len(api.Profiles) == 0 {
		return string(api.Name) + " has no profiles"
	}
	return string(api.Name) + " has " + strings.Join(api.Profiles, " and ")
}

func parseVersion(text string) (registry.Version, bool) {
	majorText, minorText, hasMinor := strings.Cut(text, ".")
	if !hasMinor {
		minorText = "0"
	}
	major, majorErr := strconv.ParseUint(majorText, 10, 16)
	minor, minorErr := strconv.ParseUint(minorText, 10, 16)
	return registry.Version{Major: int(major), Minor: int(minor)}, majorErr == nil && minorErr == nil && major > 0
}
