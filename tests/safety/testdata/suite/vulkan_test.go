package suite

import (
	"testing"

	"example.com/safety/dev/expect"
	"example.com/safety/dev/must"
	"example.com/safety/dev/vktest"
	"example.com/safety/gfx/vk"
)

func device(t *testing.T, lib *vk.Library, version uint32) *vk.Device {
	inst, gpu := instance(t, lib, version)
	dev := vktest.Device(inst, gpu)
	t.Cleanup(func() { dev.DestroyDevice(nil) })
	return dev
}

func uuidOf(inst *vk.Instance, gpu vk.PhysicalDevice) (uuid [16]byte, err error) {
	var id vk.PhysicalDeviceIDProperties
	err = must.Recover(func() { inst.GetPhysicalDeviceProperties2(gpu, vk.Ptr(vk.PhysicalDeviceProperties2{}.WithNext(&id))) })
	return id.DeviceUUID, err
}

func TestCommandsAboveTheVersionInForce(t *testing.T) {
	onEachDriver(t, func(t *testing.T, lib *vk.Library) {
		right := must.Get(uuidOf(instance(t, lib, vk.API_VERSION_1_1)))
		expect.DeepEqual(t, "the UUID is zero", right == [16]byte{}, false)
		expect.DeepEqual(t, "the UUID by the extension's name", must.Get(uuidOf(instance(t, lib, vk.API_VERSION_1_0,
			"VK_KHR_get_physical_device_properties2", "VK_KHR_external_memory_capabilities"))), right)

		old, gpu := instance(t, lib, vk.API_VERSION_1_0)
		expect.Is(t, expect.ErrorOf(uuidOf(old, gpu)), vk.ErrUnavailable, "ApiVersion 1.1")
		var emulated vk.PhysicalDeviceProperties2
		old.GetPhysicalDeviceProperties2(gpu, &emulated)
		expect.DeepEqual(t, "the emulated answer", emulated.Properties.DeviceName, old.GetPhysicalDeviceProperties(gpu).DeviceName)
		expect.DeepEqual(t, "emulated families", len(old.GetPhysicalDeviceQueueFamilyProperties2(gpu)), len(old.GetPhysicalDeviceQueueFamilyProperties(gpu)))
		expect.DeepEqual(t, "emulated groups", must.Get(old.EnumeratePhysicalDeviceGroups())[0].PhysicalDevicesSlice(), []vk.PhysicalDevice{gpu})

		dev := device(t, lib, vk.API_VERSION_1_0)
		expect.Is(t, must.Recover(func() { dev.GetDeviceQueue2(&vk.DeviceQueueInfo2{}) }), vk.ErrUnavailable, "ApiVersion 1.1")
		expect.Is(t, device(t, lib, vk.API_VERSION_1_2).QueueSubmit2(0, nil, 0), vk.ErrUnavailable, "ApiVersion 1.3")
	})
}

func TestHasStopsAtTheLoadersVersion(t *testing.T) {
	onEachDriver(t, func(t *testing.T, lib *vk.Library) {
		inst, _ := instance(t, lib, vk.MAKE_API_VERSION(0, 1, 9, 0))
		loader := vk.API_VERSION_MINOR(must.Get(lib.EnumerateInstanceVersion()))
		expect.DeepEqual(t, "1.4", inst.Has("VK_VERSION_1_4"), loader >= 4)
		expect.DeepEqual(t, "1.3 and 1.9", [2]bool{inst.Has("VK_VERSION_1_3"), inst.Has("VK_VERSION_1_9")}, [2]bool{true, false})
	})
}

func TestEachGPUIsAskedForItsExtensions(t *testing.T) {
	onEachDriver(t, func(t *testing.T, lib *vk.Library) {
		inst, gpu := instance(t, lib, vk.API_VERSION_1_3)
		expect.Is(t, expect.ErrorOf(inst.GetPhysicalDeviceFragmentShadingRatesKHR(gpu)), vk.ErrUnavailable, "VK_KHR_fragment_shading_rate")
		listed := false
		for _, extension := range must.Get(inst.EnumerateDeviceExtensionProperties(gpu, "")) {
			listed = listed || vk.GoString(extension.ExtensionName[:]) == "VK_EXT_calibrated_timestamps"
		}
		domains, err := inst.GetPhysicalDeviceCalibrateableTimeDomainsEXT(gpu)
		expect.DeepEqual(t, "it answers if it lists the extension", err == nil && len(domains) > 0, listed)
	})
}

func TestDeviceGroupSurvivesTheLoader(t *testing.T) {
	onEachDriver(t, func(t *testing.T, lib *vk.Library) {
		inst, gpu := instance(t, lib, vk.API_VERSION_1_1)
		stop := make(chan struct{})
		defer close(stop)
		go func() {
			for {
				select {
				case <-stop:
					return
				default:
					collect()
				}
			}
		}()
		for range 10 {
			info := vktest.DeviceInfo(0).WithNext(vk.Ptr(vk.DeviceGroupDeviceCreateInfo{}.WithPhysicalDevices(gpu))).WithNext(new(vk.PhysicalDeviceFeatures2))
			must.Get(inst.CreateDevice(gpu, &info, nil)).DestroyDevice(nil)
			expect.DeepEqual(t, "the group's SType", (*vk.BaseOutStructure)(info.PNext).PNext.SType, vk.STRUCTURE_TYPE_DEVICE_GROUP_DEVICE_CREATE_INFO)
		}
	})
}

func TestCountsThatWouldCrashAreRefused(t *testing.T) {
	onEachDriver(t, func(t *testing.T, lib *vk.Library) {
		dev := device(t, lib, vk.API_VERSION_1_1)
		submit := func(info vk.SubmitInfo) error {
			return dev.QueueSubmit(dev.GetDeviceQueue(0, 0), []vk.SubmitInfo{info}, 0)
		}
		const stage = vk.PIPELINE_STAGE_ALL_COMMANDS_BIT
		waiting := vk.SubmitInfo{}.WithWaitSemaphores(1).WithWaitDstStageMask(stage)
		expect.DeepEqual(t, "with its wait taken away", submit(waiting.WithWaitSemaphores()), nil)
		expect.Error(t, must.Recover(func() { waiting.WithWaitSemaphoreArrays([]vk.Semaphore{1, 2}, []vk.PipelineStageFlags{stage}) }), "pWaitDstStageMask has 1", "2")
		expect.Error(t, must.Recover(func() { waiting.WithWaitSemaphoreArrays([]vk.Semaphore{1}, []vk.PipelineStageFlags{stage, stage}) }), "pWaitDstStageMask has 2", "1")
		expect.DeepEqual(t, "with both taken away", submit(waiting.WithWaitSemaphoreArrays(nil, nil)), nil)
		expect.Error(t, submit(waiting.WithWaitDstStageMask()), "pWaitDstStageMask is nil")
		expect.Error(t, submit(vk.SubmitInfo{CommandBufferCount: 1}), "pCommandBuffers is nil", "commandBufferCount")
		expect.Error(t, submit(vk.SubmitInfo{}.WithNext(&vk.DeviceGroupSubmitInfo{CommandBufferCount: 1})), "pCommandBufferDeviceMasks is nil")
		expect.Error(t, expect.ErrorOf(dev.CreateFence(nil, nil)), "pCreateInfo is nil")

		feedback := vk.ComputePipelineCreateInfo{}.WithNext(&vk.PipelineCreationFeedbackCreateInfo{
			PPipelineCreationFeedback: new(vk.PipelineCreationFeedback), PipelineStageCreationFeedbackCount: 1,
		})
		_, _, err := dev.CreateComputePipeline(0, &feedback, nil)
		expect.Error(t, err, "pPipelineStageCreationFeedbacks is nil")

		write := vk.WriteDescriptorSet{DescriptorType: vk.DESCRIPTOR_TYPE_UNIFORM_BUFFER}.WithImageInfo(vk.DescriptorImageInfo{})
		expect.Error(t, must.Recover(func() { dev.UpdateDescriptorSets([]vk.WriteDescriptorSet{write}, nil) }), "pBufferInfo is nil")
		// The registry lets these counts stand alone.
		layout := must.Get(dev.CreateDescriptorSetLayout(vk.Ptr(vk.DescriptorSetLayoutCreateInfo{}.WithBindings(vk.DescriptorSetLayoutBinding{DescriptorCount: 2})), nil))
		dev.DestroyDescriptorSetLayout(layout, nil)
		dev.DestroyBuffer(must.Get(dev.CreateBuffer(&vk.BufferCreateInfo{Size: 4, Usage: vk.BUFFER_USAGE_INDEX_BUFFER_BIT, QueueFamilyIndexCount: 2}, nil)), nil)
		must.Do(dev.DeviceWaitIdle())
	})
}

func TestRequiredMembersAreRefusedWhenNil(t *testing.T) {
	onEachDriver(t, func(t *testing.T, lib *vk.Library) {
		dev := device(t, lib, vk.API_VERSION_1_3)
		var requirements vk.MemoryRequirements2
		expect.Error(t, must.Recover(func() { dev.GetDeviceBufferMemoryRequirements(&vk.DeviceBufferMemoryRequirements{}, &requirements) }),
			"VkDeviceBufferMemoryRequirements: pCreateInfo is nil")

		pipeline := vk.ComputePipelineCreateInfo{}.WithNext(new(vk.PipelineCreationFeedbackCreateInfo))
		_, _, err := dev.CreateComputePipeline(0, &pipeline, nil)
		expect.Error(t, err, "pPipelineCreationFeedback is nil")
	})
}

func TestALabelNeedsNoName(t *testing.T) {
	onEachDriver(t, func(t *testing.T, lib *vk.Library) {
		inst, gpu := instance(t, lib, vk.API_VERSION_1_1, "VK_EXT_debug_utils")
		dev := vktest.Device(inst, gpu)
		defer dev.DestroyDevice(nil)
		expect.DeepEqual(t, "the refusal", must.Recover(func() { dev.QueueInsertDebugUtilsLabelEXT(dev.GetDeviceQueue(0, 0), &vk.DebugUtilsLabelEXT{}) }), nil)
	})
}

func TestAMissingCommandSaysSoBeforeItRefusesAPointer(t *testing.T) {
	onEachDriver(t, func(t *testing.T, lib *vk.Library) {
		dev := device(t, lib, vk.API_VERSION_1_0)
		for _, call := range []func(){
			func() { dev.GetDeviceQueue2(nil) },
			func() { dev.CmdSetFragmentShadingRateKHR(0, nil, nil) },
			func() {
				dev.GetDeviceBufferMemoryRequirements(&vk.DeviceBufferMemoryRequirements{}, new(vk.MemoryRequirements2))
			},
			func() { dev.CmdWaitEvents2(0, []vk.Event{1}, []vk.DependencyInfo{{MemoryBarrierCount: 1}}) },
		} {
			expect.Is(t, must.Recover(call), vk.ErrUnavailable)
		}
	})
}

func TestVulkanForms(t *testing.T) {
	onEachDriver(t, func(t *testing.T, lib *vk.Library) {
		dev := device(t, lib, vk.API_VERSION_1_1)
		pool := must.Get(dev.CreateCommandPool(&vk.CommandPoolCreateInfo{}, nil))
		defer dev.DestroyCommandPool(pool, nil)
		three := must.Get(dev.AllocateCommandBuffersSlice(&vk.CommandBufferAllocateInfo{CommandPool: pool, CommandBufferCount: 3}))
		expect.DeepEqual(t, "three handles", len(three) == 3 && three[2] != 0 && three[2] != three[1], true)
		expect.Error(t, expect.ErrorOf(dev.AllocateCommandBuffer(&vk.CommandBufferAllocateInfo{CommandPool: pool, CommandBufferCount: 3})), "has 3", "must have 1")
		commands := must.Get(dev.AllocateCommandBuffer(&vk.CommandBufferAllocateInfo{CommandPool: pool}))

		buffer := must.Get(dev.CreateBuffer(&vk.BufferCreateInfo{Size: 64, Usage: vk.BUFFER_USAGE_TRANSFER_DST_BIT | vk.BUFFER_USAGE_TRANSFER_SRC_BIT}, nil))
		defer dev.DestroyBuffer(buffer, nil)
		memory := must.Get(dev.AllocateMemory(&vk.MemoryAllocateInfo{AllocationSize: 4096}, nil))
		defer dev.FreeMemory(memory, nil)
		must.Do(dev.BindBufferMemory(buffer, memory, 0))
		expect.Error(t, expect.ErrorOf(dev.MapMemorySlice(memory, 4000, 100, 0)), "100", "4096")
		expect.DeepEqual(t, "the rest of the memory", len(must.Get(dev.MapMemorySlice(memory, 96, vk.WHOLE_SIZE, 0))), 4000)
		dev.UnmapMemory(memory)

		batch, data := dev.Batch(), []uint32{1, 2}
		must.Do(dev.BeginCommandBuffer(commands, &vk.CommandBufferBeginInfo{}))
		batch.CmdUpdateBuffer(commands, buffer, 0, vk.Bytes(data))
		data[0] = 3
		batch.CmdUpdateBuffer(commands, buffer, 8, vk.Bytes(data))
		clear(data)
		collect()
		batch.Flush()
		must.Do(dev.EndCommandBuffer(commands))
		must.Do(dev.QueueSubmit(dev.GetDeviceQueue(0, 0), []vk.SubmitInfo{vk.SubmitInfo{}.WithCommandBuffers(commands)}, 0))
		must.Do(dev.DeviceWaitIdle())
		expect.DeepEqual(t, "the buffer", vk.View[uint32](must.Get(dev.MapMemorySlice(memory, 0, 16, 0))), []uint32{1, 2, 3, 2})
		dev.FreeCommandBuffer(pool, commands)
	})
}
