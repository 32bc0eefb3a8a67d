package committed

import (
	"strings"
	"testing"

	"github.com/glxgen/glxgen/generated/egl"
	"github.com/glxgen/glxgen/generated/gl"
	"github.com/glxgen/glxgen/generated/vk"
	"github.com/glxgen/glxgen/internal/dev/expect"
	"github.com/glxgen/glxgen/internal/dev/must"
)

// This file must not import unsafe.
func TestOffsetsNeedNoUnsafe(t *testing.T) {
	d := newDriver(t)
	ctx := d.context()
	ctx.VertexAttribPointerWithOffset(1, 3, gl.FLOAT, true, 20, 12)
	ctx.DrawElementsWithOffset(gl.TRIANGLES, 6, gl.UNSIGNED_SHORT, 12)
	d.saw("glVertexAttribPointer 1 3 1406 1 20 12", "glDrawElements 4 6 1403 12")
}

func TestOnlyTheLowBitsOfAResultCount(t *testing.T) {
	d := newDriver(t)
	d.dirty("glAcquireKeyedMutexWin32EXT")
	d.dirty("vkGetFenceStatus")
	ctx, dev := d.context(), d.device()
	for raw, acquired := range map[uint64]bool{0xDEADBE00: false, 0xFFFFFFFFFFFFFF00: false, 0xDEADBE01: true} {
		d.setResult(raw, 0)
		expect.Equal(t, "acquired", ctx.AcquireKeyedMutexWin32EXT(1, 2, 3), acquired)
	}
	for raw, status := range map[uint64]vk.Result{
		0xDEADBEEF00000000: vk.SUCCESS, 0xFFFFFFFF00000001: vk.NOT_READY,
		0x00000000FFFFFFFC: vk.ERROR_DEVICE_LOST, 0x1234567_FFFFFFFC: vk.ERROR_DEVICE_LOST,
	} {
		d.setResult(raw, 0)
		got, err := dev.GetFenceStatus(1)
		expect.Equal(t, "the status", got, status)
		expect.Equal(t, "failed", err != nil, status < 0)
	}
}

func TestWideArgumentBetweenNarrowOnes(t *testing.T) {
	d := newDriver(t)
	d.context().AcquireKeyedMutexWin32EXT(0xA1A2A3A4, 0x1122334455667788, 0xB1B2B3B4)
	d.saw("glAcquireKeyedMutexWin32EXT a1a2a3a4 1122334455667788 b1b2b3b4")
}

func TestFloatsReachTheirRegisters(t *testing.T) {
	d := newDriver(t)
	ctx := d.context()
	ctx.ClearColor(0.25, -0.5, 0.75, 1e10)
	ctx.DepthRange(0.123456789012, -9.87654321098e100)
	d.saw("glClearColor 0.25 -0.5 0.75 1e+10", "glDepthRange 0.123456789012 -9.87654321098e+100")
}

func TestArgumentsPastTheRegistersArrive(t *testing.T) {
	d := newDriver(t)
	d.device().CmdPipelineBarrier(0xC0, 0x11, 0x22, 0x33, []vk.MemoryBarrier{{SrcAccessMask: 1}},
		[]vk.BufferMemoryBarrier{{Size: 2}, {Size: vk.WHOLE_SIZE}}, []vk.ImageMemoryBarrier{{Image: 4}, {Image: 5}, {Image: 6}})
	d.saw("vkCmdPipelineBarrier c0 11 22 33", "MemoryBarrier{1}", "BufferMemoryBarrier{2}", "BufferMemoryBarrier{ffffffffffffffff}",
		"ImageMemoryBarrier{4}", "ImageMemoryBarrier{5}", "ImageMemoryBarrier{6}")
}

func TestNameArrivesAsTerminatedUTF16(t *testing.T) {
	d := newDriver(t)
	d.context().ImportMemoryWin32NameEXT(1, 2, 3, "Local\\é\U0001F600z")
	d.saw(`glImportMemoryWin32NameEXT 1 2 3 name=Local\<e9><d83d><de00>z`)
}

func TestEmbeddedNULIsRefused(t *testing.T) {
	d := newDriver(t)
	ctx := d.context()
	expect.Error(t, must.Recover(func() { ctx.ImportMemoryWin32NameEXT(1, 2, 3, "ab\x00c") }), "glImportMemoryWin32NameEXT", "NUL at byte 2")
	expect.Error(t, must.Recover(func() { ctx.ShaderSource(1, []string{"fine", "\x00"}) }), "glShaderSource", "NUL")
	expect.Error(t, must.Recover(func() { new(vk.ExportSemaphoreWin32HandleInfoKHR).SetName("a\x00") }), "VkExportSemaphoreWin32HandleInfoKHR", "NUL")
	expect.Error(t, must.Recover(func() { new(vk.DeviceCreateInfo).SetEnabledExtensionNames([]string{"a\x00"}) }), "NUL")
	d.saw()
}

func TestLengthsThatMustAgreeAreChecked(t *testing.T) {
	d := newDriver(t)
	ctx, dev := d.context(), d.device()
	buffers, two, three := make([]vk.Buffer, 2), make([]vk.DeviceSize, 2), make([]vk.DeviceSize, 3)
	expect.Error(t, must.Recover(func() { ctx.BindVertexBuffers(0, make([]uint32, 2), make([]int, 2), make([]int32, 1)) }), "glBindVertexBuffers", "strides")
	expect.Error(t, must.Recover(func() { dev.CmdBindVertexBuffers2(1, 0, buffers, three, nil, nil) }), "vkCmdBindVertexBuffers2")
	expect.Error(t, must.Recover(func() { dev.CmdBindVertexBuffers2(1, 0, buffers, nil, nil, nil) }), "vkCmdBindVertexBuffers2")
	expect.Error(t, must.Recover(func() { dev.CmdBindVertexBuffers2(1, 0, buffers, two, three, nil) }), "pSizes has 3", "2")
	d.saw()
	dev.CmdBindVertexBuffers2(1, 0, buffers, two, nil, two)
	d.saw("vkCmdBindVertexBuffers2 2 sizes=0 strides=1")
}

func TestEmptySlicesAreFine(t *testing.T) {
	d := newDriver(t)
	ctx, dev := d.context(), d.device()
	ctx.BufferSubData(gl.ARRAY_BUFFER, 0, nil)
	ctx.BufferSubData(gl.ARRAY_BUFFER, 0, make([]byte, 0, 8))
	ctx.BufferSubData(gl.ARRAY_BUFFER, 0, gl.Bytes([]float32(nil)))
	ctx.BufferSubData(gl.ARRAY_BUFFER, 0, gl.Bytes([]float32{1, 2, 3}))
	ctx.ShaderSource(1, nil)
	must.Do(dev.QueueSubmit(1, nil, 0))
	d.saw("glBufferSubData 0 null", "glBufferSubData 0 null", "glBufferSubData 0 null", "glBufferSubData 12 data",
		"glShaderSource 0", "vkQueueSubmit 0")
}

func TestAttributeListsEndAndLeaveTheCallersArrayAlone(t *testing.T) {
	d := newDriver(t)
	system := must.Get(egl.LoadFrom(d.path))
	d.setResult(1, 0)
	array := []int32{1, 2, 3, 4}
	for _, list := range [][]int32{nil, array[:2], {1, 2, egl.NONE}} {
		must.Get(system.CreateContext(1, 0, 0, list))
	}
	d.saw("eglCreateContext", "eglCreateContext 1=2", "eglCreateContext 1=2")
	expect.Equal(t, "the array", [4]int32(array), [4]int32{1, 2, 3, 4})
}

func TestTextResultsOfEveryLength(t *testing.T) {
	d := newDriver(t)
	ctx := d.context()
	for _, length := range []int{0, 1, 1022, 1023, 1024, 1025, 4095, 4096, 60000} {
		log := strings.Repeat("0123456", length/7+1)[:length]
		d.setText(log)
		if got := ctx.GetShaderInfoLog(1); got != log {
			t.Errorf("a log of %d bytes came back changed, with %d", length, len(got))
		}
	}
}
