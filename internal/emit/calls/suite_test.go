package calls_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/glxgen/glxgen/internal/abi"
	"github.com/glxgen/glxgen/internal/dev/testenv"
	"github.com/glxgen/glxgen/internal/emit/calls"
	"github.com/glxgen/glxgen/internal/output"
)

const scratchInternal = "example.com/scratch/internal"

// copySources copies a folder's Go and assembly, with or without its tests.
func copySources(t *testing.T, from, to string, tests bool) {
	t.Helper()
	entries, err := os.ReadDir(from)
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		if entry.IsDir() || strings.HasSuffix(entry.Name(), "_test.go") != tests {
			continue
		}
		content, err := os.ReadFile(filepath.Join(from, entry.Name()))
		if err != nil {
			t.Fatal(err)
		}
		text := strings.ReplaceAll(string(content), "github.com/glxgen/glxgen/templates", scratchInternal)
		testenv.WriteFile(t, filepath.Join(to, entry.Name()), text)
	}
}

// suiteModule makes a module of testdata/suite, the calls that it needs and the run-time support. It
// also gives the C source of the echoes.
func suiteModule(t *testing.T) (dir, echoC string) {
	t.Helper()
	dir = testenv.ScratchModule(t, "example.com/scratch")
	templates := filepath.Join(testenv.ModuleRoot(t), "templates")
	copySources(t, filepath.Join(templates, "driver"), filepath.Join(dir, "internal", "driver"), false)
	copySources(t, filepath.Join(templates, "ffi"), filepath.Join(dir, "internal", "ffi"), false)
	copySources(t, filepath.Join(templates, "ffi"), filepath.Join(dir, "second", "ffi"), false)
	copySources(t, filepath.Join("testdata", "suite"), dir, true)

	stubs := []calls.Stub{{Signature: "ii", LastError: true}, {Signature: "vp", LastError: true}}
	var recorded []abi.Signature
	for _, signature := range append(echoSignatures(), "vi", "vw", "vif", "vbBsS", "ip", "ll", "iwpp", "lwl", "dwd") {
		stubs = append(stubs, calls.Stub{Signature: signature})
		if isRecordable(signature) {
			recorded = append(recorded, signature)
		}
	}
	testenv.WriteFile(t, filepath.Join(dir, "calls.go"), output.Marker+"\n\n"+calls.File("suite", scratchInternal, stubs, recorded).GoString())
	cSource, goSource := echoSources(echoSignatures())
	testenv.WriteFile(t, filepath.Join(dir, "echoes_test.go"), output.Marker+"\n\n"+goSource)
	echoC = filepath.Join(dir, "c", "echo.c")
	testenv.WriteFile(t, echoC, cSource)
	return dir, echoC
}

// buildLibraries gives the variables by which the suite finds its C libraries.
func buildLibraries(t *testing.T, target testenv.Target, echoC string) []string {
	t.Helper()
	sources := filepath.Join("testdata", "c")
	fake := target.SharedLibrary(t, "fake", "-I", sources, filepath.Join(sources, "fake.c"), echoC)
	dependency := target.SharedLibrary(t, "dependency", filepath.Join(sources, "dependency.c"))
	dependent := filepath.Join(filepath.Dir(dependency), "dependent"+filepath.Ext(dependency))
	testenv.Run(t, exec.CommandContext(t.Context(), target.CC(t),
		"-shared", "-fPIC", "-o", dependent, filepath.Join(sources, "dependent.c"), dependency))
	return []string{"FAKE_DRIVER=" + target.Path(fake), "DEPENDENT=" + target.Path(dependent)}
}

type build struct {
	name              string
	cgo, race, purego bool
	env               []string
}

func TestSuiteAgainstC(t *testing.T) {
	dir, echoC := suiteModule(t)
	plain, purego := build{name: "plain"}, build{name: "purego", purego: true}
	builds := map[testenv.Target][]build{
		testenv.LinuxAMD64: {
			plain, purego,
			{name: "collecting", env: []string{"GOGC=1"}},
			{name: "cgo", cgo: true},
			{name: "race", cgo: true, race: true, env: []string{"GOGC=1"}},
			{name: "purego-race", cgo: true, race: true, purego: true, env: []string{"GOGC=1"}},
		},
		testenv.LinuxARM64:   {plain, purego},
		testenv.LinuxARM:     {plain},
		testenv.WindowsAMD64: {plain, purego},
	}
	for _, target := range testenv.Runnable {
		t.Run(target.String(), func(t *testing.T) {
			target.Runner(t)
			libraries := buildLibraries(t, target, echoC)
			for _, b := range builds[target] {
				t.Run(b.name, func(t *testing.T) { b.run(t, target, dir, libraries) })
			}
		})
	}
}

func (b build) run(t *testing.T, target testenv.Target, dir string, libraries []string) {
	t.Helper()
	args := []string{"test", "-count=1", "-timeout=3m", "-vet=off"}
	if b.race {
		// sync.Pool drops items on purpose under the race detector.
		args = append(args, "-race", "-skip=DoesNotAllocate|DoNotAllocate")
	}
	if b.purego {
		args = append(args, "-tags=glxgen_purego")
	}
	if len(b.env) > 0 {
		// The variables go through -exec, so that the test program gets them and the compiler does not.
		args = append(args, "-exec", strings.Join(slices.Concat([]string{"env"}, b.env, target.Runner(t)), " "))
	}
	cmd := target.Go(t, dir, append(args, ".")...)
	allocationFree := target.GOOS == "windows" || target != testenv.LinuxARM && !b.purego
	cmd.Env = slices.Concat(cmd.Env, libraries, []string{fmt.Sprint("ALLOCATION_FREE=", allocationFree)})
	if b.cgo {
		cmd.Env = append(cmd.Env, target.CgoEnv(t)...)
	}
	testenv.Run(t, cmd)
}

// TestVetOnEachKindOfTarget has a target for each set of files in package ffi.
func TestVetOnEachKindOfTarget(t *testing.T) {
	dir, _ := suiteModule(t)
	tests, err := filepath.Glob(filepath.Join(dir, "*_test.go"))
	if err != nil {
		t.Fatal(err)
	}
	for _, test := range tests {
		if err := os.Remove(test); err != nil {
			t.Fatal(err)
		}
	}
	for _, name := range []string{"linux/amd64", "linux/386", "windows/amd64", "windows/386", "windows/arm64", "darwin/arm64", "js/wasm"} {
		t.Run(name, func(t *testing.T) {
			var target testenv.Target
			target.GOOS, target.GOARCH, _ = strings.Cut(name, "/")
			testenv.Run(t, target.Go(t, dir, "vet", ".", "./internal/ffi"))
		})
	}
}
