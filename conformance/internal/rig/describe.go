//go:build !windows

package rig

import (
	"runtime"
	"strings"

	"github.com/glxgen/glxgen/conformance/internal/runner"
	"github.com/glxgen/glxgen/generated/gl"
)

// Describe says what the tests run on.
func Describe() (runner.Platform, error) {
	platform := runner.Platform{
		Name: strings.ToUpper(runtime.GOOS[:1]) + runtime.GOOS[1:], OS: runtime.GOOS + ", " + runtime.GOARCH,
		GPU: "none", Driver: "none", Note: "no OpenGL context could be made",
	}
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	if g, destroy, err := openEGL(); err == nil {
		platform.GPU, platform.Driver = g.GetString(gl.RENDERER), "OpenGL "+g.GetString(gl.VERSION)
		platform.Note = "a real driver, with the file-descriptor twins of the Win32 extensions"
		if strings.Contains(platform.GPU, "llvmpipe") {
			platform.Note += "; it renders on the CPU"
		}
		return platform, destroy()
	}
	return platform, nil
}
