package suite

import (
	"encoding/binary"
	"slices"
	"testing"
	"unsafe"

	"example.com/safety/dev/expect"
	"example.com/safety/dev/must"
	"example.com/safety/dev/vktest"
	"example.com/safety/gfx/vk"
)

// newDevice has the features that these tests need. It fills in any properties that it is given.
func newDevice(t *testing.T, lib *vk.Library, properties ...vk.ExtendsPhysicalDeviceProperties2) *vk.Device {
	inst, gpu := instance(t, lib, vk.API_VERSION_1_3)
	for _, next := range properties {
		inst.GetPhysicalDeviceProperties2(gpu, vk.Ptr(vk.PhysicalDeviceProperties2{}.WithNext(next)))
	}
	info := vktest.DeviceInfo(0, "VK_EXT_descriptor_buffer", "VK_EXT_robustness2",
		"VK_KHR_ray_tracing_pipeline", "VK_KHR_acceleration_structure", "VK_KHR_deferred_host_operations")
	info.PEnabledFeatures = &vk.PhysicalDeviceFeatures{PipelineStatisticsQuery: vk.TRUE}
	info.Extend(&vk.PhysicalDeviceRobustness2FeaturesEXT{NullDescriptor: vk.TRUE})
	info.Extend(&vk.PhysicalDeviceDescriptorBufferFeaturesEXT{DescriptorBuffer: vk.TRUE})
	info.Extend(&vk.PhysicalDeviceRayTracingPipelineFeaturesKHR{RayTracingPipeline: vk.TRUE})
	dev := must.Get(inst.CreateDevice(gpu, info, nil))
	t.Cleanup(func() { dev.DestroyDevice(nil) })
	return dev
}

// reachOf is reach for a command that is given a slice of some length.
func reachOf(length int, write func([]byte) error) int {
	return reach(func(room unsafe.Pointer) { must.Do(write(unsafe.Slice((*byte)(room), length))) })
}

// wantSize checks that the least slice that is accepted has a size, and that the driver keeps within it.
func wantSize(t *testing.T, size int, write func([]byte) error) {
	t.Helper()
	wantLeastBytes(t, size, write)
	if written := reachOf(size, write); written == 0 || written > size {
		t.Errorf("the driver wrote %d bytes to a slice of %d", written, size)
	}
}

// runQueries gives each of a pool's first two queries a result.
func runQueries(dev *vk.Device, queries vk.QueryPool) {
	pool := must.Get(dev.CreateCommandPool(&vk.CommandPoolCreateInfo{}, nil))
	defer dev.DestroyCommandPool(pool, nil)
	commands := must.Get(dev.AllocateCommandBuffer(&vk.CommandBufferAllocateInfo{CommandPool: pool}))
	must.Do(dev.BeginCommandBuffer(commands, &vk.CommandBufferBeginInfo{}))
	dev.CmdResetQueryPool(commands, queries, 0, 2)
	for query := range uint32(2) {
		dev.CmdBeginQuery(commands, queries, query, 0)
		dev.CmdEndQuery(commands, queries, query)
	}
	must.Do(dev.EndCommandBuffer(commands))
	must.Do(dev.QueueSubmit(dev.GetDeviceQueue(0, 0), []vk.SubmitInfo{vk.SubmitInfo{}.WithCommandBuffers(commands)}, 0))
	must.Do(dev.DeviceWaitIdle())
}

// How far the driver writes into ample room is the size that it needs.
func TestPipelineStatistics(t *testing.T) {
	onEachDriver(t, func(t *testing.T, lib *vk.Library) {
		dev := newDevice(t, lib)
		for _, statistics := range []vk.QueryPipelineStatisticFlags{0b1, 0b1011, 0b111_1111_1111} {
			pool := must.Get(dev.CreateQueryPool(&vk.QueryPoolCreateInfo{QueryType: vk.QUERY_TYPE_PIPELINE_STATISTICS, QueryCount: 2, PipelineStatistics: statistics}, nil))
			runQueries(dev, pool)
			for _, flags := range []vk.QueryResultFlags{0, vk.QUERY_RESULT_64_BIT, vk.QUERY_RESULT_WITH_AVAILABILITY_BIT} {
				get := func(data []byte) error {
					return expect.ErrorOf(dev.GetQueryPoolResults(pool, 0, 2, data, 128, flags|vk.QUERY_RESULT_WAIT_BIT))
				}
				wantLeastBytes(t, reachOf(4096, get), get)
			}
			dev.DestroyQueryPool(pool, nil)
		}
	})
}

// Each is a null descriptor, which needs no object.
func TestDescriptors(t *testing.T) {
	onEachDriver(t, func(t *testing.T, lib *vk.Library) {
		var sizes vk.PhysicalDeviceDescriptorBufferPropertiesEXT
		dev := newDevice(t, lib, &sizes)
		for kind, size := range map[vk.DescriptorType]int{
			vk.DESCRIPTOR_TYPE_SAMPLED_IMAGE:              int(sizes.SampledImageDescriptorSize),
			vk.DESCRIPTOR_TYPE_STORAGE_IMAGE:              int(sizes.StorageImageDescriptorSize),
			vk.DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER:       int(sizes.UniformTexelBufferDescriptorSize),
			vk.DESCRIPTOR_TYPE_STORAGE_BUFFER:             int(sizes.StorageBufferDescriptorSize),
			vk.DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR: int(sizes.AccelerationStructureDescriptorSize),
		} {
			t.Run(kind.String(), func(t *testing.T) {
				wantSize(t, size, func(data []byte) error {
					return must.Recover(func() { dev.GetDescriptorEXT(&vk.DescriptorGetInfoEXT{Type: kind}, data) })
				})
			})
		}
	})
}

// emptyRayGeneration is a shader whose main does nothing, in SPIR-V 1.4.
func emptyRayGeneration() []uint32 {
	const main, void, function, label, bound = 1, 2, 3, 4, 5
	op := func(code uint32, operands ...uint32) []uint32 {
		return append([]uint32{uint32(len(operands)+1)<<16 | code}, operands...)
	}
	extension := make([]uint32, 5)
	must.Get(binary.Decode([]byte("SPV_KHR_ray_tracing\x00"), binary.LittleEndian, extension))
	return slices.Concat(
		[]uint32{0x07230203, 0x00010400, 0, bound, 0},
		op(17, 4479), op(10, extension...), // Capability RayTracingKHR, Extension
		op(14, 0, 1), op(15, 5313, main, 0x6E69616D, 0), // MemoryModel, EntryPoint RayGenerationKHR "main"
		op(19, void), op(33, function, void), // TypeVoid, TypeFunction
		op(54, void, main, 0, function), op(248, label), op(253), op(56), // Function, Label, Return, FunctionEnd
	)
}

func TestShaderGroupHandles(t *testing.T) {
	onEachDriver(t, func(t *testing.T, lib *vk.Library) {
		var sizes vk.PhysicalDeviceRayTracingPipelinePropertiesKHR
		dev := newDevice(t, lib, &sizes)
		var code vk.ShaderModuleCreateInfo
		code.SetCode(emptyRayGeneration())
		module := must.Get(dev.CreateShaderModule(&code, nil))
		defer dev.DestroyShaderModule(module, nil)
		layout := must.Get(dev.CreatePipelineLayout(&vk.PipelineLayoutCreateInfo{}, nil))
		defer dev.DestroyPipelineLayout(layout, nil)
		group := vk.RayTracingShaderGroupCreateInfoKHR{ClosestHitShader: vk.SHADER_UNUSED_KHR, AnyHitShader: vk.SHADER_UNUSED_KHR, IntersectionShader: vk.SHADER_UNUSED_KHR}
		info := vk.RayTracingPipelineCreateInfoKHR{Layout: layout, MaxPipelineRayRecursionDepth: 1}.WithGroups(group, group, group).
			WithStages(vk.PipelineShaderStageCreateInfo{Stage: vk.SHADER_STAGE_RAYGEN_BIT_KHR, Module: module}.WithName("main"))
		pipeline, _, err := dev.CreateRayTracingPipelineKHR(0, &info, nil)
		must.Do(err)
		defer dev.DestroyPipeline(pipeline, nil)
		for count := range uint32(3) {
			wantSize(t, int((count+1)*sizes.ShaderGroupHandleSize), func(data []byte) error {
				return dev.GetRayTracingShaderGroupHandlesKHR(pipeline, 0, count+1, data)
			})
		}
	})
}
