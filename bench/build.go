//go:build linux

package main

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/glxgen/glxgen/bench/internal/rounds"
)

const (
	goGLImport      = "github.com/go-gl/gl/v4.6-core/gl"
	committedImport = "github.com/glxgen/glxgen/generated/gl"
	generatedImport = "example.com/program/gfx/gl"
	// floorSource has what the other programs have, but for the bindings.
	floorSource = "package main\n\nimport \"log\"\n\nfunc main() { log.Print() }\n"
)

// program is a module to build.
type program struct {
	name, dir string
	env       []string
	// commands counts those in its generated bindings.
	commands int
}

func (w *workshop) newProgram(name, source string, env []string) (program, error) {
	folder := "program-" + name
	if err := w.newModule(folder, "example.com/program"); err != nil {
		return program{}, err
	}
	return program{name: name, dir: w.path(folder), env: env}, os.WriteFile(w.path(folder, "main.go"), []byte(source), 0o666)
}

// newGeneratedProgram makes the program for a face, compat or native, with bindings of its own.
func (w *workshop) newGeneratedProgram(name, face string, selection ...string) (program, error) {
	source, err := os.ReadFile("programs/" + face + "/main.go")
	if err != nil {
		return program{}, err
	}
	p, err := w.newProgram(name, strings.NewReplacer(goGLImport, generatedImport, committedImport, generatedImport).Replace(string(source)), noCgo)
	if err != nil {
		return p, err
	}
	if face == "compat" {
		selection = append(selection, "--compat=go-gl")
	}
	result, err := command{dir: p.dir, args: w.generator(append(selection, "--out=gfx")...)}.run()
	if err != nil {
		return p, err
	}
	counted := regexp.MustCompile(`(\d+) commands`).FindSubmatch(result.output)
	if counted == nil {
		return p, fmt.Errorf("glxgen's summary counts no commands: %s", result.output)
	}
	p.commands, err = strconv.Atoi(string(counted[1]))
	return p, err
}

func (p program) goCommand(cache []string, args ...string) command {
	return command{p.dir, slices.Concat(p.env, cache), append([]string{"go"}, args...)}
}

func (p program) build(cache []string) (seconds, size float64, err error) {
	// Go does not link again if the binary is up to date.
	binary := p.dir + "/binary"
	if err := os.RemoveAll(binary); err != nil {
		return 0, 0, err
	}
	result, err := p.goCommand(cache, "build", "-o", binary, ".").run()
	if err != nil {
		return 0, 0, err
	}
	info, err := os.Stat(binary)
	if err != nil {
		return 0, 0, err
	}
	return result.seconds, float64(info.Size()), nil
}

// cacheStandardLibrary builds the standard packages that the program needs. Listing them also
// downloads the modules, which a timed build must not have to.
func (p program) cacheStandardLibrary(cache []string) error {
	listed, err := p.goCommand(cache, "list", "-deps", "-f", "{{if .Standard}}{{.ImportPath}}{{end}}", ".").run()
	if err != nil {
		return err
	}
	return runAll(p.goCommand(cache, append([]string{"build"}, strings.Fields(string(listed.output))...)...))
}

func (w *workshop) buildPrograms() ([]program, error) {
	extensions, err := goGLExtensions()
	if err != nil {
		return nil, err
	}
	source, err := os.ReadFile("programs/compat/main.go")
	if err != nil {
		return nil, err
	}
	programs := make([]program, 4)
	if programs[0], err = w.newProgram("go-gl", string(source), withCgo); err != nil {
		return nil, err
	}
	if programs[1], err = w.newGeneratedProgram("compat", "compat", "--api=gl:core=4.6"); err != nil {
		return nil, err
	}
	if programs[2], err = w.newGeneratedProgram("native", "native", "--api=gl:core=4.6", "--ext="+extensions); err != nil {
		return nil, err
	}
	programs[3], err = w.newProgram("floor", floorSource, noCgo)
	return programs, err
}

func (w *workshop) coldBuilds() (rounds.Figures, error) {
	programs, err := w.buildPrograms()
	if err != nil {
		return nil, err
	}
	for _, p := range programs {
		if err := p.cacheStandardLibrary([]string{"GOCACHE=" + w.path("std")}); err != nil {
			return nil, err
		}
	}
	figures := rounds.Figures{}
	for range w.rounds(2) {
		for _, start := range []string{"empty", "std"} {
			for _, p := range programs {
				if err := w.resetCache(start); err != nil {
					return nil, err
				}
				seconds, size, err := p.build([]string{"GOCACHE=" + w.path("cache")})
				if err != nil {
					return nil, err
				}
				figures.KeepLeast(p.name+" "+start, seconds)
				figures[p.name+" size"] = size
			}
		}
	}
	return figures, nil
}

func (w *workshop) resetCache(start string) error {
	if err := os.RemoveAll(w.path("cache")); err != nil || start == "empty" {
		return err
	}
	return os.CopyFS(w.path("cache"), os.DirFS(w.path(start)))
}

// unusedCommands divides the growth of a program's binary by that of its bindings.
func (w *workshop) unusedCommands() (rounds.Figures, error) {
	figures := rounds.Figures{}
	for _, face := range []string{"compat", "native"} {
		var sizes, commands [2]float64
		for i, selection := range [][]string{{"--api=gl:core=3.3"}, {"--api=gl:compatibility", "--ext=all"}} {
			p, err := w.newGeneratedProgram(fmt.Sprint(face, i), face, selection...)
			if err != nil {
				return nil, err
			}
			if _, sizes[i], err = p.build(nil); err != nil {
				return nil, err
			}
			commands[i] = float64(p.commands)
		}
		figures[face] = (sizes[1] - sizes[0]) / (commands[1] - commands[0])
	}
	return figures, nil
}
