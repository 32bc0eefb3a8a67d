//go:build linux

package main

import (
	"errors"
	"os"
	"path/filepath"
	"slices"

	"github.com/glxgen/glxgen/bench/internal/rounds"
)

const (
	interopAPIs       = "--api=gl:core=4.6,wgl,vulkan=1.3"
	interopExtensions = "GL_EXT_memory_object_win32,GL_EXT_semaphore_win32,GL_EXT_win32_keyed_mutex," +
		"WGL_NV_DX_interop,VK_NV_external_memory_win32,VK_KHR_external_semaphore_win32"
	allAPIs = "--api=gl:compatibility,vulkan"

	gladXML   = "/usr/lib/python3/dist-packages/glad/files/"
	vulkanXML = "/usr/share/vulkan/registry/"
)

// debianXML are the files that the built-in registries come from.
var debianXML = []string{
	"--registry=" + gladXML + "gl.xml", "--registry=" + gladXML + "wgl.xml",
	"--registry=" + vulkanXML + "vk.xml", "--registry=" + vulkanXML + "video.xml",
}

var errNoData = errors.New("GLXGEN_TESTDATA is not set")

// generation is a command that writes into the folder "out".
type generation struct {
	name string
	args []string
}

func (w *workshop) glxgen(name string, args ...string) generation {
	return generation{name, slices.Concat(w.generator("--out", w.path("out"), "--import-path=example.com/gfx"), args)}
}

func (w *workshop) glad(args ...string) generation {
	return generation{"glad", slices.Concat([]string{"/usr/bin/python3", "-m", "glad", "--reproducible", "--quiet", "--out-path", w.path("out")}, args, []string{"c"})}
}

// race gives each one's least time, and its greatest peak of memory.
func (w *workshop) race(count int, rivals ...generation) (rounds.Figures, error) {
	figures := rounds.Figures{}
	for range w.rounds(count) {
		for _, rival := range rivals {
			if err := os.RemoveAll(w.path("out")); err != nil {
				return nil, err
			}
			result, err := command{args: rival.args}.run()
			if err != nil {
				return nil, err
			}
			figures.KeepLeast(rival.name, result.seconds)
			figures[rival.name+" memory"] = max(figures[rival.name+" memory"], result.bytes)
		}
	}
	return figures, nil
}

func (w *workshop) generateInterop() (rounds.Figures, error) {
	selection := []string{interopAPIs, "--ext=" + interopExtensions}
	committed := []string{interopAPIs + ",egl", "--ext=@" + checkout + "/generated/extensions.txt", "--registry=" + gladXML + "egl.xml"}
	return w.race(7,
		w.glad(interopAPIs, "--extensions="+interopExtensions),
		w.glxgen("built-in", selection...),
		w.glxgen("xml", slices.Concat(selection, debianXML)...),
		w.glxgen("committed", slices.Concat(committed, debianXML)...))
}

func (w *workshop) generateAll() (rounds.Figures, error) {
	return w.race(4, w.glad(allAPIs), w.glxgen("built-in", allAPIs, "--ext=all"))
}

func (w *workshop) generateNewest() (rounds.Figures, error) {
	data := os.Getenv("GLXGEN_TESTDATA")
	if data == "" {
		return nil, errNoData
	}
	return w.race(5, w.glxgen("xml", allAPIs, "--ext=all", "--registry="+filepath.Join(data, "registries", "2026")))
}
