package ffi

import (
	"reflect"
	"slices"
	"strings"
)

// NewCallback gives a C function pointer, stdcall on windows/386, that any thread may call. Each
// argument reaches fn zero-extended from its own width. It panics for a signature with a float, or
// with a result wider than a pointer, and gives 0 on a target that cannot call.
//
// A process can make about 2,000 callbacks, and never frees one.
func NewCallback(signature Signature, fn func(args []uint64) uintptr) uintptr {
	if !CanCall("v") {
		return 0
	}
	if !CanCall(signature) || strings.ContainsAny(string(signature), "fd") || sizeOf(signature[0], wordSize) > wordSize {
		panic("ffi: a callback cannot have the signature " + string(signature) + " on " + target)
	}
	// The count of words must be exact, since a stdcall function pops them.
	word := []reflect.Type{reflect.TypeFor[uintptr]()}
	kind := reflect.FuncOf(slices.Repeat(word, native().words(signature)), word, false)
	return newCallback(reflect.MakeFunc(kind, func(words []reflect.Value) []reflect.Value {
		var m machine
		for i, value := range words {
			m.words[i] = uintptr(value.Uint())
		}
		return []reflect.Value{reflect.ValueOf(fn(m.load(signature)))}
	}))
}
