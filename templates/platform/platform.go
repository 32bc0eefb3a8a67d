// Package platform finds OpenGL and the window-system APIs in a system's libraries.
package platform

import (
	"errors"
	"fmt"
	"runtime"
	"strconv"
	"strings"

	"github.com/glxgen/glxgen/templates/driver"
	"github.com/glxgen/glxgen/templates/ffi"
)

// Lookup gives a command's address, or 0.
type Lookup func(name string) uintptr

// ErrNoContext is the error for a load that needs a current context.
var ErrNoContext = errors.New("no OpenGL context is current on this thread")

// Call calls a command that has a word or nothing for its result, and gives 0 if there is none.
//
//go:uintptrescapes
func (lookup Lookup) Call(name string, args ...uintptr) uintptr {
	if address := driver.Address(lookup(name)); address != 0 {
		return ffi.Call(address, args...)
	}
	return 0
}

// Text calls a command that returns text.
func (lookup Lookup) Text(name string, args ...uintptr) string {
	return driver.GoStringAt(lookup.Call(name, args...))
}

// firstOf asks each lookup in turn.
func firstOf(lookups ...Lookup) Lookup {
	return func(name string) uintptr {
		for _, lookup := range lookups {
			if address := driver.Address(lookup(name)); address != 0 {
				return address
			}
		}
		return 0
	}
}

// getProcAddress asks through a library's own lookup function, if it has one.
func getProcAddress(library ffi.Library) Lookup {
	for _, name := range []string{"wglGetProcAddress", "eglGetProcAddress", "glXGetProcAddressARB", "glXGetProcAddress"} {
		if function := library.Symbol(name); function != 0 {
			return func(name string) uintptr { return driver.CallWithName(function, name) }
		}
	}
	return func(string) uintptr { return 0 }
}

// System is a window-system API.
type System uint8

// The window systems.
const (
	WGL System = iota
	EGL
	GLX
)

func (s System) String() string { return [...]string{"WGL", "EGL", "GLX"}[s] }

func (s System) libraries() []string {
	switch windows, apple := runtime.GOOS == "windows", runtime.GOOS == "darwin"; {
	case s == WGL && windows:
		return []string{"opengl32.dll"}
	case s == EGL && windows:
		return []string{"libEGL.dll"}
	case s == WGL || windows:
		return nil
	case s == EGL && apple:
		return []string{"libEGL.dylib"}
	case s == EGL:
		return []string{"libEGL.so.1", "libEGL.so"}
	case apple:
		return []string{"/opt/X11/lib/libGL.1.dylib"}
	}
	return []string{"libGLX.so.0", "libGL.so.1", "libGL.so"}
}

// Open opens the system's own library.
func (s System) Open() (Lookup, error) {
	if s.libraries() == nil {
		return nil, fmt.Errorf("there is no %s on %s: %w", s, runtime.GOOS, errors.ErrUnsupported)
	}
	library, err := ffi.OpenSystem(s.libraries()...)
	if err != nil {
		return nil, err
	}
	return s.lookup(library), nil
}

// OpenPath opens a library that the caller names.
func (s System) OpenPath(path string) (Lookup, error) {
	library, err := ffi.OpenPath(path)
	if err != nil {
		return nil, err
	}
	return s.lookup(library), nil
}

// lookup tries exports first, as the core commands need no context there.
func (s System) lookup(library ffi.Library) Lookup {
	if s == WGL && runtime.GOOS == "windows" {
		// The pixel-format commands are GDI's.
		if gdi, err := ffi.OpenSystem("gdi32.dll"); err == nil {
			return firstOf(library.Symbol, gdi.Symbol, getProcAddress(library))
		}
	}
	return firstOf(library.Symbol, getProcAddress(library))
}

// Offer adds a list of names, with spaces between, to what a driver offers.
func Offer(offered map[string]bool, list string) {
	for name := range strings.FieldsSeq(list) {
		offered[name] = true
	}
}

// ParseVersion reads the first "major.minor" in a driver's version text.
func ParseVersion(text string) (major, minor int) {
	if start := strings.IndexAny(text, "0123456789"); start >= 0 {
		_, _ = fmt.Sscanf(text[start:], "%d.%d", &major, &minor)
	}
	return major, minor
}

// OfferVersions adds the names of every version up to the given one. lastMinors has the last minor
// version of each earlier major one, from 1 on, or -1 where there is none.
func OfferVersions(offered map[string]bool, prefix string, major, minor int, lastMinors ...int) {
	const beyondAny = 9
	for a := 1; a <= min(major, beyondAny); a++ {
		last := beyondAny
		if a == major {
			last = min(minor, beyondAny)
		} else if a <= len(lastMinors) {
			last = lastMinors[a-1]
		}
		for b := 0; b <= last; b++ {
			offered[prefix+strconv.Itoa(a)+"_"+strconv.Itoa(b)] = true
		}
	}
}
