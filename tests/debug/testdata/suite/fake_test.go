package suite

import (
	"fmt"
	"log/slog"
	"os"
	"strings"
	"testing"

	"example.com/debug/dev/must"
	"example.com/debug/gfx/gl"
)

func fake(t *testing.T) *gl.Context {
	lockThread(t)
	return must.Get(gl.LoadFrom(os.Getenv("FAKE_DRIVER")))
}

func TestFakeValuesOfEachWidth(t *testing.T) {
	ctx, log := fake(t), record(t, slog.LevelDebug)
	ctx.Color3b(-1, 2, -128)
	ctx.DepthRange(0.1, -2)
	ctx.IsEnabled(gl.BLEND)
	ctx.ImportMemoryWin32NameEXT(7, 0x1122334455667788, gl.HANDLE_TYPE_D3D11_IMAGE_EXT, "a😀")
	log.expect(
		"msg=glColor3b args.red=-1 args.green=2 args.blue=-128 at=",
		"msg=glDepthRange args.n=0.1 args.f=-2 at=",
		"msg=glIsEnabled args.cap=GL_BLEND result=false at=",
		"args.memory=7 args.size=1234605616436508552 args.handleType=GL_HANDLE_TYPE_D3D11_IMAGE_EXT args.name=a😀 at=")
}

func TestFakeSeveralFlagsKeepTheirOrder(t *testing.T) {
	ctx, log := fake(t), record(t, slog.LevelError)
	ctx.Hint(gl.OUT_OF_MEMORY, gl.INVALID_ENUM)
	ctx.Hint(gl.INVALID_ENUM, gl.STACK_OVERFLOW)
	log.expect("error=GL_OUT_OF_MEMORY", "error=GL_INVALID_ENUM", "error=GL_INVALID_ENUM", "error=GL_STACK_OVERFLOW")
	expectErrors(t, ctx.GetError, gl.OUT_OF_MEMORY, gl.INVALID_ENUM, gl.STACK_OVERFLOW)
}

func TestFakeForeignErrorIsNotBlamedOnTheCall(t *testing.T) {
	ctx, log := fake(t), record(t, slog.LevelError)
	callForeign("glHint", gl.INVALID_VALUE, gl.INVALID_VALUE)
	ctx.Flush()
	log.expect(`msg="OpenGL error from outside these bindings, before this call" error=GL_INVALID_VALUE command=glFlush`)
	expectErrors(t, ctx.GetError, gl.INVALID_VALUE)
}

func TestFakeLostContextDoesNotHang(t *testing.T) {
	const contextLost = 0x0507
	ctx, log := fake(t), record(t, slog.LevelError)
	ctx.CullFace(1)
	ctx.CullFace(0)
	log.expect("error=GL_CONTEXT_LOST", "error=GL_CONTEXT_LOST")
	expectErrors(t, ctx.GetError, contextLost)
}

func TestFakeThreadIsComparedWithTheLoaders(t *testing.T) {
	ctx, log := fake(t), record(t, slog.LevelError)
	ctx.Flush()
	log.expect()
	onOtherThread(func() { ctx.Flush() })
	log.expect(`msg="OpenGL call from the wrong thread" cause="the context was loaded on another thread" command=glFlush` + line(1))
}

func TestFakeDefaultLoggerGetsErrorsOnly(t *testing.T) {
	ctx, log := fake(t), &journal{t: t}
	defer slog.SetDefault(slog.Default())
	slog.SetDefault(log.logger(slog.LevelInfo))
	gl.SetDebugLogger((*slog.Logger)(nil))
	ctx.Flush()
	ctx.Hint(gl.INVALID_VALUE, 0)
	log.expect(`level=ERROR msg="OpenGL error" error=GL_INVALID_VALUE command=glHint`)
}

func TestFakeSourceIsTheCallSite(t *testing.T) {
	ctx, log := fake(t), record(t, slog.LevelDebug)
	gl.SetDebugLogger(slog.New(slog.NewTextHandler(&log.text, &slog.HandlerOptions{Level: slog.LevelDebug, AddSource: true})))
	ctx.Flush()
	log.expect(strings.Replace(line(1), " at=", " source=", 1) + " msg=glFlush")
}

type ownLogger struct{ *journal }

func (l ownLogger) Debug(message string, pairs ...any) {
	fmt.Fprintln(&l.text, "debug", message, pairs)
}
func (l ownLogger) Error(message string, pairs ...any) {
	fmt.Fprintln(&l.text, "error", message, pairs)
}

func TestFakeOtherLogger(t *testing.T) {
	ctx, log := fake(t), record(t, slog.LevelDebug)
	gl.SetDebugLogger(ownLogger{log})
	ctx.Hint(gl.INVALID_VALUE, 0)
	log.expect("debug glHint [args [target=GL_INVALID_VALUE mode=0x0] at ", "error OpenGL error [error GL_INVALID_VALUE command glHint ")
}
