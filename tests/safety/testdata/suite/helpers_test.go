package suite

import (
	"runtime"
	"unsafe"
)

func collect() {
	runtime.GC()
	runtime.GC()
}

func addressOf[T any](pointer *T) uintptr { return uintptr(unsafe.Pointer(pointer)) }
