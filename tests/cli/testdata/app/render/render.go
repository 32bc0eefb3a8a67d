package render

import (
	"unsafe"

	opengl "example.com/app/gfx/gl"
)

type Canvas struct{ *opengl.Context }

const Color = opengl.COLOR_BUFFER_BIT

func New(gl *opengl.Context) Canvas {
	var framebuffer, renderbuffer [1]uint32
	gl.CreateFramebuffers(framebuffer[:])
	gl.CreateRenderbuffers(renderbuffer[:])
	gl.NamedRenderbufferStorage(renderbuffer[0], opengl.RGBA8, 1, 1)
	gl.NamedFramebufferRenderbuffer(framebuffer[0], opengl.COLOR_ATTACHMENT0, opengl.RENDERBUFFER, renderbuffer[0])
	bind := (*opengl.Context).BindFramebuffer
	bind(gl, opengl.FRAMEBUFFER, framebuffer[0])
	return Canvas{gl}
}

func (c Canvas) Pixel() (pixel [4]byte) {
	c.ReadPixels(0, 0, 1, 1, opengl.RGBA, opengl.UNSIGNED_BYTE, unsafe.Pointer(&pixel))
	return pixel
}

func (c Canvas) Allocate(bytes int) (size int32) {
	var buffer [1]uint32
	c.GenBuffers(buffer[:])
	c.BindBuffer(opengl.ARRAY_BUFFER, buffer[0])
	c.BufferDataWithSize(opengl.ARRAY_BUFFER, bytes, opengl.STATIC_DRAW)
	c.GetBufferParameteriv(opengl.ARRAY_BUFFER, opengl.BUFFER_SIZE, &size)
	return size
}
