package committed

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/sys/windows"

	"github.com/glxgen/glxgen/generated/egl"
	"github.com/glxgen/glxgen/generated/gl"
	"github.com/glxgen/glxgen/generated/vk"
	"github.com/glxgen/glxgen/generated/wgl"
	"github.com/glxgen/glxgen/internal/dev/expect"
	"github.com/glxgen/glxgen/internal/dev/must"
	"github.com/glxgen/glxgen/internal/dev/testenv"
)

const loaderVariable = "GLXGEN_PITFALLS_LOADER"

var systemLibraries = []string{"opengl32.dll", "vulkan-1.dll", "libEGL.dll"}

// A copy of this program runs in a folder where the fake driver has the names of the system's libraries.
func TestPlantedLibrariesAreNotLoaded(t *testing.T) {
	if loader := os.Getenv(loaderVariable); loader != "" {
		loadBesidePlanted(t, loader)
		return
	}
	d := newDriver(t)
	dir := must.Get(os.MkdirTemp(filepath.Dir(d.path), "planted"))
	program := filepath.Join(dir, "program.exe")
	must.Do(os.WriteFile(program, must.Get(os.ReadFile(must.Get(os.Executable()))), 0o777))
	for _, name := range systemLibraries {
		must.Do(os.WriteFile(filepath.Join(dir, name), builtDriver, 0o777))
	}
	for _, loader := range []string{"bindings", "plain search"} {
		child := exec.CommandContext(t.Context(), program, "-test.v", "-test.run=^"+t.Name()+"$")
		child.Dir, child.Env = dir, append(os.Environ(), loaderVariable+"="+loader)
		if printed := testenv.Run(t, child); !strings.Contains(printed, "--- PASS") {
			t.Errorf("%s: %s", loader, printed)
		}
	}
}

// The plain search shows that the planted libraries would be found.
func loadBesidePlanted(t *testing.T, loader string) {
	if loader == "bindings" {
		must.Get(wgl.Load())
		// A system may lack these, and has no current context.
		_, _ = vk.Load()
		_, _ = egl.Load()
		_, _ = gl.Load()
	}
	for _, name := range systemLibraries {
		if loader != "bindings" {
			must.Get(windows.LoadLibrary(name))
		}
		var module windows.Handle
		path := filepath.Join(filepath.Dir(must.Get(os.Executable())), name)
		planted := windows.GetModuleHandleEx(0, windows.StringToUTF16Ptr(path), &module) == nil
		expect.Equal(t, "the planted "+name+" is loaded", planted, loader != "bindings")
	}
}
