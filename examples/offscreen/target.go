package offscreen

import (
	"fmt"

	"github.com/glxgen/glxgen/generated/vk"
)

const format = vk.FORMAT_R8G8B8A8_UNORM

var wholeImage = vk.ImageSubresourceRange{AspectMask: vk.IMAGE_ASPECT_COLOR_BIT, LevelCount: 1, LayerCount: 1}

// Target is an RGBA image with a render pass, which leaves it in the layout TRANSFER_SRC_OPTIMAL.
type Target struct {
	Extent      vk.Extent2D
	Image       vk.Image
	Memory      vk.DeviceMemory // a dedicated allocation
	MemorySize  vk.DeviceSize
	RenderPass  vk.RenderPass
	Framebuffer vk.Framebuffer

	device *Device
}

// NewTarget makes an image to render to. Unless export is 0, its memory can be exported as that type
// of handle.
func (d *Device) NewTarget(width, height uint32, export vk.ExternalMemoryHandleTypeFlags) (*Target, error) {
	t := &Target{Extent: vk.Extent2D{Width: width, Height: height}, device: d}
	if err := t.createImage(export); err != nil {
		return nil, fmt.Errorf("creating an image: %w", err)
	}
	if err := t.createRenderPass(); err != nil {
		return nil, fmt.Errorf("creating a render pass: %w", err)
	}
	if err := t.createFramebuffer(); err != nil {
		return nil, fmt.Errorf("creating a framebuffer: %w", err)
	}
	return t, nil
}

func (t *Target) createImage(export vk.ExternalMemoryHandleTypeFlags) (err error) {
	d := t.device
	info := vk.ImageCreateInfo{
		ImageType: vk.IMAGE_TYPE_2D, Format: format, Tiling: vk.IMAGE_TILING_OPTIMAL,
		Extent:    vk.Extent3D{Width: t.Extent.Width, Height: t.Extent.Height, Depth: 1},
		MipLevels: 1, ArrayLayers: 1, Samples: vk.SAMPLE_COUNT_1_BIT,
		Usage: vk.IMAGE_USAGE_COLOR_ATTACHMENT_BIT | vk.IMAGE_USAGE_TRANSFER_SRC_BIT,
	}
	var allocation vk.MemoryAllocateInfo
	if export != 0 {
		// OpenGL cannot be told an image's usage, so it assumes all that the format allows.
		info.Flags = vk.IMAGE_CREATE_MUTABLE_FORMAT_BIT
		info.Usage |= vk.IMAGE_USAGE_TRANSFER_DST_BIT | vk.IMAGE_USAGE_SAMPLED_BIT |
			vk.IMAGE_USAGE_STORAGE_BIT | vk.IMAGE_USAGE_INPUT_ATTACHMENT_BIT
		// Extend adds to a PNext chain, and compiles only for a struct that may be there.
		info.Extend(&vk.ExternalMemoryImageCreateInfo{HandleTypes: export})
		allocation.Extend(&vk.ExportMemoryAllocateInfo{HandleTypes: export})
	}
	if t.Image, err = d.CreateImage(&info, nil); err != nil {
		return err
	}
	d.AtClose(func() {
		d.DestroyImage(t.Image, nil)
		d.FreeMemory(t.Memory, nil)
	})
	allocation.Extend(&vk.MemoryDedicatedAllocateInfo{Image: t.Image})
	if t.Memory, err = d.allocate(&allocation, d.GetImageMemoryRequirements(t.Image), vk.MEMORY_PROPERTY_DEVICE_LOCAL_BIT); err != nil {
		return err
	}
	t.MemorySize = allocation.AllocationSize
	return d.BindImageMemory(t.Image, t.Memory, 0)
}

func (t *Target) createRenderPass() (err error) {
	d := t.device
	subpass := vk.SubpassDescription{PipelineBindPoint: vk.PIPELINE_BIND_POINT_GRAPHICS}
	subpass.SetColorAttachments([]vk.AttachmentReference{{Layout: vk.IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL}})
	var info vk.RenderPassCreateInfo
	info.SetSubpasses([]vk.SubpassDescription{subpass})
	info.SetAttachments([]vk.AttachmentDescription{{
		Format: format, Samples: vk.SAMPLE_COUNT_1_BIT,
		LoadOp: vk.ATTACHMENT_LOAD_OP_CLEAR, StoreOp: vk.ATTACHMENT_STORE_OP_STORE,
		FinalLayout: vk.IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
	}})
	info.SetDependencies([]vk.SubpassDependency{{
		SrcSubpass: 0, DstSubpass: vk.SUBPASS_EXTERNAL,
		SrcStageMask: vk.PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT, SrcAccessMask: vk.ACCESS_COLOR_ATTACHMENT_WRITE_BIT,
		DstStageMask: vk.PIPELINE_STAGE_TRANSFER_BIT, DstAccessMask: vk.ACCESS_TRANSFER_READ_BIT,
	}})
	if t.RenderPass, err = d.CreateRenderPass(&info, nil); err != nil {
		return err
	}
	d.AtClose(func() { d.DestroyRenderPass(t.RenderPass, nil) })
	return nil
}

func (t *Target) createFramebuffer() error {
	d := t.device
	view, err := d.CreateImageView(&vk.ImageViewCreateInfo{
		Image: t.Image, ViewType: vk.IMAGE_VIEW_TYPE_2D, Format: format, SubresourceRange: wholeImage,
	}, nil)
	if err != nil {
		return err
	}
	d.AtClose(func() { d.DestroyImageView(view, nil) })
	info := vk.FramebufferCreateInfo{RenderPass: t.RenderPass, Width: t.Extent.Width, Height: t.Extent.Height, Layers: 1}
	info.SetAttachments([]vk.ImageView{view})
	if t.Framebuffer, err = d.CreateFramebuffer(&info, nil); err != nil {
		return err
	}
	d.AtClose(func() { d.DestroyFramebuffer(t.Framebuffer, nil) })
	return nil
}

// Begin records the start of the render pass, which clears the image to a dark grey.
func (t *Target) Begin(commands vk.CommandBuffer) {
	// A union's members have accessors.
	var grey vk.ClearColorValue
	grey.SetFloat32([4]float32{0.2, 0.2, 0.2, 1})
	var background vk.ClearValue
	background.SetColor(grey)

	info := vk.RenderPassBeginInfo{RenderPass: t.RenderPass, Framebuffer: t.Framebuffer, RenderArea: vk.Rect2D{Extent: t.Extent}}
	info.SetClearValues([]vk.ClearValue{background})
	t.device.CmdBeginRenderPass(commands, &info, vk.SUBPASS_CONTENTS_INLINE)
}

// HandOver records, after the render pass, the barrier that releases the image to another API.
func (t *Target) HandOver(commands vk.CommandBuffer) {
	t.device.CmdPipelineBarrier(commands, vk.PIPELINE_STAGE_ALL_COMMANDS_BIT, vk.PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, 0, nil, nil,
		[]vk.ImageMemoryBarrier{{
			Image: t.Image, SubresourceRange: wholeImage, SrcAccessMask: vk.ACCESS_COLOR_ATTACHMENT_WRITE_BIT,
			OldLayout: vk.IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, NewLayout: vk.IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
			SrcQueueFamilyIndex: t.device.Family, DstQueueFamilyIndex: vk.QUEUE_FAMILY_EXTERNAL,
		}})
}
