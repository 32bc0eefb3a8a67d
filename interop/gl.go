package interop

import (
	"fmt"

	"github.com/glxgen/glxgen/generated/gl"
)

// OpenGL is the end in one context. Use it and its resources on the thread where that is current.
type OpenGL struct {
	end      end
	gl       *context
	identity identity
	gpu      *GPU

	// OpenGL can export nothing, and some drivers import from Direct3D only through one of its devices. So
	// these are made when first needed.
	vulkan    *Vulkan
	vulkanErr error
	direct3D  *Direct3D
}

var errOtherThread = fmt.Errorf("%w, or another is than the one that the end or the bridge was opened with", ErrNoContext)

// NewOpenGL opens the end in the current context, which is of OpenGL 3.3 or later.
func NewOpenGL(options ...LoadOption) (_ *OpenGL, err error) {
	o := new(OpenGL)
	if o.gl, err = loadContext(options); err != nil {
		return nil, err
	}
	o.end.reachable = o.checkCurrent
	err = o.end.start(func() (err error) {
		if o.identity, err = identify(o.gl); err == nil {
			o.addGLStep(&o.end.undo, o.identity.forget)
			o.addGLStep(&o.end.undo, o.gl.free)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return o, nil
}

func (o *OpenGL) checkCurrent() error {
	if o.identity.isCurrent() {
		return nil
	}
	if o.identity.isLost() {
		return fmt.Errorf("%w: GL_CONTEXT_LOST", ErrLost)
	}
	return errOtherThread
}

// addGLStep adds a step that needs the context, and is left out once that is gone.
func (o *OpenGL) addGLStep(undo *undoList, step func()) {
	undo.add(func() {
		if !o.end.abandoned {
			step()
		}
	})
}

// Close closes the end's resources, and then the end. A second Close does nothing.
func (o *OpenGL) Close() error { return o.end.close() }

// Abandon is Close for a context that has been destroyed. It makes no OpenGL call, so any thread may call
// it, and it frees all that was not the context's. The other ends of its resources get [ErrPeerGone].
func (o *OpenGL) Abandon() error {
	o.end.abandoned = true
	return o.end.close()
}

// GPU identifies what the context runs on. Call it on the context's thread.
func (o *OpenGL) GPU() GPU {
	if o.gpu != nil {
		return *o.gpu
	}
	if o.end.usable() != nil || o.end.abandoned {
		return GPU{}
	}
	gpu := o.gl.identifyGPU()
	o.gpu = &gpu
	return gpu
}

// Open gives OpenGL a resource that another end has shared, or a bare handle.
func (o *OpenGL) Open(shared *Shared, options ...Option) (*GLResource, error) {
	s := newSettings(options)
	shared, err := o.end.checkForOpen(shared, s, o.GPU)
	if err != nil {
		return nil, err
	}
	if err := o.checkLimits(shared.Description); err != nil {
		return nil, err
	}
	if err := guarded(func() error { return o.checkFits(shared) }); err != nil {
		return nil, err
	}
	return choose(s, onRoutes(func(route Route) (*GLResource, error) {
		return o.build(shared.Description, s, route, func(r *GLResource) error { return r.attach(shared) })
	}, shared.routes(true)...))
}

// NewTexture allocates a texture, whose contents are undefined. OpenGL cannot export memory, so the end
// keeps a small Vulkan device for this. On Windows, a Direct3D 11 device is the second choice.
func (o *OpenGL) NewTexture(description Description, options ...Option) (*GLResource, error) {
	s := newSettings(options)
	d, err := o.end.checkForNew(description, s)
	if err == nil {
		err = o.checkLimits(d)
	}
	if err != nil {
		return nil, err
	}
	allocateWith := func(allocate func(Description, *settings, Route) (*resource, error)) func(Route) (*GLResource, error) {
		return func(route Route) (*GLResource, error) {
			return o.build(d, s, route, func(r *GLResource) error {
				if err := r.allocateElsewhere(allocate); err != nil {
					return err
				}
				return r.attach(r.exported)
			})
		}
	}
	var attempts []attempt[*GLResource]
	if !s.direct3D && s.keys == nil {
		attempts = onRoutes(allocateWith(o.allocateInVulkan), Semaphores, CPUWaits)
	}
	if hasDirect3D && !d.isBuffer() || attempts == nil {
		attempts = append(attempts, onRoutes(allocateWith(o.allocateInDirect3D), KeyedMutex, Fence, DXInterop, CPUWaits)...)
	}
	return choose(s, attempts)
}

// NewBuffer allocates a buffer, as NewTexture does a texture. It cannot be mapped or given glBufferSubData:
// copy to it, or write it in a shader.
func (o *OpenGL) NewBuffer(bytes int, options ...Option) (*GLResource, error) {
	d, err := describeBuffer(bytes)
	if err != nil {
		return nil, err
	}
	return o.NewTexture(d, options...)
}

// allocateElsewhere has a device of the package's own make the memory. The resource becomes its owner.
func (r *resource) allocateElsewhere(allocate func(Description, *settings, Route) (*resource, error)) error {
	source, err := allocate(r.description, &settings{keys: r.settings.keys}, Route{Kind: r.route.Kind})
	if err != nil {
		return err
	}
	r.undo.addFallible(source.Close)
	r.exported = source.exported
	return nil
}

// connectVulkan makes the end's own Vulkan device, unless that has been tried.
func (o *OpenGL) connectVulkan() error {
	if err := o.gl.need(glMemoryExtension); err != nil {
		return err
	}
	if o.vulkan == nil && o.vulkanErr == nil {
		if o.vulkan, o.vulkanErr = newOwnVulkan(o.gl.libraries, o.GPU()); o.vulkanErr == nil {
			o.end.undo.addFallible(o.vulkan.Close)
		}
	}
	return failed("making a Vulkan device", o.vulkanErr)
}

// checkFits asks Vulkan, where there is one, how much memory a texture takes with its padding. OpenGL cannot
// tell, and Mesa places a texture in too little with no error.
func (o *OpenGL) checkFits(shared *Shared) error {
	if shared.Memory.Type != Opaque || shared.isBuffer() || shared.Description == shared.fits || o.connectVulkan() != nil {
		return nil
	}
	return shared.Memory.checkHolds(o.vulkan.imageSize(shared.Description, shared.Memory))
}

func (o *OpenGL) allocateInVulkan(d Description, s *settings, route Route) (*resource, error) {
	if err := o.connectVulkan(); err != nil {
		return nil, err
	}
	r, err := o.vulkan.allocate(d, s, route)
	if err != nil {
		return nil, err
	}
	return &r.resource, nil
}

func (o *OpenGL) allocateInDirect3D(d Description, s *settings, route Route) (*resource, error) {
	return o.end.allocateInDirect3D(&o.direct3D, o.gl.libraries, o.GPU(), d, s, route)
}

func (o *OpenGL) checkLimits(d Description) error {
	layers := 1
	if d.Layers > 1 {
		layers = int(o.gl.GetInteger(gl.MAX_ARRAY_TEXTURE_LAYERS))
	}
	return d.checkLimits(int(o.gl.GetInteger(gl.MAX_TEXTURE_SIZE)), layers)
}

func (o *OpenGL) build(d Description, s *settings, route Route, steps func(*GLResource) error) (*GLResource, error) {
	r := &GLResource{opengl: o}
	switch {
	case d.Layers > 1:
		r.target = gl.TEXTURE_2D_ARRAY
	case !d.isBuffer():
		r.target = gl.TEXTURE_2D
	}
	// An error of the application's is no reason to refuse a route, and none of the package's may be left.
	o.gl.takeError()
	o.addGLStep(&r.undo, func() { o.gl.takeError() })
	if err := o.end.build(&r.resource, d, s, route, func() error { return steps(r) }); err != nil {
		return nil, err
	}
	return r, nil
}

// checkRoute refuses a route before anything is made for it.
func (o *OpenGL) checkRoute(kind RouteKind, d Description, s *settings) error {
	if kind == DXInterop {
		return nil
	}
	extensions := []string{glMemoryExtension}
	if kind.signals() {
		extensions = append(extensions, glSemaphoreExtension)
	} else if kind == KeyedMutex {
		extensions = append(extensions, "GL_EXT_win32_keyed_mutex")
	}
	if err := o.gl.need(extensions...); err != nil {
		return err
	}
	if d.Format.blueFirst() && !s.swizzle {
		return fmt.Errorf("%w: a memory object shows %v with red and blue swapped, unless it is only sampled (see WithSwizzle)", ErrFormat, d.Format)
	}
	return nil
}
