package suite

import (
	"fmt"
	"log/slog"
	"testing"

	gogl "example.com/debug/compat/gl"
	"example.com/debug/dev/must"
	"example.com/debug/dev/vktest"
	"example.com/debug/gfx/gl"
	"example.com/debug/gfx/vk"
)

const (
	noSuchEnum = 0xBEEF1
	glError    = `level=ERROR msg="OpenGL error" error=`
)

func mesa(t *testing.T) (ctx *gl.Context, use func(bind bool)) {
	use = newContext(t)
	return must.Get(gl.Load()), use
}

func TestMesaTrace(t *testing.T) {
	ctx, _ := mesa(t)
	program := ctx.CreateProgram()
	log := record(t, slog.LevelDebug)
	ctx.PushAttrib(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT)
	log.expect("level=DEBUG msg=glPushAttrib args.mask=GL_DEPTH_BUFFER_BIT|GL_COLOR_BUFFER_BIT" + line(1))
	ctx.GetProgramInfoLog(program)
	log.expect(line(1))
	ctx.BlendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA)
	ctx.ClearColor(0.1, 0, -1, 1)
	ctx.ColorMask(true, false, true, true)
	ctx.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 2, 3, 0, gl.RGBA, gl.UNSIGNED_BYTE, nil)
	ctx.BindAttribLocation(program, 1, "position")
	ctx.GetString(gl.VENDOR)
	ctx.GetError()
	ctx.CheckFramebufferStatus(gl.FRAMEBUFFER)
	log.expect(
		"args.sfactor=GL_ONE args.dfactor=GL_ONE_MINUS_SRC_ALPHA",
		"args.red=0.1 args.green=0 args.blue=-1 args.alpha=1",
		"args.red=true args.green=false",
		"args.target=GL_TEXTURE_2D args.level=0 args.internalformat=GL_RGBA8 args.width=2 args.height=3 args.border=0 "+
			"args.format=GL_RGBA args.type=GL_UNSIGNED_BYTE args.pixels=0x0",
		"args.index=1 args.name=position",
		"args.name=GL_VENDOR result=Mesa",
		"msg=glGetError result=GL_NO_ERROR",
		"args.target=GL_FRAMEBUFFER result=GL_FRAMEBUFFER_")
}

func TestMesaErrorsAreReportedAndKept(t *testing.T) {
	ctx, _ := mesa(t)
	second, log := must.Get(gl.Load()), record(t, slog.LevelError)
	ctx.LineWidth(-1)
	log.expect(glError + "GL_INVALID_VALUE command=glLineWidth args.width=-1" + line(1))
	ctx.Enable(noSuchEnum)
	log.expect(glError + "GL_INVALID_ENUM command=glEnable args.cap=0xbeef1" + line(1))
	ctx.Enable(gl.BLEND)
	log.expect()
	expectErrors(t, second.GetError, gl.INVALID_VALUE, gl.INVALID_ENUM)
	expectErrors(t, ctx.GetError)
}

func TestMesaErrorsStayWithTheirContext(t *testing.T) {
	first, useFirst := mesa(t)
	record(t, slog.LevelError)
	first.Enable(noSuchEnum)
	// Some of these are likely to get an earlier one's handle.
	for i := range 4 {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			ctx, _ := mesa(t)
			expectErrors(t, ctx.GetError)
			ctx.LineWidth(-1)
		})
	}
	useFirst(true)
	expectErrors(t, first.GetError, gl.INVALID_ENUM)
}

func TestMesaNoCheckBetweenBeginAndEnd(t *testing.T) {
	ctx, _ := mesa(t)
	log := record(t, slog.LevelError)
	drawSomewhere(ctx)
	batch := ctx.Batch()
	ctx.Begin(gl.TRIANGLES)
	ctx.Vertex2f(0, 0)
	batch.Vertex2f(1, 0)
	batch.End()
	batch.Flush()
	log.expect()
	expectErrors(t, ctx.GetError)

	ctx.Begin(gl.TRIANGLES)
	ctx.Enable(gl.BLEND)
	ctx.End()
	log.expect(`msg="OpenGL error since glBegin" error=GL_INVALID_OPERATION command=glEnd` + line(1))
	expectErrors(t, ctx.GetError, gl.INVALID_OPERATION)

	ctx.Begin(noSuchEnum)
	expectErrors(t, ctx.GetError, gl.INVALID_ENUM)
	ctx.LineWidth(-1)
	log.expect(`since glBegin" error=GL_INVALID_ENUM`, glError+"GL_INVALID_VALUE")
}

// drawSomewhere gives a surfaceless context a framebuffer.
func drawSomewhere(ctx *gl.Context) {
	var texture, framebuffer [1]uint32
	ctx.GenTextures(texture[:])
	ctx.BindTexture(gl.TEXTURE_2D, texture[0])
	ctx.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 2, 2, 0, gl.RGBA, gl.UNSIGNED_BYTE, nil)
	ctx.GenFramebuffers(framebuffer[:])
	ctx.BindFramebuffer(gl.FRAMEBUFFER, framebuffer[0])
	ctx.FramebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture[0], 0)
}

func TestMesaBatchNamesWhereItRecorded(t *testing.T) {
	ctx, _ := mesa(t)
	batch, log := ctx.Batch(), record(t, slog.LevelDebug)
	batch.Disable(gl.BLEND)
	batch.Reset()
	batch.LineWidth(-1)
	batch.Enable(gl.BLEND)
	log.expect()
	batch.Flush()
	log.expect("msg=glLineWidth args.width=-1 batched=true"+line(4), glError+"GL_INVALID_VALUE", "msg=glEnable args.cap=GL_BLEND batched=true"+line(3))
	if !ctx.IsEnabled(gl.BLEND) || batch.Len() != 0 {
		t.Errorf("the batch did not run, and has %d commands", batch.Len())
	}
	expectErrors(t, ctx.GetError, gl.INVALID_VALUE)
}

func TestMesaWrongThread(t *testing.T) {
	ctx, use := mesa(t)
	log := record(t, slog.LevelError)
	onOtherThread(func() { ctx.Flush() })
	log.expect(`msg="OpenGL call from the wrong thread" cause="no context is current on this thread" command=glFlush` + line(1))
	newContext(t)
	ctx.Flush()
	log.expect(`cause="another context is current on this thread"`)
	use(true)
	ctx.Flush()
	log.expect()
}

func TestMesaContextMayMove(t *testing.T) {
	ctx, use := mesa(t)
	log := record(t, slog.LevelError)
	ctx.LineWidth(-1)
	use(false)
	onOtherThread(func() {
		use(true)
		ctx.Enable(noSuchEnum)
		expectErrors(t, ctx.GetError, gl.INVALID_VALUE, gl.INVALID_ENUM)
		use(false)
	})
	ctx.Flush()
	log.expect(glError+"GL_INVALID_VALUE", glError+"GL_INVALID_ENUM", "wrong thread")
}

func TestMesaGoGLFace(t *testing.T) {
	newContext(t)
	must.Do(gogl.Init())
	newContext(t) // one table serves them all
	log := record(t, slog.LevelError)
	gogl.SetDebugLogger(log.logger(slog.LevelError))
	gogl.Enable(noSuchEnum)
	log.expect(glError + "GL_INVALID_ENUM command=glEnable args.cap=0xbeef1" + line(1))
	expectErrors(t, gogl.GetError, gogl.INVALID_ENUM)
	onOtherThread(func() { gogl.Flush() })
	log.expect("wrong thread")
}

func TestMesaVulkan(t *testing.T) {
	inst := vktest.Instance(must.Get(vk.Load()), vk.API_VERSION_1_0)
	defer inst.DestroyInstance(nil)
	gpu := vktest.FirstGPU(inst)
	dev := vktest.Device(inst, gpu)
	defer dev.DestroyDevice(nil)

	log := record(t, slog.LevelDebug)
	_, _ = inst.EnumerateDeviceExtensionProperties(gpu, "VK_LAYER_none")
	log.expect("args.pLayerName=VK_LAYER_none args.pPropertyCount=0 args.pProperties=0x0 result=VK_")
	_, _ = inst.GetPhysicalDeviceImageFormatProperties(gpu, vk.FORMAT_R8_UNORM, vk.IMAGE_TYPE_2D, vk.IMAGE_TILING_OPTIMAL,
		vk.IMAGE_USAGE_SAMPLED_BIT|vk.IMAGE_USAGE_TRANSFER_DST_BIT, 0)
	log.expect("args.format=VK_FORMAT_R8_UNORM args.type=VK_IMAGE_TYPE_2D args.tiling=VK_IMAGE_TILING_OPTIMAL " +
		"args.usage=VK_IMAGE_USAGE_TRANSFER_DST_BIT|VK_IMAGE_USAGE_SAMPLED_BIT args.flags=0 ")
	pool, err := dev.CreateCommandPool(&vk.CommandPoolCreateInfo{}, nil)
	log.expect(fmt.Sprintf("args.pAllocator=0x0 args.pCommandPool=%#x result=VK_SUCCESS", uint64(pool)) + line(1))
	must.Do(err)
	defer dev.DestroyCommandPool(pool, nil)
	var commands vk.CommandBuffer
	must.Do(dev.AllocateCommandBuffers(&vk.CommandBufferAllocateInfo{CommandPool: pool, CommandBufferCount: 1}, &commands))
	must.Do(dev.BeginCommandBuffer(commands, &vk.CommandBufferBeginInfo{}))
	batch := dev.Batch()
	batch.CmdSetStencilReference(commands, vk.STENCIL_FACE_FRONT_AND_BACK, 9)
	batch.Flush()
	log.expect("vkAllocateCommandBuffers", "vkBeginCommandBuffer", "args.faceMask=VK_STENCIL_FACE_FRONT_AND_BACK args.reference=9 batched=true"+line(2))
}
