package main

import (
	"fmt"

	"example.com/app"
	"example.com/app/dev/egltest"
	"example.com/app/dev/must"
	"example.com/app/gfx/egl"
)

func main() {
	defer egltest.MakeCurrent(egl.OPENGL_API).Close()
	fmt.Println(must.Get(app.Paint()))
}
