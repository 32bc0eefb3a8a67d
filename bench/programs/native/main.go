// Native is the program in ../compat, on glxgen's own API. It is timed with its import changed to fresh bindings.
package main

import (
	"log"

	"github.com/glxgen/glxgen/generated/gl"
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
