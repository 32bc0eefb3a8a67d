package suite

import (
	"log/slog"
	"os"
	"testing"

	"github.com/ebitengine/purego"

	"example.com/debug/dev/egltest"
	"example.com/debug/dev/must"
	"example.com/debug/gfx/egl"
)

// newContext makes a compatibility context current on the test's thread. use binds it to the
// calling thread, or unbinds it.
func newContext(t *testing.T) (use func(bind bool)) {
	lockThread(t)
	context := egltest.MakeCurrent(egl.OPENGL_API)
	t.Cleanup(context.Close)
	return context.Bind
}

func TestMesaEGLIsTracedAndKeepsItsError(t *testing.T) {
	system := must.Get(egl.Load())
	log := record(t, slog.LevelDebug)
	err := system.BindAPI(egl.RED_SIZE)
	log.expect("msg=eglBindAPI args.api=EGL_RED_SIZE result=false" + line(1))
	if err == nil || err.Error() != "eglBindAPI failed: EGL_BAD_PARAMETER" {
		t.Errorf("got %v", err)
	}
}

// callForeign calls the fake driver as another library would.
func callForeign(name string, args ...uintptr) {
	library := must.Get(purego.Dlopen(os.Getenv("FAKE_DRIVER"), purego.RTLD_LAZY))
	purego.SyscallN(must.Get(purego.Dlsym(library, name)), args...)
}
