package rig

import (
	"errors"
	"slices"
	"testing"

	"golang.org/x/sys/windows"

	"github.com/glxgen/glxgen/generated/vk"
)

// NewVulkan makes an instance and finds the adapter under test in it, or skips the test.
func NewVulkan(t testing.TB) *Vulkan {
	t.Helper()
	adapter := Adapter(t)
	all := newInstance(t)
	for _, v := range all {
		// A lone device that gives no LUID, as under Wine, can only be the adapter.
		if id := v.ID(); id.DeviceLUIDValid != 0 && id.DeviceLUID == adapter.LUID || id.DeviceLUIDValid == 0 && len(all) == 1 {
			return v
		}
	}
	t.Skip("no Vulkan 1.1 device has the adapter's LUID")
	return nil
}

// NewVulkan makes an instance and finds the context's device and driver in it, or skips the test.
func (w *WGL) NewVulkan(t testing.TB) *Vulkan {
	t.Helper()
	v := w.findVulkan(t, newInstance(t))
	if v == nil {
		t.Skip("no Vulkan 1.1 device has OpenGL's device and driver UUIDs")
	}
	return v
}

// newInstance makes an instance and lists its physical devices, or skips the test.
func newInstance(t testing.TB) []*Vulkan {
	t.Helper()
	library, err := loadVulkan()
	if err != nil {
		t.Skipf("there is no Vulkan: %v", err)
	}
	extensions, err := library.EnumerateInstanceExtensionProperties("")
	Check(t, "vkEnumerateInstanceExtensionProperties", err)
	info := instanceInfo()
	if name := vk.NV_EXTERNAL_MEMORY_CAPABILITIES_EXTENSION_NAME; slices.Contains(extensionNames(extensions), name) {
		info.SetEnabledExtensionNames([]string{name})
	}
	instance, err := library.CreateInstance(info, nil)
	if errors.Is(err, vk.ERROR_INCOMPATIBLE_DRIVER) {
		t.Skip("there is no Vulkan 1.1 driver")
	}
	Check(t, "vkCreateInstance", err)
	AtEnd(t, func() { instance.DestroyInstance(nil) })
	return gpus(t, instance)
}

// genericAll is the access that a named object needs for every kind of importer to open it.
const genericAll = windows.GENERIC_ALL

// ExportImage makes an image and exports its memory, under a name unless that is empty. An NT
// handle is the caller's to close.
func (d *Device) ExportImage(t testing.TB, kind vk.ExternalMemoryHandleTypeFlags, name string) (*Image, uintptr) {
	t.Helper()
	image := d.NewExternalImage(t, kind, vk.EXTERNAL_MEMORY_FEATURE_EXPORTABLE_BIT, func(info *vk.MemoryAllocateInfo) {
		info.Extend(&vk.ExportMemoryAllocateInfo{HandleTypes: kind})
		if name != "" {
			named := vk.ExportMemoryWin32HandleInfoKHR{DwAccess: genericAll}
			named.SetName(name)
			info.Extend(&named)
		}
	})
	handle, err := d.GetMemoryWin32HandleKHR(&vk.MemoryGetWin32HandleInfoKHR{Memory: image.Memory, HandleType: kind})
	Check(t, "vkGetMemoryWin32HandleKHR", err)
	return image, handle
}

// ImportImage makes an image in memory that ExportImage exported as an NT handle.
func (d *Device) ImportImage(t testing.TB, handle uintptr) *Image {
	t.Helper()
	const kind = vk.EXTERNAL_MEMORY_HANDLE_TYPE_OPAQUE_WIN32_BIT
	return d.NewExternalImage(t, kind, vk.EXTERNAL_MEMORY_FEATURE_IMPORTABLE_BIT, func(info *vk.MemoryAllocateInfo) {
		info.Extend(&vk.ImportMemoryWin32HandleInfoKHR{HandleType: kind, Handle: handle})
	})
}

func (d *Device) needSemaphoreFeature(t testing.TB, kind vk.ExternalSemaphoreHandleTypeFlags, feature vk.ExternalSemaphoreFeatureFlags) {
	t.Helper()
	var answer vk.ExternalSemaphoreProperties
	d.Vulkan.GetPhysicalDeviceExternalSemaphoreProperties(d.Vulkan.GPU, &vk.PhysicalDeviceExternalSemaphoreInfo{HandleType: kind}, &answer)
	if answer.ExternalSemaphoreFeatures&feature == 0 {
		t.Skipf("Vulkan does not report %v for a semaphore with %v", feature, kind)
	}
}

// Named is what ExportSemaphore takes to export under a name, or nil for the empty name.
func Named(name string) *vk.ExportSemaphoreWin32HandleInfoKHR {
	if name == "" {
		return nil
	}
	info := &vk.ExportSemaphoreWin32HandleInfoKHR{DwAccess: genericAll}
	info.SetName(name)
	return info
}

// ExportSemaphore makes a semaphore and exports it; options may be nil. An NT handle is the
// caller's to close.
func (d *Device) ExportSemaphore(t testing.TB, kind vk.ExternalSemaphoreHandleTypeFlags, options *vk.ExportSemaphoreWin32HandleInfoKHR) (vk.Semaphore, uintptr) {
	t.Helper()
	d.needSemaphoreFeature(t, kind, vk.EXTERNAL_SEMAPHORE_FEATURE_EXPORTABLE_BIT)
	var info vk.SemaphoreCreateInfo
	info.Extend(&vk.ExportSemaphoreCreateInfo{HandleTypes: kind})
	if options != nil {
		info.Extend(options)
	}
	semaphore := d.NewSemaphore(t, &info)
	handle, err := d.GetSemaphoreWin32HandleKHR(&vk.SemaphoreGetWin32HandleInfoKHR{Semaphore: semaphore, HandleType: kind})
	Check(t, "vkGetSemaphoreWin32HandleKHR", err)
	return semaphore, handle
}

// ImportSemaphore imports a payload, into a new semaphore unless info names one. If name is not
// empty, it is used in place of the handle.
func (d *Device) ImportSemaphore(t testing.TB, info vk.ImportSemaphoreWin32HandleInfoKHR, name string) vk.Semaphore {
	t.Helper()
	d.needSemaphoreFeature(t, info.HandleType, vk.EXTERNAL_SEMAPHORE_FEATURE_IMPORTABLE_BIT)
	if info.Semaphore == 0 {
		info.Semaphore = d.NewSemaphore(t, &vk.SemaphoreCreateInfo{})
	}
	if name != "" {
		info.Handle = 0
		info.SetName(name)
	}
	Check(t, "vkImportSemaphoreWin32HandleKHR", d.ImportSemaphoreWin32HandleKHR(&info))
	return info.Semaphore
}
