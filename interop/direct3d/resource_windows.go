package direct3d

import (
	"errors"
	"fmt"
	"math"
	"time"
	"unsafe"

	"github.com/glxgen/glxgen/interop/internal/turns"
)

// Resource is a texture, a surface or a buffer of any version of Direct3D. One with a keyed mutex is read
// and written only while that is held. In Direct3D 12 it is in the common state between calls.
type Resource struct {
	Object
	device      device
	description Description
	// firstLevelOnly limits Read and Write, as OpenTexture promises.
	firstLevelOnly bool
	// shareHandle is that of a Direct3D 9 resource, which tells it only when it is made.
	shareHandle uintptr
	// mutex is the IDXGIKeyedMutex, if there is one.
	mutex Object
}

// device is the part of a resource's work that differs between the versions.
type device interface {
	// transfer moves the contents of some subresources, which follow each other in packed.
	transfer(r *Resource, way direction, parts []subresource, packed []byte) error
}

func unshareable(format string, args ...any) error {
	return fmt.Errorf("%w, as %s", ErrUnshareable, fmt.Sprintf(format, args...))
}

func cannotMake(version int, d Description) error {
	return fmt.Errorf("no such resource can be made in Direct3D %d: %+v: %w", version, d, errors.ErrUnsupported)
}

// checkCounts refuses the numbers that Direct3D's narrower fields would turn into others.
func (d Description) checkCounts() error {
	if min(d.Width, d.Height, d.Layers, d.Levels) < 0 || max(d.Width, d.Height) > math.MaxInt32 || max(d.Layers, d.Levels) > math.MaxUint16 {
		return fmt.Errorf("a size or a count is out of range: %+v", d)
	}
	return nil
}

// Description says what the resource is. Only Direct3D 11 tells the Sharing of one that other code made.
func (r *Resource) Description() Description { return r.description }

// Release gives up the resource. Direct3D 11 is also flushed, since it defers destroying one until then.
func (r *Resource) Release() {
	r.mutex.Release()
	r.Object.Release()
	if d, is11 := r.device.(*Device11); is11 {
		d.Flush()
	}
}

func (r *Resource) contents() (parts []subresource, size int, err error) {
	if parts, err = r.description.subresources(); err == nil && r.firstLevelOnly {
		parts = parts[:1]
	}
	for _, part := range parts {
		size += part.size()
	}
	return parts, size, err
}

// Write replaces the contents. Rows are tightly packed, the top one first, and each layer is followed
// by its smaller levels. Only in Direct3D 12 does it wait for them to arrive.
func (r *Resource) Write(pixels []byte) error {
	parts, size, err := r.contents()
	if err != nil {
		return err
	}
	if len(pixels) != size {
		return fmt.Errorf("the resource holds %d bytes, and %d were given", size, len(pixels))
	}
	return r.device.transfer(r, writing, parts, pixels)
}

// Read returns the contents, packed as for Write, once the device's work on them is done.
func (r *Resource) Read() ([]byte, error) {
	parts, size, err := r.contents()
	if err != nil {
		return nil, err
	}
	packed := make([]byte, size)
	if err := r.device.transfer(r, reading, parts, packed); err != nil {
		return nil, err
	}
	return packed, nil
}

// KMTHandle returns the global share handle, which is never closed. A Direct3D 9 resource has it only if
// this package made it.
func (r *Resource) KMTHandle() (handle uintptr, err error) {
	if _, is11 := r.device.(*Device11); !is11 {
		if r.shareHandle == 0 {
			return 0, errors.New("the resource has no known KMT handle")
		}
		return r.shareHandle, nil
	}
	resource, err := r.query(idResource)
	if err != nil {
		return 0, err
	}
	defer resource.Release()
	err = resource.call(resourceGetSharedHandle, uintptr(unsafe.Pointer(&handle)))
	return handle, err
}

// NTHandle makes an NT handle, with a name unless that is empty. The caller closes it. Direct3D 11 makes
// only one for a resource: see KeptHandle.
func (r *Resource) NTHandle(name string) (uintptr, error) {
	if d, is12 := r.device.(*Device12); is12 {
		return d.ntHandle(r.Object, name)
	}
	resource, err := r.query(idResource1)
	if err != nil {
		return 0, err
	}
	defer resource.Release()
	return resource.newNTHandle(resourceCreateSharedHandle, name, 0, sharedReadWrite)
}

// keyedMutex asks for the mutex at its first use.
func (r *Resource) keyedMutex() (mutex Object, err error) {
	if r.mutex.this == nil {
		r.mutex, err = r.query(idKeyedMutex)
	}
	return r.mutex, err
}

// AcquireSync takes the keyed mutex once it is released with key; a new one is released with 0.
// It returns false if the time runs out, and ErrAbandoned if the mutex's holder has gone.
func (r *Resource) AcquireSync(key uint64, timeout time.Duration) (bool, error) {
	mutex, err := r.keyedMutex()
	if err != nil {
		return false, err
	}
	// As HRESULTs, both of these are successes.
	switch result := mutex.invokeValues(mutexAcquireSync, uintptr(key), uintptr(turns.Milliseconds(timeout))); uint32(result) {
	case waitTimeout:
		return false, nil
	case waitAbandoned:
		return false, ErrAbandoned
	default:
		err := mutexAcquireSync.check(result)
		return err == nil, err
	}
}

// ReleaseSync hands the keyed mutex to whoever asks for key.
func (r *Resource) ReleaseSync(key uint64) error {
	mutex, err := r.keyedMutex()
	if err != nil {
		return err
	}
	return mutex.callValues(mutexReleaseSync, uintptr(key))
}

var onceKey = interfaceID("onceKey", "5d0c6f3e-81b7-4a52-9c1d-7e4a20b9f6c8")

// Once runs action unless one has succeeded for the same Direct3D 9 resource, however often that was
// opened meanwhile. It is for wglDXSetResourceShareHandleNV, which fails the second time.
func (r *Resource) Once(action func() error) error {
	if _, is9 := r.device.(*Device9); !is9 {
		return fmt.Errorf("the method Once is for Direct3D 9: %w", errors.ErrUnsupported)
	}
	var mark byte
	size := uint32(1)
	if r.call(resource9GetPrivateData, onceKey.pointer(), uintptr(unsafe.Pointer(&mark)), uintptr(unsafe.Pointer(&size))) == nil {
		return nil
	}
	if err := action(); err != nil {
		return err
	}
	return r.call(resource9SetPrivateData, onceKey.pointer(), uintptr(unsafe.Pointer(&mark)), 1, 0)
}
