package suite

import (
	"log/slog"
	"os"
	"testing"

	"github.com/ebitengine/purego"

	"example.com/debug/gfx/egl"
)

// newContext makes a compatibility context current on the test's thread. use binds it to the
// calling thread, or unbinds it.
func newContext(t *testing.T) (use func(bind bool)) {
	lockThread(t)
	system, err := egl.Load()
	check(t, err)
	display, err := system.GetPlatformDisplayEXT(egl.PLATFORM_SURFACELESS_MESA, 0, nil)
	check(t, err)
	_, _, err = system.Initialize(display)
	check(t, err)
	check(t, system.BindAPI(egl.OPENGL_API))
	context, err := system.CreateContext(display, 0, 0, nil)
	check(t, err)
	use = func(bind bool) {
		var next egl.Context
		if bind {
			next = context
		}
		check(t, system.BindAPI(egl.OPENGL_API))
		check(t, system.MakeCurrent(display, 0, 0, next))
	}
	t.Cleanup(func() {
		use(false)
		check(t, system.DestroyContext(display, context))
	})
	use(true)
	return use
}

func TestMesaEGLIsTracedAndKeepsItsError(t *testing.T) {
	system, err := egl.Load()
	check(t, err)
	log := record(t, slog.LevelDebug)
	err = system.BindAPI(egl.RED_SIZE)
	log.expect("msg=eglBindAPI args.api=EGL_RED_SIZE result=false" + line(1))
	if err == nil || err.Error() != "eglBindAPI failed: EGL_BAD_PARAMETER" {
		t.Errorf("got %v", err)
	}
}

// callForeign calls the stand-in as another library would.
func callForeign(t *testing.T, name string, args ...uintptr) {
	library, err := purego.Dlopen(os.Getenv("STAND_IN"), purego.RTLD_LAZY)
	check(t, err)
	function, err := purego.Dlsym(library, name)
	check(t, err)
	purego.SyscallN(function, args...)
}
