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
	"github.com/glxgen/glxgen/examples/glcontext"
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
	context, err := glcontext.Open("")
	if err != nil {
		return nil, err
	}
	defer context.Close()
	var failure error
	figures := rounds.Race(200, 1,
		rounds.Rival{Name: "load", Run: func(int) {
			_, err := gl.Load()
			failure = errors.Join(failure, err)
		}},
		rounds.Rival{Name: "load go-gl", Run: func(int) { failure = errors.Join(failure, gogl.Init()) }})
	return figures, failure
}
