//go:build linux

package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	"github.com/glxgen/glxgen/registry"
)

// checkout is glxgen's own module, seen from this folder.
const checkout = ".."

// workshop is the temporary folder in which everything is generated and built.
type workshop struct {
	dir  string
	once bool
	// callsProbe is the path of that program, once it is built.
	callsProbe string
}

func (w *workshop) path(names ...string) string { return filepath.Join(w.dir, filepath.Join(names...)) }

func (w *workshop) rounds(wanted int) int {
	if w.once {
		return 1
	}
	return wanted
}

// command is a program to run, in this folder unless dir is set.
type command struct {
	dir  string
	env  []string
	args []string
}

// outcome is what a command printed and cost.
type outcome struct {
	output         []byte
	seconds, bytes float64
}

func (c command) run() (outcome, error) {
	cmd := exec.Command(c.args[0], c.args[1:]...)
	cmd.Dir = c.dir
	cmd.Env = append(append(cmd.Environ(), "GOWORK=off"), c.env...)
	var complaints bytes.Buffer
	cmd.Stderr = &complaints
	start := time.Now()
	output, err := cmd.Output()
	result := outcome{output: output, seconds: time.Since(start).Seconds()}
	if err != nil {
		return result, fmt.Errorf("%.200s: %w\n%s%s", cmd, err, output, &complaints)
	}
	if usage, ok := cmd.ProcessState.SysUsage().(*syscall.Rusage); ok {
		result.bytes = float64(usage.Maxrss) * 1024
	}
	return result, nil
}

func runAll(commands ...command) error {
	for _, c := range commands {
		if _, err := c.run(); err != nil {
			return err
		}
	}
	return nil
}

var noCgo, withCgo = []string{"CGO_ENABLED=0"}, []string{"CGO_ENABLED=1"}

func (w *workshop) buildGenerator() error {
	return runAll(command{checkout, noCgo, []string{"go", "build", "-o", w.path("glxgen"), "./cmd/glxgen"}})
}

func (w *workshop) generator(args ...string) []string {
	return append([]string{w.path("glxgen"), "generate"}, args...)
}

// goGLExtensions are those of go-gl's core packages: all that the registry lists for the profile.
func goGLExtensions() (string, error) {
	gl, err := registry.Builtin(registry.GL)
	if err != nil {
		return "", err
	}
	var names []string
	for _, extension := range gl.Extensions {
		if extension.Supported.Includes("glcore") {
			names = append(names, extension.Name)
		}
	}
	return strings.Join(names, ","), nil
}

// newModule makes a module that has this one's requirements.
func (w *workshop) newModule(folder, modulePath string) error {
	if err := os.MkdirAll(w.path(folder), 0o777); err != nil {
		return err
	}
	if err := w.copyModuleFiles(folder); err != nil {
		return err
	}
	return runAll(command{dir: w.path(folder), args: []string{
		"go", "mod", "edit", "-module", modulePath, "-droprequire", ownModule, "-dropreplace", ownModule,
	}})
}

const ownModule = "github.com/glxgen/glxgen"

func (w *workshop) copyModuleFiles(folder string) error {
	for _, name := range []string{"go.mod", "go.sum"} {
		content, err := os.ReadFile(name)
		if err != nil {
			return err
		}
		if err := os.WriteFile(w.path(folder, name), content, 0o666); err != nil {
			return err
		}
	}
	return nil
}
