package output

import (
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"
	"golang.org/x/mod/module"
)

// ImportPath returns the import path of dir, which need not exist yet, from the go.mod that encloses
// it, and the way to dir from that module's root.
func ImportPath(dir string) (importPath, fromRoot string, err error) {
	goMod, below, err := enclosingModule(dir)
	if err != nil {
		return "", "", fmt.Errorf("%w, or give --import-path", err)
	}
	importPath = path.Join(goMod.Module.Mod.Path, below)
	if err := module.CheckImportPath(importPath); err != nil {
		return "", "", fmt.Errorf("%w; choose another --out, or give --import-path", err)
	}
	return importPath, path.Clean(below), nil
}

// Requires reports whether the module that encloses dir requires modulePath, or is that module.
func Requires(dir, modulePath string) bool {
	goMod, _, err := enclosingModule(dir)
	if err != nil {
		return false
	}
	return goMod.Module.Mod.Path == modulePath ||
		slices.ContainsFunc(goMod.Require, func(required *modfile.Require) bool { return required.Mod.Path == modulePath })
}

// enclosingModule returns the nearest go.mod at or above dir, and the slash-separated way from it to dir.
func enclosingModule(dir string) (goMod *modfile.File, below string, err error) {
	current, err := filepath.Abs(dir)
	if err != nil {
		return nil, "", fmt.Errorf("%w; make %s absolute", err, dir)
	}
	for {
		name := filepath.Join(current, "go.mod")
		if info, err := os.Stat(name); err == nil && !info.IsDir() {
			goMod, err := readGoMod(name)
			if err != nil {
				return nil, "", fmt.Errorf("%w; mend it", err)
			}
			return goMod, below, nil
		}
		if filepath.Dir(current) == current {
			return nil, "", fmt.Errorf("no go.mod in or above %s; run go mod init", dir)
		}
		current, below = filepath.Dir(current), path.Join(filepath.Base(current), below)
	}
}

func readGoMod(name string) (*modfile.File, error) {
	content, err := os.ReadFile(name)
	if err != nil {
		return nil, failure("read", name, err)
	}
	// The lax parser passes over directives from a Go newer than glxgen.
	goMod, err := modfile.ParseLax(name, content, nil)
	if err != nil {
		firstProblem, _, _ := strings.Cut(err.Error(), "\n")
		return nil, fmt.Errorf("cannot parse %s", firstProblem)
	}
	if goMod.Module == nil {
		return nil, fmt.Errorf("%s has no module line", name)
	}
	return goMod, nil
}
