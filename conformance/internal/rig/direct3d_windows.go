package rig

import (
	"testing"
	"time"

	"github.com/glxgen/glxgen/interop/direct3d"
)

// NewDevice9 makes a Direct3D 9Ex device on the context's window, or skips the test.
func (w *WGL) NewDevice9(t testing.TB) *direct3d.Device9 {
	t.Helper()
	return Keep(Adapter(t).NewDevice9(w.Window))(t)
}

// NewDevice11 makes a Direct3D 11 device, or skips the test.
func NewDevice11(t testing.TB) *direct3d.Device11 {
	t.Helper()
	return Keep(Adapter(t).NewDevice11())(t)
}

// NewDevice12 makes a Direct3D 12 device, or skips the test.
func NewDevice12(t testing.TB) *direct3d.Device12 {
	t.Helper()
	return Keep(Adapter(t).NewDevice12())(t)
}

// InDirect3D describes the image as a texture. Direct3D orders the contents of an array with mip levels otherwise.
func (d ImageDesc) InDirect3D(sharing direct3d.Sharing) direct3d.Description {
	formats := map[Format]direct3d.Format{RGBA8: direct3d.RGBA8, BGRA8: direct3d.BGRA8, RGBA16F: direct3d.RGBA16F, D16: direct3d.D16, D32F: direct3d.D32F}
	return direct3d.Description{Width: d.Width, Height: d.Height, Layers: d.Layers, Levels: d.Levels, Format: formats[d.Format], Sharing: sharing}
}

// Square9 describes a Direct3D 9 resource of the usual size, in the format that every driver has.
func Square9(kind direct3d.Kind) direct3d.Description {
	return direct3d.Description{Kind: kind, Width: Side, Height: Side, Format: direct3d.BGRA8}
}

// NewShared9 makes a resource with a share handle or, where Direct3D 9 makes no such one, without.
func NewShared9(t testing.TB, device *direct3d.Device9, description direct3d.Description) *direct3d.Resource {
	t.Helper()
	description.Sharing = direct3d.SharedKMT
	resource, err := device.NewResource(description)
	if err != nil {
		description.Sharing = direct3d.Unshared
		resource, err = device.NewResource(description)
	}
	return Keep(resource, err)(t)
}

// ShareHandle is a Direct3D 9 resource's share handle, or 0 if it has none.
func ShareHandle(resource *direct3d.Resource) uintptr {
	handle, _ := resource.KMTHandle()
	return handle
}

// Direct3D wraps t for a call of Direct3D. That API is never under test, so its failure is a skip.
func Direct3D(t testing.TB) testing.TB { return Given(t, "Direct3D cannot make what the test needs") }

// Keep takes the results of making a Direct3D object, as Keep(device.NewSomething())(t). It skips the
// test on an error, and releases the object when the test ends.
func Keep[T interface{ Release() }](object T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		Check(Direct3D(t), "making an object", err)
		AtEnd(t, object.Release)
		return object
	}
}

// Resource is a Direct3D image or buffer whose bytes can be set and fetched.
type Resource interface {
	// Pointer is the resource's own interface pointer.
	Pointer() uintptr
	// Write replaces all of the contents.
	Write(data []byte) error
	// Read waits for the device's work on the resource, and returns all of the contents.
	Read() ([]byte, error)
}

// Write replaces a resource's contents.
func Write(t testing.TB, resource Resource, data []byte) {
	t.Helper()
	Check(t, "writing in Direct3D", resource.Write(data))
}

// Read returns a resource's contents.
func Read(t testing.TB, resource Resource) []byte {
	t.Helper()
	data, err := resource.Read()
	Check(t, "reading in Direct3D", err)
	return data
}

// WriteAndWait is Write for a resource with no keyed mutex. Reading it back waits for the GPU.
func WriteAndWait(t testing.TB, resource Resource, data []byte) {
	t.Helper()
	Write(t, resource, data)
	Same(Direct3D(t), "what Direct3D read back", Read(t, resource), data)
}

// Keyed is a Direct3D 11 texture with a keyed mutex.
type Keyed interface {
	AcquireSync(key uint64, timeout time.Duration) (bool, error)
	ReleaseSync(key uint64) error
}

// Acquire takes a texture's keyed mutex for Direct3D.
func Acquire(t testing.TB, texture Keyed, key uint64) {
	t.Helper()
	acquired, err := texture.AcquireSync(key, Timeout)
	Check(t, "acquiring in Direct3D", err)
	if !acquired {
		t.Fatalf("Direct3D timed out, want the mutex to be released with key %#x", key)
	}
}

// Release hands a texture's keyed mutex on from Direct3D.
func Release(t testing.TB, texture Keyed, key uint64) {
	t.Helper()
	Check(t, "releasing in Direct3D", texture.ReleaseSync(key))
}
