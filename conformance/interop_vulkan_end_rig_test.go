package conformance_test

import (
	"slices"
	"testing"
	"time"

	"github.com/glxgen/glxgen/conformance/internal/calltrace"
	"github.com/glxgen/glxgen/conformance/internal/rig"
	"github.com/glxgen/glxgen/generated/gl"
	"github.com/glxgen/glxgen/generated/vk"
	"github.com/glxgen/glxgen/interop"
)

// largestContents is more than any test's resource holds. The host's buffer has room to read and to write that.
const largestContents = 1 << 17

var vulkanEnd = endAPI{"Vulkan", func(t testing.TB, g *rig.GL) *testEnd { return connectVulkanEnd(t, g, nil) }}

// connectVulkanEnd makes the device with the extensions that the package asks for, unless others are given.
func connectVulkanEnd(t testing.TB, g *rig.GL, extensions []string) *testEnd {
	v := g.NewVulkan(t)
	id := v.ID()
	found, err := interop.FindVulkanDeviceOn(uintptr(v.Handle()), interop.GPU{DeviceUUID: id.DeviceUUID, DriverUUID: id.DriverUUID}, interopLibraries()...)
	rig.Check(t, "FindVulkanDeviceOn", err)
	if extensions != nil {
		found.Extensions = extensions
	}
	s := newVulkanSide(t, g, v, found, 2*largestContents)
	end, err := interop.NewVulkan(s.found, interopLibraries()...)
	rig.Check(t, "NewVulkan", err)
	calltrace.Watch(end)
	return &testEnd{
		name: "Vulkan", close: end.Close,
		allocate: func(d interop.Description, options ...interop.Option) (*testResource, error) {
			if d.Bytes != 0 {
				return s.wrapResource(end.NewBuffer(d.Bytes, options...))
			}
			return s.wrapResource(end.NewTexture(d, options...))
		},
		open: func(shared *interop.Shared, options ...interop.Option) (*testResource, error) {
			return s.wrapResource(end.Open(shared, options...))
		},
	}
}

func (s *vulkanSide) wrapResource(r *interop.VulkanResource, err error) (*testResource, error) {
	if err != nil {
		return nil, err
	}
	turn := func(t testing.TB, timeout time.Duration, read bool, write []byte) ([]byte, error) {
		s.waitIdle(t)
		copy(s.mapped[largestContents:], write)
		rig.Check(t, "vkBeginCommandBuffer", s.BeginCommandBuffer(s.commands, &vk.CommandBufferBeginInfo{}))
		if read {
			s.recordCopy(r, false)
			s.CmdPipelineBarrier(s.commands, vk.PIPELINE_STAGE_TRANSFER_BIT, vk.PIPELINE_STAGE_HOST_BIT|vk.PIPELINE_STAGE_TRANSFER_BIT, 0,
				[]vk.MemoryBarrier{{SrcAccessMask: vk.ACCESS_TRANSFER_WRITE_BIT, DstAccessMask: vk.ACCESS_HOST_READ_BIT}}, nil, nil)
		}
		if write != nil {
			s.recordCopy(r, true)
		}
		rig.Check(t, "vkEndCommandBuffer", s.EndCommandBuffer(s.commands))
		if !read {
			return nil, r.SubmitWith(timeout, s.submit)
		}
		err := r.Submit(timeout, uintptr(s.commands))
		s.waitIdle(t)
		return slices.Clone(s.mapped[:sizeOf(r.Description())]), err
	}
	return &testResource{r, turn, func(timeout time.Duration, during func()) error {
		return r.SubmitWith(timeout, func(turn interop.Submission) error {
			during()
			return s.submitTurn(turn)
		})
	}}, nil
}

// recordCopy reads into the first half of the host's buffer, or writes from the second.
func (s *vulkanSide) recordCopy(r *interop.VulkanResource, write bool) {
	d, offset := r.Description(), vk.DeviceSize(0)
	if write {
		offset = largestContents
	}
	var regions []vk.BufferImageCopy
	for _, level := range levelsOf(d) {
		layers := vk.ImageSubresourceLayers{AspectMask: vk.IMAGE_ASPECT_COLOR_BIT, MipLevel: uint32(level.Index), LayerCount: uint32(d.Layers)}
		if order := glLayouts[d.Format].order; order == gl.DEPTH_COMPONENT || order == gl.DEPTH_STENCIL {
			layers.AspectMask = vk.IMAGE_ASPECT_DEPTH_BIT
		}
		regions = append(regions, vk.BufferImageCopy{
			BufferOffset: offset + vk.DeviceSize(level.Offset), ImageSubresource: layers,
			ImageExtent: vk.Extent3D{Width: uint32(level.Width), Height: uint32(level.Height), Depth: 1},
		})
	}
	switch buffer, image, size := vk.Buffer(r.Buffer()), vk.Image(r.Image()), vk.DeviceSize(d.Bytes); {
	case buffer != 0 && write:
		s.CmdCopyBuffer(s.commands, s.buffer, buffer, []vk.BufferCopy{{SrcOffset: offset, Size: size}})
	case buffer != 0:
		s.CmdCopyBuffer(s.commands, buffer, s.buffer, []vk.BufferCopy{{Size: size}})
	case write:
		s.CmdCopyBufferToImage(s.commands, s.buffer, image, vk.IMAGE_LAYOUT_GENERAL, regions)
	default:
		s.CmdCopyImageToBuffer(s.commands, image, vk.IMAGE_LAYOUT_GENERAL, s.buffer, regions)
	}
}
