package suite

import (
	"testing"
	"unsafe"
	"weak"

	"example.com/safety/dev/expect"
	"example.com/safety/dev/must"
	"example.com/safety/gfx/vk"
)

func TestAChainOutlivesALayerThatCutsIt(t *testing.T) {
	var nested weak.Pointer[vk.PipelineShaderStageRequiredSubgroupSizeCreateInfo]
	dev := fake{}.on("vkCreateComputePipelines", 6, func(args []uint64) uintptr {
		// An integer, as C would hold it.
		next := (*uintptr)(unsafe.Pointer(&at[vk.ComputePipelineCreateInfo](args[3]).Stage.PNext))
		taken := *next
		*next = 0
		collect()
		expect.DeepEqual(t, "the struct is alive", nested.Value() != nil, true)
		*next = taken
		return 0
	}).device()
	info := new(vk.ComputePipelineCreateInfo)
	func() {
		extension := new(vk.PipelineShaderStageRequiredSubgroupSizeCreateInfo)
		nested = weak.Make(extension)
		info.Stage.Extend(extension)
	}()
	_, _, err := dev.CreateComputePipeline(0, info, nil)
	expect.DeepEqual(t, "the error", err, nil)
	info.Stage.PNext = nil
	collect()
	expect.DeepEqual(t, "the struct is held after the call", nested.Value() != nil, false)
}

func TestChainsThatADriverCannotReadAreRefused(t *testing.T) {
	dev := fake{}.answer("vkCreateFence", 0).device()
	next := &vk.ExportFenceCreateInfo{}
	info := &vk.FenceCreateInfo{PNext: unsafe.Pointer(next)}
	expect.Error(t, expect.ErrorOf(dev.CreateFence(info, nil)), "VkFenceCreateInfo", "no SType")
	next.SType = vk.STRUCTURE_TYPE_EXPORT_FENCE_CREATE_INFO
	expect.DeepEqual(t, "with its SType", expect.ErrorOf(dev.CreateFence(info, nil)), nil)
	next.PNext = unsafe.Pointer(next)
	expect.Error(t, expect.ErrorOf(dev.CreateFence(info, nil)), "back into itself")
}

func TestExtendBringsAChainUnlessItIsCut(t *testing.T) {
	first, second := new(vk.PhysicalDeviceMultiviewFeatures), new(vk.PhysicalDeviceProtectedMemoryFeatures)
	vk.PhysicalDeviceFeatures2{}.WithNext(first).WithNext(second)
	expect.DeepEqual(t, "what comes along", (*vk.BaseOutStructure)(vk.DeviceCreateInfo{}.WithNext(second).PNext).PNext != nil, true)
	second.PNext = nil
	expect.DeepEqual(t, "what comes along once it is cut", (*vk.BaseOutStructure)(vk.DeviceCreateInfo{}.WithNext(second).PNext).PNext != nil, false)
}

func TestAStructCanBeReusedWithOtherLengths(t *testing.T) {
	var seen []uint32
	dev := fake{}.on("vkQueueSubmit", 4, func(args []uint64) uintptr {
		seen = append(seen, at[vk.SubmitInfo](args[2]).WaitSemaphoreCount)
		return 0
	}).device()
	info, semaphores, stages := make([]vk.SubmitInfo, 1), make([]vk.Semaphore, 4), make([]vk.PipelineStageFlags, 4)
	for _, length := range []int{1, 3, 2, 0, 1} {
		info[0].SetWaitSemaphores(semaphores[:length])
		info[0].SetWaitDstStageMask(stages[:length])
		must.Do(dev.QueueSubmit(1, info, 0))
	}
	for _, length := range []int{3, 2, 0, 4} {
		info[0].SetWaitDstStageMask(stages[:length])
		info[0].SetWaitSemaphores(semaphores[:length])
		must.Do(dev.QueueSubmit(1, info, 0))
	}
	// The four stages serve any number of semaphores up to that.
	for _, length := range []int{1, 0, 4} {
		info[0].SetWaitSemaphores(semaphores[:length])
		must.Do(dev.QueueSubmit(1, info, 0))
	}
	// An array that is set through its field serves any count.
	info[0] = vk.SubmitInfo{PWaitDstStageMask: &stages[0]}
	for _, length := range []int{1, 2, 4} {
		info[0].SetWaitSemaphores(semaphores[:length])
		must.Do(dev.QueueSubmit(1, info, 0))
	}
	expect.DeepEqual(t, "the counts", seen, []uint32{1, 3, 2, 0, 1, 3, 2, 0, 4, 1, 0, 4, 1, 2, 4})
}

func TestEachGPUHasItsOwnVersion(t *testing.T) {
	inst := fake{}.answer("vkGetPhysicalDeviceExternalFenceProperties", 0).on("vkGetPhysicalDeviceProperties", 2, func(args []uint64) uintptr {
		*at[uint32](args[1]) = vk.MAKE_API_VERSION(0, 1, uint32(args[0])-1, 0)
		return 0
	}).library().WrapInstance(1, vk.API_VERSION_1_3, nil)
	ask := func(gpu vk.PhysicalDevice) error {
		return must.Recover(func() {
			inst.GetPhysicalDeviceExternalFenceProperties(gpu, &vk.PhysicalDeviceExternalFenceInfo{}, &vk.ExternalFenceProperties{})
		})
	}
	expect.DeepEqual(t, "on 1.1", ask(2), nil)
	expect.Is(t, ask(1), vk.ErrUnavailable, "the GPU has only Vulkan 1.0")
}

func TestInstanceExtensionsNeedNotBeInTheDevice(t *testing.T) {
	lib := fake{}.answer("vkGetDeviceProcAddr", 0).answer("vkSetDebugUtilsObjectNameEXT", 0).answer("vkGetRefreshCycleDurationGOOGLE", 0).library()
	dev := lib.WrapInstance(1, 0, []string{"VK_EXT_debug_utils"}).WrapDevice(2, 3, []string{"VK_GOOGLE_display_timing"})
	expect.DeepEqual(t, "debug utils", dev.SetDebugUtilsObjectNameEXT(&vk.DebugUtilsObjectNameInfoEXT{}), nil)
	// The instance's address for a device's own extension is only a trampoline.
	expect.Is(t, expect.ErrorOf(dev.GetRefreshCycleDurationGOOGLE(1)), vk.ErrUnavailable)
}

func TestAConsumedListLosesNothing(t *testing.T) {
	list := queue(func(entries uint64, index int, id uint32) {
		unsafe.Slice(at[vk.PastPresentationTimingGOOGLE](entries), index+1)[index].PresentID = id
	})
	dev := fake{}.on("vkGetPastPresentationTimingGOOGLE", 4, func(args []uint64) uintptr { return list(at[uint32](args[2]), args[3]) }).
		device("VK_GOOGLE_display_timing")
	expect.DeepEqual(t, "the timings", must.Get(dev.GetPastPresentationTimingGOOGLE(1)), []vk.PastPresentationTimingGOOGLE{{PresentID: 1}, {PresentID: 2}, {PresentID: 3}})
}

func TestADeferredOperationKeepsItsArguments(t *testing.T) {
	dev := fake{}.answer("vkCreateRayTracingPipelinesKHR", uintptr(vk.OPERATION_DEFERRED_KHR)).answer("vkDestroyDeferredOperationKHR", 0).
		device("VK_KHR_ray_tracing_pipeline", "VK_KHR_deferred_host_operations")
	start := func(operation vk.DeferredOperationKHR) (alive func() [2]bool) {
		stages, pipelines := make([]vk.PipelineShaderStageCreateInfo, 1), make([]vk.Pipeline, 4)
		infos := []vk.RayTracingPipelineCreateInfoKHR{vk.RayTracingPipelineCreateInfoKHR{}.WithStages(stages...), {}, {}, {}}
		must.Get(dev.CreateRayTracingPipelinesKHR(operation, 0, infos, nil, pipelines))
		input, output := weak.Make(&stages[0]), weak.Make(&pipelines[0])
		return func() [2]bool {
			collect()
			return [2]bool{input.Value() != nil, output.Value() != nil}
		}
	}
	deferred, immediate := start(7), start(0)
	expect.DeepEqual(t, "with an operation", deferred(), [2]bool{true, true})
	expect.DeepEqual(t, "with none", immediate(), [2]bool{})
	dev.DestroyDeferredOperationKHR(7, nil)
	expect.DeepEqual(t, "once it is destroyed", deferred(), [2]bool{})
}

func TestAnOutputOfAnyStructType(t *testing.T) {
	dev := fake{}.on("vkGetPipelinePropertiesEXT", 3, func(args []uint64) uintptr {
		if output := at[vk.PipelinePropertiesIdentifierEXT](args[2]); output.SType == vk.STRUCTURE_TYPE_PIPELINE_PROPERTIES_IDENTIFIER_EXT {
			output.PipelineIdentifier[15] = 9
		}
		return 0
	}).device("VK_EXT_pipeline_properties")
	var identifier vk.PipelinePropertiesIdentifierEXT
	must.Do(dev.GetPipelinePropertiesEXTInto(&vk.PipelineInfoKHR{}, &identifier))
	expect.DeepEqual(t, "the identifier", identifier.PipelineIdentifier, [16]byte{15: 9})
	expect.Error(t, dev.GetPipelinePropertiesEXTInto(&vk.PipelineInfoKHR{}, nil), "is nil")
	expect.Error(t, expect.ErrorOf(dev.GetPipelinePropertiesEXT(&vk.PipelineInfoKHR{})), "GetPipelinePropertiesEXTInto")
}
