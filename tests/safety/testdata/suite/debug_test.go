//go:build glxgen_debug

package suite

import (
	"errors"
	"log/slog"
	"strings"
	"testing"
	"unsafe"

	"example.com/safety/dev/expect"
	"example.com/safety/dev/must"
	face "example.com/safety/face/gles2"
	"example.com/safety/gfx/gl"
	"example.com/safety/gfx/vk"
)

func TestDebugModeRefusesAnOffsetWithNoBuffer(t *testing.T) {
	ctx := desktop(t)
	must.Do(face.Init())
	batch, buffer := ctx.NewBatch(), ctx.CreateBuffer()
	ctx.NamedBufferData(buffer, make([]byte, 1024), gl.DYNAMIC_COPY)
	for _, c := range []struct {
		target uint32
		name   string
		calls  []func()
	}{
		{gl.ELEMENT_ARRAY_BUFFER, "ELEMENT_ARRAY_BUFFER", []func(){
			func() { ctx.DrawElementsWithOffset(gl.POINTS, 1, gl.UNSIGNED_BYTE, 0) },
			func() { ctx.DrawElements(gl.POINTS, 1, gl.UNSIGNED_BYTE, nil) },
			func() { ctx.MultiDrawElementsWithOffset(gl.POINTS, []int32{1}, gl.UNSIGNED_BYTE, []uintptr{2}) },
			func() { batch.DrawElementsWithOffset(gl.POINTS, 1, gl.UNSIGNED_BYTE, 6); batch.Flush() },
			func() { face.DrawElementsWithOffset(gl.POINTS, 1, gl.UNSIGNED_BYTE, 6) },
			func() { face.DrawElements(gl.POINTS, 1, gl.UNSIGNED_BYTE, face.PtrOffset(0)) },
		}},
		{gl.ARRAY_BUFFER, "ARRAY_BUFFER", []func(){func() { ctx.VertexAttribPointerWithOffset(1, 3, gl.FLOAT, false, 24, 12) }}},
		{gl.DRAW_INDIRECT_BUFFER, "DRAW_INDIRECT_BUFFER", []func(){func() { ctx.DrawArraysIndirectWithOffset(gl.POINTS, 16) }}},
		{gl.PIXEL_PACK_BUFFER, "PIXEL_PACK_BUFFER", []func(){func() { ctx.ReadPixelsWithOffset(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, 0) }}},
		{gl.PIXEL_UNPACK_BUFFER, "PIXEL_UNPACK_BUFFER", []func(){
			func() { ctx.TexSubImage2DWithOffset(gl.TEXTURE_2D, 0, 0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, 4) },
		}},
	} {
		for _, call := range c.calls {
			expect.Error(t, must.Recover(call), "no buffer is bound to "+c.name)
			ctx.BindBuffer(c.target, buffer)
			expect.DeepEqual(t, "with a buffer bound to "+c.name, must.Recover(call), nil)
			ctx.BindBuffer(c.target, 0)
		}
	}
	batch.BindBuffer(gl.ELEMENT_ARRAY_BUFFER, buffer)
	batch.DrawElementsWithOffset(gl.POINTS, 1, gl.UNSIGNED_BYTE, 6)
	batch.BindBuffer(gl.ELEMENT_ARRAY_BUFFER, 0)
	expect.DeepEqual(t, "with the binding in the batch", must.Recover(batch.Flush), nil)
}

func TestDebugModeAcceptsWhatNeedsNoBuffer(t *testing.T) {
	ctx := desktop(t)
	ctx.VertexAttribPointerWithOffset(1, 4, gl.FLOAT, false, 0, 0)
	ctx.TexImage2DWithOffset(gl.TEXTURE_2D, 0, gl.RGBA8, 8, 8, 0, gl.RGBA, gl.UNSIGNED_BYTE, 0)
	ctx.DrawElementsWithOffset(gl.POINTS, 0, gl.UNSIGNED_BYTE, 0)
	ctx.DrawElements(gl.POINTS, 1, gl.UNSIGNED_BYTE, unsafe.Pointer(new(byte)))
	ctx.CompressedTexImage2DWithOffset(gl.TEXTURE_2D, 0, gl.COMPRESSED_RED_RGTC1, 4, 4, 0, 8, 0)
	expect.DeepEqual(t, "the new storage's width", ctx.GetTexLevelParameteri(gl.TEXTURE_2D, 0, gl.TEXTURE_WIDTH), 4)
}

func TestDebugModeReportsAnAttributeWithNoBuffer(t *testing.T) {
	ctx := desktop(t)
	var log strings.Builder
	gl.SetDebugLogger(slog.New(slog.NewTextHandler(&log, nil)))
	defer gl.SetDebugLogger(nil)
	draw := func() string {
		log.Reset()
		ctx.DrawArrays(gl.POINTS, 0, 0)
		return log.String()
	}
	ctx.VertexAttribPointerWithOffset(2, 4, gl.FLOAT, false, 0, 0)
	expect.DeepEqual(t, "while it is disabled", draw(), "")
	ctx.EnableVertexAttribArray(2)
	expect.Error(t, errors.New(draw()), "vertex attribute with no buffer", "attribute=2", "ARRAY_BUFFER", "debug_test.go")
	ctx.BindBuffer(gl.ARRAY_BUFFER, ctx.GenBuffer())
	ctx.VertexAttribPointerWithOffset(2, 4, gl.FLOAT, false, 0, 0)
	expect.DeepEqual(t, "with a buffer", draw(), "")
}

func TestDebugModeRefusesAStageWithNoName(t *testing.T) {
	dev := fake{}.answer("vkCreateComputePipelines", 0).device()
	_, _, err := dev.CreateComputePipeline(0, &vk.ComputePipelineCreateInfo{}, nil)
	expect.Error(t, err, "VkPipelineShaderStageCreateInfo: pName is nil")
	_, _, err = dev.CreateComputePipeline(0, &vk.ComputePipelineCreateInfo{Stage: vk.PipelineShaderStageCreateInfo{}.WithName("main")}, nil)
	expect.DeepEqual(t, "with a name", err, nil)
	TestALabelNeedsNoName(t)
}
