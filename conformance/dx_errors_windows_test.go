package conformance_test

import (
	"errors"
	"testing"

	"golang.org/x/sys/windows"

	"github.com/glxgen/glxgen/conformance/internal/rig"
	"github.com/glxgen/glxgen/generated/gl"
	"github.com/glxgen/glxgen/generated/wgl"
)

const (
	registering = "wglDXRegisterObjectNV, errors"
	noSuchMode  = 0x7777
)

func wantLastError(t *testing.T, what string, err error, want windows.Errno) {
	t.Helper()
	if err == nil {
		t.Fatalf("%s succeeded, want last error %d (%v)", what, want, want)
	}
	if !errors.Is(err, want) {
		t.Fatalf("%s: got %q, want last error %d (%v)", what, err, want, want)
	}
}

func TestDXOpenRefusesAnUnsupportedVersion(t *testing.T) {
	g := interopGL(t, "wglDXOpenDeviceNV")
	_, err := g.Table.DXOpenDeviceNV(rig.NewDevice12(t).Pointer())
	wantLastError(t, "opening a Direct3D 12 device", err, windows.ERROR_NOT_SUPPORTED)
}

func TestDXRegisterNeedsACurrentContext(t *testing.T) {
	g := interopGL(t, registering)
	i := open9(t, g)
	texture, name := i.newTexture(t), g.NewStorage(t, gl.TEXTURE_2D, gl.BGRA).Name
	rig.Check(t, "wglMakeCurrent", i.dx.MakeCurrent(0, 0))
	_, err := i.dx.DXRegisterObjectNV(i.handle, texture.Pointer(), name, gl.TEXTURE_2D, wgl.ACCESS_READ_WRITE_NV)
	rig.Check(t, "wglMakeCurrent", i.dx.MakeCurrent(g.DC, g.Current))
	wantLastError(t, "registering with no context", err, windows.ERROR_INVALID_HANDLE)
}

func TestDXRegisterRefusesBadParameters(t *testing.T) {
	g := interopGL(t, registering)
	i := open9(t, g)
	texture, name := i.newTexture(t), g.NewStorage(t, gl.TEXTURE_2D, gl.BGRA).Name
	for _, bad := range []struct {
		what                 string
		name, target, access uint32
	}{
		{"registering name 0", 0, gl.TEXTURE_2D, wgl.ACCESS_READ_WRITE_NV},
		{"registering as GL_FRAMEBUFFER", name, gl.FRAMEBUFFER, wgl.ACCESS_READ_WRITE_NV},
		{"registering with an unknown access mode", name, gl.TEXTURE_2D, noSuchMode},
	} {
		_, err := i.dx.DXRegisterObjectNV(i.handle, texture.Pointer(), bad.name, bad.target, bad.access)
		wantLastError(t, bad.what, err, windows.ERROR_INVALID_DATA)
	}
}

func TestDXRegisterRefusesSystemMemory(t *testing.T) {
	g := interopGL(t, "Table wgl.restrictions")
	i := open9(t, g)
	texture := rig.Keep(i.device.NewSystemMemoryTexture(rig.Side, rig.Side))(t)
	name := g.NewStorage(t, gl.TEXTURE_2D, gl.BGRA).Name
	_, err := i.dx.DXRegisterObjectNV(i.handle, texture.Pointer(), name, gl.TEXTURE_2D, wgl.ACCESS_READ_WRITE_NV)
	wantLastError(t, "registering a texture outside the default pool", err, windows.ERROR_OPEN_FAILED)
}

func (i interop9) threeTextures(t *testing.T) (first, middle, last *registered) {
	return i.registerTexture(t, wgl.ACCESS_READ_WRITE_NV), i.registerTexture(t, wgl.ACCESS_READ_WRITE_NV), i.registerTexture(t, wgl.ACCESS_READ_WRITE_NV)
}

// The bad object is in the middle, to catch a driver that works from either end.
func TestDXLockIsAllOrNothing(t *testing.T) {
	i := open9(t, interopGL(t, locking))
	first, middle, last := i.threeTextures(t)
	rig.Check(t, locking, i.lock(middle))
	wantLastError(t, "locking a list with a locked object", i.lock(first, middle, last), windows.ERROR_BUSY)
	rig.Check(t, "locking the others, which the failure must have left unlocked", i.lock(first, last))
	rig.Check(t, unlocking, i.unlock(first, middle, last))
}

func TestDXUnlockIsAllOrNothing(t *testing.T) {
	i := open9(t, interopGL(t, unlocking))
	first, middle, last := i.threeTextures(t)
	rig.Check(t, locking, i.lock(first, last))
	wantLastError(t, "unlocking a list with an unlocked object", i.unlock(first, middle, last), windows.ERROR_NOT_LOCKED)
	rig.Check(t, "unlocking the others, which the failure must have left locked", i.unlock(first, last))
}

func TestDXLockRefusesAnotherDevicesObject(t *testing.T) {
	g := interopGL(t, locking)
	i := open9(t, g)
	own, foreign := i.registerTexture(t, wgl.ACCESS_READ_WRITE_NV), open9(t, g).registerTexture(t, wgl.ACCESS_READ_WRITE_NV)
	wantLastError(t, "locking another device's object", i.lock(own, foreign), windows.ERROR_INVALID_DATA)
	own.toGL(t, 1)
	foreign.toGL(t, 2)
}

func TestDXUnlockRefusesAnotherDevicesObject(t *testing.T) {
	g := interopGL(t, unlocking)
	i := open9(t, g)
	own, foreign := i.registerTexture(t, wgl.ACCESS_READ_WRITE_NV), open9(t, g).registerTexture(t, wgl.ACCESS_READ_WRITE_NV)
	own.whileLocked(t, func() {
		foreign.whileLocked(t, func() {
			wantLastError(t, "unlocking another device's object", i.unlock(own, foreign), windows.ERROR_INVALID_DATA)
		})
	})
}

func TestDXAccessRefusesAnUnknownMode(t *testing.T) {
	i := open9(t, interopGL(t, objectAccess))
	r := i.registerTexture(t, wgl.ACCESS_READ_WRITE_NV)
	wantLastError(t, "setting an unknown access mode", i.dx.DXObjectAccessNV(r.handle, noSuchMode), windows.ERROR_INVALID_DATA)
	r.roundTrip(t)
}

func TestDXAccessRefusesALockedObject(t *testing.T) {
	i := open9(t, interopGL(t, objectAccess))
	r := i.registerTexture(t, wgl.ACCESS_READ_WRITE_NV)
	r.whileLocked(t, func() {
		wantLastError(t, "changing a locked object's access", i.dx.DXObjectAccessNV(r.handle, wgl.ACCESS_READ_ONLY_NV), windows.ERROR_BUSY)
	})
	r.roundTrip(t)
}

func TestDXUnregisterRefusesALockedObject(t *testing.T) {
	i := open9(t, interopGL(t, unregistering))
	r := i.registerTexture(t, wgl.ACCESS_READ_WRITE_NV)
	r.whileLocked(t, func() {
		wantLastError(t, "unregistering a locked object", i.dx.DXUnregisterObjectNV(i.handle, r.handle), windows.ERROR_BUSY)
	})
	r.roundTrip(t)
}
