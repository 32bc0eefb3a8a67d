package suite

import (
	"testing"
	"unsafe"

	"example.com/safety/dev/expect"
	"example.com/safety/dev/must"
	"example.com/safety/gfx/internal/driver"
	"example.com/safety/gfx/vk"
)

func TestLayerSettingsCountValues(t *testing.T) {
	setting := vk.LayerSettingEXT{}.WithValuesFloat64(1, 2, 3)
	expect.DeepEqual(t, "the count", setting.ValueCount, 3)
	expect.DeepEqual(t, "the type", setting.Type, vk.LAYER_SETTING_TYPE_FLOAT64_EXT)
	setting.SetValues(make([]byte, 16))
	expect.DeepEqual(t, "the count of bytes' values", setting.ValueCount, 2)
	expect.Error(t, must.Recover(func() { setting.SetValues(make([]byte, 12)) }), "12", "8")
	setting.SetValuesString([]string{"one", "two"})
	expect.DeepEqual(t, "the texts", driver.GoStrings((**byte)(setting.PValues), setting.ValueCount), []string{"one", "two"})
	expect.DeepEqual(t, "their type", setting.Type, vk.LAYER_SETTING_TYPE_STRING_EXT)
}

func TestFaultReportsAreAllKept(t *testing.T) {
	list := queue(func(entries uint64, index int, id uint32) {
		entry := &unsafe.Slice(at[vk.DeviceFaultInfoKHR](entries), index+1)[index]
		expect.DeepEqual(t, "the SType", entry.SType, vk.STRUCTURE_TYPE_DEVICE_FAULT_INFO_KHR)
		entry.GroupId = uint64(id)
	})
	dev := fake{}.on("vkGetDeviceFaultReportsKHR", 4, func(args []uint64) uintptr { return list(at[uint32](args[2]), args[3]) }).device("VK_KHR_device_fault")
	reports, result, err := dev.GetDeviceFaultReportsKHR(0)
	expect.DeepEqual(t, "success", result == vk.SUCCESS && err == nil, true)
	var ids []uint64
	for _, report := range reports {
		ids = append(ids, report.GroupId)
	}
	expect.DeepEqual(t, "the reports", ids, []uint64{1, 2, 3})
}

func TestOutputsThatTheDriverReads(t *testing.T) {
	double := func(position int) func([]uint64) uintptr {
		return func(args []uint64) uintptr {
			*at[uint32](args[position]) *= 2
			return 0
		}
	}
	dev := fake{}.on("vkRegisterCustomBorderColorEXT", 4, double(3)).on("vkGetShaderInstrumentationValuesARM", 5, double(2)).
		device("VK_EXT_descriptor_heap", "VK_ARM_shader_instrumentation")
	number := uint32(3)
	must.Do(dev.RegisterCustomBorderColorEXTInto(&vk.SamplerCustomBorderColorCreateInfoEXT{}, true, &number))
	must.Get(dev.GetShaderInstrumentationValuesARMInto(1, &number, nil, 0))
	expect.DeepEqual(t, "the number, read and written twice", number, 12)
}
