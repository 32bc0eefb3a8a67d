package interop

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/glxgen/glxgen/generated/gl"
	"github.com/glxgen/glxgen/generated/wgl"
	"github.com/glxgen/glxgen/interop/direct3d"
	"github.com/glxgen/glxgen/interop/internal/turns"
)

// This file is the route DXInterop, the one that joins two APIs by their objects and not by a handle.

// AMD's driver refuses to open a device that is open, so the ends of one context share a handle for it.
var (
	openDevices      = map[deviceKey]*openDevice{}
	openDevicesMutex sync.Mutex
)

type deviceKey struct{ direct3D, context uintptr }

type openDevice struct {
	handle uintptr
	users  int
}

// openDevice adds a user of the device, and a step to undo that.
func (o *OpenGL) openDevice(key deviceKey, undo *undoList) (uintptr, error) {
	openDevicesMutex.Lock()
	defer openDevicesMutex.Unlock()
	device := openDevices[key]
	if device == nil {
		handle, err := o.identity.wgl.DXOpenDeviceNV(key.direct3D)
		if err != nil {
			return 0, err
		}
		device = &openDevice{handle: handle}
		openDevices[key] = device
	}
	device.users++
	undo.addFallible(func() error {
		openDevicesMutex.Lock()
		defer openDevicesMutex.Unlock()
		if device.users--; device.users > 0 {
			return nil
		}
		if delete(openDevices, key); o.end.abandoned {
			return nil
		}
		return o.identity.wgl.DXCloseDeviceNV(device.handle)
	})
	return device.handle, nil
}

func (o *OpenGL) needLock(version int) error {
	extension := "WGL_NV_DX_interop2"
	if version == 9 {
		extension = "WGL_NV_DX_interop"
	}
	if !o.identity.wgl.Has(extension) {
		return fmt.Errorf("the OpenGL driver lacks %s", extension)
	}
	return nil
}

// lockThroughOwnDevice opens the handle in a Direct3D 11 device of the package's own, and locks that texture.
func (r *GLResource) lockThroughOwnDevice(shared *Shared) error {
	o := r.opengl
	if err := o.needLock(11); err != nil {
		return err
	}
	own, err := o.end.ownDirect3D(&o.direct3D, o.gl.libraries, o.GPU())
	if err != nil {
		return err
	}
	texture, err := own.open(shared, &settings{keys: r.settings.keys, alternates: r.settings.alternates}, r.exported)
	if err != nil {
		return err
	}
	r.undo.addFallible(func() error {
		if o.end.abandoned {
			texture.client.Fail()
		}
		return texture.Close()
	})
	return r.lock(own, texture, true)
}

// lock shares a texture through WGL_NV_DX_interop. That extension knows nothing of other ends or of a keyed mutex, so
// each turn of OpenGL's must lie within one of Direct3D's. With takesTurns it takes that too, and otherwise the caller
// holds it.
func (r *GLResource) lock(d *Direct3D, texture *Direct3DResource, takesTurns bool) (err error) {
	o, device := r.opengl, d.device.(*windowsDevice)
	if err := o.needLock(device.version); err != nil {
		return err
	}
	switch {
	case device.version == 11 && device.device11.Flags()&direct3d.SingleThreaded != 0:
		return errors.New("the device was made with D3D11_CREATE_DEVICE_SINGLETHREADED, which WGL_NV_DX_interop2 forbids")
	case r.target != gl.TEXTURE_2D:
		return fmt.Errorf("%w: WGL_NV_DX_interop registers no array", ErrFormat)
	}
	s := &lockTurns{GLResource: r, wgl: o.identity.wgl}
	if takesTurns {
		s.texture = texture
	}
	key := deviceKey{device.Pointer(), o.identity.handle}
	if s.device, err = o.openDevice(key, &r.undo); err != nil {
		return err
	}
	if err := s.register(device, texture); err != nil {
		return err
	}
	r.client = new(bareClient)
	if err := r.start(s); err != nil {
		return err
	}
	if slices.Contains(o.identity.keptDevices, key) {
		return nil
	}
	o.identity.keptDevices = append(o.identity.keptDevices, key)
	_, err = o.openDevice(key, &o.end.undo)
	return err
}

// lockedResource is the one whose turns the other ends see.
func (r *GLResource) lockedResource() *resource {
	if s, locks := r.taker.(*lockTurns); locks && s.texture != nil {
		return &s.texture.resource
	}
	return &r.resource
}

type lockTurns struct {
	*GLResource
	wgl    *wgl.Table
	device uintptr
	object [1]uintptr
	// texture is nil if the caller takes Direct3D's turns.
	texture          *Direct3DResource
	locked, filtered bool
}

func (s *lockTurns) register(device *windowsDevice, texture *Direct3DResource) (err error) {
	hasHandle := texture.exported != nil
	if device.version == 9 && hasHandle {
		err := texture.taker.(*direct3DTurns).object.Once(func() error {
			return s.wgl.DXSetResourceShareHandleNV(texture.pointer, texture.exported.Memory.Handle)
		})
		if err != nil {
			return err
		}
	}
	access := [...]uint32{ReadWrite: wgl.ACCESS_READ_WRITE_NV, ReadOnly: wgl.ACCESS_READ_ONLY_NV, WriteDiscard: wgl.ACCESS_WRITE_DISCARD_NV}
	s.generateName()
	if s.object[0], err = s.wgl.DXRegisterObjectNV(s.device, texture.pointer, s.name, gl.TEXTURE_2D, access[s.settings.access]); err != nil {
		if device.version == 9 && !hasHandle {
			return failed("with no share handle, which some drivers need (see WithShareHandle)", err)
		}
		return err
	}
	s.undo.addFallible(func() error {
		if s.opengl.end.abandoned {
			return nil
		}
		return errors.Join(s.unlock(), s.wgl.DXUnregisterObjectNV(s.device, s.object[0]))
	})
	return nil
}

func (s *lockTurns) begin(deadline turns.Deadline) error {
	if s.texture != nil {
		if err := s.texture.acquire(s.purpose, deadline.Left()); err != nil {
			return err
		}
	}
	if err := guarded(func() error { return s.wgl.DXLockObjectsNV(s.device, s.object[:]) }); err != nil {
		if s.texture == nil {
			return err
		}
		s.texture.purpose = turns.Upkeep // That leaves the mutex's key as it was.
		return errors.Join(err, s.texture.release())
	}
	s.locked = true
	// OpenGL may touch the texture only while it is locked.
	if !s.filtered {
		c := s.opengl.gl
		previous := c.bind(s.target, s.name)
		s.setFilter()
		c.BindTexture(s.target, previous)
		s.filtered = true
	}
	return nil
}

func (s *lockTurns) unlock() error {
	if !s.locked {
		return nil
	}
	s.opengl.gl.Flush()
	err := s.wgl.DXUnlockObjectsNV(s.device, s.object[:])
	s.locked = err != nil
	return err
}

func (s *lockTurns) end() (turns.Outcome, error) {
	if err := s.unlock(); err != nil || s.texture == nil {
		return turns.Used, err
	}
	return turns.Used, s.texture.release()
}
