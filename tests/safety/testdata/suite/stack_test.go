//go:build !glxgen_debug

package suite

import (
	"runtime"
	"slices"
	"testing"
	"unsafe"

	"example.com/safety/dev/expect"
	"example.com/safety/dev/must"
	face "example.com/safety/face/gles2"
	"example.com/safety/gfx/gl"
	"example.com/safety/gfx/internal/ffi"
	"example.com/safety/gfx/vk"
)

func fakeContext(driver fake) *gl.Context {
	version := textAt("4.5")
	return must.Get(gl.LoadWith(driver.answer("glGetString", version).lookup))
}

//go:noinline
func descend(depth int) byte {
	var frame [256]byte
	if frame[depth%len(frame)] = byte(depth); depth == 0 {
		runtime.GC()
		return 0
	}
	return descend(depth-1) + frame[1]
}

func onNewStack(work func()) {
	done := make(chan struct{})
	go func() {
		defer close(done)
		work()
	}()
	<-done
}

func TestLocalDataSurvivesACallbackThatMovesTheStack(t *testing.T) {
	var seen []byte
	var address uint64
	ctx := fakeContext(fake{}.on("glBufferSubData", 4, func(args []uint64) uintptr {
		descend(4000)
		for range 8 {
			onNewStack(func() { descend(300) })
		}
		address, seen = args[3], slices.Clone(unsafe.Slice(at[byte](args[3]), args[2]))
		return 0
	}))
	for _, size := range []int{1, 64, 5000, 40_000} {
		onNewStack(func() {
			var local [40_000]byte
			for i := range local {
				local[i] = byte(i % 251)
			}
			before := addressOf(&local)
			ctx.BufferSubData(gl.ARRAY_BUFFER, 0, local[:size])
			expect.DeepEqual(t, "the stack moved", addressOf(&local) != before, true)
			expect.DeepEqual(t, "the data arrived", slices.Equal(seen, local[:size]), true)
		})
	}
	large := make([]byte, 1<<20)
	ctx.BufferSubData(gl.ARRAY_BUFFER, 0, large)
	expect.DeepEqual(t, "the address of a large upload", uintptr(address), addressOf(&large[0]))
}

func TestLocalDataStaysOffTheHeap(t *testing.T) {
	// Any C function that does little will do for a driver.
	nothing := must.Get(ffi.OpenSystem("libc.so.6")).Symbol("getpid")
	driver := fake{"glUniformMatrix4fv": nothing, "glBufferSubData": nothing, "glDeleteBuffers": nothing, "glGetIntegerv": nothing,
		"glClearBufferfv": nothing, "glGenBuffers": nothing, "vkCmdSetViewport": nothing, "vkCmdPushConstants": nothing,
		"vkCmdBindVertexBuffers": nothing, "vkCmdBindDescriptorSets": nothing, "vkCmdCopyBuffer": nothing, "vkCmdClearColorImage": nothing}
	ctx, dev := fakeContext(driver), driver.device()
	must.Do(face.InitWithProcAddrFunc(func(string) unsafe.Pointer { return ffi.Pointer(nothing) }))
	glBatch, vkBatch := ctx.Batch(), dev.Batch()
	for name, calls := range map[string]func(){
		"GL": func() {
			var m [16]float32
			ctx.UniformMatrix4fv(0, 1, false, &m[0])
			ctx.UniformMatrix4fvSlice(0, false, m[:])
			ctx.BufferSubData(0, 0, gl.Bytes(m[:]))
			ctx.ClearBufferfvSlice(gl.COLOR, 0, []float32{1, 2, 3, 4})
			ctx.DeleteBuffer(ctx.GenBuffer())
			ctx.GetInteger(0)
		},
		"the go-gl face": func() {
			var m [16]float32
			face.UniformMatrix4fv(0, 1, false, &m[0])
			face.BufferSubData(0, 0, 64, face.Ptr(m[:]))
			face.BufferSubData(0, 0, 4, face.Ptr(&m[0]))
		},
		"Vulkan": func() {
			var m [16]float32
			dev.CmdSetViewport(1, 0, []vk.Viewport{{}})
			dev.CmdPushConstants(1, 2, 3, 0, vk.Bytes(m[:]))
			dev.CmdBindVertexBuffers(1, 0, []vk.Buffer{1}, []vk.DeviceSize{0})
			dev.CmdBindDescriptorSets(1, 0, 2, 0, []vk.DescriptorSet{1}, []uint32{2})
			dev.CmdClearColorImage(1, 2, 3, &vk.ClearColorValue{}, []vk.ImageSubresourceRange{{}})
		},
		"warm batches": func() {
			var m [16]float32
			for range 1000 {
				glBatch.UniformMatrix4fvSlice(0, false, m[:])
				vkBatch.CmdCopyBuffer(1, 2, 3, []vk.BufferCopy{{}, {}})
			}
			glBatch.Flush()
			vkBatch.Flush()
		},
	} {
		expect.DeepEqual(t, "allocations for "+name, testing.AllocsPerRun(50, calls), 0)
	}
}
