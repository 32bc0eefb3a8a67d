package interop

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/glxgen/glxgen/interop/internal/turns"
)

// bridge joins OpenGL's end with one other.
type bridge struct {
	opengl   *OpenGL
	other    *end
	textures []*Texture
}

// open opens OpenGL's end, and has connect open the other.
func (b *bridge) open(options []LoadOption, connect func() error) (err error) {
	if b.opengl, err = NewOpenGL(options...); err != nil {
		return err
	}
	if err := guarded(connect); err != nil {
		return errors.Join(err, b.close())
	}
	return nil
}

// begin makes the checks that every texture starts with.
func (b *bridge) begin(access Access, options []Option) (*settings, error) {
	if b.opengl == nil {
		return nil, fmt.Errorf("%w of the bridge", ErrClosed)
	}
	if err := b.opengl.end.usable(); err != nil {
		return nil, err
	}
	s := newSettings(options)
	switch {
	case access < ReadWrite || access > WriteDiscard:
		return nil, fmt.Errorf("the access %d is none of ReadWrite, ReadOnly and WriteDiscard", access)
	case s.alternates || s.direct3D:
		return nil, errors.New("WithAlternation and WithDirect3DMemory are for an end, not for a bridge")
	}
	s.access, s.bridged = access, true
	return s, nil
}

// beginNew is begin for a texture that the package allocates.
func (b *bridge) beginNew(width, height int, format Format, access Access, options []Option) (*settings, Description, error) {
	s, err := b.begin(access, options)
	if err != nil {
		return nil, Description{}, err
	}
	d, err := b.other.checkForNew(Description{Width: width, Height: height, Format: format}, s)
	return s, d, err
}

// share makes a texture on the first route that works. makeOther makes the other API's resource for a route,
// and attach gives it to OpenGL.
func (b *bridge) share(d Description, s *settings, kinds []RouteKind, makeOther func(Route) (*resource, error), attach func(*Texture) error) (*Texture, error) {
	if d.Layers != 1 {
		return nil, fmt.Errorf("%w: a bridge shares one 2D texture; for an array or a buffer, see OpenGL.Open", ErrFormat)
	}
	if err := b.opengl.checkLimits(d); err != nil {
		return nil, err
	}
	return choose(s, onRoutes(func(route Route) (_ *Texture, err error) {
		if err := b.opengl.checkRoute(route.Kind, d, s); err != nil {
			return nil, err
		}
		t := &Texture{bridge: b}
		if t.other, err = makeOther(route); err != nil {
			return nil, err
		}
		_, err = b.opengl.build(d, s, route, func(r *GLResource) error {
			t.gl = r
			return attach(t)
		})
		if err != nil {
			return nil, errors.Join(err, t.other.Close())
		}
		b.textures = append(b.textures, t)
		return t, nil
	}, kinds...))
}

func (b *bridge) close() (err error) {
	if b.opengl == nil || !b.opengl.end.open {
		return nil
	}
	if err := b.opengl.end.prepareToClose(); err != nil {
		return err
	}
	for _, t := range slices.Backward(slices.Clone(b.textures)) {
		err = errors.Join(err, t.Close())
	}
	if len(b.textures) > 0 {
		return err
	}
	if err = errors.Join(err, b.opengl.Close()); b.other != nil {
		err = errors.Join(err, b.other.close())
	}
	return err
}

func (b *bridge) abandon() error {
	if b.opengl != nil {
		b.opengl.end.abandoned = true
	}
	return b.close()
}

// Texture is a bridge's GL_TEXTURE_2D, whose memory the other API shares. It is OpenGL's from Acquire to
// Release, and otherwise the other API's.
type Texture struct {
	bridge *bridge
	gl     *GLResource
	other  *resource
	// heldForOther is set if the texture takes the other API's turns too, between OpenGL's. holdFailed is set if the
	// last Release could not, so that the next tries again.
	heldForOther, holdFailed bool
	// handedOn is set once there may be more ends.
	handedOn bool
}

// Name is the texture's name in OpenGL, or 0 after Close. Do not delete it.
func (t *Texture) Name() uint32 { return t.gl.Name() }

// Size gives the width and the height in pixels.
func (t *Texture) Size() (width, height int) { return t.gl.description.Width, t.gl.description.Height }

// Format is the format of the pixels.
func (t *Texture) Format() Format { return t.gl.description.Format }

// Route says how the texture is shared, and why better routes were passed over.
func (t *Texture) Route() Route { return t.gl.Route() }

// Share gives the texture's description and copies of its handles, for more ends to open. The caller closes
// the result. On a bridge from Direct3D, they get their turns during Acquire and Release.
func (t *Texture) Share() (*Shared, error) {
	shared, err := t.other.Share()
	t.handedOn = t.handedOn || err == nil && t.heldForOther
	return shared, err
}

// Acquire starts OpenGL's turn. It waits for the other API's work on the texture for at most timeout,
// and then gives [ErrTimeout]. The lock of [DXInterop] is the driver's, and takes no time limit.
func (t *Texture) Acquire(timeout time.Duration) error {
	locks := t.gl.route.Kind == DXInterop
	if !t.heldForOther || t.gl.state.Load() != idle || locks && !t.handedOn {
		return t.gl.Acquire(timeout)
	}
	if err := t.gl.reach(); err != nil {
		return err
	}
	if t.other.state.Load() == acquired {
		if err := t.other.release(); err != nil {
			return err
		}
	}
	if locks {
		if err := t.holdForOther(timeout); err != nil {
			return err
		}
	}
	err := t.gl.Acquire(timeout)
	if err != nil && !locks {
		// It stays the other API's turn.
		if holdErr := t.holdForOther(trialTimeout); holdErr != nil && !errors.Is(holdErr, ErrTimeout) {
			return errors.Join(err, holdErr)
		}
	}
	return err
}

func (t *Texture) holdForOther(timeout time.Duration) error {
	err := t.other.acquire(turns.Work, timeout)
	for errors.Is(err, ErrPeerGone) { // That was a further end, and the bridge goes on.
		err = t.other.acquire(turns.Work, timeout)
	}
	return err
}

// Release ends OpenGL's turn. What the other API is given from now on runs after OpenGL's commands so far.
func (t *Texture) Release() error {
	if !t.holdFailed || t.gl.state.Load() != idle {
		if err := t.gl.Release(); err != nil {
			return err
		}
	}
	var err error
	if t.heldForOther && t.other.state.Load() == idle {
		err = t.holdForOther(defaultTimeout)
	}
	t.holdFailed = err != nil
	return err
}

// Close ends OpenGL's turn if it is under way, waits for both APIs to finish with the texture, and frees
// all that the package made for it. A second Close does nothing. First detach the texture from framebuffers
// and delete its views: llvmpipe 22 crashes if they outlive its memory.
//
// If an API is still at work after ten seconds, Close frees nothing and gives [ErrTimeout]. It may then
// be called again.
func (t *Texture) Close() error {
	if t.other.state.Load() == closed {
		return nil
	}
	if state := t.other.state.Load(); state == submitting {
		return stateError(state, true)
	}
	if err := t.gl.end.prepareToClose(); err != nil {
		return err
	}
	var err error
	for _, step := range []func() error{t.gl.stopTurns, t.other.quiesce, t.gl.Close, t.other.Close} {
		if err = errors.Join(err, step()); stillInUse(err) {
			return err
		}
	}
	t.bridge.textures = slices.DeleteFunc(t.bridge.textures, func(other *Texture) bool { return other == t })
	return err
}
