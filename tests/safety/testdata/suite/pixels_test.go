package suite

import (
	"math/rand/v2"
	"strconv"
	"testing"
	"unsafe"

	"example.com/safety/dev/egltest"
	"example.com/safety/dev/expect"
	"example.com/safety/dev/must"
	"example.com/safety/gfx/egl"
	"example.com/safety/gfx/gl"
	"example.com/safety/gfx/gles2"
)

func wantLeast(t *testing.T, size int, transfer func([]byte)) {
	t.Helper()
	expect.DeepEqual(t, "with "+strconv.Itoa(size)+" bytes", must.Recover(func() { transfer(make([]byte, size)) }), nil)
	expect.Error(t, must.Recover(func() { transfer(make([]byte, size-1)) }), "has "+strconv.Itoa(size-1), "need "+strconv.Itoa(size))
}

var layouts = [][2]uint32{
	{gl.RGBA, gl.UNSIGNED_BYTE}, {gl.RGB, gl.UNSIGNED_BYTE}, {gl.BGR, gl.SHORT}, {gl.RG, gl.HALF_FLOAT}, {gl.RED, gl.BYTE},
	{gl.BGRA, gl.FLOAT}, {gl.LUMINANCE_ALPHA, gl.UNSIGNED_INT}, {gl.ALPHA, gl.UNSIGNED_SHORT}, {gl.RGB, gl.UNSIGNED_BYTE_3_3_2},
	{gl.RGB, gl.UNSIGNED_SHORT_5_6_5}, {gl.RGBA, gl.UNSIGNED_SHORT_1_5_5_5_REV}, {gl.RGBA, gl.UNSIGNED_INT_2_10_10_10_REV},
	{gl.RGB, gl.UNSIGNED_INT_10F_11F_11F_REV},
}

// Mesa says how many bytes a transfer takes, by how far it writes.
func TestPixelSizesAreMesas(t *testing.T) {
	ctx, random := desktop(t), rand.New(rand.NewPCG(1, 2))
	ctx.BindTexture(gl.TEXTURE_3D, ctx.GenTexture())
	for round := range 4 * len(layouts) {
		format, kind := layouts[round%len(layouts)][0], layouts[round%len(layouts)][1]
		width, height, depth := 1+random.Int32N(7), 1+random.Int32N(7), 1+random.Int32N(3)
		for _, state := range [][3]int32{
			{gl.PACK_ALIGNMENT, gl.UNPACK_ALIGNMENT, 1 << random.IntN(4)},
			{gl.PACK_ROW_LENGTH, gl.UNPACK_ROW_LENGTH, random.Int32N(2) * 11},
			{gl.PACK_IMAGE_HEIGHT, gl.UNPACK_IMAGE_HEIGHT, random.Int32N(2) * 10},
			{gl.PACK_SKIP_PIXELS, gl.UNPACK_SKIP_PIXELS, random.Int32N(3)},
			{gl.PACK_SKIP_ROWS, gl.UNPACK_SKIP_ROWS, random.Int32N(3)},
			{gl.PACK_SKIP_IMAGES, gl.UNPACK_SKIP_IMAGES, random.Int32N(3)},
		} {
			ctx.PixelStorei(uint32(state[0]), state[2])
			ctx.PixelStorei(uint32(state[1]), state[2])
		}
		flat := reach(func(room unsafe.Pointer) { ctx.ReadPixels(0, 0, width, height, format, kind, room) })
		wantLeast(t, flat, func(pixels []byte) { ctx.ReadPixelsSlice(0, 0, width, height, format, kind, pixels) })
		wantLeast(t, flat, func(pixels []byte) {
			ctx.TexSubImage2DSlice(gl.TEXTURE_2D, 0, 0, 0, width, height, format, kind, pixels)
		})

		ctx.TexImage3DSlice(gl.TEXTURE_3D, 0, gl.RGBA8, width, height, depth, 0, gl.RGBA, gl.UNSIGNED_BYTE, nil)
		layered := reach(func(room unsafe.Pointer) { ctx.GetTexImage(gl.TEXTURE_3D, 0, format, kind, room) })
		wantLeast(t, layered, func(pixels []byte) { ctx.GetTexImageSlice(gl.TEXTURE_3D, 0, format, kind, pixels) })
		wantLeast(t, layered, func(pixels []byte) {
			ctx.TexSubImage3DSlice(gl.TEXTURE_3D, 0, 0, 0, 0, width, height, depth, format, kind, pixels)
		})
	}
}

func TestPixelsThatCannotBeMeasuredAreRefused(t *testing.T) {
	ctx, pixels := desktop(t), make([]byte, 256)
	expect.Error(t, must.Recover(func() { ctx.ReadPixelsSlice(0, 0, 1, 1, 0x1234, gl.FLOAT, pixels) }), "0x1234", "unknown")
	expect.Error(t, must.Recover(func() { ctx.ReadPixelsSlice(0, 0, 1<<31-1, 1<<31-1, gl.RGBA, gl.FLOAT, pixels) }), "has 256")
	expect.Error(t, must.Recover(func() { ctx.TexSubImage2DSlice(gl.TEXTURE_2D, 0, 0, 0, 1, 1, gl.RGBA, gl.FLOAT, nil) }), "has 0", "16")
	expect.Error(t, must.Recover(func() { ctx.ClearTexImageSlice(1, 0, gl.RGBA, gl.FLOAT, pixels[:4]) }), "has 4", "16")
	expect.Error(t, must.Recover(func() { ctx.DrawElementsSlice(gl.POINTS, gl.UNSIGNED_SHORT, pixels[:3]) }), "3 bytes")
	ctx.BindBuffer(gl.PIXEL_PACK_BUFFER, ctx.GenBuffer())
	expect.Error(t, must.Recover(func() { ctx.ReadPixelsSlice(0, 0, 1, 1, gl.RGBA, gl.FLOAT, pixels) }), "WithOffset")
	ctx.BindBuffer(gl.ELEMENT_ARRAY_BUFFER, ctx.GenBuffer())
	expect.Error(t, must.Recover(func() { ctx.DrawElementsSlice(gl.POINTS, gl.UNSIGNED_SHORT, pixels) }), "WithOffset")
}

// OpenGL ES has less pixel-store state, and asking for the rest is an error.
func TestMeasuringLeavesNoErrorOnES(t *testing.T) {
	t.Cleanup(egltest.MakeCurrent(egl.OPENGL_ES_API, egl.CONTEXT_MAJOR_VERSION, 3).Close)
	ctx := must.Get(gles2.Load())
	ctx.BindTexture(gles2.TEXTURE_3D, ctx.GenTexture())
	wantLeast(t, 8*3+6, func(pixels []byte) {
		ctx.TexImage3DSlice(gles2.TEXTURE_3D, 0, gles2.RGB8, 2, 2, 2, 0, gles2.RGB, gles2.UNSIGNED_BYTE, pixels)
	})
	expect.DeepEqual(t, "the GL error", ctx.GetError(), gles2.NO_ERROR)
}
