package vk

import (
	"cmp"
	"math"
	"runtime"
	"unsafe"

	"github.com/glxgen/glxgen/templates/ffi"
)

// A driver may ignore the size that comes with these commands' bytes, and write as much as the other arguments or the
// GPU's properties call for. Each method here gives that many. A selection may lack the structs that have the
// properties, so they are read as words.

// strided counts the bytes up to the end of the last of some results.
func strided(count, stride, size uint64) int {
	if count == 0 {
		return 0
	}
	return int(min(float64(count-1)*float64(stride)+float64(size), min(math.MaxInt, 1<<53)))
}

func (dev *Device) queryResultsSize(pool, count, stride, flags uint64) int {
	const wide, withAvailability, withStatus = 0x1, 0x4, 0x10
	values, known := dev.sizeOf(queryPoolKind, pool)
	if !known && flags&withStatus == 0 {
		values = 1
	}
	if flags&(withAvailability|withStatus) != 0 {
		values++
	}
	return strided(count, stride, values*4<<(flags&wide))
}

// structurePropertiesSize is for acceleration structures and micromaps, each of whose properties is a DeviceSize.
func (*Device) structurePropertiesSize(count, stride uint64) int {
	return strided(count, stride, max(stride, 8))
}

func (*Device) structureHandleSize() int { return 8 }

// The structure types of the properties.
const (
	properties2Type                = 1000059001
	rayTracingPropertiesNVType     = 1000165009
	descriptorBufferPropertiesType = 1000316000
	rayTracingPropertiesType       = 1000347001
)

// propertySet has room for any struct of properties.
type propertySet struct {
	link
	words [512]uint32
}

// properties gives one of the GPU's structs of properties, which is asked for once.
func (dev *Device) properties(sType StructureType) *propertySet {
	known, found := dev.gpuProperties.Load(sType)
	if !found {
		name := "vkGetPhysicalDeviceProperties2"
		if dev.instance.Has("VK_KHR_get_physical_device_properties2") {
			name += "KHR"
		}
		wanted := &propertySet{link: link{sType: sType}}
		if get := dev.instance.library.lookup(dev.instance.handle)(name); get != 0 {
			ffi.Call(get, uintptr(dev.gpu), uintptr(unsafe.Pointer(&propertySet{link: link{properties2Type, &wanted.link}})))
		}
		known, _ = dev.gpuProperties.LoadOrStore(sType, wanted)
	}
	set, _ := known.(*propertySet)
	return set
}

func (dev *Device) groupHandlesSize(count uint64) int {
	// The specification fixes the size for every driver of the KHR extension.
	size := uint64(32)
	if !dev.Has("VK_KHR_ray_tracing_pipeline") {
		size = uint64(dev.properties(rayTracingPropertiesNVType).words[0])
	}
	return strided(count, size, size)
}

func (dev *Device) replayHandlesSize(count uint64) int {
	size := uint64(dev.properties(rayTracingPropertiesType).words[4])
	return strided(count, size, size)
}

func (dev *Device) descriptorSize(descriptorType uint64) int {
	sizes := descriptorSizes(dev.properties(descriptorBufferPropertiesType))
	const lastImage, lastBuffer, inputAttachment, structureKHR, structureNV = 3, 7, 10, 1000150000, 1000165000
	switch {
	case descriptorType <= lastImage:
		return int(sizes[descriptorType])
	case descriptorType <= lastBuffer:
		// Such a descriptor has one size with robust access and one without. Which applies is not known here, so the
		// smaller counts.
		plain, robust := sizes[2*descriptorType-4], sizes[2*descriptorType-3]
		return int(min(plain, cmp.Or(robust, plain)))
	case descriptorType == inputAttachment:
		return int(sizes[12])
	case descriptorType == structureKHR || descriptorType == structureNV:
		return int(sizes[13])
	}
	return 0
}

// descriptorSizes finds samplerDescriptorSize and the sizes after it. Before them are three truth values, a
// DeviceSize, five counts and five other sizes.
func descriptorSizes(set *propertySet) []uintptr {
	word := 3 + 1 + 2 + 5
	switch {
	case unsafe.Sizeof(uintptr(0)) == 8:
		word++ // a size is aligned to 8
	case runtime.GOARCH == "386" && runtime.GOOS != "windows":
		word-- // a DeviceSize is aligned to 4
	}
	return (*[5 + 14]uintptr)(unsafe.Pointer(&set.words[word]))[5:]
}
