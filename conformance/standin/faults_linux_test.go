package standin_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/glxgen/glxgen/conformance/internal/runner"
)

// bystander runs after the tests that a fault breaks, and must still pass.
const bystander = "TestVKSemaphoreSetsTheFenceValue"

// caughtBy has, for each fault, tests that must fail and a part of the reason that each must give.
var caughtBy = map[string]map[string]string{
	"cut-key":         {"TestKeyedMutexKeysHave64Bits": "acquired the mutex with key 0x1122334455667788"},
	"cut-fence-value": {"TestGLSemaphoreWaitsUntilTheFenceValue": "the wait ended before"},
	"lost-error":      {"TestDXLockIsAllOrNothing": "want last error 170"},
	"empty-lock":      {"TestDXTexture": "what OpenGL read after Direct3D wrote"},
	"partial-lock": {
		"TestDXLockIsAllOrNothing":   "must have left unlocked",
		"TestDXUnlockIsAllOrNothing": "must have left locked",
	},
	"early-wait": {
		"TestGLSemaphoreOrdersGLAfterVulkan":     "what OpenGL read after Vulkan wrote",
		"TestGLSemaphoreWaitsUntilTheFenceValue": "the wait ended before",
		"TestVKSemaphorePermanentByHandle":       "what was read after the wait",
		"TestVKSemaphoreWaitsUntilTheFenceValue": "the wait ended before",
	},
	"lasting-import":     {"TestVKSemaphoreTemporaryByHandle": "still waiting"},
	"stolen-handle":      {"TestGLMemoryLeavesTheHandleOpen": "the application's handle"},
	"leaked-handle":      {"TestGLSemaphoreLeaksNoHandle": "handles leak"},
	"ignored-attributes": {"TestNVMemorySecurityAttributes": "access list"},
	"wrong-luid":         {"TestGLMemoryLUIDMatchesDXGI": "which no adapter has"},
	"crash":              {"TestGLMemoryOpaqueByName": "0xc0000005", bystander: ""},
	"hang":               {"TestGLMemoryOpaqueByName": "hung: stopped after", bystander: ""},
}

func (b built) faults(t *testing.T) {
	for fault, reasons := range caughtBy {
		t.Run(fault, func(t *testing.T) {
			t.Parallel()
			args := []string{"-stand-in", "stand-in.dll", "-adapter", "0", "-run", "^(" + strings.Join(slices.Collect(maps.Keys(reasons)), "|") + ")$"}
			if fault == "hang" {
				args = append(args, "-timeout", "30s")
			}
			tests := b.results(t, 1, fault, args...)
			if len(tests) != len(reasons) {
				t.Errorf("ran %+v, want %d tests", tests, len(reasons))
			}
			for _, test := range tests {
				want := runner.Fail
				if test.Name == bystander {
					want = runner.Pass
				}
				if test.Result != want || !strings.Contains(test.Reason, reasons[test.Name]) {
					t.Errorf("got %+v, want %s with %q", test, want, reasons[test.Name])
				}
			}
		})
	}
}
