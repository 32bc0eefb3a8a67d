package cli

import (
	"maps"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/glxgen/glxgen/internal/dev/gentest"
	"github.com/glxgen/glxgen/internal/dev/must"
	"github.com/glxgen/glxgen/internal/dev/testenv"
)

// moduleFolders lists the folders of a generated module that hold go-gl's packages.
func moduleFolders(t *testing.T, dir string) (folders []string) {
	t.Helper()
	for _, name := range slices.Sorted(maps.Keys(tree(t, dir))) {
		if strings.HasPrefix(name, "v") {
			folders = append(folders, path.Dir(name))
		}
	}
	return slices.Compact(folders)
}

func TestReplacingGoGLUnderADependency(t *testing.T) {
	const requireGoGL = "-require=github.com/go-gl/gl@v0.0.0-20231021071112-07e5d0ea2e71"
	dir, toolkit := project(t, tree(t, "testdata/toolkitapp")), testenv.ScratchModule(t, "example.com/toolkit")
	tree(t, "testdata/toolkit").writeTo(t, toolkit)
	testenv.Run(t, host.Go(t, toolkit, "mod", "edit", requireGoGL))
	testenv.Run(t, host.Go(t, dir, "mod", "edit", requireGoGL, "-require=example.com/toolkit@v0.0.0", "-replace=example.com/toolkit="+toolkit))
	replace := func(more string) result {
		return glxgen(t, dir, strings.Fields("replace-go-gl --out third_party/gl "+more)...)
	}
	module := filepath.Join(dir, "third_party", "gl")
	glxgen(t, dir, strings.Fields("generate --api egl --ext MESA_platform_surfaceless --out gfx")...).succeeds()
	gentest.ShareSetUp(t, dir, "gfx")

	replace("--check").fails(1, "go.mod lacks")
	replace("").succeeds("added replace github.com/go-gl/gl => ./third_party/gl")
	equal(t, "the packages", moduleFolders(t, module), []string{"v2.1/gl", "v3.1/gles2"})
	contains(t, "the header", tree(t, module).in("v2.1/gl"), "Command: glxgen replace-go-gl --out third_party/gl\n")
	lacks(t, "a second run", replace("").succeeds(" 0 files written").stdout, "go.mod")
	replace("--check").succeeds("up to date")
	// The module asks for the Go and the purego that glxgen is tested with.
	for line := range strings.Lines(tree(t, module)["go.mod"]) {
		if version, ok := strings.CutPrefix(line, "require "); ok || strings.HasPrefix(line, "go ") {
			contains(t, "glxgen's go.mod", string(must.Get(os.ReadFile(filepath.Join(testenv.ModuleRoot(t), "go.mod")))), strings.TrimSpace(version))
		}
	}

	// Both packages are narrowed to what the toolkit calls on any platform.
	replace("--used-by .").succeeds()
	lacks(t, "the narrowed packages", tree(t, module).in("v2.1/gl")+tree(t, module).in("v3.1/gles2"), "func Viewport(")
	testenv.Run(t, testenv.WindowsAMD64.Go(t, dir, "vet", "."))
	t.Run("Mesa", func(t *testing.T) {
		testenv.File(t, "/usr/share/glvnd/egl_vendor.d/50_mesa.json")
		equal(t, "the program's output", testenv.Run(t, exec.CommandContext(t.Context(), host.Build(t, dir, "./draw"))), "[255 0 255 255]\n")
	})

	files{"third_party/gl/v3.1/notes.txt": "mine"}.writeTo(t, dir)
	replace("github.com/go-gl/gl/v2.1/gl --used-by .").succeeds()
	equal(t, "after naming one package", moduleFolders(t, module), []string{"v2.1/gl", "v3.1"})

	// A second module can use the same replacement.
	replace("").succeeds()
	testenv.Run(t, host.Go(t, toolkit, "mod", "edit", "-replace=github.com/go-gl/gl="+module))
	testenv.Run(t, host.Go(t, toolkit, "vet", "."))
}

func TestReplacingGoGLRefuses(t *testing.T) {
	dir := project(t, files{
		"main.go":      "package main\n",
		"other/go.mod": "module example.com/other\n",
		"all/go.mod":   "module example.com/all\n",
		"all/main.go":  "package main\n\nimport _ \"github.com/go-gl/gl/all-core/gl\"\n",
		"fork/go.mod":  "module example.com/fork\n\nreplace github.com/go-gl/gl => ../mine\n",
	})
	before := tree(t, dir)
	replace := func(from, line string) result {
		return glxgen(t, filepath.Join(dir, from), strings.Fields("replace-go-gl "+line)...)
	}
	replace(".", "v2.1/gl").fails(2, "--out")
	replace(".", "v2.2/gl --out gl").fails(2, "v2.2/gl", "v2.1/gl")
	replace(".", "v2.1/gl --out .").fails(1, "your own module")
	replace(".", "v2.1/gl --out other").fails(1, "go.mod is in the way")
	replace("other", "--out gl").fails(1, "name the packages")
	replace("all", "--out gl").fails(1, "all-core/gl")
	replace("fork", "v2.1/gl --out gl").fails(1, "go.mod:3", "already replaced with ../mine")
	sameFiles(t, "after the failures", tree(t, dir), before)
}
