//go:build (linux && !android && (arm || 386)) || (darwin && !ios) || (glxgen_purego && ((linux && !android && (amd64 || arm64)) || (windows && arm64)))

package ffi

import (
	"math"
	"runtime"
	"strings"
	"sync"

	"github.com/ebitengine/purego"
)

// Arguments are placed here, and purego only loads the registers: on linux/arm it neither aligns a
// double that follows a float nor fills the gap that this leaves.

// Function types that fill every float register, and then words in order.
type (
	shortFunc                    func(f0, f1, f2, f3, f4, f5, f6, f7 float64, w0, w1, w2, w3 uintptr) uint64
	longFunc[R uint64 | float64] func(f0, f1, f2, f3, f4, f5, f6, f7 float64,
		w0, w1, w2, w3, w4, w5, w6, w7, w8, w9, w10, w11, w12, w13, w14, w15,
		w16, w17, w18, w19, w20, w21, w22, w23, w24, w25, w26, w27, w28, w29, w30, w31 uintptr) R
	// x87Func is for 386, which has no float registers but for the result.
	x87Func func(w0, w1, w2, w3, w4, w5, w6, w7, w8, w9, w10, w11, w12, w13, w14, w15,
		w16, w17, w18, w19, w20, w21, w22, w23, w24, w25, w26, w27, w28, w29, w30, w31 uintptr) float64
)

const shortFuncWords = 4

// registered caches the Go func that purego has made for each C function.
type registered[F shortFunc | longFunc[uint64] | longFunc[float64] | x87Func] struct{ funcs sync.Map }

func (r *registered[F]) at(address uintptr) F {
	known, _ := r.funcs.Load(address)
	if fn, ok := known.(F); ok {
		return fn
	}
	var fn F
	purego.RegisterFunc(&fn, address)
	r.funcs.Store(address, fn)
	return fn
}

var (
	shortFuncs registered[shortFunc]
	longFuncs  registered[longFunc[uint64]]
	floatFuncs registered[longFunc[float64]]
	x87Funcs   registered[x87Func]

	// purego.SyscallN makes its arguments escape.
	machines = sync.Pool{New: func() any { return new(machine) }}
)

func canCall(signature Signature) bool {
	if softFloat() && strings.ContainsAny(string(signature), "fd") {
		return false
	}
	return native().words(signature) <= maxArgs
}

// Invoke makes the call that a frame describes, for a result that is void or an integer of up to 32
// bits. CanCall must hold.
func (Direct) Invoke(signature Signature, frame ...uint64) uint32 {
	result, _ := Direct{}.InvokeWide(signature, frame...)
	return uint32(result)
}

// InvokeWide is Invoke for any result, which it gives as bits. On Windows it also gives the last
// error of a call that has no floats.
func (Direct) InvokeWide(signature Signature, frame ...uint64) (result uint64, lastError uint32) {
	m, _ := machines.Get().(*machine)
	defer machines.Put(m)
	address, words := uintptr(frame[frameAddress]), m.store(signature, frame[frameArgs:])
	f, w := &m.floats, &m.words
	switch {
	case signature.returnsFloat() && runtime.GOARCH == "386":
		return callX87(x87Funcs.at(address), signature, w), 0
	case signature.returnsFloat():
		return math.Float64bits(callLong(floatFuncs.at(address), f, w)), 0
	case frame[frameArgInfo]>>8 == 0 || runtime.GOARCH == "386":
		low, high, errno := purego.SyscallN(address, words...)
		if runtime.GOOS != "windows" {
			errno = 0
		}
		return join(low, high), uint32(errno)
	case len(words) <= shortFuncWords:
		return shortFuncs.at(address)(f[0], f[1], f[2], f[3], f[4], f[5], f[6], f[7], w[0], w[1], w[2], w[3]), 0
	}
	return callLong(longFuncs.at(address), f, w), 0
}

func callLong[R uint64 | float64](fn longFunc[R], f *[8]float64, w *[maxArgs]uintptr) R {
	return fn(f[0], f[1], f[2], f[3], f[4], f[5], f[6], f[7],
		w[0], w[1], w[2], w[3], w[4], w[5], w[6], w[7], w[8], w[9], w[10], w[11], w[12], w[13], w[14], w[15],
		w[16], w[17], w[18], w[19], w[20], w[21], w[22], w[23], w[24], w[25], w[26], w[27], w[28], w[29], w[30], w[31])
}

func callX87(fn x87Func, signature Signature, w *[maxArgs]uintptr) uint64 {
	result := fn(w[0], w[1], w[2], w[3], w[4], w[5], w[6], w[7], w[8], w[9], w[10], w[11], w[12], w[13], w[14], w[15],
		w[16], w[17], w[18], w[19], w[20], w[21], w[22], w[23], w[24], w[25], w[26], w[27], w[28], w[29], w[30], w[31])
	if signature[0] == 'f' {
		return uint64(math.Float32bits(float32(result)))
	}
	return math.Float64bits(result)
}

// softFloat reports an ARM build in which purego leaves the float registers alone. Whether the
// system's libraries want floats there is then unknown.
var softFloat = sync.OnceValue(func() bool {
	if runtime.GOARCH != "arm" {
		return false
	}
	// The callback gets the integer as its first argument only if the float was passed in a float register.
	var firstWord func(float64, uintptr) uintptr
	purego.RegisterFunc(&firstWord, purego.NewCallback(func(word uintptr) uintptr { return word }))
	return firstWord(0, 1) != 1
})
