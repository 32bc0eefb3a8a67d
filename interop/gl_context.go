package interop

import (
	"fmt"
	"strings"
	"time"

	"github.com/glxgen/glxgen/generated/gl"
)

// context is the caller's OpenGL context, with a table of the package's own.
type context struct {
	*gl.Context
	libraries libraries
	// isZink is set for Mesa's zink. Its faults hang or crash the process, so they cannot be found by trying, as other
	// drivers' are.
	isZink bool
	// scratch is a small buffer that only zink has.
	scratch uint32
}

func loadContext(options []LoadOption) (c *context, err error) {
	defer catchUnavailable(&err)
	c = &context{libraries: newLibraries(options)}
	if c.Context, err = loadOpenGL(c.libraries, gl.Load, gl.LoadFrom, gl.LoadWith); err != nil {
		return nil, failed("loading OpenGL", err)
	}
	c.isZink = strings.Contains(c.GetString(gl.RENDERER), "zink")
	c.takeError()
	return c, nil
}

func loadOpenGL[T any](l libraries, system func() (T, error), from func(string) (T, error), with func(func(string) uintptr) (T, error)) (T, error) {
	switch {
	case l.getProcAddress != nil:
		return with(l.getProcAddress)
	case l.openGL != "":
		return from(l.openGL)
	}
	return system()
}

// takeError clears every error flag, and gives the first.
func (c *context) takeError() uint32 {
	// A lost context may report errors for ever.
	const mostFlags = 16
	first := c.GetError()
	for code, count := first, 0; code != gl.NO_ERROR && count < mostFlags; count++ {
		code = c.GetError()
	}
	return first
}

func (c *context) check(doing string) error {
	switch code := c.takeError(); code {
	case gl.NO_ERROR:
		return nil
	case gl.CONTEXT_LOST:
		return fmt.Errorf("%s: %w: GL_CONTEXT_LOST", doing, ErrLost)
	default:
		return fmt.Errorf("%s: %w", doing, gl.Error(code))
	}
}

func (c *context) need(extensions ...string) error {
	for _, name := range extensions {
		if !c.Has(name) {
			return fmt.Errorf("the OpenGL driver lacks %s", name)
		}
	}
	return nil
}

// bind binds a texture, and gives the one that the caller must bind again.
func (c *context) bind(target, texture uint32) (previous uint32) {
	binding := uint32(gl.TEXTURE_BINDING_2D)
	if target == gl.TEXTURE_2D_ARRAY {
		binding = gl.TEXTURE_BINDING_2D_ARRAY
	}
	previous = uint32(c.GetInteger(binding))
	c.BindTexture(target, texture)
	return previous
}

// mark gives a sync object for the commands so far. The caller deletes it.
func (c *context) mark() (uintptr, error) {
	// With no work since the last flush, zink 22 submits no wait, and reports a sync object as signalled at once.
	if c.isZink {
		c.copyScratch()
	}
	if sync := c.FenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0); sync != 0 {
		return sync, nil
	}
	return 0, c.explain("making a sync object")
}

// copyScratch gives the driver a little work, with no command that OpenGL 3.3 lacks.
func (c *context) copyScratch() {
	const target, half = gl.COPY_READ_BUFFER, 4
	defer c.BindBuffer(target, uint32(c.GetInteger(gl.COPY_READ_BUFFER_BINDING)))
	if c.scratch == 0 {
		c.scratch = c.GenBuffer()
		c.BindBuffer(target, c.scratch)
		c.BufferData(target, make([]byte, 2*half), gl.STATIC_COPY)
	}
	c.BindBuffer(target, c.scratch)
	c.CopyBufferSubData(target, target, 0, half, half)
}

func (c *context) free() {
	if c.scratch != 0 {
		c.DeleteBuffer(c.scratch)
	}
}

// explain is check for a command that is known to have failed.
func (c *context) explain(doing string) error {
	if err := c.check(doing); err != nil {
		return err
	}
	return fmt.Errorf("%s: it failed with no GL error", doing)
}

func (c *context) await(sync uintptr, timeout time.Duration) error {
	switch c.ClientWaitSync(sync, gl.SYNC_FLUSH_COMMANDS_BIT, uint64(timeout)) {
	case gl.ALREADY_SIGNALED, gl.CONDITION_SATISFIED:
		return nil
	case gl.TIMEOUT_EXPIRED:
		return fmt.Errorf("%w after %v: OpenGL has not finished its work", ErrTimeout, timeout)
	}
	return c.explain("waiting for OpenGL")
}

// finish is glFinish with a time limit.
func (c *context) finish(timeout time.Duration) error {
	sync, err := c.mark()
	if err != nil {
		return err
	}
	defer c.DeleteSync(sync)
	return c.await(sync, timeout)
}
