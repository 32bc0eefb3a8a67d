// Package gentest runs the generator for tests.
package gentest

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/glxgen/glxgen/internal/generate"
	"github.com/glxgen/glxgen/internal/output"
	"github.com/glxgen/glxgen/internal/selection"
	"github.com/glxgen/glxgen/registry"
)

// Request reads the values of --api and --ext.
func Request(t testing.TB, apis, extensions string) generate.Request {
	t.Helper()
	targets, err := selection.ParseTargets(strings.Split(apis, ","))
	if err != nil {
		t.Fatal(err)
	}
	names := strings.FieldsFunc(extensions, func(r rune) bool { return r == ',' })
	return generate.Request{Request: selection.Request{Targets: targets, Extensions: names}}
}

// Registries opens some registries, or with no paths the built-in ones.
func Registries(t testing.TB, paths ...string) *registry.Set {
	t.Helper()
	set, err := registry.Open(paths...)
	if err != nil {
		t.Fatal(err)
	}
	return set
}

// Bind selects and binds.
func Bind(t testing.TB, set *registry.Set, request generate.Request) []generate.Bound {
	t.Helper()
	bound, err := generate.Bind(set, request)
	if err != nil {
		t.Fatal(err)
	}
	return bound
}

// Files gives the output for a folder with the given import path.
func Files(t testing.TB, bound []generate.Bound, importPath string) []output.File {
	t.Helper()
	files, err := generate.Files(bound, generate.Recipe{ImportPath: importPath})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

// Write puts the output into a folder of a module.
func Write(t testing.TB, bound []generate.Bound, moduleDir, folder string) {
	t.Helper()
	dir := filepath.Join(moduleDir, folder)
	importPath, _, err := output.ImportPath(dir)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := output.Packages.Write(dir, Files(t, bound, importPath)); err != nil {
		t.Fatal(err)
	}
}
