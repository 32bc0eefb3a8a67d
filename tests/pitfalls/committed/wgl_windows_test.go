package committed

import (
	"errors"
	"fmt"
	"runtime"
	"syscall"
	"testing"

	"golang.org/x/sys/windows"

	"github.com/glxgen/glxgen/generated/gl"
	"github.com/glxgen/glxgen/generated/vk"
	"github.com/glxgen/glxgen/generated/wgl"
	"github.com/glxgen/glxgen/internal/dev/expect"
	"github.com/glxgen/glxgen/internal/dev/must"
)

// hdc is the device context for which the fake driver lists its extensions.
const hdc = 0xDC

func (d *driver) wglWith(extensions string) *wgl.Table {
	d.setText(extensions)
	return must.Get(must.Get(wgl.LoadFrom(d.path)).ForContext(hdc))
}

func (d *driver) interop() *wgl.Table { return d.wglWith("WGL_NV_DX_interop") }

func TestLastErrorIsThatOfTheCall(t *testing.T) {
	d := newDriver(t)
	dx := d.interop()
	lock := func(result uint64, code syscall.Errno) error {
		d.setResult(result, uint32(code))
		return dx.DXLockObjectsNV(1, []uintptr{2})
	}
	busy, unlisted, silent := lock(0, windows.ERROR_BUSY), lock(0, 0x20001234), lock(0, 0)
	expect.Is(t, busy, windows.ERROR_BUSY, "wglDXLockObjectsNV")
	expect.Equal(t, "matches another code", errors.Is(busy, windows.ERROR_INVALID_DATA), false)
	expect.Is(t, unlisted, syscall.Errno(0x20001234))
	expect.Error(t, silent, "wglDXLockObjectsNV", "no error code")
	expect.Equal(t, "a stale code on success", lock(1, windows.ERROR_BUSY), nil)
}

func TestOnlyTheLowBitsOfBOOLCount(t *testing.T) {
	d := newDriver(t)
	d.dirty("wglDXCloseDeviceNV")
	dx := d.interop()
	for raw, failed := range map[uint64]bool{0xDEADBEEF00000000: true, 0xDEADBEEF00000001: false, 0x100: false} {
		d.setResult(raw, 0)
		expect.Equal(t, fmt.Sprintf("%#x failed", raw), dx.DXCloseDeviceNV(1) != nil, failed)
	}
}

func TestWGLExtensionsMatchWhole(t *testing.T) {
	d := newDriver(t)
	dx := d.wglWith("WGL_NV_DX_interop2 WGL_ARB_create_context_profile")
	for name, has := range map[string]bool{"WGL_NV_DX_interop2": true, "WGL_NV_DX_interop": false, "WGL_ARB_create_context": false} {
		expect.Equal(t, name, dx.Has(name), has)
	}
	expect.Is(t, dx.DXCloseDeviceNV(1), wgl.ErrUnavailable, "wglDXCloseDeviceNV", "WGL_NV_DX_interop")
	d.saw()
	expect.Is(t, expect.ErrorOf(dx.ForContext(hdc+1)), wgl.ErrNoContext)
}

func TestSecondOpenThatIsRefused(t *testing.T) {
	d := newDriver(t)
	dx := d.interop()
	d.setResult(4, 0)
	onNewStack(0, func() {
		device := must.Get(dx.DXOpenDeviceNV(4))
		moveStack()
		expect.Equal(t, "the device", device, 4)
	})
	// Drivers also give code 13 as an HRESULT.
	for _, code := range []uint32{13, 0xC007000D} {
		d.setResult(0, code)
		expect.Is(t, expect.ErrorOf(dx.DXOpenDeviceNV(4)), windows.ERROR_INVALID_DATA, "wglDXOpenDeviceNV")
	}
	d.saw("wglDXOpenDeviceNV 4", "wglDXOpenDeviceNV 4", "wglDXOpenDeviceNV 4")
}

func TestCallerChoosesTextureOrRenderbuffer(t *testing.T) {
	d := newDriver(t)
	dx := d.interop()
	d.setResult(1, 0)
	must.Get(dx.DXRegisterObjectNV(1, 2, 3, gl.TEXTURE_2D, wgl.ACCESS_READ_ONLY_NV))
	must.Get(dx.DXRegisterObjectNV(1, 2, 3, gl.RENDERBUFFER, wgl.ACCESS_READ_ONLY_NV))
	d.saw("wglDXRegisterObjectNV 1 2 3 de1 0", "wglDXRegisterObjectNV 1 2 3 8d41 0")
}

func TestHandleExportedTwiceStaysOpen(t *testing.T) {
	d := newDriver(t)
	dev, event := d.device(), must.Get(windows.CreateEvent(nil, 0, 0, nil))
	for range 2 {
		handle := must.Get(dev.GetSemaphoreWin32HandleKHR(&vk.SemaphoreGetWin32HandleInfoKHR{Semaphore: vk.Semaphore(event)}))
		expect.Equal(t, "the handle", handle, uintptr(event))
		must.Do(dev.ImportSemaphoreWin32HandleKHR(&vk.ImportSemaphoreWin32HandleInfoKHR{Handle: handle}))
		d.context().ImportSemaphoreWin32HandleEXT(1, gl.HANDLE_TYPE_OPAQUE_WIN32_EXT, handle)
		runtime.GC()
	}
	expect.Equal(t, "the caller's own close", windows.CloseHandle(event), nil)
}
