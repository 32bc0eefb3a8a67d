//go:build linux

// Compat is the program whose build is timed: on go-gl, and with its import changed on glxgen's go-gl face.
package main

import (
	"log"

	"github.com/go-gl/gl/v4.6-core/gl"
)

func main() {
	if err := gl.Init(); err != nil {
		log.Fatal(err)
	}
	log.Print(gl.GoStr(gl.GetString(gl.VERSION)))
	var buffer uint32
	corners := []float32{0, 1, -1, -1, 1, -1}
	gl.GenBuffers(1, &buffer)
	gl.BindBuffer(gl.ARRAY_BUFFER, buffer)
	gl.BufferData(gl.ARRAY_BUFFER, 4*len(corners), gl.Ptr(corners), gl.STATIC_DRAW)
	gl.ClearColor(0, 0, 0, 1)
	gl.Clear(gl.COLOR_BUFFER_BIT)
	gl.DrawArrays(gl.TRIANGLES, 0, 3)
}
