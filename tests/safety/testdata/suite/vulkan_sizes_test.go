package suite

import (
	"testing"
	"unsafe"

	"example.com/safety/dev/expect"
	"example.com/safety/dev/must"
	"example.com/safety/dev/vktest"
	"example.com/safety/gfx/vk"
)

// The availability comes last in each result, so how far a driver writes is the size that it needs.
func TestQueryResultsNeedWhatDriversWrite(t *testing.T) {
	onEachDriver(t, func(t *testing.T, lib *vk.Library) {
		inst, gpu := instance(t, lib, vk.API_VERSION_1_2)
		info := vktest.DeviceInfo(0).WithNext(&vk.PhysicalDeviceVulkan12Features{HostQueryReset: vk.TRUE})
		dev := must.Get(inst.CreateDevice(gpu, &info, nil))
		defer dev.DestroyDevice(nil)
		pool := must.Get(dev.CreateQueryPool(&vk.QueryPoolCreateInfo{QueryType: vk.QUERY_TYPE_TIMESTAMP, QueryCount: 4}, nil))
		defer dev.DestroyQueryPool(pool, nil)
		dev.ResetQueryPool(pool, 0, 4)
		for _, width := range []vk.QueryResultFlags{0, vk.QUERY_RESULT_64_BIT} {
			for count, stride := range map[uint32]vk.DeviceSize{1: 0, 3: 16, 4: 40} {
				get := func(data []byte) error {
					return expect.ErrorOf(dev.GetQueryPoolResults(pool, 0, count, data, stride, width|vk.QUERY_RESULT_WITH_AVAILABILITY_BIT))
				}
				wantLeastBytes(t, reach(func(room unsafe.Pointer) { must.Do(get(unsafe.Slice((*byte)(room), 1024))) }), get)
			}
		}
	})
}

func TestAQueryPoolsTypeGivesItsSize(t *testing.T) {
	dev := fake{}.on("vkCreateQueryPool", 4, func(args []uint64) uintptr {
		*at[uint64](args[3]) = 7
		return 0
	}).answer("vkGetQueryPoolResults", 0).answer("vkDestroyQueryPool", 0).device()
	get := func(data []byte) error {
		return expect.ErrorOf(dev.GetQueryPoolResults(7, 0, 2, data, 32, vk.QUERY_RESULT_64_BIT))
	}
	pool := must.Get(dev.CreateQueryPool(&vk.QueryPoolCreateInfo{QueryType: vk.QUERY_TYPE_PIPELINE_STATISTICS, PipelineStatistics: 0b1011}, nil))
	wantLeastBytes(t, 32+3*8, get)
	dev.DestroyQueryPool(pool, nil)
	wantLeastBytes(t, 32+8, get)
	expect.Error(t, expect.ErrorOf(dev.GetQueryPoolResults(7, 0, 3, make([]byte, 64), 1<<63, 0)), "has 64")
}

func TestHandlesAndDescriptorsNeedWhatTheGPUSays(t *testing.T) {
	driver := fake{}.on("vkGetPhysicalDeviceProperties2", 2, func(args []uint64) uintptr {
		switch next := at[vk.PhysicalDeviceProperties2](args[1]).PNext; (*vk.BaseOutStructure)(next).SType {
		case vk.STRUCTURE_TYPE_PHYSICAL_DEVICE_RAY_TRACING_PROPERTIES_NV:
			(*vk.PhysicalDeviceRayTracingPropertiesNV)(next).ShaderGroupHandleSize = 16
		case vk.STRUCTURE_TYPE_PHYSICAL_DEVICE_RAY_TRACING_PIPELINE_PROPERTIES_KHR:
			(*vk.PhysicalDeviceRayTracingPipelinePropertiesKHR)(next).ShaderGroupHandleCaptureReplaySize = 60
		case vk.STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_BUFFER_PROPERTIES_EXT:
			sizes := (*vk.PhysicalDeviceDescriptorBufferPropertiesEXT)(next)
			sizes.SamplerDescriptorSize, sizes.StorageImageDescriptorSize, sizes.InputAttachmentDescriptorSize = 11, 12, 13
			sizes.UniformTexelBufferDescriptorSize, sizes.RobustUniformTexelBufferDescriptorSize = 14, 28
			sizes.StorageBufferDescriptorSize, sizes.RobustStorageBufferDescriptorSize, sizes.AccelerationStructureDescriptorSize = 15, 30, 17
		}
		return 0
	})
	for _, command := range []string{
		"vkGetRayTracingShaderGroupHandlesKHR", "vkGetRayTracingCaptureReplayShaderGroupHandlesKHR", "vkGetAccelerationStructureHandleNV",
		"vkWriteAccelerationStructuresPropertiesKHR", "vkWriteMicromapsPropertiesEXT", "vkGetDescriptorEXT",
	} {
		driver.answer(command, 0)
	}
	nv := driver.device("VK_NV_ray_tracing")
	wantLeastBytes(t, 3*16, func(data []byte) error { return nv.GetRayTracingShaderGroupHandlesNV(1, 0, 3, data) })
	wantLeastBytes(t, 8, func(data []byte) error { return nv.GetAccelerationStructureHandleNV(1, data) })

	dev := driver.device("VK_KHR_ray_tracing_pipeline", "VK_KHR_acceleration_structure", "VK_EXT_opacity_micromap", "VK_EXT_descriptor_buffer")
	wantLeastBytes(t, 3*32, func(data []byte) error { return dev.GetRayTracingShaderGroupHandlesKHR(1, 0, 3, data) })
	wantLeastBytes(t, 2*60, func(data []byte) error { return dev.GetRayTracingCaptureReplayShaderGroupHandlesKHR(1, 0, 2, data) })
	wantLeastBytes(t, 2*16, func(data []byte) error {
		return dev.WriteAccelerationStructuresPropertiesKHR([]vk.AccelerationStructureKHR{1, 2}, 0, data, 16)
	})
	wantLeastBytes(t, 8, func(data []byte) error { return dev.WriteMicromapsPropertiesEXT([]vk.MicromapEXT{1}, 0, data, 0) })
	for kind, size := range map[vk.DescriptorType]int{
		vk.DESCRIPTOR_TYPE_SAMPLER: 11, vk.DESCRIPTOR_TYPE_STORAGE_IMAGE: 12, vk.DESCRIPTOR_TYPE_INPUT_ATTACHMENT: 13,
		vk.DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER: 14, vk.DESCRIPTOR_TYPE_STORAGE_BUFFER: 15, vk.DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR: 17,
	} {
		wantLeastBytes(t, size, func(data []byte) error {
			return must.Recover(func() { dev.GetDescriptorEXT(&vk.DescriptorGetInfoEXT{Type: kind}, data) })
		})
	}
}

func TestEveryTableOfADeviceKnowsItsMemory(t *testing.T) {
	onEachDriver(t, func(t *testing.T, lib *vk.Library) {
		inst, gpu := instance(t, lib, vk.API_VERSION_1_1)
		dev := must.Get(inst.CreateDevice(gpu, vktest.DeviceInfo(0), nil))
		defer dev.DestroyDevice(nil)
		other := inst.WrapDevice(gpu, dev.Handle(), nil)
		for range 20 {
			other.FreeMemory(must.Get(dev.AllocateMemory(&vk.MemoryAllocateInfo{AllocationSize: 1 << 20}, nil)), nil)
			small := must.Get(other.AllocateMemory(&vk.MemoryAllocateInfo{AllocationSize: 4096}, nil))
			expect.DeepEqual(t, "the mapping's length", len(must.Get(dev.MapMemorySlice(small, 0, vk.WHOLE_SIZE, 0))), 4096)
			other.FreeMemory(small, nil)
		}
	})
}

func TestARefusedCallDoesNotGiveSuccess(t *testing.T) {
	dev := fake{}.answer("vkGetFenceStatus", uintptr(vk.NOT_READY)).answer("vkCreateComputePipelines", 0).device()
	result, err := dev.WaitForFences([]vk.Fence{1}, true, 0)
	expect.Is(t, err, vk.ErrUnavailable)
	expect.DeepEqual(t, "the result of a missing command", result, vk.ERROR_UNKNOWN)
	_, result, err = dev.CreateComputePipeline(0, nil, nil)
	expect.Error(t, err, "is nil")
	expect.DeepEqual(t, "the result of a refusal", result, vk.ERROR_UNKNOWN)
	expect.DeepEqual(t, "the driver's own result", must.Get(dev.GetFenceStatus(1)), vk.NOT_READY)
}

func TestTheLoadersVersionDoesNotBoundADevice(t *testing.T) {
	writes := func(position int, version uint32) func([]uint64) uintptr {
		return func(args []uint64) uintptr {
			*at[uint32](args[position]) = version
			return 0
		}
	}
	lib := fake{}.on("vkEnumerateInstanceVersion", 1, writes(0, vk.API_VERSION_1_1)).
		on("vkGetPhysicalDeviceProperties", 2, writes(1, vk.API_VERSION_1_3)).answer("vkQueueSubmit2", 0).library()
	inst := lib.WrapInstance(1, vk.API_VERSION_1_3, nil)
	expect.DeepEqual(t, "the instance has 1.2", inst.Has("VK_VERSION_1_2"), false)
	expect.DeepEqual(t, "a command of 1.3", inst.WrapDevice(2, 3, nil).QueueSubmit2(0, nil, 0), nil)
	expect.Is(t, lib.WrapInstance(1, vk.API_VERSION_1_2, nil).WrapDevice(2, 3, nil).QueueSubmit2(0, nil, 0), vk.ErrUnavailable, "ApiVersion 1.3")
}

func TestAChainHasEachTypeOnce(t *testing.T) {
	dev := fake{}.answer("vkQueueSubmit", 0).device()
	var kept vk.ProtectedSubmitInfo
	frame := func() error {
		return dev.QueueSubmit(1, []vk.SubmitInfo{vk.SubmitInfo{}.WithNext(new(vk.TimelineSemaphoreSubmitInfo)).WithNext(&kept)}, 0)
	}
	expect.DeepEqual(t, "the first frame", frame(), nil)
	expect.Error(t, frame(), "VK_STRUCTURE_TYPE_TIMELINE_SEMAPHORE_SUBMIT_INFO twice", "PNext to nil")
	kept.PNext = nil
	expect.DeepEqual(t, "once it is cut", frame(), nil)

	onEachDriver(t, func(t *testing.T, lib *vk.Library) {
		inst, gpu := instance(t, lib, vk.API_VERSION_1_3)
		info := vktest.DeviceInfo(0).WithNext(new(vk.DevicePrivateDataCreateInfo)).WithNext(new(vk.DevicePrivateDataCreateInfo))
		must.Get(inst.CreateDevice(gpu, &info, nil)).DestroyDevice(nil)
	})
}

func TestArraysThatAStructsOwnStateCallsFor(t *testing.T) {
	dev := fake{}.answer("vkCreateFramebuffer", 0).answer("vkCmdBeginRenderPass", 0).answer("vkCreateImage", 0).
		answer("vkCreateDescriptorSetLayout", 0).answer("vkCreateComputePipelines", 0).device()
	framebuffer := vk.FramebufferCreateInfo{AttachmentCount: 1}
	expect.Error(t, expect.ErrorOf(dev.CreateFramebuffer(&framebuffer, nil)), "pAttachments is nil", "IMAGELESS")
	framebuffer.Flags = vk.FRAMEBUFFER_CREATE_IMAGELESS_BIT
	expect.DeepEqual(t, "an imageless framebuffer", expect.ErrorOf(dev.CreateFramebuffer(&framebuffer, nil)), nil)

	expect.Error(t, must.Recover(func() { dev.CmdBeginRenderPass(1, &vk.RenderPassBeginInfo{ClearValueCount: 1}, 0) }), "pClearValues is nil")
	expect.DeepEqual(t, "no clear values", must.Recover(func() { dev.CmdBeginRenderPass(1, &vk.RenderPassBeginInfo{}, 0) }), nil)

	compression := vk.ImageCompressionControlEXT{CompressionControlPlaneCount: 1}
	image := vk.ImageCreateInfo{}.WithNext(&compression)
	expect.DeepEqual(t, "the default compression", expect.ErrorOf(dev.CreateImage(&image, nil)), nil)
	compression.Flags = vk.IMAGE_COMPRESSION_FIXED_RATE_EXPLICIT_EXT
	expect.Error(t, expect.ErrorOf(dev.CreateImage(&image, nil)), "pFixedRateFlags is nil")

	for count, fits := range []bool{true, false, true} {
		flags := vk.DescriptorSetLayoutBindingFlagsCreateInfo{}.WithBindingFlags(make([]vk.DescriptorBindingFlags, count)...)
		layout := vk.DescriptorSetLayoutCreateInfo{}.WithBindings(make([]vk.DescriptorSetLayoutBinding, 2)...).WithNext(&flags)
		if err := expect.ErrorOf(dev.CreateDescriptorSetLayout(&layout, nil)); fits {
			expect.DeepEqual(t, "flags for no binding or for each", err, nil)
		} else {
			expect.Error(t, err, "pBindingFlags has 1", "bindingCount is 2")
		}
	}

	specialize := func(data []byte) error {
		constants := vk.SpecializationInfo{}.WithMapEntries(vk.SpecializationMapEntry{ConstantID: 9, Offset: 4, Size: 4}).WithData(data)
		_, _, err := dev.CreateComputePipeline(0, &vk.ComputePipelineCreateInfo{Stage: vk.PipelineShaderStageCreateInfo{PSpecializationInfo: &constants}}, nil)
		return err
	}
	expect.DeepEqual(t, "a constant that ends with its data", specialize(make([]byte, 8)), nil)
	expect.Error(t, specialize(make([]byte, 7)), "7 bytes", "ID 9")
}

// The cases follow the specification's "Graphics Pipelines", on the subsets of state and what is ignored.
func TestArraysThatAPipelineCallsFor(t *testing.T) {
	dev := fake{}.answer("vkCreateGraphicsPipelines", 0).device()
	dynamic := func(states ...vk.DynamicState) func(*vk.GraphicsPipelineCreateInfo) {
		return func(info *vk.GraphicsPipelineCreateInfo) {
			info.PDynamicState = vk.Ptr(vk.PipelineDynamicStateCreateInfo{}.WithDynamicStates(states...))
		}
	}
	library := func(subset vk.GraphicsPipelineLibraryFlagsEXT) func(*vk.GraphicsPipelineCreateInfo) {
		return func(info *vk.GraphicsPipelineCreateInfo) {
			info.Flags = vk.PIPELINE_CREATE_LIBRARY_BIT_KHR
			info.Extend(&vk.GraphicsPipelineLibraryCreateInfoEXT{Flags: subset})
		}
	}
	type changes = []func(*vk.GraphicsPipelineCreateInfo)
	viewport := func(info *vk.GraphicsPipelineCreateInfo) {
		info.PViewportState = &vk.PipelineViewportStateCreateInfo{ViewportCount: 1}
	}
	stages := func(info *vk.GraphicsPipelineCreateInfo) { info.StageCount = 2 }
	formats := func(info *vk.GraphicsPipelineCreateInfo) {
		info.Extend(&vk.PipelineRenderingCreateInfo{ColorAttachmentCount: 1})
	}
	blending := func(info *vk.GraphicsPipelineCreateInfo) {
		info.Extend(vk.Ptr(vk.PipelineRenderingCreateInfo{}.WithColorAttachmentFormats(vk.FORMAT_R8_UNORM)))
		info.PColorBlendState = &vk.PipelineColorBlendStateCreateInfo{AttachmentCount: 1}
	}
	discards := func(info *vk.GraphicsPipelineCreateInfo) { info.PRasterizationState.RasterizerDiscardEnable = vk.TRUE }
	inPass := func(info *vk.GraphicsPipelineCreateInfo) { info.RenderPass = 5 }
	links := func(info *vk.GraphicsPipelineCreateInfo) {
		info.Extend(vk.Ptr(vk.PipelineLibraryCreateInfoKHR{}.WithLibraries(1)))
	}
	for missing, cases := range map[string][]changes{
		"pViewports": {
			{viewport}, {viewport, dynamic(vk.DYNAMIC_STATE_SCISSOR)}, {viewport, discards, dynamic(vk.DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE)},
			{viewport, library(vk.GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT)},
		},
		"pStages":                 {{stages}, {stages, library(vk.GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT)}},
		"pColorAttachmentFormats": {{formats}, {formats, library(vk.GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_OUTPUT_INTERFACE_BIT_EXT)}},
		"pAttachments":            {{blending}},
		"": {
			{viewport, dynamic(vk.DYNAMIC_STATE_VIEWPORT)}, {viewport, discards}, {viewport, links},
			{viewport, stages, formats, library(vk.GRAPHICS_PIPELINE_LIBRARY_VERTEX_INPUT_INTERFACE_BIT_EXT)},
			{formats, inPass}, {formats, discards}, {blending, inPass},
		},
	} {
		for _, changes := range cases {
			info := vk.GraphicsPipelineCreateInfo{PRasterizationState: new(vk.PipelineRasterizationStateCreateInfo)}
			for _, change := range changes {
				change(&info)
			}
			if _, _, err := dev.CreateGraphicsPipeline(0, &info, nil); missing == "" {
				expect.DeepEqual(t, "an array that the driver ignores", err, nil)
			} else {
				expect.Error(t, err, missing+" is nil")
			}
		}
	}
}
