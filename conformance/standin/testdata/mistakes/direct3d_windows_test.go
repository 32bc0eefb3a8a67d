package mistakes

import (
	"math"
	"testing"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"

	"github.com/glxgen/glxgen/conformance/internal/rig"
	"github.com/glxgen/glxgen/generated/gl"
	"github.com/glxgen/glxgen/generated/wgl"
	"github.com/glxgen/glxgen/internal/dev/expect"
	"github.com/glxgen/glxgen/interop/direct3d"
)

// E_INVALIDARG, DXGI_ERROR_INVALID_CALL and E_FAIL.
const invalidArgument, invalidCall, plainFailure = "0x80070057", "0x887A0001", "0x80004005"

func TestRulesOfDirect3D12(t *testing.T) {
	device := rig.NewDevice12(t)
	fence := rig.Keep(device.NewFence())(t)
	_, err := fence.NTHandle("")
	rig.Check(t, "sharing a fence", err)
	rig.Check(t, "the longest step", fence.Signal(math.MaxInt32))
	wantComplaint(t, "2^31 or more", func(testing.TB) { _ = fence.Signal(math.MaxUint32) })

	heap := rig.Keep(device.NewHeap(64 << 10))(t)
	_, err = rig.Keep(heap.NewBuffer(0, rig.ImageSize))(t).NTHandle("")
	expect.Error(t, err, "CreateSharedHandle", invalidArgument)
}

func export11(t *testing.T, sharing direct3d.Sharing) (*direct3d.Texture11, rig.ExternalHandle) {
	texture := rig.Keep(rig.NewDevice11(t).NewTexture(rig.Side, rig.Side, sharing))(t)
	handle, err := texture.NTHandle("")
	rig.Check(t, "sharing a texture", err)
	return texture, rig.ExternalHandle{Handle: handle, GLType: gl.HANDLE_TYPE_D3D11_IMAGE_EXT, Dedicated: true}.CloseAtEnd(t)
}

func TestRulesOfDirect3D11(t *testing.T) {
	g := rig.NewContext(t)
	texture, k := export11(t, direct3d.SharedNTKeyedMutex)
	_, err := texture.NTHandle("")
	expect.Error(t, err, "CreateSharedHandle", invalidCall)
	expect.Error(t, texture.ReleaseSync(1), "ReleaseSync", plainFailure) // It is not held.
	// As a count of milliseconds, -1 would be INFINITE.
	if acquired, err := texture.AcquireSync(1, -time.Millisecond); acquired || err != nil {
		t.Errorf("acquiring with no time left gave %v, %v, want a time-out", acquired, err)
	}
	rig.Acquire(t, texture, 0)
	g.ReleaseKeyedMutexWin32EXT(g.ImportMemory(t, k), 1)
	g.WantError(t, "releasing a mutex that Direct3D holds", gl.INVALID_OPERATION)
	rig.Release(t, texture, 0)
}

func TestRulesOfInterop(t *testing.T) {
	g := rig.NewGL(t)
	dx, first, second := g.Table, g.NewDevice9(t), g.NewDevice9(t)
	open := func(device uintptr) uintptr {
		handle, err := dx.DXOpenDeviceNV(device)
		rig.Check(t, "opening", err)
		return handle
	}
	own, foreign := open(first.Pointer()), open(second.Pointer())
	texture, name := rig.NewShared9(t, first, rig.Square9(direct3d.Texture)), g.NewStorage(t, gl.TEXTURE_2D, gl.BGRA).Name
	register := func(device uintptr) (uintptr, error) {
		return dx.DXRegisterObjectNV(device, texture.Pointer(), name, gl.TEXTURE_2D, wgl.ACCESS_READ_ONLY_NV)
	}
	_, err := register(own)
	expect.Is(t, err, windows.ERROR_OPEN_FAILED) // Its share handle is not set yet.
	rig.Check(t, "setting the share handle", dx.DXSetResourceShareHandleNV(texture.Pointer(), rig.ShareHandle(texture)))
	_, err = register(foreign)
	expect.Is(t, err, windows.ERROR_OPEN_FAILED)
	object, err := register(own)
	rig.Check(t, "registering", err)
	wantComplaint(t, "through another interop device", func(testing.TB) { _ = dx.DXUnregisterObjectNV(foreign, object) })
	rig.Check(t, "closing", dx.DXCloseDeviceNV(own))
	wantComplaint(t, "that is not open", func(testing.TB) { _ = dx.DXCloseDeviceNV(own) })
	rig.Check(t, "closing", dx.DXCloseDeviceNV(foreign))
}

// The suite steers clear of these two traits, so only these tests show that a profile has them.

func TestTraitSizeZero(t *testing.T) {
	g := rig.NewContext(t)
	_, k := export11(t, direct3d.SharedNT)
	k.Size = rig.ImageSize
	g.ImportMemoryInto(g.NewDedicatedMemory(t), k)
	g.WantError(t, "an import with a size", map[string]uint32{"nvidia": gl.INVALID_VALUE}[rig.Profile()])
}

func TestTraitMultisampledRenderbuffer(t *testing.T) {
	g, device := rig.NewGL(t), rig.NewDevice11(t)
	texture, renderbuffer := rig.Keep(device.NewTexture(rig.Side, rig.Side, direct3d.Unshared))(t), g.NewStorage(t, gl.RENDERBUFFER, gl.RGBA)
	handle, err := g.Table.DXOpenDeviceNV(device.Pointer())
	rig.Check(t, "opening", err)
	object, err := g.Table.DXRegisterObjectNV(handle, texture.Pointer(), renderbuffer.Name, gl.RENDERBUFFER, wgl.ACCESS_READ_ONLY_NV)
	rig.Check(t, "registering", err)
	rig.Check(t, "locking", g.Table.DXLockObjectsNV(handle, []uintptr{object}))
	renderbuffer.Attach(t, gl.READ_FRAMEBUFFER)
	var pixel [4]byte
	g.ReadPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, unsafe.Pointer(&pixel))
	g.WantError(t, "glReadPixels", map[string]uint32{"intel": gl.INVALID_OPERATION}[rig.Profile()])
}
