package main

import (
	"example.com/scene/dev/must"
	"example.com/scene/gfx/gl"
)

var ctx *gl.Context

func loadGL() { ctx = must.Get(gl.Load()) }

func write(texture uint32, pixels []byte) {
	ctx.BindTexture(gl.TEXTURE_2D, texture)
	ctx.TexSubImage2DSlice(gl.TEXTURE_2D, 0, 0, 0, side, side, gl.RGBA, gl.UNSIGNED_BYTE, pixels)
}

func read(texture uint32, pixels []byte) uint32 {
	ctx.BindTexture(gl.TEXTURE_2D, texture)
	ctx.GetTexImageSlice(gl.TEXTURE_2D, 0, gl.RGBA, gl.UNSIGNED_BYTE, pixels)
	return ctx.GetError()
}
