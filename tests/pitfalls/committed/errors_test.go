package committed

import (
	"errors"
	"fmt"
	"runtime"
	"sync"
	"testing"

	"github.com/glxgen/glxgen/generated/egl"
	"github.com/glxgen/glxgen/generated/gl"
	"github.com/glxgen/glxgen/generated/vk"
	"github.com/glxgen/glxgen/internal/dev/expect"
	"github.com/glxgen/glxgen/internal/dev/must"
)

func TestNegativeResultsAreErrors(t *testing.T) {
	d := newDriver(t)
	inst, dev := d.instance(), d.device()
	d.failWith(vk.ERROR_INVALID_EXTERNAL_HANDLE)
	err := fmt.Errorf("importing: %w", dev.ImportSemaphoreWin32HandleKHR(&vk.ImportSemaphoreWin32HandleInfoKHR{}))
	expect.Is(t, err, vk.ERROR_INVALID_EXTERNAL_HANDLE, "ERROR_INVALID_EXTERNAL_HANDLE")
	expect.Equal(t, "matches another result", errors.Is(err, vk.ERROR_DEVICE_LOST), false)

	d.failWith(-123456)
	failed, err := inst.CreateDevice(plainGPU, &vk.DeviceCreateInfo{}, nil)
	expect.Is(t, err, vk.Result(-123456), "-123456")
	expect.Equal(t, "the device", failed, nil)

	d.failWith(vk.NOT_READY)
	expect.Equal(t, "another success", must.Get(dev.GetFenceStatus(1)), vk.NOT_READY)
}

// The fake driver keeps its error for each thread, as EGL does, and fails with the display as its code.
func TestEGLErrorIsThatOfTheCall(t *testing.T) {
	system := must.Get(egl.LoadFrom(newDriver(t).path))
	expect.Is(t, system.Terminate(egl.BAD_DISPLAY), egl.Error(egl.BAD_DISPLAY), "eglTerminate", "EGL_BAD_DISPLAY")
	expect.Equal(t, "success", system.Terminate(egl.SUCCESS), nil)
	var group sync.WaitGroup
	for code := range egl.Error(8) {
		group.Go(func() {
			for range 300 {
				expect.Is(t, system.Terminate(egl.Display(egl.BAD_ACCESS+code)), egl.BAD_ACCESS+code)
				runtime.Gosched()
			}
		})
	}
	group.Wait()
}

func TestAdvertisedImportThatFailsCanBeSeen(t *testing.T) {
	d := newDriver(t)
	ctx := d.context()
	expect.Equal(t, "advertised", ctx.Has("GL_EXT_memory_object_win32"), true)
	d.setResult(gl.OUT_OF_MEMORY, 0)
	ctx.ImportMemoryWin32HandleEXT(1, 0, gl.HANDLE_TYPE_D3D11_IMAGE_EXT, 4)
	expect.Equal(t, "the error", ctx.GetError(), gl.OUT_OF_MEMORY)
	expect.Equal(t, "the next error", ctx.GetError(), gl.NO_ERROR)
}
