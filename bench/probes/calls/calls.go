//go:build linux && cgo

package main

// #include <stdlib.h>
// #include "empty.h"
import "C"

import (
	"testing"
	"unsafe"

	gogl "github.com/go-gl/gl/v4.6-core/gl"

	"github.com/glxgen/glxgen/bench/internal/rounds"
	"github.com/glxgen/glxgen/generated/gl"
)

// cgocall alone is the least that a call into C can cost, by the ways that the runtime supports.
//
//go:linkname cgocall runtime.cgocall
//go:noescape
func cgocall(fn, arg unsafe.Pointer) int32

func addressOf(name string) unsafe.Pointer {
	text := C.CString(name)
	defer C.free(unsafe.Pointer(text))
	return C.address_of(text)
}

func measureCalls() (rounds.Figures, error) {
	const batchLength = 256
	if err := gogl.InitWithProcAddrFunc(addressOf); err != nil {
		return nil, err
	}
	ctx, err := gl.LoadWith(func(name string) uintptr { return uintptr(addressOf(name)) })
	if err != nil {
		return nil, err
	}
	batch := ctx.Batch()
	// Each loop is written out, as a call through a func value would be timed too.
	figures := rounds.Race(500, 80*batchLength, []rounds.Rival{
		{Name: "integers", Run: func(n int) {
			for range n {
				ctx.DrawArrays(4, 0, 3)
			}
		}},
		{Name: "integers go-gl", Run: func(n int) {
			for range n {
				gogl.DrawArrays(4, 0, 3)
			}
		}},
		{Name: "integers cgo", Run: func(n int) {
			for range n {
				C.glDrawArrays_empty(4, 0, 3)
			}
		}},
		{Name: "floats", Run: func(n int) {
			for range n {
				ctx.Uniform4f(1, 0.25, 0.5, 0.75, 1)
			}
		}},
		{Name: "floats go-gl", Run: func(n int) {
			for range n {
				gogl.Uniform4f(1, 0.25, 0.5, 0.75, 1)
			}
		}},
		{Name: "floats cgo", Run: func(n int) {
			for range n {
				C.glUniform4f_empty(1, 0.25, 0.5, 0.75, 1)
			}
		}},
		{Name: "ten", Run: func(n int) {
			for range n {
				ctx.BlitFramebuffer(0, 0, 8, 8, 0, 0, 8, 8, 0x4000, 0x2600)
			}
		}},
		{Name: "ten go-gl", Run: func(n int) {
			for range n {
				gogl.BlitFramebuffer(0, 0, 8, 8, 0, 0, 8, 8, 0x4000, 0x2600)
			}
		}},
		{Name: "ten cgo", Run: func(n int) {
			for range n {
				C.glBlitFramebuffer_empty(0, 0, 8, 8, 0, 0, 8, 8, 0x4000, 0x2600)
			}
		}},
		{Name: "floor", Run: func(n int) {
			for range n {
				cgocall(C.nothing, nil)
			}
		}},
		{Name: "integers batched", Run: func(n int) {
			for range n / batchLength {
				for range batchLength {
					batch.DrawArrays(4, 0, 3)
				}
				batch.Flush()
			}
		}},
		{Name: "floats batched", Run: func(n int) {
			for range n / batchLength {
				for range batchLength {
					batch.Uniform4f(1, 0.25, 0.5, 0.75, 1)
				}
				batch.Flush()
			}
		}},
	}...)

	data := make([]byte, 64)
	for name, call := range map[string]func(){
		"values": func() { ctx.Uniform4f(1, 0.25, 0.5, 0.75, 1) },
		"heap":   func() { ctx.BufferSubData(gl.ARRAY_BUFFER, 0, data) },
		"output": func() { ctx.GetUniformSubroutineuiv(gl.VERTEX_SHADER, 0) },
		"batch":  func() { batch.DrawArrays(gl.TRIANGLES, 0, 3); batch.Flush() },
	} {
		figures["allocations "+name] = testing.AllocsPerRun(1000, call)
	}
	return figures, nil
}
