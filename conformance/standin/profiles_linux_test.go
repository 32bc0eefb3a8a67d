package standin_test

import (
	"maps"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/glxgen/glxgen/conformance/internal/runner"
)

// verdicts lists every test that does not pass.
type verdicts struct {
	// failed has a part of each failure's reason, and skipped the tests for a part of each skip's. A
	// skipped name may have a * for any letters. It then stands for one test or more, and for every
	// such test that is not listed by its own name.
	failed  map[string]string
	skipped map[string][]string
}

// skipsUnderProfiles reports whether a test of package interop was skipped because no profile changes what it tests.
func skipsUnderProfiles(test runner.Test) bool {
	return test.Result == runner.Skip && strings.HasSuffix(test.RanOn, " profile") && strings.HasPrefix(test.Reason, "a profile changes ")
}

// entryFor gives the test's own name if that is listed, and otherwise the longest pattern that matches it.
func entryFor(name string, wanted map[string]runner.Test) (entry string) {
	if _, listed := wanted[name]; listed {
		return name
	}
	for pattern := range wanted {
		if matches, _ := path.Match(pattern, name); matches && len(pattern) > len(entry) {
			entry = pattern
		}
	}
	return entry
}

// check returns the number of passes.
func (v verdicts) check(t *testing.T, tests []runner.Test) (passed int) {
	t.Helper()
	wanted := map[string]runner.Test{}
	for name, reason := range v.failed {
		wanted["Test"+name] = runner.Test{Result: runner.Fail, Reason: reason}
	}
	for reason, names := range v.skipped {
		for _, name := range names {
			wanted["Test"+name] = runner.Test{Result: runner.Skip, Reason: reason}
		}
	}
	unmet := maps.Clone(wanted)
	for _, test := range tests {
		entry := entryFor(test.Name, wanted)
		want, listed := wanted[entry]
		delete(unmet, entry)
		if !listed {
			want.Result = runner.Pass
		}
		if skipsUnderProfiles(test) {
			continue
		}
		if test.Result != want.Result || !strings.Contains(test.Reason, want.Reason) || test.Section == "" {
			t.Errorf("%s (%q) on %s: got %s %q, want %s %q and a section", test.Name, test.Section, test.RanOn, test.Result, test.Reason, want.Result, want.Reason)
		}
		if test.Result == runner.Pass {
			passed++
		}
	}
	if len(unmet) > 0 {
		t.Errorf("these did not run: %v", slices.Sorted(maps.Keys(unmet)))
	}
	return passed
}

const unspecified = "no sentence of the specification forbids this: "

var profiles = map[string]verdicts{
	"nvidia": {skipped: map[string][]string{unspecified + "wglDXRegisterObjectNV": {"DXD3D11TextureWithNTHandle"}}},
	"intel": {
		failed: map[string]string{"DXSurfaceAsRenderbuffer": "0xc0000005", "GLMemoryD3D11ImageByHandle": refusedMemory},
		skipped: map[string][]string{
			"has no share handle": {"DXTextureWithNoShareHandle"},
			"builds on TestGLMemoryD3D11ImageByHandle": {
				"GLMemoryD3D11Image*", "GLSemaphoreD3D11FenceOrdersATexture", "KeyedMutexHandsOff*", "KeyedMutexOutlivesTheHandle",
				"KeyedMutexKeysHave64Bits", "KeyedMutexBlocksUntilReleased", "KeyedMutexTimesOut*", "KeyedMutexRefusesMemoryWithNoMutex",
				"KeyedMutexLeaksNoHandle",
			},
		},
	},
	"amd": amd(
		map[string]string{
			"GLMemoryD3D11ImageByHandle":    refusedMemory,
			"GLMemoryD3D12ResourceByHandle": refusedMemory,
			"GLSemaphoreFenceByHandle":      "importing a semaphore: got GL_INVALID_ENUM",
		},
		map[string][]string{
			"builds on TestGLMemoryD3D11ImageByHandle":    {"GLMemoryD3D11Image*", "GLSemaphoreD3D11FenceOrdersATexture"},
			"builds on TestGLMemoryD3D12ResourceByHandle": {"GLMemoryD3D12Resource*", "GLMemoryTilePool*"},
			"builds on TestGLSemaphoreFenceByHandle":      {"GLSemaphore*Fence*"},
			unspecified + "OpenGL refuses a Direct3D 11":  {"GLSemaphoreD3D11Fence"},
			"importing the memory: GL_INVALID_ENUM":       {"InteropRouteFromD3D12", "InteropImportsFromD3D12LeakNothing"},
		},
	),
	"amd-imports": amd(map[string]string{"GLSemaphoreFenceOutlivesTheHandle": "got GL_INVALID_OPERATION"}, map[string][]string{}),
}

const refusedMemory = "importing memory: got GL_INVALID_ENUM"

// amd adds what both of that vendor's profiles have.
func amd(failed map[string]string, skipped map[string][]string) verdicts {
	failed["GLMemoryLUIDMatchesDXGI"] = "GL_DEVICE_LUID_EXT: got GL_INVALID_ENUM"
	failed["GLMemoryNodeMaskIsWithinD3D12"] = "GL_DEVICE_NODE_MASK_EXT: got GL_INVALID_ENUM"
	maps.Copy(skipped, map[string][]string{
		unspecified + "handles leak":                 {"GLMemoryLeaksNoHandleByName", "GLSemaphoreLeaksNoHandleByName"},
		unspecified + "wglDXOpenDeviceNV":            {"DXSecondOpenOfOneDevice"},
		"builds on TestGLMemoryLUID":                 {"GLMemoryLUIDAndNodeMaskMatchVulkan"},
		"builds on TestGLMemoryNodeMask":             {"GLMemoryNodeMaskInEveryType"},
		"GL_EXT_win32_keyed_mutex is not advertised": {"KeyedMutex*"},
	})
	return verdicts{failed, skipped}
}

// withOpenGL leaves out the tests of Vulkan alone, which no profile changes.
const withOpenGL = "^Test(Bindings|GL|KeyedMutex|DX|Interop)"

func (b built) profiles(t *testing.T) {
	for name, want := range profiles {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			report := b.with("GLXGEN_STANDIN_PROFILE="+name).report(t, min(1, len(want.failed)), onStandIn("-run", withOpenGL)...)
			t.Logf("%d tests pass", want.check(t, report.Tests))
			if !strings.Contains(report.Name, name) || !strings.Contains(report.Note, "is a model") {
				t.Errorf("the report does not own up to the profile: %+v", report.Platform)
			}
		})
	}
}

const knownFault = "a known fault of this driver: "

// platforms has the runs with no profile, by their names.
var platforms = map[string]verdicts{
	"Linux": {skipped: map[string][]string{
		knownFault + "llvmpipe 22.3 ignores the offset":     {"GLMemoryAtAnOffset", "GLMemoryBufferAtAnOffset"},
		knownFault + "llvmpipe 22.3 gives GL_OUT_OF_MEMORY": {"GLMemoryBuffer"},
		"GL_EXT_semaphore_fd is not advertised":             {"GLSemaphore*"},
		"VK_KHR_external_semaphore_fd is not advertised":    {"VKSemaphore*"},
	}},
	"Linux, zink": {skipped: map[string][]string{
		knownFault + "zink 22.3 ignores the offset":          {"GLMemoryAtAnOffset", "GLMemoryBufferAtAnOffset"},
		knownFault + "zink 22.3 lists linear tiling":         {"GLMemoryLinearTiling"},
		knownFault + "zink 22.3 honours only the first wait": {"GLSemaphoreIsReusable"},
		knownFault + "zink 22.3 never closes":                {"GLSemaphoreLeaksNoHandle"},
		"for a timeline semaphore with":                      {"VKSemaphoreTimeline*"},
		"an image at an offset: what OpenGL read":            {"InteropVulkanPlacement"},
	}},
	"Wine": {skipped: map[string][]string{"has no route for this test": {"InteropEndsLeaveBindings", "InteropLeavesBindings"}}},
}
