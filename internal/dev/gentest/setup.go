package gentest

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/glxgen/glxgen/internal/dev/testenv"
	"github.com/glxgen/glxgen/internal/output"
)

// ShareSetUp copies the packages must, expect, egltest and vktest into a module's folder dev. The copies use the
// bindings in the module's folder of the given name, and one is left out if those lack its API.
func ShareSetUp(t testing.TB, moduleDir, bindings string) {
	t.Helper()
	modulePath, _, err := output.ImportPath(moduleDir)
	if err != nil {
		t.Fatal(err)
	}
	const own = `"github.com/glxgen/glxgen/`
	imports := strings.NewReplacer(own+"generated/", `"`+modulePath+"/"+bindings+"/", own+"internal/dev/", `"`+modulePath+"/dev/")
	for name, api := range map[string]string{"must": "", "expect": "", "egltest": "egl", "vktest": "vk"} {
		if _, err := os.Stat(filepath.Join(moduleDir, bindings, api)); err != nil && api != "" {
			continue
		}
		source, err := os.ReadFile(filepath.Join(testenv.ModuleRoot(t), "internal", "dev", name, name+".go"))
		if err != nil {
			t.Fatal(err)
		}
		testenv.WriteFile(t, filepath.Join(moduleDir, "dev", name, name+".go"), imports.Replace(string(source)))
	}
}
