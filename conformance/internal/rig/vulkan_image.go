package rig

import (
	"errors"
	"testing"

	"github.com/glxgen/glxgen/generated/vk"
)

// Format is the format of every Vulkan image.
const Format = vk.FORMAT_R8G8B8A8_UNORM

// Image is a Vulkan image that is shared. Between submissions it is in the general layout, and
// belongs to the external queue family.
type Image struct {
	Memory vk.DeviceMemory
	// Size is the size of the allocation.
	Size   uint64
	device *Device
	image  vk.Image
}

// ImageInfo describes an image, with no chain yet.
func ImageInfo(usage vk.ImageUsageFlags) *vk.ImageCreateInfo {
	return &vk.ImageCreateInfo{
		ImageType: vk.IMAGE_TYPE_2D, Format: Format, Extent: vk.Extent3D{Width: Side, Height: Side, Depth: 1},
		MipLevels: 1, ArrayLayers: 1, Samples: vk.SAMPLE_COUNT_1_BIT, Tiling: vk.IMAGE_TILING_OPTIMAL, Usage: usage,
	}
}

// NewImage makes an image and binds memory to it. extend adds to the allocation's chain.
func (d *Device) NewImage(t testing.TB, info *vk.ImageCreateInfo, extend func(*vk.MemoryAllocateInfo, vk.Image)) *Image {
	t.Helper()
	image, err := d.CreateImage(info, nil)
	Check(t, "vkCreateImage", err)
	var allocation vk.MemoryAllocateInfo
	extend(&allocation, image)
	memory := d.allocate(t, &allocation, d.GetImageMemoryRequirements(image), vk.MEMORY_PROPERTY_DEVICE_LOCAL_BIT)
	d.atEnd(t, func() { d.DestroyImage(image, nil) })
	Check(t, "vkBindImageMemory", d.BindImageMemory(image, memory, 0))
	return &Image{Memory: memory, Size: allocation.AllocationSize, device: d, image: image}
}

// An image that OpenGL shares must have every usage that its format supports, and a mutable format
// (EXT_external_objects, issues 13 and 17).
const everyUsage = vk.IMAGE_USAGE_TRANSFER_SRC_BIT | vk.IMAGE_USAGE_TRANSFER_DST_BIT | vk.IMAGE_USAGE_SAMPLED_BIT |
	vk.IMAGE_USAGE_STORAGE_BIT | vk.IMAGE_USAGE_COLOR_ATTACHMENT_BIT | vk.IMAGE_USAGE_INPUT_ATTACHMENT_BIT

// NewExternalImage makes an image with a dedicated allocation, by Vulkan 1.1's external memory. It
// skips the test unless the handle type has the feature.
func (d *Device) NewExternalImage(t testing.TB, kind vk.ExternalMemoryHandleTypeFlags, feature vk.ExternalMemoryFeatureFlags, extend func(*vk.MemoryAllocateInfo)) *Image {
	t.Helper()
	info := ImageInfo(everyUsage)
	info.Flags = vk.IMAGE_CREATE_MUTABLE_FORMAT_BIT
	question := vk.PhysicalDeviceImageFormatInfo2{Format: info.Format, Type: info.ImageType, Tiling: info.Tiling, Usage: info.Usage, Flags: info.Flags}
	question.Extend(&vk.PhysicalDeviceExternalImageFormatInfo{HandleType: kind})
	var answer vk.ImageFormatProperties2
	var external vk.ExternalImageFormatProperties
	answer.Extend(&external)
	err := d.Vulkan.GetPhysicalDeviceImageFormatProperties2(d.Vulkan.GPU, &question, &answer)
	if !errors.Is(err, vk.ERROR_FORMAT_NOT_SUPPORTED) {
		Check(t, "vkGetPhysicalDeviceImageFormatProperties2", err)
	}
	if err != nil || external.ExternalMemoryProperties.ExternalMemoryFeatures&feature == 0 {
		t.Skipf("Vulkan does not report %v for an image with %v", feature, kind)
	}
	info.Extend(&vk.ExternalMemoryImageCreateInfo{HandleTypes: kind})
	return d.NewImage(t, info, func(allocation *vk.MemoryAllocateInfo, image vk.Image) {
		allocation.Extend(&vk.MemoryDedicatedAllocateInfo{Image: image})
		extend(allocation)
	})
}

const anyTransfer = vk.ACCESS_TRANSFER_READ_BIT | vk.ACCESS_TRANSFER_WRITE_BIT

// transfer submits a copy between barriers that take the image over and give it back.
func (i *Image) transfer(t testing.TB, sync Sync, keepContents bool, copyAll func(vk.CommandBuffer, []vk.BufferImageCopy)) *Work {
	t.Helper()
	d := i.device
	acquire := vk.ImageMemoryBarrier{
		DstAccessMask: anyTransfer, OldLayout: vk.IMAGE_LAYOUT_GENERAL, NewLayout: vk.IMAGE_LAYOUT_GENERAL,
		SrcQueueFamilyIndex: vk.QUEUE_FAMILY_EXTERNAL, DstQueueFamilyIndex: d.family, Image: i.image,
		SubresourceRange: vk.ImageSubresourceRange{AspectMask: vk.IMAGE_ASPECT_COLOR_BIT, LevelCount: 1, LayerCount: 1},
	}
	release := acquire
	release.SrcAccessMask, release.DstAccessMask = anyTransfer, 0
	release.SrcQueueFamilyIndex, release.DstQueueFamilyIndex = d.family, vk.QUEUE_FAMILY_EXTERNAL
	if !keepContents {
		acquire.SrcAccessMask, acquire.OldLayout = anyTransfer, vk.IMAGE_LAYOUT_UNDEFINED
		acquire.SrcQueueFamilyIndex, acquire.DstQueueFamilyIndex = vk.QUEUE_FAMILY_IGNORED, vk.QUEUE_FAMILY_IGNORED
	}
	return d.Submit(t, sync, func(commands vk.CommandBuffer) {
		const all = vk.PIPELINE_STAGE_ALL_COMMANDS_BIT
		d.CmdPipelineBarrier(commands, all, all, 0, nil, nil, []vk.ImageMemoryBarrier{acquire})
		copyAll(commands, []vk.BufferImageCopy{{
			ImageSubresource: vk.ImageSubresourceLayers{AspectMask: vk.IMAGE_ASPECT_COLOR_BIT, LayerCount: 1},
			ImageExtent:      vk.Extent3D{Width: Side, Height: Side, Depth: 1},
		}})
		d.CmdPipelineBarrier(commands, all, all, 0, nil, nil, []vk.ImageMemoryBarrier{release})
	})
}

// Write submits a copy of the pixels into the image.
func (i *Image) Write(t testing.TB, pixels []byte, sync Sync) *Work {
	t.Helper()
	buffer, mapped := i.device.NewHostBuffer(t)
	copy(mapped, pixels)
	return i.transfer(t, sync, false, func(commands vk.CommandBuffer, regions []vk.BufferImageCopy) {
		i.device.CmdCopyBufferToImage(commands, buffer, i.image, vk.IMAGE_LAYOUT_GENERAL, regions)
	})
}

// Read submits a copy out of the image.
func (i *Image) Read(t testing.TB, sync Sync) *Work {
	t.Helper()
	buffer, mapped := i.device.NewHostBuffer(t)
	work := i.transfer(t, sync, true, func(commands vk.CommandBuffer, regions []vk.BufferImageCopy) {
		i.device.CmdCopyImageToBuffer(commands, i.image, vk.IMAGE_LAYOUT_GENERAL, buffer, regions)
	})
	work.result = mapped
	return work
}
