//nolint:staticcheck // The NV extensions are deprecated, and serve a device that lacks the KHR ones.
package interop

import (
	"errors"
	"syscall"
	"unsafe"

	"github.com/glxgen/glxgen/generated/vk"
	"github.com/glxgen/glxgen/interop/internal/oshandle"
	"github.com/glxgen/glxgen/interop/internal/turns"
)

// importFromDirect3D imports into dedicated memory, which AMD's and NVIDIA's drivers need.
func (r *VulkanResource) importFromDirect3D(m Memory) error {
	v := r.vulkan
	if err := v.need(vkMemoryExtension); err != nil {
		if m.Type.isD3D11() && v.device.Has(vk.NV_EXTERNAL_MEMORY_WIN32_EXTENSION_NAME) {
			return r.importThroughNV(m)
		}
		return err
	}
	needs, _, err := r.createObject(m, vk.EXTERNAL_MEMORY_FEATURE_IMPORTABLE_BIT)
	if err != nil {
		return err
	}
	var properties vk.MemoryWin32HandlePropertiesKHR
	if err := v.device.GetMemoryWin32HandlePropertiesKHR(m.Type.inVulkan(), m.Handle, &properties); err != nil {
		return failed("asking Vulkan about the handle", err)
	}
	info, err := r.newAllocation(needs.Size, needs.MemoryTypeBits&properties.MemoryTypeBits, true)
	if err != nil {
		return err
	}
	if err := r.allocateImported(info, m); err != nil {
		return failed("importing the memory", err)
	}
	return r.bind(0)
}

func (r *VulkanResource) importThroughNV(m Memory) (err error) {
	v, dev := r.vulkan, r.vulkan.device
	if err := v.need(vk.NV_DEDICATED_ALLOCATION_EXTENSION_NAME); err != nil {
		return err
	}
	handleType := vk.EXTERNAL_MEMORY_HANDLE_TYPE_D3D11_IMAGE_KMT_BIT_NV
	if m.Type == D3D11NT {
		handleType = vk.EXTERNAL_MEMORY_HANDLE_TYPE_D3D11_IMAGE_BIT_NV
	}
	image := v.imageInfo(r.description, m)
	image.Extend(&vk.ExternalMemoryImageCreateInfoNV{HandleTypes: handleType})
	image.Extend(&vk.DedicatedAllocationImageCreateInfoNV{DedicatedAllocation: vk.TRUE})
	if r.image, err = dev.CreateImage(image, nil); err != nil {
		return failed("creating the image", err)
	}
	r.undo.add(r.destroyObject)
	needs := dev.GetImageMemoryRequirements(r.image)
	info, err := r.newAllocation(needs.Size, needs.MemoryTypeBits, false)
	if err != nil {
		return err
	}
	// This extension says that an import takes an NT handle over, which Khronos has reversed elsewhere. A copy
	// that is left open risks a leak, but never a second close.
	if m.Type == D3D11NT {
		if m.Handle, err = oshandle.Duplicate(m.Handle); err != nil {
			return err
		}
	}
	info.Extend(&vk.DedicatedAllocationMemoryAllocateInfoNV{Image: r.image})
	info.Extend(&vk.ImportMemoryWin32HandleInfoNV{HandleType: handleType, Handle: m.Handle})
	if err := r.allocateAs(info); err != nil {
		if m.Type == D3D11NT {
			oshandle.Close(m.Handle)
		}
		return failed("importing the memory", err)
	}
	return r.bind(0)
}

func (r *VulkanResource) newDirect3DSync(shared *Shared) (direct3DSync, error) {
	dev := r.vulkan.device
	if r.route.Kind == Fence {
		handle, err := r.keepCopy(shared.Fence)
		if err != nil {
			return nil, err
		}
		semaphore, err := r.importSemaphore(vk.EXTERNAL_SEMAPHORE_HANDLE_TYPE_D3D12_FENCE_BIT, handle)
		return &vulkanFence{resource: r, semaphore: semaphore, stages: allStages}, err
	}
	m := &vulkanMutex{resource: r, structType: vk.STRUCTURE_TYPE_WIN32_KEYED_MUTEX_ACQUIRE_RELEASE_INFO_KHR}
	if err := r.vulkan.need(vk.KHR_WIN32_KEYED_MUTEX_EXTENSION_NAME); err != nil {
		if !dev.Has(vk.NV_WIN32_KEYED_MUTEX_EXTENSION_NAME) {
			return nil, err
		}
		m.structType = vk.STRUCTURE_TYPE_WIN32_KEYED_MUTEX_ACQUIRE_RELEASE_INFO_NV
	}
	if m.queueSubmit = dev.GetDeviceProcAddr("vkQueueSubmit"); m.queueSubmit == 0 {
		return nil, errors.New("the Vulkan driver gives no vkQueueSubmit")
	}
	return m, nil
}

// vulkanFence keeps its structs, so that a turn allocates nothing.
type vulkanFence struct {
	resource  *VulkanResource
	semaphore vk.Semaphore
	stages    vk.PipelineStageFlags
	info      [1]vk.SubmitInfo
	values    vk.D3D12FenceSubmitInfoKHR
}

func (f *vulkanFence) submit(waits, signals bool, fence vk.Fence) error {
	r := f.resource
	f.info[0] = vk.SubmitInfo{PWaitSemaphores: &f.semaphore, PWaitDstStageMask: &f.stages, PSignalSemaphores: &f.semaphore}
	f.values = vk.D3D12FenceSubmitInfoKHR{PWaitSemaphoreValues: &r.turn.WaitValue, PSignalSemaphoreValues: &r.turn.SignalValue}
	if waits {
		f.info[0].WaitSemaphoreCount, f.values.WaitSemaphoreValuesCount = 1, 1
	}
	if signals {
		f.info[0].SignalSemaphoreCount, f.values.SignalSemaphoreValuesCount = 1, 1
	}
	f.info[0].Extend(&f.values)
	return failed("submitting to the queue", r.vulkan.device.QueueSubmit(r.vulkan.queue, f.info[:], fence))
}

func (f *vulkanFence) begin(turns.Deadline) error {
	if !f.resource.turn.Wait {
		return nil
	}
	return f.submit(true, false, 0)
}

func (f *vulkanFence) end(fence vk.Fence) error {
	return f.submit(false, f.resource.turn.Signal, fence)
}

// vulkanMutex keeps its structs, so that a turn allocates nothing. KHR's and NV's differ only in their type.
type vulkanMutex struct {
	resource    *VulkanResource
	structType  vk.StructureType
	queueSubmit uintptr
	info        [1]vk.SubmitInfo
	mutex       vk.Win32KeyedMutexAcquireReleaseInfoKHR
	key         uint64
	timeout     uint32
}

// submit goes around the bindings. A driver reports a time-out or an abandoned mutex with a positive
// result that the registry does not list for vkQueueSubmit, and the bindings take that for success.
func (m *vulkanMutex) submit(fence vk.Fence) vk.Result {
	m.mutex.SType = m.structType
	m.info[0] = vk.SubmitInfo{SType: vk.STRUCTURE_TYPE_SUBMIT_INFO, PNext: unsafe.Pointer(&m.mutex)}
	// The last word is the rest of the fence on 32-bit Windows, and is ignored on 64-bit.
	result, _, _ := syscall.SyscallN(m.queueSubmit, uintptr(m.resource.vulkan.queue), 1, uintptr(unsafe.Pointer(&m.info)), uintptr(fence), uintptr(fence>>32))
	return vk.Result(result)
}

func (m *vulkanMutex) begin(deadline turns.Deadline) error {
	m.key, m.timeout = m.resource.keys().acquire, turns.Milliseconds(deadline.Left())
	m.mutex = vk.Win32KeyedMutexAcquireReleaseInfoKHR{AcquireCount: 1, PAcquireSyncs: &m.resource.memory, PAcquireKeys: &m.key, PAcquireTimeouts: &m.timeout}
	switch result := m.submit(0); result {
	case vk.SUCCESS:
		return nil
	case vk.TIMEOUT, syscall.WAIT_TIMEOUT:
		return mutexTimeout(m.key, deadline.Timeout)
	case syscall.WAIT_ABANDONED:
		return ErrAbandoned
	case vk.ERROR_UNKNOWN:
		// Vulkan has no result for a mutex whose holder has died, so a driver may give ERROR_UNKNOWN.
		return errors.Join(failed("acquiring the keyed mutex", result), ErrAbandoned)
	default:
		return failed("acquiring the keyed mutex", result)
	}
}

func (m *vulkanMutex) end(fence vk.Fence) error {
	m.key = m.resource.keys().release
	m.mutex = vk.Win32KeyedMutexAcquireReleaseInfoKHR{ReleaseCount: 1, PReleaseSyncs: &m.resource.memory, PReleaseKeys: &m.key}
	if result := m.submit(fence); result != vk.SUCCESS {
		return failed("releasing the keyed mutex", result)
	}
	return nil
}
