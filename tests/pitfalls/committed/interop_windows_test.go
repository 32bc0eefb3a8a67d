package committed

import (
	"fmt"
	"syscall"
	"testing"
	"unsafe"

	"github.com/glxgen/glxgen/generated/gl"
	"github.com/glxgen/glxgen/generated/vk"
	"github.com/glxgen/glxgen/generated/wgl"
	"github.com/glxgen/glxgen/internal/dev/expect"
	"github.com/glxgen/glxgen/internal/dev/must"
	"github.com/glxgen/glxgen/templates/ffi"
)

// These tests have every constant, command and struct of the five specifications.

// Handles that fill a pointer of either width.
const (
	handleA = ^uintptr(0) - 0xA0
	handleB = ^uintptr(0) - 0xB0
	handleC = ^uintptr(0) - 0xC0
)

func TestInteropConstantsEqualTheHeaders(t *testing.T) {
	d := newDriver(t)
	ffi.Call(d.library.Symbol("fakeNoteConstants"))
	line := func(name string, value vk.StructureType) string { return fmt.Sprintf("%s %d", name, value) }
	d.saw(
		line("GL_HANDLE_TYPE_OPAQUE_WIN32_EXT", gl.HANDLE_TYPE_OPAQUE_WIN32_EXT),
		line("GL_HANDLE_TYPE_OPAQUE_WIN32_KMT_EXT", gl.HANDLE_TYPE_OPAQUE_WIN32_KMT_EXT),
		line("GL_DEVICE_LUID_EXT", gl.DEVICE_LUID_EXT),
		line("GL_DEVICE_NODE_MASK_EXT", gl.DEVICE_NODE_MASK_EXT),
		line("GL_LUID_SIZE_EXT", gl.LUID_SIZE_EXT),
		line("GL_HANDLE_TYPE_D3D12_TILEPOOL_EXT", gl.HANDLE_TYPE_D3D12_TILEPOOL_EXT),
		line("GL_HANDLE_TYPE_D3D12_RESOURCE_EXT", gl.HANDLE_TYPE_D3D12_RESOURCE_EXT),
		line("GL_HANDLE_TYPE_D3D11_IMAGE_EXT", gl.HANDLE_TYPE_D3D11_IMAGE_EXT),
		line("GL_HANDLE_TYPE_D3D11_IMAGE_KMT_EXT", gl.HANDLE_TYPE_D3D11_IMAGE_KMT_EXT),
		line("GL_HANDLE_TYPE_D3D12_FENCE_EXT", gl.HANDLE_TYPE_D3D12_FENCE_EXT),
		line("GL_D3D12_FENCE_VALUE_EXT", gl.D3D12_FENCE_VALUE_EXT),
		line("WGL_ACCESS_READ_ONLY_NV", wgl.ACCESS_READ_ONLY_NV),
		line("WGL_ACCESS_READ_WRITE_NV", wgl.ACCESS_READ_WRITE_NV),
		line("WGL_ACCESS_WRITE_DISCARD_NV", wgl.ACCESS_WRITE_DISCARD_NV),
		line("VK_STRUCTURE_TYPE_IMPORT_MEMORY_WIN32_HANDLE_INFO_NV", vk.STRUCTURE_TYPE_IMPORT_MEMORY_WIN32_HANDLE_INFO_NV),
		line("VK_STRUCTURE_TYPE_EXPORT_MEMORY_WIN32_HANDLE_INFO_NV", vk.STRUCTURE_TYPE_EXPORT_MEMORY_WIN32_HANDLE_INFO_NV),
		line("VK_STRUCTURE_TYPE_IMPORT_SEMAPHORE_WIN32_HANDLE_INFO_KHR", vk.STRUCTURE_TYPE_IMPORT_SEMAPHORE_WIN32_HANDLE_INFO_KHR),
		line("VK_STRUCTURE_TYPE_EXPORT_SEMAPHORE_WIN32_HANDLE_INFO_KHR", vk.STRUCTURE_TYPE_EXPORT_SEMAPHORE_WIN32_HANDLE_INFO_KHR),
		line("VK_STRUCTURE_TYPE_D3D12_FENCE_SUBMIT_INFO_KHR", vk.STRUCTURE_TYPE_D3D12_FENCE_SUBMIT_INFO_KHR),
		line("VK_STRUCTURE_TYPE_SEMAPHORE_GET_WIN32_HANDLE_INFO_KHR", vk.STRUCTURE_TYPE_SEMAPHORE_GET_WIN32_HANDLE_INFO_KHR),
	)
}

func TestInteropGLCommands(t *testing.T) {
	d := newDriver(t)
	ctx := d.context()
	ctx.ImportMemoryWin32HandleEXT(0xF0000001, 0xF000000000000002, 0xF0000003, handleA)
	ctx.ImportMemoryWin32NameEXT(0xF0000004, 0xF000000000000005, 0xF0000006, "memory\U0001F600")
	ctx.ImportSemaphoreWin32HandleEXT(0xF0000007, 0xF0000008, handleB)
	ctx.ImportSemaphoreWin32NameEXT(0xF0000009, 0xF000000A, "fencé")
	d.saw(
		fmt.Sprintf("glImportMemoryWin32HandleEXT f0000001 f000000000000002 f0000003 %x", handleA),
		"glImportMemoryWin32NameEXT f0000004 f000000000000005 f0000006 name=memory<d83d><de00>",
		fmt.Sprintf("glImportSemaphoreWin32HandleEXT f0000007 f0000008 %x", handleB),
		"glImportSemaphoreWin32NameEXT f0000009 f000000a name=fenc<e9>")
	for result, truth := range []bool{false, true} {
		d.setResult(uint64(result), 0)
		expect.Equal(t, "acquired", ctx.AcquireKeyedMutexWin32EXT(0xF000000B, 0xF00000000000000C, 0xF000000D), truth)
		expect.Equal(t, "released", ctx.ReleaseKeyedMutexWin32EXT(0xF000000E, 0xF00000000000000F), truth)
		d.saw("glAcquireKeyedMutexWin32EXT f000000b f00000000000000c f000000d", "glReleaseKeyedMutexWin32EXT f000000e f00000000000000f")
	}
}

func TestInteropWGLCommands(t *testing.T) {
	d := newDriver(t)
	dx := d.interop()
	returningHandle := func(handle uintptr, err error) error {
		if err == nil {
			expect.Equal(t, "the handle", handle, handleC)
		} else {
			expect.Equal(t, "the handle of a failed call", handle, 0)
		}
		return err
	}
	for i, command := range []struct {
		name, arguments string
		call            func() error
	}{
		{"wglDXSetResourceShareHandleNV", fmt.Sprintf("%x %x", handleA, handleB), func() error { return dx.DXSetResourceShareHandleNV(handleA, handleB) }},
		{"wglDXOpenDeviceNV", fmt.Sprintf("%x", handleA), func() error { return returningHandle(dx.DXOpenDeviceNV(handleA)) }},
		{"wglDXCloseDeviceNV", fmt.Sprintf("%x", handleB), func() error { return dx.DXCloseDeviceNV(handleB) }},
		{"wglDXRegisterObjectNV", fmt.Sprintf("%x %x f0000001 f0000002 f0000003", handleA, handleB), func() error {
			return returningHandle(dx.DXRegisterObjectNV(handleA, handleB, 0xF0000001, 0xF0000002, 0xF0000003))
		}},
		{"wglDXUnregisterObjectNV", fmt.Sprintf("%x %x", handleA, handleB), func() error { return dx.DXUnregisterObjectNV(handleA, handleB) }},
		{"wglDXObjectAccessNV", fmt.Sprintf("%x f0000004", handleA), func() error { return dx.DXObjectAccessNV(handleA, 0xF0000004) }},
		{"wglDXLockObjectsNV", fmt.Sprintf("%x 2 %x 4", handleA, handleB), func() error { return dx.DXLockObjectsNV(handleA, []uintptr{handleB, 4}) }},
		{"wglDXUnlockObjectsNV", fmt.Sprintf("%x 3 4 %x 8", handleB, handleA), func() error { return dx.DXUnlockObjectsNV(handleB, []uintptr{4, handleA, 8}) }},
	} {
		code := syscall.Errno(100 + i)
		d.setResult(uint64(handleC), uint32(code))
		expect.Equal(t, command.name, command.call(), nil)
		d.setResult(0, uint32(code))
		expect.Is(t, command.call(), code, command.name)
		d.saw(command.name+" "+command.arguments, command.name+" "+command.arguments)
	}
}

func TestInteropVulkanCommands(t *testing.T) {
	d := newDriver(t)
	dev := d.device()
	imported := vk.ImportSemaphoreWin32HandleInfoKHR{Semaphore: 0xF000000000000001, Flags: 0xF0000002, HandleType: 0x70000003, Handle: handleA}
	imported.SetName("sem\U0001F600")
	exported := vk.SemaphoreGetWin32HandleInfoKHR{Semaphore: vk.Semaphore(handleB), HandleType: 0x70000004}
	arrived := []string{
		fmt.Sprintf("vkImportSemaphoreWin32HandleKHR 1 ImportSemaphoreWin32HandleInfoKHR{f000000000000001 f0000002 70000003 %x name=sem<d83d><de00>}", handleA),
		fmt.Sprintf("vkGetSemaphoreWin32HandleKHR 1 SemaphoreGetWin32HandleInfoKHR{%x 70000004}", handleB),
		fmt.Sprintf("vkGetMemoryWin32HandleNV 1 %x f0000005", handleC),
	}
	expect.Equal(t, "the import", dev.ImportSemaphoreWin32HandleKHR(&imported), nil)
	expect.Equal(t, "the semaphore's handle", must.Get(dev.GetSemaphoreWin32HandleKHR(&exported)), handleB)
	expect.Equal(t, "the memory's handle", must.Get(dev.GetMemoryWin32HandleNV(vk.DeviceMemory(handleC), 0xF0000005)), handleC) //nolint:staticcheck // deprecated, and one of the five
	d.saw(arrived...)

	d.failWith(vk.ERROR_TOO_MANY_OBJECTS)
	expect.Is(t, dev.ImportSemaphoreWin32HandleKHR(&imported), vk.ERROR_TOO_MANY_OBJECTS)
	expect.Is(t, expect.ErrorOf(dev.GetSemaphoreWin32HandleKHR(&exported)), vk.ERROR_TOO_MANY_OBJECTS)
	expect.Is(t, expect.ErrorOf(dev.GetMemoryWin32HandleNV(vk.DeviceMemory(handleC), 0xF0000005)), vk.ERROR_TOO_MANY_OBJECTS) //nolint:staticcheck // deprecated, and one of the five
	d.saw(arrived...)
}

func TestInteropVulkanChains(t *testing.T) {
	d := newDriver(t)
	dev := d.device()
	attributes := unsafe.Pointer(&syscall.SecurityAttributes{Length: 24, InheritHandle: 1})

	memory := vk.MemoryAllocateInfo{AllocationSize: 0x100}
	memory.Extend(&vk.ImportMemoryWin32HandleInfoNV{HandleType: 0xF0000001, Handle: handleA})       //nolint:staticcheck // deprecated, and one of the five
	memory.Extend(&vk.ExportMemoryWin32HandleInfoNV{PAttributes: attributes, DwAccess: 0xF0000002}) //nolint:staticcheck // deprecated, and one of the five
	must.Get(dev.AllocateMemory(&memory, nil))
	d.saw(fmt.Sprintf("vkAllocateMemory 1 MemoryAllocateInfo{100} -> ExportMemoryWin32HandleInfoNV{attributes=24,1 access=f0000002} -> "+
		"ImportMemoryWin32HandleInfoNV{f0000001 %x}", handleA))

	export := vk.ExportSemaphoreWin32HandleInfoKHR{PAttributes: attributes, DwAccess: 0xF0000003}
	export.SetName("é")
	var semaphore vk.SemaphoreCreateInfo
	semaphore.Extend(&vk.ExportSemaphoreCreateInfo{HandleTypes: 2})
	semaphore.Extend(&export)
	must.Get(dev.CreateSemaphore(&semaphore, nil))
	d.saw("vkCreateSemaphore 1 SemaphoreCreateInfo{} -> ExportSemaphoreWin32HandleInfoKHR{attributes=24,1 access=f0000003 name=<e9>} -> " +
		"ExportSemaphoreCreateInfo{2}")

	var values vk.D3D12FenceSubmitInfoKHR
	values.SetWaitSemaphoreValues([]uint64{0xF000000000000004})
	values.SetSignalSemaphoreValues([]uint64{0xF000000000000005, 6})
	submits := make([]vk.SubmitInfo, 1)
	submits[0].Extend(&values)
	must.Do(dev.QueueSubmit(1, submits, 0))
	d.saw("vkQueueSubmit 1 SubmitInfo{} -> D3D12FenceSubmitInfoKHR{[1: f000000000000004][2: f000000000000005 6]}")
}
