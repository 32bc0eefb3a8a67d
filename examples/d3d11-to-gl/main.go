// D3d11-to-gl fills a Direct3D 11 texture, and reads it with OpenGL. It tries a memory object with
// its keyed mutex first, and falls back on WGL_NV_DX_interop. It needs 64-bit Windows.
//
//	go run ./examples/d3d11-to-gl -o shared.png
//
// Package direct3d is glxgen's own, and any Direct3D binding can take its place: all that OpenGL
// needs from it are handles and COM pointers, as uintptr. docs/sharing.md explains the steps.
package main

import (
	"flag"
	"log"
)

func main() {
	out := flag.String("o", "d3d11-to-gl.png", "the `file` to write")
	driver := flag.String("driver", "", "load this `library` in place of the system's OpenGL and Direct3D")
	flag.Parse()
	log.SetFlags(0)
	if err := run(*out, *driver); err != nil {
		log.Fatal(err)
	}
}
