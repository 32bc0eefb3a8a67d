// Package mistakes does to the stand-in what the specifications forbid, to show that each of its
// checks can fail.
package mistakes

import (
	"os"
	"runtime"
	"strings"
	"testing"
	"unsafe"

	"golang.org/x/sys/windows"

	"github.com/glxgen/glxgen/conformance/internal/rig"
	"github.com/glxgen/glxgen/conformance/internal/runner"
)

func TestMain(m *testing.M) {
	os.Exit(runner.Main(m, runner.Suite{Flags: rig.Flags, Describe: rig.Describe}))
}

// wantComplaint has the stand-in report the mistake that commit makes, and not end the process.
func wantComplaint(t testing.TB, want string, commit func(t testing.TB)) {
	t.Helper()
	listen, heard := windows.NewLazyDLL(rig.StandIn()).NewProc("StandInListen"), new([256]byte)
	var pinner runtime.Pinner
	pinner.Pin(heard)
	defer pinner.Unpin()
	_, _, _ = listen.Call(uintptr(unsafe.Pointer(heard)), uintptr(len(heard)))
	problem := rig.Try(t, func(t testing.TB) { rig.Scoped(t, commit) })
	_, _, _ = listen.Call(0, 0)
	if got := windows.ByteSliceToString(heard[:]); !strings.Contains(got, want) {
		t.Errorf("the stand-in said %q, want %q (%s)", got, want, problem)
	}
}

func newDevice(t testing.TB, more ...string) *rig.Device {
	return rig.NewVulkan(t).NewDevice(t, append(more, rig.VKMemory, rig.VKSemaphore)...)
}
