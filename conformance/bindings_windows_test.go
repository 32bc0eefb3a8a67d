package conformance_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/glxgen/glxgen/conformance/internal/rig"
	"github.com/glxgen/glxgen/conformance/internal/runner"
	"github.com/glxgen/glxgen/generated/gl"
	"github.com/glxgen/glxgen/generated/vk"
	"github.com/glxgen/glxgen/generated/wgl"
	"github.com/glxgen/glxgen/internal/dev/expect"
	"github.com/glxgen/glxgen/internal/dev/must"
)

// These tests need no extension. If they fail, the other results mean little.
const (
	bindings     = "Bindings"
	availability = "Has and ErrUnavailable"
)

func TestBindingsWGLContextDraws(t *testing.T) {
	runner.Covers(t, bindings, "A WGL context")
	g := rig.NewGL(t)
	texture := g.NewTexture(t, gl.RGBA)
	texture.Attach(t, gl.DRAW_FRAMEBUFFER)
	g.ClearColor(0.2, 0.4, 0.6, 0.8)
	g.Clear(gl.COLOR_BUFFER_BIT)
	rig.Same(t, "the cleared texture", texture.Read(t), slices.Repeat([]byte{51, 102, 153, 204}, rig.Side*rig.Side))
}

func TestBindingsVulkanDeviceCopies(t *testing.T) {
	runner.Covers(t, bindings, "A Vulkan device")
	d := rig.NewVulkan(t).NewDevice(t)
	source, written := d.NewHostBuffer(t, rig.ImageSize)
	target, read := d.NewHostBuffer(t, rig.ImageSize)
	copy(written, rig.Pattern(1))
	d.Submit(t, rig.Sync{}, func(commands vk.CommandBuffer) {
		d.CmdCopyBuffer(commands, source, target, []vk.BufferCopy{{Size: rig.ImageSize}})
	}).Finish(t)
	rig.Same(t, "the copy", read, rig.Pattern(1))
}

// calls has, by C name, a call of each command of an extension.
type calls map[string]func() error

// panicked turns the panic of a command with no error result into an error.
func panicked(call func()) func() error { return func() error { return must.Recover(call) } }

// checkAvailability checks that Has agrees with the driver's list of extensions. If the extension is not
// listed, each of its commands must give ErrUnavailable.
func checkAvailability(t *testing.T, extension string, has, offered bool, unavailable error, commands calls) {
	t.Helper()
	if has != offered {
		t.Fatalf("Has(%q) is %v, want %v as the driver says", extension, has, offered)
	}
	if has {
		return
	}
	for name, call := range commands {
		if err := call(); !errors.Is(err, unavailable) || !strings.Contains(err.Error(), name) || !strings.Contains(err.Error(), extension) {
			t.Errorf("%s gave %v, want ErrUnavailable naming it and %s", name, err, extension)
		}
	}
}

func TestBindingsGLRefusesWhatIsNotAdvertised(t *testing.T) {
	runner.Covers(t, bindings, availability)
	g := rig.NewGL(t)
	g.NeedVersion(t, 3, 0)
	var advertised []string
	for index := range uint32(g.Integer(gl.NUM_EXTENSIONS)) {
		advertised = append(advertised, g.GetStringi(gl.EXTENSIONS, index))
	}
	for extension, commands := range map[string]calls{
		rig.GLMemory: {
			"glImportMemoryWin32HandleEXT": panicked(func() { g.ImportMemoryWin32HandleEXT(0, 0, 0, 0) }),
			"glImportMemoryWin32NameEXT":   panicked(func() { g.ImportMemoryWin32NameEXT(0, 0, 0, "name") }),
		},
		rig.GLSemaphore: {
			"glImportSemaphoreWin32HandleEXT": panicked(func() { g.ImportSemaphoreWin32HandleEXT(0, 0, 0) }),
			"glImportSemaphoreWin32NameEXT":   panicked(func() { g.ImportSemaphoreWin32NameEXT(0, 0, "name") }),
		},
		glMutex: {
			"glAcquireKeyedMutexWin32EXT": panicked(func() { g.AcquireKeyedMutexWin32EXT(0, 0, 0) }),
			"glReleaseKeyedMutexWin32EXT": panicked(func() { g.ReleaseKeyedMutexWin32EXT(0, 0) }),
		},
	} {
		checkAvailability(t, extension, g.Has(extension), slices.Contains(advertised, extension), gl.ErrUnavailable, commands)
	}
}

func TestBindingsWGLRefusesWhatIsNotAdvertised(t *testing.T) {
	runner.Covers(t, bindings, availability)
	g := rig.NewGL(t)
	dx := g.Table
	advertised, err := dx.GetExtensionsStringARB(g.DC)
	rig.Check(t, "wglGetExtensionsStringARB", err)
	checkAvailability(t, dxInterop, dx.Has(dxInterop), slices.Contains(strings.Fields(advertised), dxInterop), wgl.ErrUnavailable, calls{
		"wglDXSetResourceShareHandleNV": func() error { return dx.DXSetResourceShareHandleNV(0, 0) },
		"wglDXOpenDeviceNV":             func() error { return expect.ErrorOf(dx.DXOpenDeviceNV(0)) },
		"wglDXCloseDeviceNV":            func() error { return dx.DXCloseDeviceNV(0) },
		"wglDXRegisterObjectNV":         func() error { return expect.ErrorOf(dx.DXRegisterObjectNV(0, 0, 0, 0, 0)) },
		"wglDXUnregisterObjectNV":       func() error { return dx.DXUnregisterObjectNV(0, 0) },
		"wglDXObjectAccessNV":           func() error { return dx.DXObjectAccessNV(0, 0) },
		"wglDXLockObjectsNV":            func() error { return dx.DXLockObjectsNV(0, nil) },
		"wglDXUnlockObjectsNV":          func() error { return dx.DXUnlockObjectsNV(0, nil) },
	})
}

func TestBindingsVulkanRefusesWhatIsNotEnabled(t *testing.T) {
	runner.Covers(t, bindings, availability)
	d := rig.NewVulkan(t).NewDevice(t)
	checkAvailability(t, nvMemory, d.Has(nvMemory), false, vk.ErrUnavailable, calls{
		"vkGetMemoryWin32HandleNV": func() error { return expect.ErrorOf(d.GetMemoryWin32HandleNV(0, 0)) }, //nolint:staticcheck // Deprecated, and under test.
	})
	checkAvailability(t, rig.VKSemaphore, d.Has(rig.VKSemaphore), false, vk.ErrUnavailable, calls{
		"vkGetSemaphoreWin32HandleKHR": func() error {
			return expect.ErrorOf(d.GetSemaphoreWin32HandleKHR(&vk.SemaphoreGetWin32HandleInfoKHR{}))
		},
		"vkImportSemaphoreWin32HandleKHR": func() error { return d.ImportSemaphoreWin32HandleKHR(&vk.ImportSemaphoreWin32HandleInfoKHR{}) },
	})
}
