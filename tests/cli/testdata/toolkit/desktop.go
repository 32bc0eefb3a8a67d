//go:build !windows

// Package toolkit is written against go-gl, and takes another package of it on Windows.
package toolkit

import "github.com/go-gl/gl/v2.1/gl"

// Paint clears a pixel to magenta, and reads it back.
func Paint() (pixel [4]uint8, err error) {
	if err := gl.Init(); err != nil {
		return pixel, err
	}
	var framebuffer, colour uint32
	gl.GenRenderbuffers(1, &colour)
	gl.BindRenderbuffer(gl.RENDERBUFFER, colour)
	gl.RenderbufferStorage(gl.RENDERBUFFER, gl.RGBA8, 1, 1)
	gl.GenFramebuffers(1, &framebuffer)
	gl.BindFramebuffer(gl.FRAMEBUFFER, framebuffer)
	gl.FramebufferRenderbuffer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, colour)
	gl.ClearColor(1, 0, 1, 1)
	gl.Clear(gl.COLOR_BUFFER_BIT)
	gl.ReadPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, gl.Ptr(&pixel[0]))
	return pixel, nil
}
