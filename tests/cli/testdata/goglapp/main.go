package main

import (
	"fmt"

	"example.com/app/gfx/gl"
)

var callback gl.DebugProc

func main() {
	if gl.Init() == nil {
		gl.Clear(gl.COLOR_BUFFER_BIT)
		gl.DebugMessageCallback(callback, gl.Ptr(nil))
		gl.GetVertexAttribPointerWithOffsetv(0, 0, nil)
	}
	fmt.Println(gl.TRIANGLES)
}
