//go:build !glxgen_purego && ((linux && !android && (amd64 || arm64)) || (windows && arm64))

package ffi

import (
	"sync"
	"unsafe"
)

// The addresses of two trampolines, set by the assembly. The first takes a frame, the second a wideCall.
var enterAddress, enterWideAddress uintptr

type wideCall struct {
	frame  *uint64
	result *wideResult
}

// wideResult is written after the driver returns, so it lives on the heap, which does not move.
type wideResult struct {
	integer, float uint64
	lastError      uint32
}

var wideResults = sync.Pool{New: func() any { return new(wideResult) }}

func canCall(Signature) bool { return true }

// Invoke makes the call that a frame describes, for a result that is void or an integer of up to 32
// bits. CanCall must hold.
func (Direct) Invoke(_ Signature, frame ...uint64) uint32 {
	return uint32(cgocall(enterAddress, unsafe.Pointer(unsafe.SliceData(frame))))
}

// InvokeWide is Invoke for any result, which it gives as bits. On Windows it also gives the call's
// last error.
func (Direct) InvokeWide(signature Signature, frame ...uint64) (result uint64, lastError uint32) {
	out, _ := wideResults.Get().(*wideResult)
	cgocall(enterWideAddress, unsafe.Pointer(&wideCall{frame: &frame[0], result: out}))
	result, lastError = out.integer, out.lastError
	if signature.returnsFloat() {
		result = out.float
	}
	wideResults.Put(out)
	return result, lastError
}
