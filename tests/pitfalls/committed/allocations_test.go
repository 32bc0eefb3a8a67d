//go:build !race && !glxgen_purego && (amd64 || arm64) && (linux || windows)

package committed

import (
	"testing"

	"github.com/glxgen/glxgen/generated/gl"
	"github.com/glxgen/glxgen/generated/vk"
	"github.com/glxgen/glxgen/internal/dev/expect"
	"github.com/glxgen/glxgen/internal/dev/must"
)

// purego allocates, and the race detector empties pools at random.
func TestCallsDoNotAllocate(t *testing.T) {
	d := newDriver(t)
	ctx, inst, dev := d.context(), d.instance(), d.device()
	glBatch, vkBatch := ctx.Batch(), dev.Batch()
	data, value, submits := make([]byte, 64), new(int32), make([]vk.SubmitInfo, 2)
	info := &vk.SemaphoreCreateInfo{}
	info.Extend(&vk.ExportSemaphoreCreateInfo{})
	for name, call := range map[string]func(){
		"floats":            func() { ctx.ClearColor(1, 2, 3, 4); ctx.DepthRange(0, 1) },
		"integers":          func() { ctx.AcquireKeyedMutexWin32EXT(1, 2, 3); dev.CmdDraw(1, 2, 3, 4, 5) },
		"an offset":         func() { ctx.DrawElementsWithOffset(gl.TRIANGLES, 3, gl.UNSIGNED_INT, 12) },
		"a wide result":     func() { ctx.FenceSync(0, 0) },
		"a slice":           func() { ctx.BufferSubData(gl.ARRAY_BUFFER, 0, data) },
		"a pointer":         func() { ctx.GetIntegerv(gl.MAX_TEXTURE_SIZE, value) },
		"structs":           func() { must.Do(dev.QueueSubmit(1, submits, 0)) },
		"a chain, a handle": func() { must.Get(dev.CreateSemaphore(info, nil)) },
		"an output":         func() { must.Get(dev.GetSemaphoreCounterValue(1)) },
		"a large output":    func() { inst.GetPhysicalDeviceProperties(plainGPU) },
		"warm batches": func() {
			for range 100 {
				glBatch.ClearColor(1, 2, 3, 4)
				vkBatch.CmdDraw(1, 2, 3, 4, 5)
			}
			glBatch.Flush()
			vkBatch.Flush()
		},
	} {
		expect.Equal(t, "allocations for "+name, testing.AllocsPerRun(100, call), 0)
	}
}
