package interop

import (
	"errors"
	"fmt"

	"github.com/glxgen/glxgen/interop/direct3d"
	"github.com/glxgen/glxgen/interop/internal/turns"
)

// explain gives an error of package direct3d its name in this one.
func explain(doing string, err error) error {
	switch {
	case errors.Is(err, direct3d.ErrForeign):
		return fmt.Errorf("%w: the texture belongs to another Direct3D device", ErrWrongGPU)
	case errors.Is(err, direct3d.ErrUnshareable):
		return fmt.Errorf("%w: %w", ErrFormat, err)
	}
	return failed(doing, err)
}

func (w *windowsDevice) describe(pointer uintptr) (Description, error) {
	object, err := w.OpenResource(pointer)
	if err != nil {
		return Description{}, explain("opening the texture", err)
	}
	defer object.Release()
	return w.describeObject(object)
}

func (w *windowsDevice) describeObject(object *direct3d.Resource) (Description, error) {
	switch d := object.Description(); {
	case d.Kind == direct3d.Buffer && w.version == 12:
		return Description{Bytes: d.Width}, nil
	case d.Kind != direct3d.Texture && d.Kind != direct3d.Surface:
		return Description{}, fmt.Errorf("%w: the resource is neither a 2D texture nor a Direct3D 12 buffer", ErrFormat)
	default:
		for format, names := range formats {
			if names.direct3D == d.Format.Typed() {
				return Description{Width: d.Width, Height: d.Height, Format: format, Layers: d.Layers, Levels: d.Levels}.checked()
			}
		}
		return Description{}, fmt.Errorf("%w: the texture's format, %d in DXGI, is none of package interop's", ErrFormat, d.Format)
	}
}

// allocate makes an object that suits the route.
func (w *windowsDevice) allocate(r *Direct3DResource) (*direct3d.Resource, error) {
	d := r.description
	wanted := direct3d.Description{Width: d.Width, Height: d.Height, Layers: d.Layers, Levels: d.Levels, Format: formats[d.Format].direct3D}
	if d.isBuffer() {
		if w.version != 12 {
			return nil, fmt.Errorf("%w: of Direct3D's versions, only 12 shares buffers with other APIs", ErrFormat)
		}
		wanted = direct3d.Description{Kind: direct3d.Buffer, Width: d.Bytes}
	}
	const longestSide, mostLayers = 16384, 2048 // D3D11_REQ_TEXTURE2D_U_OR_V_DIMENSION and _ARRAY_AXIS_DIMENSION
	if err := d.checkLimits(longestSide, mostLayers); err != nil {
		return nil, err
	}
	switch kind := r.route.Kind; {
	case kind == KeyedMutex:
		wanted.Sharing = direct3d.SharedNTKeyedMutex
	case kind != DXInterop:
		wanted.Sharing = direct3d.SharedNT
	// NVIDIA's driver locks no texture with an NT handle, and Intel's no Direct3D 9 one without a share handle.
	case r.settings.keys != nil:
		wanted.Sharing = direct3d.SharedKMTKeyedMutex
	default:
		wanted.Sharing = direct3d.SharedKMT
	}
	object, err := w.NewResource(wanted)
	if errors.Is(err, errors.ErrUnsupported) {
		return nil, fmt.Errorf("%w: Direct3D %d has no such texture of %v", ErrFormat, w.version, d.Format)
	}
	return object, explain("allocating the resource", err)
}

func (w *windowsDevice) create(r *Direct3DResource, pointer uintptr) (err error) {
	s := &direct3DTurns{Direct3DResource: r, device: w}
	if pointer == 0 {
		s.object, err = w.allocate(r)
	} else {
		s.object, err = w.OpenResource(pointer)
	}
	if err != nil {
		return err
	}
	s.keepObject()
	shared := r.own(w.gpu)
	shared.KeyedMutex = s.object.Description().Sharing.KeyedMutex()
	if r.settings.keys != nil && !shared.KeyedMutex {
		return errors.Join(errNoKeyedMutex, shared.checkRoute(KeyedMutex))
	}
	// The fence is made below, and a try that is bound to fail must not spend the texture's one NT handle.
	if kind := r.route.Kind; kind != Fence || shared.KeyedMutex {
		if err := shared.checkRoute(kind); err != nil {
			return err
		}
	}
	// A bridge's lock needs no handle, so it leaves the caller the texture's one NT handle to make.
	optional := r.route.Kind == DXInterop && r.settings.bridged
	if optional && s.object.Description().Sharing.NT() && r.settings.shareHandle == 0 {
		r.exported = nil
	} else if shared.Memory, err = w.export(s); err != nil && optional {
		r.exported = nil
	} else if err != nil {
		return err
	}
	if r.route.Kind == Fence {
		if shared.Fence, err = s.exportFence(); err != nil {
			return err
		}
		shared.arbiter.(*turns.Arbiter).Confirm = s.confirm
	}
	busy, err := s.start(shared)
	if busy && r.settings.keys == nil {
		return fmt.Errorf("%w (to take it yourself in Direct3D, see WithKeys)", mutexTimeout(0, trialTimeout))
	}
	return err
}

func (w *windowsDevice) export(s *direct3DTurns) (m Memory, err error) {
	given, sharing := s.settings.shareHandle, s.object.Description().Sharing
	switch {
	case w.version == 9 && given != 0:
		return Memory{Type: D3D11KMT, Handle: given}, nil
	case w.version == 11 && sharing == direct3d.Unshared:
		return m, errors.New("the texture was made without a SHARED flag, so only a bridge's lock can share it")
	case w.version == 9 || w.version == 11 && !sharing.NT():
		m.Type = D3D11KMT
		m.Handle, err = s.object.KMTHandle()
		return m, failed("exporting the texture", err)
	case w.version == 11:
		// Direct3D 11 makes no second handle, so the first stays with the texture, which may be imported again.
		if m.Type = D3D11NT; given == 0 {
			m.Handle, err = s.object.KeptHandle()
			return m, failed("exporting the texture (if it has a handle already, pass that to WithShareHandle)", err)
		}
	default:
		if m.Type = D3D12Resource; given == 0 {
			if m.Handle, err = s.object.NTHandle(""); err == nil {
				s.closeHandleLater(m.Handle)
			}
			return m, failed("exporting the resource, which must be committed with D3D12_HEAP_FLAG_SHARED", err)
		}
	}
	m.Handle, err = s.keepCopy(given)
	return m, err
}

func (w *windowsDevice) open(r *Direct3DResource, shared *Shared) (err error) {
	s := &direct3DTurns{Direct3DResource: r, device: w}
	switch {
	case w.version == 12 && (shared.KeyedMutex || shared.Memory.Type == D3D11KMT):
		return errors.New("a keyed mutex or a KMT handle is beyond Direct3D 12: allocate the texture WithRoute(Fence)")
	case shared.Memory.Type == D3D11KMT:
		s.object, err = w.device11.OpenKMTHandle(shared.Memory.Handle)
	default:
		s.object, err = w.sharing.OpenNTHandle(shared.Memory.Handle)
	}
	if err != nil {
		return explain("opening the handle", err)
	}
	s.keepObject()
	if err := w.checkDescription(s.object, shared); err != nil {
		return err
	}
	if r.route.Kind == Fence {
		if err := s.keepFence(w.sharing.OpenFence(shared.Fence)); err != nil {
			return failed("opening the fence", err)
		}
	}
	_, err = s.start(shared)
	return err
}

// checkDescription compares a Shared with the object that was opened from it. Only Direct3D can describe an imported
// object.
func (w *windowsDevice) checkDescription(object *direct3d.Resource, shared *Shared) error {
	actual, err := w.describeObject(object)
	if err != nil {
		return err
	}
	described := shared.Description
	if formats[described.Format].bytes == formats[actual.Format].bytes {
		described.Format = actual.Format // It may be another view of the same bytes.
	}
	if hasMutex := object.Description().Sharing.KeyedMutex(); described != actual || hasMutex != shared.KeyedMutex {
		return fmt.Errorf("%w: the resource is described as %+v with KeyedMutex %v, and is %+v with %v",
			ErrFormat, shared.Description, shared.KeyedMutex, actual, hasMutex)
	}
	return nil
}
