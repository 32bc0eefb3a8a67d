package suite

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"example.com/scratch/internal/ffi"
)

func TestOpenSystemTakesTheFirstThatOpens(t *testing.T) {
	name, export := "libm.so.6", "cos"
	if runtime.GOOS == "windows" {
		name, export = "version.dll", "VerQueryValueW"
	}
	library, err := ffi.OpenSystem("no-such-library", name)
	if err != nil {
		t.Fatal(err)
	}
	if library.Symbol(export) == 0 {
		t.Errorf("%s is missing", export)
	}
	if library.Symbol("noSuchExport")|library.Symbol(export+"\x00x")|(ffi.Library{}).Symbol(export) != 0 {
		t.Error("a missing export has an address")
	}
}

func TestOpenNamesEachFailure(t *testing.T) {
	_, err := ffi.OpenSystem("first-absent", "", "second-absent")
	if err == nil || !strings.Contains(err.Error(), "first-absent") || !strings.Contains(err.Error(), "second-absent") {
		t.Errorf("got %v", err)
	}
}

func TestLibraryIsFoundOnlyByItsPath(t *testing.T) {
	path := os.Getenv("DEPENDENT")
	name := filepath.Base(path)
	t.Chdir(filepath.Dir(path))
	if _, err := ffi.OpenSystem(name); err == nil || !strings.Contains(err.Error(), "cannot open "+name) {
		t.Errorf("OpenSystem gave %v, and must not look in the working directory", err)
	}
	if _, ok := ffi.OpenLoaded(path); ok {
		t.Error("OpenLoaded loaded it")
	}

	// Its dependency is beside it, and no longer in the working directory.
	t.Chdir("..")
	library, err := ffi.OpenPath(filepath.Join(filepath.Base(filepath.Dir(path)), name))
	if err != nil {
		t.Fatal(err)
	}
	if got := int32(ffi.Call(library.Symbol("dependent"))); got != 42 {
		t.Errorf("got %d", got)
	}
	if loaded, ok := ffi.OpenLoaded("no-such-library", path); !ok || loaded != library {
		t.Error("OpenLoaded did not find it")
	}
}
