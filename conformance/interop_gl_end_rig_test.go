package conformance_test

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"testing"

	"github.com/glxgen/glxgen/conformance/internal/calltrace"
	"github.com/glxgen/glxgen/conformance/internal/rig"
	"github.com/glxgen/glxgen/generated/gl"
	"github.com/glxgen/glxgen/interop"
)

var openGLEnd = endAPI{"OpenGL", func(t testing.TB, g *rig.GL) *testEnd {
	o, err := interop.NewOpenGL(interopLibraries()...)
	rig.Check(t, "NewOpenGL", err)
	return wrapOpenGL(g, o)
}}

func wrapOpenGL(g *rig.GL, o *interop.OpenGL) *testEnd {
	calltrace.Watch(o)
	wrap := func(r *interop.GLResource, err error) (*testResource, error) {
		if err != nil {
			return nil, err
		}
		return betweenCalls(r, func(t testing.TB) []byte {
			data := make([]byte, sizeOf(r.Description()))
			transferInGL(t, g, r, data, false)
			return data
		}, func(t testing.TB, data []byte) { transferInGL(t, g, r, slices.Clone(data), true) }), nil
	}
	return &testEnd{
		name: "OpenGL", close: o.Close,
		allocate: func(d interop.Description, options ...interop.Option) (*testResource, error) {
			if d.Bytes != 0 {
				return wrap(o.NewBuffer(d.Bytes, options...))
			}
			return wrap(o.NewTexture(d, options...))
		},
		open: func(shared *interop.Shared, options ...interop.Option) (*testResource, error) {
			return wrap(o.Open(shared, options...))
		},
	}
}

func transferInGL(t testing.TB, g *rig.GL, r *interop.GLResource, data []byte, write bool) {
	t.Helper()
	defer g.Check(t, "OpenGL's turn")
	d, target := r.Description(), r.Target()
	if d.Bytes != 0 {
		transferBufferInGL(g, r.Name(), data, write)
		return
	}
	layout := glLayouts[d.Format]
	if r.Route().Kind == interop.DXInterop && slices.Contains([]interop.Format{interop.BGRA8, interop.BGRX8, interop.SBGRA8}, d.Format) {
		layout.order = gl.BGRA
	}
	// OpenGL has the depth above the stencil, and the others below it.
	rotate := func(by int) {
		for i := 0; d.Format == interop.D24S8 && i < len(data); i += 4 {
			binary.LittleEndian.PutUint32(data[i:], bits.RotateLeft32(binary.LittleEndian.Uint32(data[i:]), by))
		}
	}
	rotate(8)
	defer rotate(-8)
	g.PixelStorei(gl.PACK_ALIGNMENT, 1)
	g.PixelStorei(gl.UNPACK_ALIGNMENT, 1)
	g.BindTexture(target, r.Name())
	defer g.BindTexture(target, 0)
	for _, level := range levelsOf(d) {
		index, width, height, part := int32(level.Index), int32(level.Width), int32(level.Height), data[level.Offset:level.End]
		switch {
		case !write:
			g.GetTexImageSlice(target, index, layout.order, layout.kind, part)
		case target == gl.TEXTURE_2D_ARRAY:
			g.TexSubImage3DSlice(target, index, 0, 0, 0, width, height, int32(d.Layers), layout.order, layout.kind, part)
		default:
			g.TexSubImage2DSlice(target, index, 0, 0, width, height, layout.order, layout.kind, part)
		}
	}
}

// transferBufferInGL goes through an ordinary buffer, as one in a memory object is beyond the CPU.
func transferBufferInGL(g *rig.GL, shared uint32, data []byte, write bool) {
	staging := g.GenBuffer()
	defer g.DeleteBuffer(staging)
	g.BindBuffer(gl.COPY_READ_BUFFER, staging)
	g.BufferData(gl.COPY_READ_BUFFER, data, gl.STREAM_COPY)
	g.BindBuffer(gl.COPY_WRITE_BUFFER, shared)
	defer g.BindBuffer(gl.COPY_WRITE_BUFFER, 0)
	if write {
		g.CopyBufferSubData(gl.COPY_READ_BUFFER, gl.COPY_WRITE_BUFFER, 0, 0, len(data))
		return
	}
	g.CopyBufferSubData(gl.COPY_WRITE_BUFFER, gl.COPY_READ_BUFFER, 0, 0, len(data))
	g.GetBufferSubData(gl.COPY_READ_BUFFER, 0, data)
}
