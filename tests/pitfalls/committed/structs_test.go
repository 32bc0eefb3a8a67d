package committed

import (
	"fmt"
	"slices"
	"testing"

	"github.com/glxgen/glxgen/generated/vk"
	"github.com/glxgen/glxgen/internal/dev/expect"
	"github.com/glxgen/glxgen/internal/dev/must"
)

func TestSTypeInNestedArrays(t *testing.T) {
	d := newDriver(t)
	subpasses := make([]vk.SubpassDescription2, 2)
	var info vk.RenderPassCreateInfo2
	info.SetSubpasses(subpasses)
	// Filled in after the setter saw them.
	subpasses[0].SetColorAttachments([]vk.AttachmentReference2{{Attachment: 1}, {Attachment: 2}})
	subpasses[1].Extend(&vk.SubpassDescriptionDepthStencilResolve{PDepthStencilResolveAttachment: &vk.AttachmentReference2{Attachment: 3}})
	must.Get(d.device().CreateRenderPass2(&info, nil))
	d.saw("vkCreateRenderPass2 1 RenderPassCreateInfo2{ SubpassDescription2{ AttachmentReference2{1} AttachmentReference2{2}} " +
		"SubpassDescription2{} -> SubpassDescriptionDepthStencilResolve{AttachmentReference2{3}}}")
}

func TestSTypeInAnExtensionChangedAfterExtend(t *testing.T) {
	d := newDriver(t)
	images := make([]vk.FramebufferAttachmentImageInfo, 2)
	var attachments vk.FramebufferAttachmentsCreateInfo
	var info vk.FramebufferCreateInfo
	info.Extend(&attachments)
	attachments.SetAttachmentImageInfos(images)
	images[1] = vk.FramebufferAttachmentImageInfo{Width: 7}
	must.Get(d.device().CreateFramebuffer(&info, nil))
	d.saw("vkCreateFramebuffer 1 FramebufferCreateInfo{} -> " +
		"FramebufferAttachmentsCreateInfo{ FramebufferAttachmentImageInfo{0} FramebufferAttachmentImageInfo{7}}")
}

func TestSTypeInAnOutputAndItsChain(t *testing.T) {
	d := newDriver(t)
	var properties vk.PhysicalDeviceProperties2
	var id vk.PhysicalDeviceIDProperties
	d.instance().GetPhysicalDeviceProperties2(plainGPU, &properties)
	properties.Extend(&id)
	d.instance().GetPhysicalDeviceProperties2(plainGPU, &properties)
	d.saw("PhysicalDeviceProperties2{}", "PhysicalDeviceProperties2{} -> PhysicalDeviceIDProperties{}")
	expect.Equal(t, "the name", vk.GoString(properties.Properties.DeviceName[:]), "fake driver")
	expect.Equal(t, "the node mask", id.DeviceNodeMask, 0x40)
}

func TestSTypeInAnEnumeration(t *testing.T) {
	d := newDriver(t)
	inst := d.instance()
	families := inst.GetPhysicalDeviceQueueFamilyProperties2(plainGPU)
	d.saw("QueueFamilyProperties2{}", "QueueFamilyProperties2{}")
	expect.Equal(t, "families", len(families), 2)
	expect.Equal(t, "queues", families[1].QueueFamilyProperties.QueueCount, 11)

	expect.Equal(t, "the count alone", inst.GetPhysicalDeviceQueueFamilyProperties2Into(plainGPU, nil), 2)
	expect.Equal(t, "filled", inst.GetPhysicalDeviceQueueFamilyProperties2Into(plainGPU, make([]vk.QueueFamilyProperties2, 1)), 1)
	d.saw("QueueFamilyProperties2{}")
}

func TestExtendTwiceOrWithAChain(t *testing.T) {
	d := newDriver(t)
	dev := d.device()
	export, timeline := &vk.ExportSemaphoreCreateInfo{HandleTypes: 1}, &vk.SemaphoreTypeCreateInfo{InitialValue: 2}
	var first vk.SemaphoreCreateInfo
	for range 2 {
		first.Extend(export)
		first.Extend(timeline)
	}
	first.Extend((*vk.ExportSemaphoreCreateInfo)(nil))
	must.Get(dev.CreateSemaphore(&first, nil))
	d.saw("vkCreateSemaphore 1 SemaphoreCreateInfo{} -> SemaphoreTypeCreateInfo{2} -> ExportSemaphoreCreateInfo{1}")

	// timeline now leads to export.
	var sharing, longer vk.SemaphoreCreateInfo
	sharing.Extend(export)
	sharing.Extend(timeline)
	must.Get(dev.CreateSemaphore(&sharing, nil))
	d.saw("vkCreateSemaphore 1 SemaphoreCreateInfo{} -> SemaphoreTypeCreateInfo{2} -> ExportSemaphoreCreateInfo{1}")

	longer.Extend(&vk.ExportSemaphoreWin32HandleInfoKHR{DwAccess: 3})
	longer.Extend(timeline)
	must.Get(dev.CreateSemaphore(&longer, nil))
	d.saw("vkCreateSemaphore 1 SemaphoreCreateInfo{} -> SemaphoreTypeCreateInfo{2} -> ExportSemaphoreCreateInfo{1} -> " +
		"ExportSemaphoreWin32HandleInfoKHR{access=3 name=null}")
}

func TestCountWithoutItsArray(t *testing.T) {
	d := newDriver(t)
	values := vk.D3D12FenceSubmitInfoKHR{WaitSemaphoreValuesCount: 2}
	values.SetSignalSemaphoreValues([]uint64{9})
	submits := make([]vk.SubmitInfo, 1)
	submits[0].Extend(&values)
	must.Do(d.device().QueueSubmit(1, submits, 0))
	d.saw("vkQueueSubmit 1 SubmitInfo{} -> D3D12FenceSubmitInfoKHR{[2: null][1: 9]}")
}

func TestUnionsAsCReadsThem(t *testing.T) {
	d := newDriver(t)
	var floats, integers vk.ClearColorValue
	floats.SetFloat32([4]float32{0.5, 0, 0, -2})
	integers.SetInt32([4]int32{0, 0, -7, 0})
	values := make([]vk.ClearValue, 3)
	values[0].SetColor(floats)
	values[1].SetColor(integers)
	values[2].SetDepthStencil(vk.ClearDepthStencilValue{Depth: 0.25, Stencil: 9})
	var info vk.RenderPassBeginInfo
	info.SetClearValues(values)
	d.device().CmdBeginRenderPass(1, &info, vk.SUBPASS_CONTENTS_INLINE)
	d.saw("3 values: 0.5 -2, -7, 0.25 9")
}

func TestEnumerationFollowsAListThatChanges(t *testing.T) {
	d := newDriver(t)
	inst := d.instance()
	// After each count, a + becomes a device and a - goes away.
	for list, wanted := range map[string][]vk.PhysicalDevice{"": nil, "xx": {1, 2}, "x+++": {1, 2, 3, 4}, "xx-": {1, 2}} {
		d.setText(list)
		if got, err := inst.EnumeratePhysicalDevices(); err != nil || !slices.Equal(got, wanted) {
			t.Errorf("%q: got %v, %v, want %v", list, got, err, wanted)
		}
	}
	d.setText("x*")
	got, err := inst.EnumeratePhysicalDevices()
	expect.Is(t, err, vk.INCOMPLETE)
	expect.Equal(t, "devices of a list that never settles", len(got), 0)

	d.setText("xx")
	d.failWith(vk.ERROR_INITIALIZATION_FAILED)
	got, err = inst.EnumeratePhysicalDevices()
	expect.Is(t, err, vk.ERROR_INITIALIZATION_FAILED)
	expect.Equal(t, "devices after a failure", len(got), 0)
}

func TestEnumsAndFlagsPrintTheirNames(t *testing.T) {
	for wanted, value := range map[string]fmt.Stringer{
		"VK_FORMAT_R8G8B8A8_UNORM":                        vk.FORMAT_R8G8B8A8_UNORM,
		"VK_ERROR_INVALID_EXTERNAL_HANDLE":                vk.ERROR_INVALID_EXTERNAL_HANDLE_KHR,
		"Format(99999)":                                   vk.Format(99999),
		"VK_QUEUE_GRAPHICS_BIT|VK_QUEUE_TRANSFER_BIT":     vk.QUEUE_GRAPHICS_BIT | vk.QUEUE_TRANSFER_BIT,
		"VK_QUEUE_COMPUTE_BIT|0x40000000":                 vk.QUEUE_COMPUTE_BIT | 1<<30,
		"0":                                               vk.QueueFlags(0),
		"VK_CULL_MODE_FRONT_AND_BACK":                     vk.CULL_MODE_FRONT_BIT | vk.CULL_MODE_BACK_BIT,
		"VK_PIPELINE_STAGE_2_COPY_BIT|0x8000000000000000": vk.PIPELINE_STAGE_2_COPY_BIT | 1<<63,
	} {
		expect.Equal(t, "the name", value.String(), wanted)
	}
}
