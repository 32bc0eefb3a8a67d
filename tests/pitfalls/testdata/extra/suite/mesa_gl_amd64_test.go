package suite

import (
	"errors"
	"runtime"
	"slices"
	"strings"
	"testing"
	"unsafe"

	"example.com/extra/dev/expect"
	"example.com/extra/dev/must"
	"example.com/extra/gfx/egl"
	"example.com/extra/gfx/gl"
	"example.com/extra/gfx/gles2"
	"example.com/extra/gfx/glx"
)

// drawing is what OpenGL and OpenGL ES share.
type drawing interface {
	ClearColor(red, green, blue, alpha float32)
	Clear(mask uint32)
	ReadPixels(x, y, width, height int32, format, kind uint32, pixels unsafe.Pointer)
	CreateShader(kind uint32) uint32
	ShaderSource(shader uint32, source []string)
	GetShaderSource(shader uint32) string
	GetError() uint32
}

func checkDrawing(t *testing.T, ctx drawing) {
	t.Helper()
	ctx.ClearColor(0.2, 0.4, 0.6, 0.8)
	ctx.Clear(gl.COLOR_BUFFER_BIT)
	var pixel [4]byte
	ctx.ReadPixels(1, 1, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, unsafe.Pointer(&pixel))
	expect.Equal(t, "the pixel", pixel, [4]byte{51, 102, 153, 204})

	shader, source := ctx.CreateShader(gl.VERTEX_SHADER), []string{strings.Repeat("// a long comment\n", 500), "void main() {}"}
	ctx.ShaderSource(shader, source)
	expect.Equal(t, "the long source came back whole", ctx.GetShaderSource(shader) == strings.Join(source, ""), true)
	expect.Equal(t, "the GL error", ctx.GetError(), gl.NO_ERROR)
}

func checkDebugOutput(t *testing.T, ctx *gl.Context) {
	t.Helper()
	var messages []string
	ctx.Enable(gl.DEBUG_OUTPUT)
	ctx.Enable(gl.DEBUG_OUTPUT_SYNCHRONOUS)
	ctx.DebugMessageCallback(func(_, _, _, _ uint32, message string) { messages = append(messages, message) })
	ctx.DebugMessageInsert(gl.DEBUG_SOURCE_APPLICATION, gl.DEBUG_TYPE_MARKER, 1, gl.DEBUG_SEVERITY_HIGH, "ours")
	ctx.Enable(0x1234)
	ctx.DebugMessageCallback(nil)
	ctx.Enable(0x1234)
	if len(messages) != 2 || messages[0] != "ours" || !strings.Contains(messages[1], "GL_INVALID_ENUM") {
		t.Errorf("got the messages %q, want ours and one of Mesa's", messages)
	}
	expect.Equal(t, "the GL error", ctx.GetError(), gl.INVALID_ENUM)
}

func checkNoContext(t *testing.T) {
	t.Helper()
	if _, err := gl.Load(); err == nil || !strings.Contains(err.Error(), "no OpenGL context") {
		t.Errorf("with no context, Load gave %v", err)
	}
}

func TestMesaThroughEGL(t *testing.T) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	system := must.Get(egl.Load())
	display := must.Get(system.GetPlatformDisplay(egl.PLATFORM_SURFACELESS_MESA, 0, nil))
	if _, err := system.ForDisplay(display); !errors.Is(err, egl.Error(egl.NOT_INITIALIZED)) {
		t.Errorf("before Initialize, ForDisplay gave %v", err)
	}
	if _, _, err := system.Initialize(display); err != nil {
		t.Fatal(err)
	}
	defer func() { must.Do(system.Terminate(display)) }()
	expect.Equal(t, "a display's extension", must.Get(system.ForDisplay(display)).Has("EGL_KHR_create_context"), true)
	expect.Equal(t, "the same without the display", system.Has("EGL_KHR_create_context"), false)

	configs := make([]egl.Config, 256)
	configs = configs[:must.Get(system.ChooseConfig(display, []int32{
		egl.SURFACE_TYPE, egl.PBUFFER_BIT, egl.RENDERABLE_TYPE, egl.OPENGL_BIT | egl.OPENGL_ES2_BIT, egl.ALPHA_SIZE, 8,
	}, configs))]
	config := configs[slices.IndexFunc(configs, func(c egl.Config) bool { return must.Get(system.GetConfigAttrib(display, c, egl.RED_SIZE)) == 8 })]
	surface := must.Get(system.CreatePbufferSurface(display, config, []int32{egl.WIDTH, 4, egl.HEIGHT, 4}))
	makeCurrent := func(api uint32) {
		must.Do(system.BindAPI(api))
		context := must.Get(system.CreateContext(display, config, 0, []int32{egl.CONTEXT_MAJOR_VERSION, 2}))
		must.Do(system.MakeCurrent(display, surface, surface, context))
	}

	makeCurrent(egl.OPENGL_API)
	desktop := must.Get(gl.Load())
	expect.Equal(t, "OpenGL 3.3", desktop.Has("GL_VERSION_3_3"), true)
	checkDrawing(t, desktop)
	checkDebugOutput(t, desktop)
	must.Do(system.MakeCurrent(display, 0, 0, 0))
	checkNoContext(t)

	makeCurrent(egl.OPENGL_ES_API)
	embedded := must.Get(gles2.Load())
	expect.Equal(t, "OpenGL ES 2.0", embedded.Has("GL_ES_VERSION_2_0"), true)
	expect.Equal(t, "OpenGL 2.0 in an ES context", embedded.Has("GL_VERSION_2_0"), false)
	checkDrawing(t, embedded)
	must.Do(system.MakeCurrent(display, 0, 0, 0))

	if err := system.DestroySurface(display, 0x1234); !errors.Is(err, egl.Error(egl.BAD_SURFACE)) {
		t.Errorf("destroying no surface gave %v", err)
	}
}

func TestMesaThroughGLX(t *testing.T) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	display := cFunction[func(*byte) uintptr]("libX11.so.6", "XOpenDisplay")(nil)
	screen := must.Get(must.Get(glx.Load()).ForDisplay(display, 0))
	expect.Equal(t, "GLX 1.4", screen.Has("GLX_VERSION_1_4"), true)
	first, count := screen.ChooseFBConfig(display, 0, []int32{glx.DRAWABLE_TYPE, glx.PBUFFER_BIT, glx.ALPHA_SIZE, 8, glx.DOUBLEBUFFER, 1})
	configs := unsafe.Slice(first, count)
	config := configs[slices.IndexFunc(configs, func(c glx.FBConfig) bool {
		_, bits := screen.GetFBConfigAttrib(display, c, glx.RED_SIZE)
		return bits == 8
	})]
	surface := screen.CreatePbuffer(display, config, []int32{glx.PBUFFER_WIDTH, 4, glx.PBUFFER_HEIGHT, 4})
	context := screen.CreateContextAttribsARB(display, config, 0, true, []int32{
		glx.CONTEXT_MAJOR_VERSION_ARB, 3, glx.CONTEXT_MINOR_VERSION_ARB, 3, glx.CONTEXT_PROFILE_MASK_ARB, glx.CONTEXT_CORE_PROFILE_BIT_ARB,
	})
	if context == 0 || !screen.MakeContextCurrent(display, surface, surface, context) {
		t.Fatal("no context could be made current")
	}
	ctx := must.Get(gl.Load())
	checkDrawing(t, ctx)
	checkDebugOutput(t, ctx)

	// GLX gives an address for any name.
	expect.Equal(t, "an address", screen.GetProcAddress("glAsyncCopyImageSubDataNVX") != 0, true)
	expect.Equal(t, "its extension", ctx.Has("GL_NVX_gpu_multicast2"), false)

	expect.Equal(t, "released", screen.MakeContextCurrent(display, 0, 0, 0), true)
	checkNoContext(t)
	screen.DestroyContext(display, context)
	screen.DestroyPbuffer(display, surface)
}
