// The program of compat.go, on glxgen's own API.
package main

import (
	"log"

	"example.com/program/gfx/gl"
)

func main() {
	ctx, err := gl.Load()
	if err != nil {
		log.Fatal(err)
	}
	log.Print(ctx.GetString(gl.VERSION))
	var buffer [1]uint32
	corners := []float32{0, 1, -1, -1, 1, -1}
	ctx.GenBuffers(buffer[:])
	ctx.BindBuffer(gl.ARRAY_BUFFER, buffer[0])
	ctx.BufferData(gl.ARRAY_BUFFER, gl.Bytes(corners), gl.STATIC_DRAW)
	ctx.ClearColor(0, 0, 0, 1)
	ctx.Clear(gl.COLOR_BUFFER_BIT)
	ctx.DrawArrays(gl.TRIANGLES, 0, 3)
}
