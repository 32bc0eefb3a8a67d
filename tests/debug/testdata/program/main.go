package main

import "example.com/debug/gfx/gl"

type silent struct{}

func (silent) Debug(string, ...any) {}
func (silent) Error(string, ...any) {}

func main() {
	gl.SetDebugLogger(silent{})
	if ctx, err := gl.Load(); err == nil {
		ctx.Clear(gl.COLOR_BUFFER_BIT)
	}
}
