package suite

import (
	"testing"
	"unsafe"

	"example.com/safety/dev/expect"
	"example.com/safety/dev/must"
	"example.com/safety/gfx/egl"
	"example.com/safety/gfx/glx"
	"example.com/safety/gfx/internal/ffi"
	"example.com/safety/gfx/wgl"
)

func TestEmptyAttributeListsOnGLX(t *testing.T) {
	x11 := must.Get(ffi.OpenSystem("libX11.so.6"))
	display, table := ffi.Call(x11.Symbol("XOpenDisplay"), 0), must.Get(glx.Load())
	expect.DeepEqual(t, "a visual for an empty list", table.ChooseVisual(display, 0, nil) != 0, table.ChooseVisual(display, 0, []int32{0}) != 0)
	expect.DeepEqual(t, "a visual for RGBA", table.ChooseVisual(display, 0, []int32{glx.RGBA, glx.DOUBLEBUFFER}) != 0, true)
	// Here NULL is allowed, and means every configuration.
	_, chosen := table.ChooseFBConfig(display, 0, nil)
	_, all := table.GetFBConfigs(display, 0)
	expect.DeepEqual(t, "configurations for no list", chosen, all)
}

func fakeEGL(driver fake, code *uintptr, extensions string) *egl.Table {
	text := textAt("1.5 EGL_EXT_device_query " + extensions)
	return must.Get(egl.LoadWith(driver.answer("eglQueryString", text).on("eglGetError", 0, func([]uint64) uintptr { return *code }).lookup))
}

func TestEGLFailures(t *testing.T) {
	code, minusOne := uintptr(egl.SUCCESS), ^uintptr(0)
	table := fakeEGL(fake{}.answer("eglGetDisplay", 0).answer("eglQueryDeviceStringEXT", 0).answer("eglCreateContext", 0).
		answer("eglQueryWaylandBufferWL", 0).answer("eglDupNativeFenceFDANDROID", minusOne).answer("eglLabelObjectKHR", egl.BAD_PARAMETER),
		&code, "EGL_WL_bind_wayland_display EGL_ANDROID_native_fence_sync EGL_KHR_debug")
	expect.DeepEqual(t, "no such display", expect.ErrorOf(table.GetDisplay(0)), nil)
	expect.DeepEqual(t, "no such text", expect.ErrorOf(table.QueryDeviceStringEXT(1, 2)), nil)
	isEGLs, _, err := table.QueryWaylandBufferWLChecked(1, 2, 3)
	expect.DeepEqual(t, "another's buffer", !isEGLs && err == nil, true)
	expect.Error(t, expect.ErrorOf(table.CreateContext(1, 2, 3, nil)), "set no error code")
	expect.Is(t, table.LabelObjectKHRChecked(1, 2, 3, 4), egl.Error(egl.BAD_PARAMETER))
	code = egl.BAD_DISPLAY
	expect.Is(t, expect.ErrorOf(table.GetDisplay(0)), egl.Error(egl.BAD_DISPLAY))
	expect.Is(t, expect.ErrorOf(table.DupNativeFenceFDANDROIDChecked(1, 2)), egl.Error(egl.BAD_DISPLAY))
}

func TestEachEGLDeviceHasItsOwnExtensions(t *testing.T) {
	code, lists := uintptr(egl.SUCCESS), map[uint64]uintptr{1: textAt("EGL_EXT_device_persistent_id"), 2: textAt("")}
	table := fakeEGL(fake{}.on("eglQueryDeviceStringEXT", 2, func(args []uint64) uintptr { return lists[args[0]] }).
		on("eglQueryDeviceBinaryEXT", 5, func(args []uint64) uintptr {
			*at[int32](args[4]) = int32(copy(unsafe.Slice(at[byte](args[3]), args[2]), "uuid"))
			return 1
		}), &code, "")
	room := make([]byte, 16)
	expect.DeepEqual(t, "the UUID", string(room[:must.Get(table.QueryDeviceBinaryEXTSlice(1, egl.DEVICE_UUID_EXT, room))]), "uuid")
	expect.Is(t, expect.ErrorOf(table.QueryDeviceBinaryEXTSlice(2, egl.DEVICE_UUID_EXT, room)), egl.ErrUnavailable, "EGL_EXT_device_persistent_id")
}

func TestWGLFailures(t *testing.T) {
	minusOne := ^uintptr(0)
	table := must.Get(must.Get(wgl.LoadWith(fake{}.answer("wglGetExtensionsStringARB", textAt("WGL_NV_gpu_affinity WGL_NV_delay_before_swap WGL_OML_sync_control WGL_ARB_pbuffer")).
		answer("wglEnumGpusNV", 0).answer("wglDelayBeforeSwapNV", 0).answer("wglSwapBuffersMscOML", minusOne).answer("wglReleasePbufferDCARB", 0).lookup)).ForContext(1))
	expect.DeepEqual(t, "no need to wait", table.DelayBeforeSwapNV(1, 0), nil)
	expect.DeepEqual(t, "it waited", must.Get(table.DelayBeforeSwapNVChecked(1, 0)), false)
	expect.DeepEqual(t, "there is another GPU", must.Get(table.EnumGpusNVChecked(9, new(uintptr))), false)
	expect.Error(t, table.EnumGpusNV(9, new(uintptr)), "wglEnumGpusNV") // released programs stop on this
	expect.Error(t, expect.ErrorOf(table.SwapBuffersMscOMLChecked(1, 2, 3, 4)), "wglSwapBuffersMscOML")
	expect.Error(t, expect.ErrorOf(table.ReleasePbufferDCARBChecked(1, 2)), "wglReleasePbufferDCARB")
}
