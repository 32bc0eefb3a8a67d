package gogl_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/glxgen/glxgen/internal/dev/gentest"
	"github.com/glxgen/glxgen/internal/dev/must"
	"github.com/glxgen/glxgen/internal/dev/testenv"
)

// The program has bindings of its own for all that it calls, and so links a second copy of the run-time support.
func TestInteropBesideOtherBindings(t *testing.T) {
	testenv.File(t, "/usr/include/GL/glx.h")
	module, target := moduleWithPeer(t), testenv.LinuxAMD64
	testenv.Run(t, target.Go(t, testenv.ModuleRoot(t), "build", "-o", module, "./cmd/glxgen"))
	generate := target.Command(t, filepath.Join(module, "glxgen"), "generate", "--out", "gfx",
		"--api", "gl:core=3.3,egl,vulkan=1.1", "--ext", "EGL_MESA_platform_surfaceless")
	generate.Dir = module
	testenv.Run(t, generate)
	gentest.ShareSetUp(t, module, "gfx")

	for _, bindings := range []string{"gogl", "own"} {
		t.Run(bindings, func(t *testing.T) {
			program, source := filepath.Join(t.TempDir(), "program"), filepath.Join(module, bindings)
			must.Do(os.CopyFS(source, os.DirFS("testdata/interop/"+bindings)))
			testenv.WriteFile(t, filepath.Join(source, "main.go"), string(must.Get(os.ReadFile("testdata/interop/main.go"))))
			build := target.Go(t, module, "build", "-o", program, source)
			if bindings == "gogl" {
				build.Env = append(build.Env, target.CgoEnv(t)...)
			}
			testenv.Run(t, build)
			for route, driver := range map[string][]string{
				"a memory object with": {"VK_ICD_FILENAMES=" + testenv.Lavapipe(t).Manifest},
				"with semaphores\n":    {"VK_ICD_FILENAMES=" + testenv.SwiftShader(t).Manifest, "GALLIUM_DRIVER=zink"},
			} {
				run := target.Command(t, program)
				// Package interop needs nothing newer than the program's own OpenGL.
				run.Env = append(append(run.Env, driver...), "LIBGL_ALWAYS_SOFTWARE=1", "MESA_GL_VERSION_OVERRIDE=3.3", "MESA_EXTENSION_OVERRIDE=-GL_ARB_direct_state_access")
				if printed := testenv.Run(t, run); !strings.Contains(printed, route) || !strings.Contains(printed, "20 frames came back") {
					t.Errorf("with %s it printed %q, want %q and 20 frames", driver, printed, route)
				}
			}
		})
	}
}
