package platform

import (
	"runtime"
	"strings"
	"unsafe"

	"github.com/glxgen/glxgen/templates/driver"
	"github.com/glxgen/glxgen/templates/ffi"
)

// CurrentContext finds the window system that has a context current on this thread. Only a library
// that the process has loaded can have one.
func CurrentContext() (Lookup, error) {
	for system, command := range [...]string{WGL: "wglGetCurrentContext", EGL: "eglGetCurrentContext", GLX: "glXGetCurrentContext"} {
		library, loaded := ffi.OpenLoaded(System(system).libraries()...)
		if loaded && Lookup(library.Symbol).Call(command) != 0 {
			return contextLookup(library), nil
		}
	}
	if runtime.GOOS == "darwin" {
		library, err := ffi.OpenSystem("/System/Library/Frameworks/OpenGL.framework/OpenGL")
		if err == nil && Lookup(library.Symbol).Call("CGLGetCurrentContext") != 0 {
			return library.Symbol, nil
		}
	}
	return nil, ErrNoContext
}

// OpenContext looks GL commands up in a library that the caller names.
func OpenContext(path string) (Lookup, error) {
	library, err := ffi.OpenPath(path)
	if err != nil {
		return nil, err
	}
	return contextLookup(library), nil
}

// contextLookup falls back on exports, since wglGetProcAddress lacks OpenGL 1.1.
func contextLookup(library ffi.Library) Lookup {
	return firstOf(getProcAddress(library), library.Symbol)
}

// The names that describe a context, whatever its version.
const (
	glVersion       = 0x1F02
	glExtensions    = 0x1F03
	glNumExtensions = 0x821D
)

// ContextOffers lists the versions and extensions of the current context.
func ContextOffers(lookup Lookup) (map[string]bool, error) {
	version := lookup.Text("glGetString", glVersion)
	if version == "" {
		return nil, ErrNoContext
	}
	offered := make(map[string]bool, 256)
	major, minor := ParseVersion(version)
	switch {
	case strings.HasPrefix(version, "OpenGL ES-C"):
		OfferVersions(offered, "GL_VERSION_ES_CM_", major, minor)
	case strings.HasPrefix(version, "OpenGL ES"):
		OfferVersions(offered, "GL_ES_VERSION_", major, minor, -1, 0, 2)
	case strings.HasPrefix(version, "OpenGL SC"):
		OfferVersions(offered, "GL_SC_VERSION_", major, minor, -1)
	default:
		OfferVersions(offered, "GL_VERSION_", major, minor, 5, 1, 3, 6)
	}
	// The core profile has only the indexed list, and versions before 3 only the other.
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
	return offered, nil
}
