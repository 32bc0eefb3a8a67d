package platform

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unsafe"

	"github.com/glxgen/glxgen/templates/driver"
	"github.com/glxgen/glxgen/templates/ffi"
)

// API is a kind of OpenGL, by the name of its package.
type API string

const (
	desktop        API = "gl"
	es1            API = "gles1"
	es2            API = "gles2"
	safetyCritical API = "glsc2"
)

type apiFacts struct {
	title, versionPrefix string
	// lastMinors has the last minor version of each major one, from 1 on.
	lastMinors []int
	libraries  names
}

var apis = map[API]apiFacts{
	desktop: {"desktop OpenGL", "GL_VERSION_", []int{5, 1, 3, 6}, names{
		darwin: []string{"libGL.1.dylib"}, linux: []string{"libGL.so.1", "libOpenGL.so.0"},
	}},
	es1: {"OpenGL ES 1", "GL_VERSION_ES_CM_", nil, names{
		[]string{"libGLESv1_CM.dll", "libGLES_CM.dll"}, []string{"libGLESv1_CM.dylib"}, []string{"libGLESv1_CM.so.1", "libGLESv1_CM.so"},
	}},
	es2: {"OpenGL ES 2 or 3", "GL_ES_VERSION_", []int{-1, 0, 2}, names{
		[]string{"libGLESv2.dll"}, []string{"libGLESv2.dylib"}, []string{"libGLESv2.so.2", "libGLESv2.so"},
	}},
	safetyCritical: {"OpenGL SC", "GL_SC_VERSION_", []int{-1}, names{}},
}

func (api API) libraries() []string { return apis[api].libraries.here() }

func apiOf(version string) API {
	switch {
	case strings.HasPrefix(version, "OpenGL ES-C"):
		return es1
	case strings.HasPrefix(version, "OpenGL ES"):
		return es2
	case strings.HasPrefix(version, "OpenGL SC"):
		return safetyCritical
	}
	return desktop
}

// The names that describe a context, whatever its version.
const (
	glRenderer      = 0x1F01
	glVersion       = 0x1F02
	glExtensions    = 0x1F03
	glNumExtensions = 0x821D
)

// contextOffers lists the versions and extensions of the current context.
func contextOffers(lookup Lookup, version string) map[string]bool {
	offered := make(map[string]bool, 256)
	major, minor := ParseVersion(version)
	api := apis[apiOf(version)]
	OfferVersions(offered, api.versionPrefix, major, minor, api.lastMinors...)
	// The core profile lists extensions only through glGetStringi, and versions before 3 only through glGetString.
	count := new(int32)
	getStringi := driver.Address(lookup("glGetStringi"))
	if major >= 3 && getStringi != 0 {
		lookup.Call("glGetIntegerv", glNumExtensions, uintptr(unsafe.Pointer(count)))
	}
	for i := range *count {
		Offer(offered, driver.GoStringAt(ffi.Call(getStringi, glExtensions, uintptr(i))))
	}
	if *count <= 0 {
		Offer(offered, lookup.Text("glGetString", glExtensions))
	}
	return offered
}

// LoadContext loads a package's commands for the current context, unless that is of the wrong kind.
func LoadContext(catalog *driver.Catalog, lookup Lookup) (driver.Table, error) {
	if err := ffi.Ready(); err != nil {
		return driver.Table{}, err
	}
	version := lookup.Text("glGetString", glVersion)
	if version == "" {
		return driver.Table{}, lookup.noContext()
	}
	wanted, actual, offered := API(catalog.API), apiOf(version), contextOffers(lookup, version)
	if wanted == es2 && actual == desktop && offered["GL_ARB_ES2_compatibility"] {
		return loadESOnDesktop(catalog, lookup, offered), nil
	}
	table := driver.Load(catalog, driver.Resolver{Offered: offered, Address: lookup})
	if wanted != actual && !worksByExtensions(catalog, &table) {
		return driver.Table{}, fmt.Errorf("package %s is for %s, but the current context is %s (%q): use package %s, from glxgen generate --api %[5]s, or make a context for %[2]s",
			wanted, apis[wanted].title, apis[actual].title, version, actual)
	}
	return table, nil
}

// worksByExtensions reports whether a package can be used on a context of another kind: the context has
// some of its commands, and none that is missing is a core command. --api gl=none gives such a package.
func worksByExtensions(catalog *driver.Catalog, table *driver.Table) bool {
	isVersion := func(provider string) bool { return strings.HasPrefix(provider, apis[API(catalog.API)].versionPrefix) }
	anyWorks := false
	for command := range strings.Count(catalog.Commands, "\n") {
		var missing *driver.UnavailableError
		if !errors.As(table.Check(driver.Command(command)), &missing) {
			anyWorks = true
		} else if missing.Command != "glGetError" && slices.ContainsFunc(missing.Providers, isVersion) {
			return false
		}
	}
	return anyWorks
}
