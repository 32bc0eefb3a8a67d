package interop

import (
	"errors"
	"time"

	"github.com/glxgen/glxgen/interop/internal/turns"
)

// Direct3D is the end in one Direct3D 11 device, or in one queue of a Direct3D 12 device. It needs 64-bit
// Windows: elsewhere, the functions that open one give [errors.ErrUnsupported]. It holds a reference to the
// device, and each of its resources one to its object.
type Direct3D struct {
	end    end
	device direct3DDevice
	gpu    GPU
}

// direct3DDevice is one version of Direct3D, and keeps what only Windows has out of this file.
type direct3DDevice interface {
	// routes lists those on which the device can make a resource for others, best first.
	routes() []RouteKind
	// describe checks that a COM object is a resource of the device's that can be shared.
	describe(pointer uintptr) (Description, error)
	// create gives r a new object, or for a pointer other than 0 that one, and exports it.
	create(r *Direct3DResource, pointer uintptr) error
	open(r *Direct3DResource, shared *Shared) error
}

// NewD3D11 opens the end in an ID3D11Device. Taking turns uses the device's immediate context, so no other
// goroutine may do so meanwhile.
func NewD3D11(device uintptr) (*Direct3D, error) {
	return newDirect3D(func(d *Direct3D) error { return d.connect11(device) })
}

// NewD3D12 opens the end in an ID3D12Device. The turns are ordered with the work on one ID3D12CommandQueue,
// and that work leaves a shared resource in D3D12_RESOURCE_STATE_COMMON.
func NewD3D12(device, queue uintptr) (*Direct3D, error) {
	return newDirect3D(func(d *Direct3D) error { return d.connect12(device, queue) })
}

func newDirect3D(connect func(*Direct3D) error) (*Direct3D, error) {
	d := new(Direct3D)
	if err := d.end.start(func() error { return connect(d) }); err != nil {
		return nil, err
	}
	return d, nil
}

// ownDirect3D gives an end's own Direct3D 11 device, which is made on first use and closed with the end.
func (e *end) ownDirect3D(kept **Direct3D, l libraries, gpu GPU) (_ *Direct3D, err error) {
	if *kept == nil {
		if *kept, err = newDirect3D(func(d *Direct3D) error { return d.connectOwn(l, gpu) }); err != nil {
			return nil, failed("making a Direct3D 11 device", err)
		}
		e.undo.addFallible((*kept).Close)
	}
	return *kept, nil
}

func (e *end) allocateInDirect3D(kept **Direct3D, l libraries, gpu GPU, d Description, s *settings, route Route) (*resource, error) {
	own, err := e.ownDirect3D(kept, l, gpu)
	if err != nil {
		return nil, err
	}
	r, err := own.create(0, d, s, route)
	if err != nil {
		return nil, err
	}
	return &r.resource, nil
}

// Close closes the end's resources, and then the end. A second Close does nothing.
func (d *Direct3D) Close() error { return d.end.close() }

// GPU identifies the device's adapter, by its LUID.
func (d *Direct3D) GPU() GPU { return d.gpu }

// Direct3DResource is a shared texture or buffer in Direct3D, which may use it from Acquire to Release.
type Direct3DResource struct {
	resource
	pointer uintptr
}

// Resource is the ID3D11Texture2D or the ID3D12Resource, or 0 after Close. The reference is the package's
// own, so do not release it. A depth texture is typeless, so that it can be sampled.
func (r *Direct3DResource) Resource() uintptr {
	if r.state.Load() == closed {
		return 0
	}
	return r.pointer
}

// Acquire starts Direct3D's turn: the work that the device or the queue is given from now on runs after the
// last turn. It waits for at most timeout, and then gives [ErrTimeout].
func (r *Direct3DResource) Acquire(timeout time.Duration) error {
	return r.acquire(turns.Work, timeout)
}

// Release ends Direct3D's turn. The next turn runs after the work so far, and waits for none that follows.
func (r *Direct3DResource) Release() error { return r.release() }

// NewTexture allocates a texture that can be sampled and drawn to, and whose contents are undefined. The
// route decides what other ends can do: see docs/interop.md.
func (d *Direct3D) NewTexture(description Description, options ...Option) (*Direct3DResource, error) {
	s := newSettings(options)
	description, err := d.end.checkForNew(description, s)
	if err != nil {
		return nil, err
	}
	return d.choose(0, description, s)
}

// NewBuffer allocates a buffer, whose contents are undefined. It needs Direct3D 12.
func (d *Direct3D) NewBuffer(bytes int, options ...Option) (*Direct3DResource, error) {
	description, err := describeBuffer(bytes)
	if err != nil {
		return nil, err
	}
	return d.NewTexture(description, options...)
}

// Import makes a resource of an object of the device's, with one sample.
//
//   - Direct3D 11: an ID3D11Texture2D of the default usage, made with one of the SHARED flags.
//   - Direct3D 12: a committed 2D texture or buffer, made with D3D12_HEAP_FLAG_SHARED.
//
// A typeless texture is described by its usual typed format. For another, change the Shared's Format.
func (d *Direct3D) Import(object uintptr, options ...Option) (*Direct3DResource, error) {
	if err := d.end.usable(); err != nil {
		return nil, err
	}
	description, err := d.device.describe(object)
	if err != nil {
		return nil, err
	}
	return d.choose(object, description, newSettings(options))
}

func (d *Direct3D) choose(pointer uintptr, description Description, s *settings) (*Direct3DResource, error) {
	return choose(s, onRoutes(func(route Route) (*Direct3DResource, error) {
		return d.create(pointer, description, s, route)
	}, d.device.routes()...))
}

// Open gives Direct3D a resource that another end has shared, or a bare handle.
func (d *Direct3D) Open(shared *Shared, options ...Option) (*Direct3DResource, error) {
	s := newSettings(options)
	shared, err := d.end.checkForOpen(shared, s, d.GPU)
	if err != nil {
		return nil, err
	}
	if shared.Memory.Type == Opaque {
		reason := errors.New("Direct3D opens no memory of Vulkan's: allocate the texture in Direct3D, or WithDirect3DMemory")
		return nil, &NoRouteError{[]Refusal{{KeyedMutex, reason}, {Fence, reason}, {CPUWaits, reason}}}
	}
	return d.open(shared, s, nil)
}

// open opens a shared resource. If exported is set, the result is the resource's owner, and Share gives that.
func (d *Direct3D) open(shared *Shared, s *settings, exported *Shared) (*Direct3DResource, error) {
	return choose(s, onRoutes(func(route Route) (*Direct3DResource, error) {
		return d.build(shared.Description, s, route, func(r *Direct3DResource) error {
			if err := shared.checkRoute(route.Kind); err != nil {
				return err
			}
			r.exported = exported
			return d.device.open(r, shared)
		})
	}, shared.routes(false)...))
}

func (d *Direct3D) create(pointer uintptr, description Description, s *settings, route Route) (*Direct3DResource, error) {
	return d.build(description, s, route, func(r *Direct3DResource) error { return d.device.create(r, pointer) })
}

func (d *Direct3D) build(description Description, s *settings, route Route, steps func(*Direct3DResource) error) (*Direct3DResource, error) {
	r := new(Direct3DResource)
	if err := d.end.build(&r.resource, description, s, route, func() error { return steps(r) }); err != nil {
		return nil, err
	}
	return r, nil
}
