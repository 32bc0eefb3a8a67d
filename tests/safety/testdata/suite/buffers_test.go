package suite

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unsafe"

	"example.com/safety/dev/expect"
	"example.com/safety/dev/must"
	"example.com/safety/gfx/gl"
)

// blocks is an upload of RGTC1, whose blocks have 8 bytes for 4 by 4 pixels.
type blocks struct {
	ctx                  *gl.Context
	texture              uint32
	width, height, depth int32
}

func newBlocks(ctx *gl.Context, width, height, depth int32) blocks {
	texture := ctx.CreateTexture(gl.TEXTURE_2D_ARRAY)
	ctx.TextureStorage3D(texture, 1, gl.COMPRESSED_RED_RGTC1, width, height, depth)
	return blocks{ctx, texture, width, height, depth}
}

func (b blocks) size() int { return int((b.width + 3) / 4 * ((b.height + 3) / 4) * b.depth * 8) }

type uploader interface {
	PixelStorei(pname uint32, param int32)
	CompressedTextureSubImage3D(texture uint32, level, x, y, z, width, height, depth int32, format uint32, data []byte)
}

func (b blocks) upload(through uploader, data []byte) {
	through.CompressedTextureSubImage3D(b.texture, 0, 0, 0, 0, b.width, b.height, b.depth, gl.COMPRESSED_RED_RGTC1, data)
}

// take gives the texture's blocks, and leaves zeros in their place.
func (b blocks) take() []byte {
	got := make([]byte, b.size())
	b.ctx.GetCompressedTextureImage(b.texture, 0, got)
	b.upload(b.ctx, make([]byte, b.size(), 1<<16))
	return got
}

func setBlockStore(through uploader, rowLength, skipPixels, skipRows, imageHeight, skipImages int32) {
	for name, value := range map[uint32]int32{
		gl.UNPACK_COMPRESSED_BLOCK_SIZE: 8, gl.UNPACK_COMPRESSED_BLOCK_WIDTH: 4, gl.UNPACK_COMPRESSED_BLOCK_HEIGHT: 4, gl.UNPACK_COMPRESSED_BLOCK_DEPTH: 1,
		gl.UNPACK_ROW_LENGTH: rowLength, gl.UNPACK_SKIP_PIXELS: skipPixels, gl.UNPACK_SKIP_ROWS: skipRows,
		gl.UNPACK_IMAGE_HEIGHT: imageHeight, gl.UNPACK_SKIP_IMAGES: skipImages,
	} {
		through.PixelStorei(name, value)
	}
}

// numbered has blocks that each hold their own position.
func numbered(count int) []byte {
	positions := make([]uint64, count)
	for i := range positions {
		positions[i] = uint64(i)
	}
	return gl.Bytes(positions)
}

// Mesa says how far an upload reaches, by the last block that arrives in the texture.
func TestCompressedUploadsReachAsFarAsMesaReads(t *testing.T) {
	ctx, random, memory := desktop(t), rand.New(rand.NewPCG(3, 4)), numbered(4096)
	for range 60 {
		b := newBlocks(ctx, 1+random.Int32N(12), 1+random.Int32N(12), 1+random.Int32N(3))
		setBlockStore(ctx, random.Int32N(2)*22, 4*random.Int32N(3), 4*random.Int32N(3), random.Int32N(2)*20, random.Int32N(3))
		b.upload(ctx, memory[:b.size()])
		right := b.take()
		reach := max(b.size(), 8*int(slices.Max(gl.View[uint64](right))+1))

		var local [1 << 13]byte
		copy(local[:], memory)
		ctx.CompressedTextureSubImage3D(b.texture, 0, 0, 0, 0, b.width, b.height, b.depth, gl.COMPRESSED_RED_RGTC1, local[:b.size():reach])
		expect.DeepEqual(t, "from the stack", b.take(), right)

		batch, wiped := ctx.NewBatch(), slices.Clone(memory)
		b.upload(batch, wiped[:b.size():reach])
		clear(wiped)
		batch.Flush()
		expect.DeepEqual(t, "from a batch", b.take(), right)

		if reach > b.size() {
			short := memory[: b.size() : reach-1]
			expect.Error(t, must.Recover(func() { b.upload(ctx, short) }), "capacity of "+strconv.Itoa(reach-1), "read "+strconv.Itoa(reach), "UNPACK_")
			b.upload(batch, short)
			expect.Error(t, must.Recover(batch.Flush), "read "+strconv.Itoa(reach))
		}
	}
}

func TestABatchFollowsTheCompressedStoreOfItsFlush(t *testing.T) {
	ctx, memory := desktop(t), numbered(64)
	b, batch := newBlocks(ctx, 8, 8, 1), ctx.NewBatch()
	b.upload(batch, memory[:b.size()])
	setBlockStore(ctx, 16, 0, 0, 0, 0)
	batch.Flush()
	expect.DeepEqual(t, "with settings made after recording", gl.View[uint64](b.take()), []uint64{0, 1, 4, 5})

	setBlockStore(batch, 32, 0, 0, 0, 0)
	b.upload(batch, memory[:b.size()])
	batch.PixelStorei(gl.UNPACK_ROW_LENGTH, 0)
	clear(memory)
	expect.DeepEqual(t, "the calls that wait", batch.Len(), 11)
	batch.Flush()
	expect.DeepEqual(t, "with settings in the batch", gl.View[uint64](b.take()), []uint64{0, 1, 8, 9})
	expect.DeepEqual(t, "the setting after the upload", ctx.GetInteger(gl.UNPACK_ROW_LENGTH), 0)
}

func TestMemoryIsNeverTakenForAnOffset(t *testing.T) {
	ctx, room := desktop(t), make([]byte, 1024)
	texture, b, query, batch := uint32(ctx.GetInteger(gl.TEXTURE_BINDING_2D)), newBlocks(ctx, 4, 4, 1), ctx.GenQuery(), ctx.NewBatch()
	ctx.QueryCounter(query, gl.TIMESTAMP)
	buffer := ctx.CreateBuffer()
	ctx.NamedBufferDataWithSize(buffer, len(room), gl.DYNAMIC_COPY)
	for _, c := range []struct {
		target uint32
		name   string
		calls  []func()
	}{
		{gl.PIXEL_PACK_BUFFER, "PIXEL_PACK_BUFFER", []func(){
			func() { ctx.GetTextureImage(texture, 0, gl.RGBA, gl.UNSIGNED_BYTE, room) },
			func() { ctx.GetTextureSubImage(texture, 0, 0, 0, 0, 1, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, room) },
			func() { ctx.GetCompressedTextureImage(b.texture, 0, room) },
			func() { ctx.ReadnPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, room) },
			func() { ctx.GetnPixelMapfvSlice(gl.PIXEL_MAP_R_TO_R, make([]float32, 4)) },
		}},
		{gl.PIXEL_UNPACK_BUFFER, "PIXEL_UNPACK_BUFFER", []func(){
			func() { b.upload(ctx, room[:8]) },
			func() { b.upload(batch, room[:8]); batch.Flush() },
			func() { ctx.PixelMapfv(gl.PIXEL_MAP_R_TO_R, []float32{0, 1}) },
			func() { batch.PixelMapfv(gl.PIXEL_MAP_R_TO_R, []float32{0, 1}); batch.Flush() },
		}},
		{gl.QUERY_BUFFER, "QUERY_BUFFER", []func(){
			func() { ctx.GetQueryObjectui(query, gl.QUERY_RESULT_AVAILABLE) },
			func() { ctx.GetQueryObjecti64vSlice(query, gl.QUERY_RESULT, make([]int64, 1)) },
		}},
	} {
		for _, call := range c.calls {
			ctx.BindBuffer(c.target, buffer)
			expect.Error(t, must.Recover(call), "offset", c.name)
			ctx.BindBuffer(c.target, 0)
			expect.DeepEqual(t, "with nothing bound to "+c.name, must.Recover(call), nil)
		}
	}
}

func TestNilIsTheStartOfABoundBuffer(t *testing.T) {
	ctx, got := desktop(t), make([]byte, 4)
	ctx.TexSubImage2DSlice(gl.TEXTURE_2D, 0, 0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, []byte{1, 2, 3, 4})
	ctx.BindBuffer(gl.PIXEL_PACK_BUFFER, ctx.GenBuffer())
	ctx.BufferDataWithSize(gl.PIXEL_PACK_BUFFER, 4, gl.STREAM_READ)
	ctx.ReadPixelsSlice(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, nil)
	ctx.GetBufferSubData(gl.PIXEL_PACK_BUFFER, 0, got)
	expect.DeepEqual(t, "the pixel", got, []byte{1, 2, 3, 4})
	expect.DeepEqual(t, "with a size of 0", must.Recover(func() { ctx.ReadnPixels(0, 0, 0, 0, gl.RGBA, gl.UNSIGNED_BYTE, nil) }), nil)
	ctx.GetQueryObjectuiv(0, gl.QUERY_RESULT, (*uint32)(unsafe.Pointer(&got[0])))
	expect.DeepEqual(t, "a pointer is left to the driver", ctx.GetError(), gl.INVALID_OPERATION)
}

func TestTooFewPixelsNameTheSetting(t *testing.T) {
	ctx := desktop(t)
	upload := func(length int) error {
		return must.Recover(func() {
			ctx.TexSubImage2DSlice(gl.TEXTURE_2D, 0, 0, 0, 3, 3, gl.RGB, gl.UNSIGNED_BYTE, make([]byte, length))
		})
	}
	expect.Error(t, upload(27), "need 33, because UNPACK_ALIGNMENT is 4")
	ctx.PixelStorei(gl.UNPACK_ALIGNMENT, 1)
	expect.DeepEqual(t, "with an alignment of 1", upload(27), nil)
	expect.DeepEqual(t, "a setting is blamed for nothing", strings.Contains(upload(26).Error(), "because"), false)
	ctx.PixelStorei(gl.PACK_SKIP_ROWS, 2)
	expect.Error(t, must.Recover(func() { ctx.ReadPixelsSlice(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, make([]byte, 4)) }), "because PACK_SKIP_ROWS is 2 (")
}
