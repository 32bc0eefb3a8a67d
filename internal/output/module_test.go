package output_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/glxgen/glxgen/internal/output"
)

func TestImportPath(t *testing.T) {
	t.Chdir(plant(t, tree{
		"app/go.mod":       "// comment\r\nmodule \"example.com/app/v2\"\r\n\r\ngo 1.25\r\nfuture directive\r\n",
		"app/inner/go.mod": "module inner\n",
		"broken/go.mod":    "module a\nrequire (\n",
		"nameless/go.mod":  "go 1.25\n",
	}))
	for dir, want := range map[string]string{
		"app":              "example.com/app/v2",
		"app/not/yet/":     "example.com/app/v2/not/yet",
		"app/inner/gfx":    "inner/gfx",
		"app/inner/../gfx": "example.com/app/v2/gfx",
	} {
		if got, _, err := output.ImportPath(dir); got != want || err != nil {
			t.Errorf("ImportPath(%q) = %q, %v; want %q", dir, got, err, want)
		}
	}
	for dir, want := range map[string]string{
		"gfx":          "no go.mod in or above gfx",
		"app/my gfx":   "invalid char ' '",
		"broken/gfx":   filepath.Join("broken", "go.mod") + ":",
		"nameless/gfx": "has no module line",
	} {
		_, _, err := output.ImportPath(dir)
		if err == nil || !strings.Contains(err.Error(), want) || !strings.HasSuffix(err.Error(), "--import-path") {
			t.Errorf("ImportPath(%q): got error %v, want %q and a way out", dir, err, want)
		}
	}
}

func TestRequires(t *testing.T) {
	dir := plant(t, tree{"app/go.mod": "module example.com/app\nrequire example.com/library v1.0.0 // indirect\n"})
	for modulePath, want := range map[string]bool{"example.com/library": true, "example.com/app": true, "example.com/lib": false} {
		if got := output.Requires(filepath.Join(dir, "app", "gfx"), modulePath); got != want {
			t.Errorf("Requires(%q) = %t", modulePath, got)
		}
	}
	if output.Requires(dir, "example.com/library") {
		t.Error("a folder outside any module requires something")
	}
}
