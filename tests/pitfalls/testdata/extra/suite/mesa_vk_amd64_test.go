package suite

import (
	"slices"
	"sync"
	"testing"
	"unsafe"

	"example.com/extra/dev/expect"
	"example.com/extra/dev/must"
	"example.com/extra/dev/vktest"
	"example.com/extra/gfx/vk"
)

// heap serves a driver from Go's memory. Its map keeps each block alive.
type heap struct {
	sync.Mutex
	blocks map[unsafe.Pointer][]byte
	served int
}

func (h *heap) allocate(size, alignment uintptr, _ vk.SystemAllocationScope) unsafe.Pointer {
	h.Lock()
	defer h.Unlock()
	const mallocAlignment = 16
	alignment = max(alignment, mallocAlignment)
	block := make([]byte, size+alignment)
	block = block[-uintptr(unsafe.Pointer(&block[0]))%alignment:]
	h.blocks[unsafe.Pointer(&block[0])] = block[:size]
	h.served++
	return unsafe.Pointer(&block[0])
}

func (h *heap) free(memory unsafe.Pointer) []byte {
	h.Lock()
	defer h.Unlock()
	block := h.blocks[memory]
	delete(h.blocks, memory)
	return block
}

func (h *heap) reallocate(original unsafe.Pointer, size, alignment uintptr, scope vk.SystemAllocationScope) unsafe.Pointer {
	memory := h.allocate(size, alignment, scope)
	copy(unsafe.Slice((*byte)(memory), size), h.free(original))
	return memory
}

func TestMesaCallsVulkanCallbacks(t *testing.T) {
	h := heap{blocks: map[unsafe.Pointer][]byte{}}
	var allocator vk.AllocationCallbacks
	defer allocator.SetAllocation(h.allocate).Release()
	defer allocator.SetReallocation(h.reallocate).Release()
	defer allocator.SetFree(func(memory unsafe.Pointer) { h.free(memory) }).Release()

	inst := vktest.Instance(must.Get(vk.Load()), vk.API_VERSION_1_0, vk.EXT_DEBUG_UTILS_EXTENSION_NAME)
	defer inst.DestroyInstance(nil)

	var messages []string
	listening := vk.DebugUtilsMessengerCreateInfoEXT{
		MessageSeverity: vk.DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT, MessageType: vk.DEBUG_UTILS_MESSAGE_TYPE_GENERAL_BIT_EXT,
	}
	defer listening.SetUserCallback(func(_ vk.DebugUtilsMessageSeverityFlagsEXT, _ vk.DebugUtilsMessageTypeFlagsEXT, data *vk.DebugUtilsMessengerCallbackDataEXT) bool {
		messages = append(messages, data.Message())
		return false
	}).Release()
	messenger := must.Get(inst.CreateDebugUtilsMessengerEXT(&listening, nil))
	defer inst.DestroyDebugUtilsMessengerEXT(messenger, nil)
	var data vk.DebugUtilsMessengerCallbackDataEXT
	data.SetMessage("ours")
	inst.SubmitDebugUtilsMessageEXT(listening.MessageSeverity, listening.MessageType, &data)
	expect.Equal(t, "the message came", slices.Contains(messages, "ours"), true)

	gpus := must.Get(inst.EnumeratePhysicalDevices())
	lavapipe := slices.IndexFunc(gpus, func(gpu vk.PhysicalDevice) bool {
		return inst.GetPhysicalDeviceProperties(gpu).DeviceType == vk.PHYSICAL_DEVICE_TYPE_CPU
	})
	dev := vktest.Device(inst, gpus[lavapipe])
	defer dev.DestroyDevice(nil)
	for range 1000 {
		dev.DestroySemaphore(must.Get(dev.CreateSemaphore(&vk.SemaphoreCreateInfo{}, &allocator)), &allocator)
	}
	expect.Equal(t, "a block for each semaphore", h.served >= 1000, true)
	expect.Equal(t, "blocks left", len(h.blocks), 0)
}
