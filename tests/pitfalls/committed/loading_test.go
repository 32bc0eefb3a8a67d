package committed

import (
	"errors"
	"path/filepath"
	"testing"

	"github.com/glxgen/glxgen/generated/gl"
	"github.com/glxgen/glxgen/generated/vk"
	"github.com/glxgen/glxgen/internal/dev/expect"
	"github.com/glxgen/glxgen/internal/dev/must"
)

func TestMissingCommandsFailByNameAndTheRestWork(t *testing.T) {
	d := newDriver(t)
	for _, hidden := range []string{"glAcquireKeyedMutexWin32EXT", "glDeleteSync", "vkGetSemaphoreWin32HandleKHR", "vkCmdDraw"} {
		d.replace(hidden, 0)
	}
	ctx, dev := d.context(), d.device()
	expect.Is(t, must.Recover(func() { ctx.AcquireKeyedMutexWin32EXT(1, 2, 3) }), gl.ErrUnavailable, "glAcquireKeyedMutexWin32EXT", "GL_EXT_win32_keyed_mutex")
	expect.Is(t, must.Recover(func() { ctx.DeleteSync(1) }), gl.ErrUnavailable, "glDeleteSync", "GL_VERSION_3_2")
	expect.Is(t, must.Recover(func() { dev.Batch().CmdDraw(1, 2, 3, 4, 5) }), vk.ErrUnavailable, "vkCmdDraw", "VK_VERSION_1_0")
	err := expect.ErrorOf(dev.GetSemaphoreWin32HandleKHR(&vk.SemaphoreGetWin32HandleInfoKHR{}))
	expect.Is(t, err, vk.ErrUnavailable, "VK_KHR_external_semaphore_win32")
	var unavailable *vk.UnavailableError
	if !errors.As(err, &unavailable) || unavailable.Command != "vkGetSemaphoreWin32HandleKHR" {
		t.Errorf("%v does not carry the command's name", err)
	}
	ctx.ReleaseKeyedMutexWin32EXT(1, 2)
	must.Do(dev.QueueSubmit(1, nil, 0))
	d.saw("glReleaseKeyedMutexWin32EXT 1 2", "vkQueueSubmit 0")
}

func TestEveryWayToSayNoAddress(t *testing.T) {
	for _, none := range []uintptr{0, 1, 2, 3, ^uintptr(0)} {
		d := newDriver(t)
		d.replace("glDeleteSync", none)
		d.replace("glClearColor", none) // OpenGL 1.1, which is exported
		d.replace("glGetStringi", none) // which loading itself uses
		ctx := d.context()
		expect.Is(t, must.Recover(func() { ctx.DeleteSync(1) }), gl.ErrUnavailable)
		ctx.ClearColor(1, 2, 3, 4)
		d.saw("glClearColor 1 2 3 4")
	}
}

func TestAnAddressIsNoProofOfAnExtension(t *testing.T) {
	d := newDriver(t)
	d.setText("GL_EXT_memory_object_win32_next XGL_EXT_win32_keyed_mutex GL_EXT_semaphore_win32")
	ctx := must.Get(gl.LoadFrom(d.path))
	for name, has := range map[string]bool{
		"GL_EXT_memory_object_win32": false, "GL_EXT_win32_keyed_mutex": false, "GL_EXT_semaphore": false, "": false,
		"GL_EXT_semaphore_win32": true, "GL_VERSION_4_6": true, "GL_VERSION_3_3": true, "GL_VERSION_3_4": false,
	} {
		expect.Equal(t, name, ctx.Has(name), has)
	}
	expect.Is(t, must.Recover(func() { ctx.ImportMemoryWin32HandleEXT(1, 2, 3, 4) }), gl.ErrUnavailable, "needs GL_EXT_memory_object_win32")

	dev := must.Get(d.instance().CreateDevice(plainGPU, &vk.DeviceCreateInfo{}, nil))
	expect.Equal(t, "not enabled", dev.Has(vk.NV_EXTERNAL_MEMORY_WIN32_EXTENSION_NAME), false)
	expect.Is(t, expect.ErrorOf(dev.GetMemoryWin32HandleNV(1, 1)), vk.ErrUnavailable, "needs VK_NV_external_memory_win32") //nolint:staticcheck // deprecated, and one of the five
	d.saw()
}

func TestEachContextReachesItsOwnDriver(t *testing.T) {
	first, second := newDriver(t), newDriver(t)
	a, b := first.context(), second.context()
	var heard string
	a.DebugMessageCallback(func(_, _, _, _ uint32, _ string) { heard += "a" })
	b.DebugMessageCallback(func(_, _, _, _ uint32, _ string) { heard += "b" })
	a.DeleteSync(1)
	b.DeleteSync(2)
	a.DeleteSync(3)
	first.saw("glDeleteSync 1", "glDeleteSync 3")
	second.saw("glDeleteSync 2")
	expect.Equal(t, "callbacks", heard, "aba")
}

func TestEachDeviceReachesItsOwnDriver(t *testing.T) {
	d := newDriver(t)
	inst := d.instance()
	a, b := must.Get(inst.CreateDevice(plainGPU, &vk.DeviceCreateInfo{}, nil)), must.Get(inst.CreateDevice(otherGPU, &vk.DeviceCreateInfo{}, nil))
	a.CmdDraw(1, 10, 0, 0, 0)
	b.CmdDraw(1, 20, 0, 0, 0)
	a.CmdDraw(1, 30, 0, 0, 0)
	d.saw("vkCmdDraw 10", "other vkCmdDraw 20", "vkCmdDraw 30")
}

func TestWin32CommandsComeFromGetDeviceProcAddr(t *testing.T) {
	const command = "vkGetMemoryWin32HandleNV"
	d := newDriver(t)
	expect.Equal(t, "the export", d.library.Symbol(command), 0)
	expect.Equal(t, "the instance's address", d.instance().GetInstanceProcAddr(command), 0)
	expect.Equal(t, "the handle", must.Get(d.device().GetMemoryWin32HandleNV(4, 1)), 4) //nolint:staticcheck // deprecated, and one of the five
}

func TestPromotedNamesFallBackOnEachOther(t *testing.T) {
	for _, driver := range []struct {
		hidden     string
		version    uint32
		extensions []string
	}{
		{"vkGetPhysicalDeviceProperties2", vk.API_VERSION_1_0, []string{vk.KHR_GET_PHYSICAL_DEVICE_PROPERTIES_2_EXTENSION_NAME}},
		{"vkGetPhysicalDeviceProperties2KHR", vk.API_VERSION_1_1, nil},
	} {
		d := newDriver(t)
		d.replace(driver.hidden, 0)
		inst := d.instanceWith(driver.version, driver.extensions...)
		inst.GetPhysicalDeviceProperties2(plainGPU, &vk.PhysicalDeviceProperties2{})
		inst.GetPhysicalDeviceProperties2KHR(plainGPU, &vk.PhysicalDeviceProperties2{})
		d.saw("PhysicalDeviceProperties2{}", "PhysicalDeviceProperties2{}")
	}
}

func TestWrappedInstancesAndDevices(t *testing.T) {
	d := newDriver(t)
	lib := must.Get(vk.LoadWith(d.library.Symbol("vkGetInstanceProcAddr")))
	inst := lib.WrapInstance(0x77, vk.API_VERSION_1_2, []string{vk.EXT_DEBUG_UTILS_EXTENSION_NAME})
	expect.Equal(t, "the instance", inst.Handle(), 0x77)
	dev := inst.WrapDevice(plainGPU, 0x88, []string{vk.NV_EXTERNAL_MEMORY_WIN32_EXTENSION_NAME})
	expect.Equal(t, "the device", dev.Handle(), 0x88)
	for name, has := range map[string]bool{
		"VK_VERSION_1_2": true, "VK_VERSION_1_3": false, vk.EXT_DEBUG_UTILS_EXTENSION_NAME: true,
		vk.NV_EXTERNAL_MEMORY_WIN32_EXTENSION_NAME: true, vk.KHR_EXTERNAL_SEMAPHORE_WIN32_EXTENSION_NAME: false,
	} {
		expect.Equal(t, name, dev.Has(name), has)
	}
	must.Get(dev.GetMemoryWin32HandleNV(4, 1)) //nolint:staticcheck // deprecated, and one of the five
	d.saw("vkGetMemoryWin32HandleNV 88 4 1")
	expect.Equal(t, "1.1 on an older device", inst.WrapDevice(oldGPU, 0x99, nil).Has("VK_VERSION_1_1"), false)
}

func TestLoadsThatCannotWorkSayWhy(t *testing.T) {
	absent := filepath.Join(t.Name(), "absent.dll")
	expect.Is(t, expect.ErrorOf(gl.Load()), gl.ErrNoContext, "no OpenGL context")
	expect.Is(t, expect.ErrorOf(gl.LoadWith(func(string) uintptr { return 0 })), gl.ErrNoContext)
	expect.Error(t, expect.ErrorOf(gl.LoadFrom(absent)), absent)
	expect.Error(t, expect.ErrorOf(vk.LoadFrom(absent)), absent)
	expect.Error(t, expect.ErrorOf(vk.LoadWith(0)), "vkGetInstanceProcAddr")
	expect.Is(t, must.Recover(func() { new(gl.Context).Finish() }), gl.ErrUnavailable, "never loaded")
}
