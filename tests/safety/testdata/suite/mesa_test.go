package suite

import (
	"slices"
	"testing"
	"weak"

	"example.com/safety/dev/egltest"
	"example.com/safety/dev/expect"
	"example.com/safety/dev/must"
	"example.com/safety/gfx/egl"
	"example.com/safety/gfx/gl"
	"example.com/safety/gfx/gles2"
)

// desktop has an 8 by 8 texture bound, as the framebuffer too. The test must leave no GL error.
func desktop(t *testing.T) *gl.Context {
	t.Cleanup(egltest.MakeCurrent(egl.OPENGL_API).Close)
	ctx := must.Get(gl.Load())
	texture := ctx.GenTexture()
	ctx.BindTexture(gl.TEXTURE_2D, texture)
	ctx.TexImage2DSlice(gl.TEXTURE_2D, 0, gl.RGBA8, 8, 8, 0, gl.RGBA, gl.UNSIGNED_BYTE, nil)
	ctx.BindFramebuffer(gl.FRAMEBUFFER, ctx.GenFramebuffer())
	ctx.FramebufferTexture(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, texture, 0)
	ctx.Viewport(0, 0, 8, 8)
	t.Cleanup(func() { expect.DeepEqual(t, "the GL error", ctx.GetError(), gl.NO_ERROR) })
	return ctx
}

func TestOneValueForms(t *testing.T) {
	ctx := desktop(t)
	ctx.Viewport(5, 6, 7, 8)
	expect.DeepEqual(t, "the first of four", ctx.GetInteger(gl.VIEWPORT), 5)
	expect.DeepEqual(t, "by index", ctx.GetFloati(gl.VIEWPORT, 0), 5)
	room := []int32{-1, -1, -1}
	ctx.GetIntegervSlice(gl.VIEWPORT, room[:2])
	expect.DeepEqual(t, "two of four", room, []int32{5, 6, -1})

	formats := make([]int32, ctx.GetInteger(gl.NUM_COMPRESSED_TEXTURE_FORMATS))
	ctx.GetIntegerv(gl.COMPRESSED_TEXTURE_FORMATS, &formats[0])
	expect.DeepEqual(t, "the first of a list", ctx.GetInteger(gl.COMPRESSED_TEXTURE_FORMATS), formats[0])

	shader := ctx.CreateShader(gl.VERTEX_SHADER)
	ctx.ShaderSource(shader, []string{"void main() { gl_Position = vec4(0); }"})
	ctx.CompileShader(shader)
	expect.DeepEqual(t, "the status", ctx.GetShaderi(shader, gl.COMPILE_STATUS), gl.TRUE)
	expect.DeepEqual(t, "a sync's type", ctx.GetSynci(ctx.FenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0), gl.OBJECT_TYPE), gl.SYNC_FENCE)
}

func TestSliceForms(t *testing.T) {
	ctx := desktop(t)
	program := ctx.CreateShaderProgramv(gl.VERTEX_SHADER, []string{"#version 330\nuniform mat2x3 m[2]; void main() { gl_Position = (m[0] + m[1])[0].xyzz; }"})
	values, got := []float32{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}, make([]float32, 6)
	ctx.ProgramUniformMatrix2x3fvSlice(program, ctx.GetUniformLocation(program, "m"), false, values)
	ctx.GetUniformfvSlice(program, ctx.GetUniformLocation(program, "m[1]"), got)
	expect.DeepEqual(t, "the second matrix", got, values[6:])
	ctx.GetnUniformfvSlice(program, ctx.GetUniformLocation(program, "m"), got)
	expect.DeepEqual(t, "the first, by its size in bytes", got, values[:6])
	expect.Error(t, must.Recover(func() { ctx.UniformMatrix4fvSlice(0, false, values) }), "12", "16")
	expect.Error(t, must.Recover(func() { ctx.LoadMatrixfSlice(values) }), "12", "16")
	expect.Error(t, must.Recover(func() { ctx.WaitSemaphoreEXTSlice(0, nil, []uint32{1, 2}, []uint32{3}) }), "srcLayouts has 1", "2")

	ctx.ViewportArrayvSlice(1, values[:8])
	ctx.GetFloati_vSlice(gl.VIEWPORT, 2, got[:4])
	expect.DeepEqual(t, "the last viewport", got[:4], values[4:8])

	ctx.TexParameterfvSlice(gl.TEXTURE_2D, gl.TEXTURE_BORDER_COLOR, []float32{0, 0.25, 0.5, 1})
	ctx.GetTexParameterfvSlice(gl.TEXTURE_2D, gl.TEXTURE_BORDER_COLOR, got[:4])
	expect.DeepEqual(t, "the border", got[:4], []float32{0, 0.25, 0.5, 1})
	expect.Error(t, must.Recover(func() { ctx.TexParameterfvSlice(gl.TEXTURE_2D, gl.TEXTURE_BORDER_COLOR, got[:3]) }), "3", "4")
	expect.Error(t, must.Recover(func() { ctx.ClearBufferfvSlice(gl.COLOR, 0, got[:1]) }), "1", "4")
}

func TestMappedForms(t *testing.T) {
	ctx := desktop(t)
	buffer := ctx.GenBuffer()
	ctx.BindBuffer(gl.ARRAY_BUFFER, buffer)
	ctx.BufferData(gl.ARRAY_BUFFER, gl.Bytes([]int16{1, 2, 3, 4, 5}), gl.DYNAMIC_DRAW)
	gl.View[int16](ctx.MapBufferRangeSlice(gl.ARRAY_BUFFER, 2, 4, gl.MAP_WRITE_BIT|gl.MAP_READ_BIT))[1] = 9
	expect.DeepEqual(t, "a second mapping", ctx.MapBufferSlice(gl.ARRAY_BUFFER, gl.READ_ONLY), nil)
	expect.DeepEqual(t, "its error", ctx.GetError(), gl.INVALID_OPERATION)
	ctx.UnmapBuffer(gl.ARRAY_BUFFER)
	expect.DeepEqual(t, "the whole buffer", gl.View[int16](ctx.MapNamedBufferSlice(buffer, gl.READ_ONLY)), []int16{1, 2, 9, 4, 5})
	ctx.DeleteBuffer(buffer)
	expect.DeepEqual(t, "it is still a buffer", ctx.IsBuffer(buffer), false)
}

func TestBatchCopiesItsData(t *testing.T) {
	ctx := desktop(t)
	ctx.BindBuffer(gl.ARRAY_BUFFER, ctx.GenBuffer())
	ctx.BufferDataWithSize(gl.ARRAY_BUFFER, 1<<17, gl.DYNAMIC_DRAW)
	batch, wanted, got := ctx.Batch(), make([]byte, 1<<17), make([]byte, 1<<17)
	// The second frame reuses the first one's memory, with the sizes in another order.
	for frame, sizes := range [][]int{{1, 7, 20_000, 8, 100_000, 3}, {100_000, 3, 9, 30_000}} {
		offset := 0
		for i, size := range sizes {
			data := slices.Repeat([]byte{byte(1 + 16*frame + i)}, size)
			batch.BufferSubData(gl.ARRAY_BUFFER, offset, data)
			offset += copy(wanted[offset:], data)
			clear(data)
		}
		collect()
		batch.Flush()
		ctx.GetBufferSubData(gl.ARRAY_BUFFER, 0, got[:offset])
		expect.DeepEqual(t, "the buffer is what was recorded", slices.Equal(got[:offset], wanted[:offset]), true)
	}
	expect.Error(t, must.Recover(func() { batch.Uniform3fvSlice(0, make([]float32, 4)) }), "4", "3")
	expect.DeepEqual(t, "what a refusal leaves in the batch", batch.Len(), 0)
}

func TestBatchKeepsWhatACallbackRecords(t *testing.T) {
	ctx := desktop(t)
	batch := ctx.Batch()
	ctx.Enable(gl.DEBUG_OUTPUT)
	ctx.Enable(gl.DEBUG_OUTPUT_SYNCHRONOUS)
	ctx.DebugMessageCallback(func(_, _, _, _ uint32, _ string) {
		batch.ViewportIndexedfvSlice(1, []float32{5, 6, 7, 8})
		collect()
	})
	batch.Enable(0x1234)
	batch.ViewportIndexedfvSlice(0, []float32{1, 2, 3, 4})
	batch.Flush()
	ctx.DebugMessageCallback(nil)
	ctx.GetError()
	batch.ViewportIndexedfvSlice(2, []float32{9, 9, 9, 9})
	batch.Flush()
	expect.DeepEqual(t, "the viewports", [3]float32{ctx.GetFloati(gl.VIEWPORT, 0), ctx.GetFloati(gl.VIEWPORT, 1), ctx.GetFloati(gl.VIEWPORT, 2)}, [3]float32{1, 5, 9})
}

func TestTheSelectionBufferLivesAsLongAsMesaHoldsIt(t *testing.T) {
	ctx := desktop(t)
	give := func() weak.Pointer[uint32] {
		buffer := make([]uint32, 64)
		ctx.SelectBuffer(buffer)
		return weak.Make(&buffer[0])
	}
	first := give()
	ctx.RenderMode(gl.SELECT)
	refused := give()
	expect.DeepEqual(t, "Mesa's refusal", ctx.GetError(), gl.INVALID_OPERATION)
	collect()
	ctx.PushName(42)
	ctx.Rectf(-1, -1, 1, 1)
	expect.DeepEqual(t, "the hits", ctx.RenderMode(gl.RENDER), 1)
	expect.DeepEqual(t, "alive", [2]bool{first.Value() != nil, refused.Value() != nil}, [2]bool{true, false})
	second := give()
	collect()
	expect.DeepEqual(t, "alive after a replacement", [2]bool{first.Value() != nil, second.Value() != nil}, [2]bool{false, true})
}

func TestNullArraysUnbind(t *testing.T) {
	ctx := desktop(t)
	ctx.BindSamplers(1, []uint32{ctx.CreateSampler(), ctx.CreateSampler()})
	ctx.BindSamplersWithSize(0, 2)
	var bound [2]bool
	for i := range bound {
		ctx.ActiveTexture(gl.TEXTURE1 + uint32(i))
		bound[i] = ctx.GetInteger(gl.SAMPLER_BINDING) != 0
	}
	expect.DeepEqual(t, "bound", bound, [2]bool{false, true})
}

func TestCompatibilityOffsets(t *testing.T) {
	ctx := desktop(t)
	buffer := ctx.GenBuffer()
	ctx.BindBuffer(gl.PIXEL_UNPACK_BUFFER, buffer)
	ctx.BufferData(gl.PIXEL_UNPACK_BUFFER, gl.Bytes([]float32{0, 0.25, 0.5}), gl.STATIC_DRAW)
	ctx.PixelMapfvWithOffset(gl.PIXEL_MAP_R_TO_R, 2, 4)
	got := make([]float32, 2)
	ctx.GetPixelMapfv(gl.PIXEL_MAP_R_TO_R, &got[0])
	expect.DeepEqual(t, "the map", got, []float32{0.25, 0.5})
}

func TestAnAliasThatIsNoPromotionIsNoFallback(t *testing.T) {
	ctx := desktop(t)
	expect.DeepEqual(t, "Mesa has NV_vertex_program", ctx.Has("GL_NV_vertex_program"), false)
	expect.Is(t, must.Recover(func() { ctx.VertexAttrib1fNV(1, 0) }), gl.ErrUnavailable, "GL_NV_vertex_program")

	es := must.Get(gles2.LoadWith(fake{}.on("glGetString", 1, func([]uint64) uintptr { return textAt("OpenGL ES 3.0") }).
		answer("glRenderbufferStorageMultisample", 0).answer("glDrawBuffers", 0).lookup))
	expect.Is(t, must.Recover(func() { es.RenderbufferStorageMultisampleEXT(0, 0, 0, 0, 0) }), gles2.ErrUnavailable)
	expect.DeepEqual(t, "a promotion", must.Recover(func() { es.DrawBuffersEXT(nil) }), nil)
	expect.Error(t, must.Recover(func() { es.DrawBuffersIndexedEXTWithOffset(nil, 4) }), "DrawBuffersIndexedEXTSlice")
}
