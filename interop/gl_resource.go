package interop

import (
	"errors"
	"time"

	"github.com/glxgen/glxgen/generated/gl"
	"github.com/glxgen/glxgen/interop/internal/turns"
)

// GLResource is a shared texture or buffer in OpenGL, which may use it from Acquire to Release.
//
// Before Close, detach a texture from framebuffers and delete its views: llvmpipe 22 crashes if they
// outlive its memory.
type GLResource struct {
	resource
	opengl       *OpenGL
	name, target uint32
}

// Name is the name of the texture or the buffer, or 0 after Close. Do not delete it.
func (r *GLResource) Name() uint32 { return r.name }

// Target is GL_TEXTURE_2D, or GL_TEXTURE_2D_ARRAY for more than one layer. It is 0 for a buffer, which binds
// to any target.
func (r *GLResource) Target() uint32 { return r.target }

// Acquire starts OpenGL's turn. It waits for the other ends' work on the resource for at most timeout, and
// then gives [ErrTimeout]. The lock of [DXInterop] is the driver's, and takes no time limit.
func (r *GLResource) Acquire(timeout time.Duration) error { return r.acquire(turns.Work, timeout) }

// Release ends OpenGL's turn. The next turn runs after OpenGL's commands so far. Release waits for those to
// finish on the route [CPUWaits], and while another process or a third end has the resource.
func (r *GLResource) Release() error { return r.release() }

// SetFenceValues is for a bare handle that came with a [Shared.Fence]. The next turn has the GPU wait for
// the first value, with no time limit, and signals the second at its end. 0 leaves either out.
func (r *GLResource) SetFenceValues(wait, signal uint64) error {
	return r.lockedResource().SetFenceValues(wait, signal)
}

// attach gives the resource its storage and its turns.
func (r *GLResource) attach(shared *Shared) error {
	if err := errors.Join(r.opengl.checkRoute(r.route.Kind, r.description, r.settings), shared.checkRoute(r.route.Kind)); err != nil {
		return err
	}
	if r.route.Kind == DXInterop {
		return r.lockThroughOwnDevice(shared)
	}
	taker, err := r.newMemoryTurns(shared)
	if err != nil {
		return err
	}
	return r.start(taker)
}

// start tries a first turn.
func (r *GLResource) start(s turnTaker) error {
	c := r.opengl.gl
	r.taker, r.drain = s, func() error { return c.finish(defaultTimeout) }
	if _, err := r.tryTurn(); err != nil {
		r.lastTurn = nil // Its commands may be the ones that fail.
		return err
	}
	return c.check("taking a first turn")
}

func (r *GLResource) generateName() {
	c := r.opengl.gl
	generate, destroy := c.GenTexture, c.DeleteTexture
	if r.description.isBuffer() {
		generate, destroy = c.GenBuffer, c.DeleteBuffer
	}
	r.name = generate()
	r.undo.add(func() { r.name = 0 })
	r.opengl.addGLStep(&r.undo, func() { destroy(r.name) })
}

// setFilter makes the bound texture sample alike on every route. With OpenGL's default filter, one that
// is not immutable and has a single level samples as black.
func (r *GLResource) setFilter() {
	if r.description.Levels == 1 {
		r.opengl.gl.TexParameteri(r.target, gl.TEXTURE_MIN_FILTER, gl.LINEAR)
	}
}
