package main

import (
	"example.com/scene/dev/must"
	"github.com/go-gl/gl/v3.3-core/gl"
)

func loadGL() { must.Do(gl.Init()) }

func write(texture uint32, pixels []byte) {
	gl.BindTexture(gl.TEXTURE_2D, texture)
	gl.TexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, side, side, gl.RGBA, gl.UNSIGNED_BYTE, gl.Ptr(pixels))
}

func read(texture uint32, pixels []byte) uint32 {
	gl.BindTexture(gl.TEXTURE_2D, texture)
	gl.GetTexImage(gl.TEXTURE_2D, 0, gl.RGBA, gl.UNSIGNED_BYTE, gl.Ptr(pixels))
	return gl.GetError()
}
