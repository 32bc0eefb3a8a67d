// Syscalls times calls on Windows into the DLL that its argument names, which is built from
// ../calls/empty.c.
package main

import (
	"log"
	"os"
	"runtime"
	"syscall"
	"unsafe"

	"github.com/glxgen/glxgen/bench/internal/rounds"
	"github.com/glxgen/glxgen/generated/gl"
)

// The bits of some floats.
const quarter, half, threeQuarters, one = 0x3E800000, 0x3F000000, 0x3F400000, 0x3F800000

func main() {
	const batchLength = 256
	runtime.LockOSThread()
	lookup := syscall.MustLoadDLL(os.Args[1]).MustFindProc("address_of")
	addressOf := func(name string) uintptr {
		address, _, _ := lookup.Call(uintptr(unsafe.Pointer(&append([]byte(name), 0)[0])))
		return address
	}
	ctx, err := gl.LoadWith(addressOf)
	if err != nil {
		log.Fatal(err)
	}
	batch := ctx.Batch()
	drawArrays, uniform4f, blitFramebuffer := addressOf("glDrawArrays"), addressOf("glUniform4f"), addressOf("glBlitFramebuffer")
	rounds.Race(2000, 80*batchLength, []rounds.Rival{
		{Name: "integers", Run: func(n int) {
			for range n {
				ctx.DrawArrays(4, 0, 3)
			}
		}},
		{Name: "integers SyscallN", Run: func(n int) {
			for range n {
				_, _, _ = syscall.SyscallN(drawArrays, 4, 0, 3)
			}
		}},
		{Name: "floats", Run: func(n int) {
			for range n {
				ctx.Uniform4f(1, 0.25, 0.5, 0.75, 1)
			}
		}},
		{Name: "floats SyscallN", Run: func(n int) {
			for range n {
				_, _, _ = syscall.SyscallN(uniform4f, 1, quarter, half, threeQuarters, one)
			}
		}},
		{Name: "ten", Run: func(n int) {
			for range n {
				ctx.BlitFramebuffer(0, 0, 8, 8, 0, 0, 8, 8, 0x4000, 0x2600)
			}
		}},
		{Name: "ten SyscallN", Run: func(n int) {
			for range n {
				_, _, _ = syscall.SyscallN(blitFramebuffer, 0, 0, 8, 8, 0, 0, 8, 8, 0x4000, 0x2600)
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
	}...).Print()
}
