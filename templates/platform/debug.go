//go:build glxgen_debug

package platform

import (
	"runtime"

	"github.com/glxgen/glxgen/templates/driver"
	"github.com/glxgen/glxgen/templates/ffi"
)

// FindContext gives the GetCurrentContext function that knows this thread's context, or 0.
// lookup is the one that the context is being loaded with.
func FindContext(lookup func(name string) uintptr) uintptr {
	knowsContext := func(function uintptr) bool { return driver.Address(function) != 0 && ffi.Call(function) != 0 }
	commands := [...]string{WGL: "wglGetCurrentContext", EGL: "eglGetCurrentContext", GLX: "glXGetCurrentContext"}
	for system, command := range commands {
		library, _ := ffi.OpenLoaded(System(system).libraries()...)
		if function := library.Symbol(command); knowsContext(function) {
			return function
		}
	}
	if runtime.GOOS == "darwin" {
		library, _ := ffi.OpenSystem("/System/Library/Frameworks/OpenGL.framework/OpenGL")
		if function := library.Symbol("CGLGetCurrentContext"); knowsContext(function) {
			return function
		}
	}
	// A program's own library comes last and is not asked for GLX, as a lookup may make a stub for
	// any name that starts with gl.
	for _, command := range commands[:GLX] {
		if function := lookup(command); knowsContext(function) {
			return function
		}
	}
	return 0
}
