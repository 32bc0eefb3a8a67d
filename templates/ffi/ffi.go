// Package ffi opens C libraries and calls them, without cgo.
//
// There are three ways to the driver, one to a build: runtime.cgocall into assembly (linux/amd64,
// linux/arm64 and windows/arm64), syscall.SyscallN (windows/amd64 and windows/386), and purego. The
// build tag glxgen_purego turns the assembly off.
//
// A call travels as a frame of 64-bit words that is the same on every target: the function's
// address, the argInfo, then each argument in C's order. An integer is extended according to its sign,
// and a float is its bits. The argInfo repeats what assembly needs of the signature: its low byte counts
// the arguments, and bit 8+i is set if argument i is a float.
package ffi

import (
	"runtime"
	"sync/atomic"
	"unsafe"
)

const (
	frameAddress = 0
	frameArgInfo = 1
	frameArgs    = 2

	// maxArgs bounds the arguments of a call, and the machine words that they take.
	maxArgs = 32

	wordSize = int(unsafe.Sizeof(uintptr(0)))
	target   = runtime.GOOS + "/" + runtime.GOARCH
)

// Signature is a letter for the result and one for each argument: v for void, b and B for signed and
// unsigned 8 bits, s and S for 16, i for 32, l for 64, w for an integer as wide as a pointer, p for a
// pointer, f for float and d for double.
type Signature string

func (s Signature) returnsFloat() bool { return isFloat(s[0]) }

func isFloat(class byte) bool { return class == 'f' || class == 'd' }

// sizeOf is 0 for a letter that no argument can have.
func sizeOf(class byte, word int) int {
	switch class {
	case 'b', 'B':
		return 1
	case 's', 'S':
		return 2
	case 'i', 'f':
		return 4
	case 'l', 'd':
		return 8
	case 'w', 'p':
		return word
	}
	return 0
}

// CanCall reports whether this build can call a function of the signature exactly.
func CanCall(signature Signature) bool {
	if signature == "" || len(signature) > 1+maxArgs {
		return false
	}
	for i := range len(signature) {
		if sizeOf(signature[i], wordSize) == 0 && (i > 0 || signature[i] != 'v') {
			return false
		}
	}
	return canCall(signature)
}

// Direct makes calls with nothing in between. It is a type so that debug mode can put another in its
// place, at no cost to other builds.
type Direct struct{}

// Call calls a function whose arguments and result are no wider than a pointer, and are not floats.
// Only the bits that the C result has are defined.
//
//go:uintptrescapes
func Call(fn uintptr, args ...uintptr) uintptr {
	const words Signature = "wwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwww"
	if fn == 0 {
		panic("ffi: call of a null function")
	}
	if len(args) > maxArgs {
		panic("ffi: too many arguments")
	}
	frame := [frameArgs + maxArgs]uint64{frameAddress: uint64(fn), frameArgInfo: uint64(len(args))}
	for i, arg := range args {
		frame[frameArgs+i] = uint64(arg)
	}
	result, _ := Direct{}.InvokeWide(words[:1+len(args)], frame[:frameArgs+len(args)]...)
	return uintptr(result)
}

// Pointer turns an address in a driver's memory into a pointer.
func Pointer(address uintptr) unsafe.Pointer {
	return *(*unsafe.Pointer)(unsafe.Pointer(&address))
}

// Never is false, which the compiler cannot know. See Keep.
var Never bool

var kept unsafe.Pointer

// Keep follows a call that took pointers, as in
//
//	if ffi.Never { ffi.Keep(p, q) }
//
// It never runs, but it puts what they point to on the heap, where a callback that moves the stack
// leaves it be, and keeps that alive until the call is over.
//
//go:noinline
func Keep(pointers ...unsafe.Pointer) {
	for _, pointer := range pointers {
		atomic.StorePointer(&kept, pointer)
	}
}
