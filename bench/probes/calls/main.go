//go:build linux && cgo

// Calls times glxgen's bindings beside go-gl and plain cgo. With the argument "calls" it calls empty C
// functions, and with "load" it loads a context of Mesa.
package main

import (
	"errors"
	"log"
	"os"
	"runtime"

	gogl "github.com/go-gl/gl/v4.6-core/gl"

	"github.com/glxgen/glxgen/bench/internal/rounds"
	"github.com/glxgen/glxgen/generated/egl"
	"github.com/glxgen/glxgen/generated/gl"
)

func main() {
	runtime.LockOSThread()
	measure := measureCalls
	if len(os.Args) > 1 && os.Args[1] == "load" {
		measure = measureLoad
	}
	figures, err := measure()
	if err != nil {
		log.Fatal(err)
	}
	figures.Print()
}

func measureLoad() (rounds.Figures, error) {
	if err := makeContext(); err != nil {
		return nil, err
	}
	var failure error
	figures := rounds.Race(200, 1,
		rounds.Rival{Name: "load", Run: func(int) {
			_, err := gl.Load()
			failure = errors.Join(failure, err)
		}},
		rounds.Rival{Name: "load go-gl", Run: func(int) { failure = errors.Join(failure, gogl.Init()) }})
	return figures, failure
}

func makeContext() error {
	system, err := egl.Load()
	if err != nil {
		return err
	}
	display, err := system.GetPlatformDisplayEXT(egl.PLATFORM_SURFACELESS_MESA, 0, nil)
	if err != nil {
		return err
	}
	if _, _, err := system.Initialize(display); err != nil {
		return err
	}
	if err := system.BindAPI(egl.OPENGL_API); err != nil {
		return err
	}
	context, err := system.CreateContext(display, 0, 0, []int32{egl.CONTEXT_MAJOR_VERSION, 4, egl.CONTEXT_MINOR_VERSION, 5})
	if err != nil {
		return err
	}
	return system.MakeCurrent(display, 0, 0, context)
}
