package standin_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/glxgen/glxgen/conformance/internal/runner"
	"github.com/glxgen/glxgen/internal/dev/testenv"
)

var extensions = []string{
	"GL_EXT_memory_object_win32", "GL_EXT_semaphore_win32", "GL_EXT_win32_keyed_mutex",
	"WGL_NV_DX_interop", "VK_NV_external_memory_win32", "VK_KHR_external_semaphore_win32",
}

// built is a program in the folder where scripts/conformance left the suite and the stand-in.
type built struct {
	dir, program string
	env          []string
}

func (b built) with(variable string) built {
	b.env = append(slices.Clip(b.env), variable)
	return b
}

// A test may take long on a busy machine, and still not hang.
func onStandIn(args ...string) []string {
	return append([]string{"-stand-in", "stand-in.dll", "-timeout", "3m"}, args...)
}

func script(t *testing.T, args ...string) *exec.Cmd {
	testenv.Tool(t, "bash")
	return exec.CommandContext(t.Context(), filepath.Join(testenv.ModuleRoot(t), "scripts", "conformance"), args...)
}

func output(t *testing.T, cmd *exec.Cmd, wantStatus int) string {
	t.Helper()
	// Wine's desktop process inherits the pipes, and lives for as long as any program uses it.
	cmd.WaitDelay = time.Second
	printed, err := cmd.CombinedOutput()
	if cmd.ProcessState.ExitCode() != wantStatus {
		t.Fatalf("%s: %v, want status %d\n%s", cmd, err, wantStatus, printed)
	}
	return string(printed)
}

func readReport(t *testing.T, path string) runner.Report {
	t.Helper()
	report, err := runner.ReadReport(path)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func TestSuiteUnderWine(t *testing.T) {
	testenv.WindowsAMD64.Runner(t)
	testenv.WindowsAMD64.CC(t)
	testenv.File(t, "/usr/include/khronos-api/GL/wglext.h")
	testenv.File(t, "/usr/include/vulkan/vulkan.h")
	testenv.SwiftShader(t)
	b := built{t.TempDir(), "conformance.exe", []string{"VK_ICD_FILENAMES=" + testenv.Lavapipe(t).Manifest}}
	path, page := filepath.Join(b.dir, "report.json"), filepath.Join(b.dir, "report.html")
	table := output(t, script(t, "--stand-in", "--out", b.dir, "--json", path, "--html", page), 0)
	report := readReport(t, path)
	testenv.File(t, page)

	t.Run("results", func(t *testing.T) { checkResults(t, report) })
	t.Run("the report names what it ran on", func(t *testing.T) { checkPlatforms(t, report, table) })
	t.Run("the manual maps every test", func(t *testing.T) { checkManual(t, report) })
	t.Run("tests build on tests that exist", func(t *testing.T) { checkBases(t, report) })
	t.Run("plain Wine", b.plainWine)
	t.Run("flags", b.flags)
	t.Run("the report has the devices", func(t *testing.T) { checkDevices(t, report) })
	t.Run("libraries that are not installed", b.libraries)
	t.Run("a crash can be looked into", b.crash)
	t.Run("old OpenGL", b.oldOpenGL)
	t.Run("profiles", b.profiles)
	t.Run("faults", b.faults)
	t.Run("turns on the CPU", b.turnsOnTheCPU)
	t.Run("mistakes", b.mistakes)
	t.Run("package direct3d", b.direct3D)
}

// The stand-in with no profile offers all that the suite can use, so nothing skips there.
func checkResults(t *testing.T, report runner.Report) {
	byPlatform, passed := map[string][]runner.Test{}, map[string]bool{}
	for _, test := range report.Tests {
		byPlatform[test.RanOn] = append(byPlatform[test.RanOn], test)
		if test.Result == runner.Pass {
			passed[test.Extension+" on "+test.RanOn] = true
		}
	}
	for platform, tests := range byPlatform {
		platforms[platform].check(t, tests)
	}
	wanted := []string{"Bindings on Wine", "GL_EXT_memory_object_fd on Linux", "VK_KHR_external_memory_fd on Linux"}
	for _, extension := range []string{"GL_EXT_memory_object_fd", "GL_EXT_semaphore_fd", "VK_KHR_external_memory_fd", "VK_KHR_external_semaphore_fd"} {
		wanted = append(wanted, extension+" on Linux, zink")
	}
	for _, extension := range extensions {
		wanted = append(wanted, extension+" on stand-in")
	}
	for _, group := range wanted {
		if !passed[group] {
			t.Errorf("no test of %s passed", group)
		}
	}
}

// The suite names a test in a string only to build on it, where a slip would go unnoticed.
func checkBases(t *testing.T, report runner.Report) {
	files, _ := filepath.Glob("../*_test.go")
	for _, file := range files {
		source, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for _, named := range regexp.MustCompile(`"(Test[A-Z]\w+)"`).FindAllStringSubmatch(string(source), -1) {
			if !slices.ContainsFunc(report.Tests, func(test runner.Test) bool { return test.Name == named[1] }) {
				t.Errorf("%s names %s, which did not run", file, named[1])
			}
		}
	}
}

func checkPlatforms(t *testing.T, report runner.Report, table string) {
	if report.Name != "stand-in" || !strings.Contains(table, "stand-in: not a real driver") {
		t.Errorf("the report does not own up to the stand-in: %+v", report.Platform)
	}
	for _, platform := range append(report.Included, report.Platform) {
		if !regexp.MustCompile("llvmpipe|SwiftShader").MatchString(platform.GPU) || platform.Driver == "" || platform.OS == "" {
			t.Errorf("got %+v, want a software renderer, a driver and an OS", platform)
		}
	}
}

func checkManual(t *testing.T, report runner.Report) {
	manual, err := os.ReadFile(filepath.Join(testenv.ModuleRoot(t), "docs", "conformance.md"))
	if err != nil {
		t.Fatal(err)
	}
	rows := strings.Split(string(manual), "\n")
	for _, test := range report.Tests {
		if strings.HasPrefix(test.Name, "TestInterop") {
			continue // They test no section of a specification.
		}
		name := "`" + strings.TrimPrefix(test.Name, "Test") + "`"
		if !slices.ContainsFunc(rows, func(row string) bool {
			return strings.HasPrefix(row, "| "+test.Section+" |") && strings.Contains(row, name)
		}) {
			t.Errorf("docs/conformance.md has no row for %q with %s", test.Section, name)
		}
	}
}

// run runs the program, and returns what it printed.
func (b built) run(t *testing.T, wantStatus int, args ...string) string {
	t.Helper()
	cmd := testenv.WindowsAMD64.Command(t, b.program, args...)
	cmd.Dir = b.dir
	cmd.Env = append(cmd.Env, b.env...)
	return output(t, cmd, wantStatus)
}

func (b built) report(t *testing.T, wantStatus int, args ...string) runner.Report {
	t.Helper()
	path := filepath.Join(t.TempDir(), "report.json")
	b.run(t, wantStatus, append(args, "-json", testenv.WindowsAMD64.Path(path))...)
	return readReport(t, path)
}

// The Bindings tests show that calls give ErrUnavailable wherever Has is false. This shows that it is
// false for all six.
func (b built) plainWine(t *testing.T) {
	tests := b.report(t, 0, "-run", "LeaksNoHandle$").Tests
	for _, extension := range extensions {
		index := slices.IndexFunc(tests, func(test runner.Test) bool { return test.Extension == extension })
		if index < 0 || tests[index].Result != runner.Skip || tests[index].Reason != extension+" is not advertised" {
			t.Errorf("want a skip since %s is not advertised, among %+v", extension, tests)
		}
	}
}

func (b built) flags(t *testing.T) {
	if tests := b.report(t, 1, "-run", "NVMemoryExample", "-strict", "-adapter", "0").Tests; tests[0].Result != runner.Fail {
		t.Errorf("-strict left %+v", tests[0])
	}
	for args, want := range map[string]string{"-adapter 9": "-adapter 9: the adapters are 0 (", "-stand-in absent.dll": "absent.dll"} {
		if printed := b.run(t, 2, strings.Fields(args)...); !strings.Contains(printed, want) {
			t.Errorf("%s printed %q, want %q", args, printed, want)
		}
	}
	if printed := b.with("GLXGEN_STANDIN_PROFILE=matrox").run(t, 2, onStandIn()...); !strings.Contains(printed, "matrox: the profiles are nvidia, amd, amd-imports and intel") {
		t.Errorf("an unknown profile printed %q", printed)
	}
}
