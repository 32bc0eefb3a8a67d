package suite

import (
	"os"
	"runtime"
	"testing"
	"unsafe"
	"weak"

	"github.com/ebitengine/purego"

	"example.com/extra/dev/expect"
	"example.com/extra/dev/must"
	"example.com/extra/gfx/gl"
	"example.com/extra/gfx/vk"
)

var driverPath = os.Getenv("GLXGEN_PITFALLS_DRIVER")

func cFunction[F any](library, name string) (function F) {
	purego.RegisterLibFunc(&function, must.Get(purego.Dlopen(library, purego.RTLD_NOW)), name)
	return function
}

func journal() string { return cFunction[func() string](driverPath, "takeJournal")() }

func TestTwentyThreeArguments(t *testing.T) {
	result := must.Get(gl.LoadFrom(driverPath)).AsyncCopyImageSubDataNVX([]uint32{0, 1}, []uint64{0, 2 << 40},
		3, 4, 5, 6, -7, -8, -9, -10, 11, 12, -13, -14, -15, -16, 17, 18, 19, []uint32{0, 0, 20}, []uint64{0, 0, 0x21 << 40})
	expect.Equal(t, "the result", result, 0xF0000001)
	expect.Equal(t, "arrived", journal(), "2 1 20000000000, 3 4, 5 6 -7 -8 -9 -10, 11 12 -13 -14 -15 -16, 17 18 19, 3 20 210000000000")
}

// show passes geometries to the driver, and gives what it read.
func show(info *vk.AccelerationStructureBuildGeometryInfoKHR) string {
	inst := must.Get(vk.LoadFrom(driverPath)).WrapInstance(1, vk.API_VERSION_1_1, nil)
	dev := inst.WrapDevice(1, 1, []string{vk.KHR_ACCELERATION_STRUCTURE_EXTENSION_NAME})
	dev.GetAccelerationStructureBuildSizesKHR(0, info, nil, &vk.AccelerationStructureBuildSizesInfoKHR{})
	return journal()
}

func infoFor(instance *vk.AccelerationStructureInstanceKHR, pinner *runtime.Pinner) *vk.AccelerationStructureBuildGeometryInfoKHR {
	var data vk.AccelerationStructureGeometryInstancesDataKHR
	data.Data.SetHostAddress(unsafe.Pointer(instance), pinner)
	geometries := make([]vk.AccelerationStructureGeometryKHR, 1)
	geometries[0].Geometry.SetInstances(data)
	info := new(vk.AccelerationStructureBuildGeometryInfoKHR)
	info.SetGeometries(geometries)
	return info
}

func TestBitFieldsAsCReadsThem(t *testing.T) {
	var pinner runtime.Pinner
	defer pinner.Unpin()
	instance := &vk.AccelerationStructureInstanceKHR{AccelerationStructureReference: 0x1122334455667788}
	instance.Transform.Matrix[2][1] = 1.5
	instance.SetMask(0xFF)
	instance.SetMask(0x81)
	instance.SetInstanceCustomIndex(0xFF_ABCDEF) // too wide, which must not reach the mask
	instance.SetInstanceShaderBindingTableRecordOffset(0x800001)
	instance.SetFlags(0xC3)
	expect.Equal(t, "arrived", show(infoFor(instance, &pinner)), "[instance 1.5 abcdef 81 800001 c3 1122334455667788]")
	got := [...]uint32{instance.InstanceCustomIndex(), instance.Mask(), instance.InstanceShaderBindingTableRecordOffset(), uint32(instance.Flags())}
	expect.Equal(t, "after C added one to each", got, [...]uint32{0xABCDF0, 0x82, 0x800002, 0xC4})
}

func TestPointerInAUnionLivesUntilUnpinned(t *testing.T) {
	var pinner runtime.Pinner
	info, instance := func() (*vk.AccelerationStructureBuildGeometryInfoKHR, weak.Pointer[vk.AccelerationStructureInstanceKHR]) {
		instance := &vk.AccelerationStructureInstanceKHR{AccelerationStructureReference: 0xA11FE}
		return infoFor(instance, &pinner), weak.Make(instance)
	}()
	runtime.GC()
	runtime.GC()
	if instance.Value() == nil {
		t.Fatal("the memory was collected")
	}
	expect.Equal(t, "arrived", show(info), "[instance 0 0 0 0 0 a11fe]")
	pinner.Unpin()
	runtime.GC()
	expect.Equal(t, "lives on with only the union to hold it", instance.Value() != nil, false)
	runtime.KeepAlive(info)
}

func TestNumberInAUnionIsNoPointer(t *testing.T) {
	var geometries []*vk.AccelerationStructureGeometryKHR
	for _, address := range []vk.DeviceAddress{4, 0xF122334455667788} {
		data := vk.AccelerationStructureGeometryAabbsDataKHR{Stride: 24}
		data.Data.SetDeviceAddress(address)
		geometry := new(vk.AccelerationStructureGeometryKHR)
		geometry.Geometry.SetAabbs(data)
		geometries = append(geometries, geometry)
	}
	var info vk.AccelerationStructureBuildGeometryInfoKHR
	info.SetPpGeometries(geometries)
	runtime.GC()
	expect.Equal(t, "arrived", show(&info), "[boxes at 4, stride 24][boxes at f122334455667788, stride 24]")
}
