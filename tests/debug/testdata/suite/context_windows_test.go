package suite

import (
	"errors"
	"log/slog"
	"os"
	"syscall"
	"testing"
	"unsafe"

	"example.com/debug/dev/must"
	"example.com/debug/gfx/wgl"
)

var user32 = syscall.NewLazyDLL("user32.dll")

// newContext makes a compatibility context current on the test's thread. use binds it to the
// calling thread, or unbinds it.
func newContext(t *testing.T) (use func(bind bool)) {
	const popup = 0x80000000
	lockThread(t)
	class, _ := syscall.UTF16PtrFromString("STATIC")
	window, _, _ := user32.NewProc("CreateWindowExW").Call(0, uintptr(unsafe.Pointer(class)), 0, popup, 0, 0, 8, 8, 0, 0, 0, 0)
	dc, _, _ := user32.NewProc("GetDC").Call(window)
	system := must.Get(wgl.Load())
	wanted := wgl.PIXELFORMATDESCRIPTOR{NVersion: 1, DwFlags: wgl.PFD_DRAW_TO_WINDOW | wgl.PFD_SUPPORT_OPENGL, CColorBits: 32}
	wanted.NSize = uint16(unsafe.Sizeof(wanted))
	format := must.Get(system.ChoosePixelFormat(dc, &wanted))
	must.Do(system.SetPixelFormat(dc, format, &wanted))
	context := must.Get(system.CreateContext(dc))
	use = func(bind bool) {
		if bind {
			must.Do(system.MakeCurrent(dc, context))
		} else {
			must.Do(system.MakeCurrent(dc, 0))
		}
	}
	t.Cleanup(func() {
		use(false)
		must.Do(system.DeleteContext(context))
		_, _, _ = user32.NewProc("DestroyWindow").Call(window)
	})
	use(true)
	return use
}

func TestMesaWGLIsTracedAndKeepsItsError(t *testing.T) {
	const invalidHandle = syscall.Errno(6)
	system := must.Get(wgl.Load())
	log := record(t, slog.LevelDebug)
	err := system.DeleteContext(0x1234)
	log.expect("msg=wglDeleteContext args.oldContext=0x1234 result=false" + line(1))
	if !errors.Is(err, invalidHandle) {
		t.Errorf("got %v", err)
	}
}

// callForeign calls the fake driver as another library would.
func callForeign(name string, args ...uintptr) {
	_, _, _ = syscall.NewLazyDLL(os.Getenv("FAKE_DRIVER")).NewProc(name).Call(args...)
}
