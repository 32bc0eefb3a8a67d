//go:build glxgen_debug && !linux

package driver

import (
	"runtime"
	"sync"

	"github.com/glxgen/glxgen/templates/ffi"
)

var threadFunction = sync.OnceValue(func() uintptr {
	name, symbol := "/usr/lib/libSystem.B.dylib", "pthread_self"
	if runtime.GOOS == "windows" {
		name, symbol = "kernel32.dll", "GetCurrentThreadId"
	}
	library, _ := ffi.OpenSystem(name) // one that failed to open has no symbols
	return library.Symbol(symbol)
})

// currentThread is 0 where there is no way to tell.
func currentThread() uintptr {
	switch function := threadFunction(); {
	case function == 0:
		return 0
	case runtime.GOOS == "windows":
		return uintptr(uint32(ffi.Call(function)))
	default:
		return ffi.Call(function)
	}
}
