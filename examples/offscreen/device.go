// Package offscreen is the Vulkan set-up that the examples share: a device, an image to render to,
// a pipeline that draws a triangle, and a way to read the pixels back. It needs Vulkan 1.1, and no
// window.
package offscreen

import (
	"errors"
	"fmt"
	"slices"

	"github.com/glxgen/glxgen/generated/vk"
)

// Options choose the device. The zero value takes the first that can draw.
type Options struct {
	// Library is the path of a library to load in place of the system's Vulkan loader.
	Library string
	// Accept, if set, says whether a physical device will do.
	Accept func(*vk.Instance, vk.PhysicalDevice) bool
	// Extensions are enabled where the device offers them. Has tells which were.
	Extensions []string
}

// Device is a Vulkan device with one graphics queue and one command buffer. Close destroys all that
// its New methods made.
type Device struct {
	*vk.Device
	Instance *vk.Instance
	GPU      vk.PhysicalDevice
	Family   uint32
	Queue    vk.Queue
	Commands vk.CommandBuffer

	destructors []func()
}

// Open loads Vulkan and makes a device.
func Open(options Options) (*Device, error) {
	d := new(Device)
	if err := d.open(options); err != nil {
		d.Close()
		return nil, err
	}
	return d, nil
}

func load(path string) (*vk.Library, error) {
	if path != "" {
		return vk.LoadFrom(path)
	}
	return vk.Load()
}

func (d *Device) open(options Options) error {
	lib, err := load(options.Library)
	if err != nil {
		return err
	}
	// No struct needs its SType: the call fills it in, at any depth.
	d.Instance, err = lib.CreateInstance(&vk.InstanceCreateInfo{
		PApplicationInfo: &vk.ApplicationInfo{ApiVersion: vk.API_VERSION_1_1},
	}, nil)
	if err != nil {
		return fmt.Errorf("creating a Vulkan instance: %w", err)
	}
	d.AtClose(func() { d.Instance.DestroyInstance(nil) })
	if err := d.chooseGPU(options.Accept); err != nil {
		return err
	}
	if err := d.createDevice(options.Extensions); err != nil {
		return fmt.Errorf("creating a Vulkan device: %w", err)
	}

	pool, err := d.CreateCommandPool(&vk.CommandPoolCreateInfo{
		Flags: vk.COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT, QueueFamilyIndex: d.Family,
	}, nil)
	if err != nil {
		return fmt.Errorf("creating a command pool: %w", err)
	}
	d.AtClose(func() { d.DestroyCommandPool(pool, nil) })
	return d.AllocateCommandBuffers(&vk.CommandBufferAllocateInfo{CommandPool: pool, CommandBufferCount: 1}, &d.Commands)
}

func (d *Device) chooseGPU(accept func(*vk.Instance, vk.PhysicalDevice) bool) error {
	gpus, err := d.Instance.EnumeratePhysicalDevices()
	if err != nil {
		return fmt.Errorf("listing Vulkan devices: %w", err)
	}
	for _, gpu := range gpus {
		if d.Instance.GetPhysicalDeviceProperties(gpu).ApiVersion < vk.API_VERSION_1_1 || accept != nil && !accept(d.Instance, gpu) {
			continue
		}
		for index, family := range d.Instance.GetPhysicalDeviceQueueFamilyProperties(gpu) {
			if family.QueueFlags&vk.QUEUE_GRAPHICS_BIT != 0 {
				d.GPU, d.Family = gpu, uint32(index)
				return nil
			}
		}
	}
	return errors.New("there is no suitable Vulkan 1.1 device")
}

func (d *Device) createDevice(wanted []string) error {
	offered, err := d.Instance.EnumerateDeviceExtensionProperties(d.GPU, "")
	if err != nil {
		return err
	}
	var enabled []string
	for _, extension := range offered {
		if name := vk.GoString(extension.ExtensionName[:]); slices.Contains(wanted, name) {
			enabled = append(enabled, name)
		}
	}

	// A setter fills in a count and its pointer.
	queue := vk.DeviceQueueCreateInfo{QueueFamilyIndex: d.Family}
	queue.SetQueuePriorities([]float32{1})
	var info vk.DeviceCreateInfo
	info.SetQueueCreateInfos([]vk.DeviceQueueCreateInfo{queue})
	info.SetEnabledExtensionNames(enabled)
	if d.Device, err = d.Instance.CreateDevice(d.GPU, &info, nil); err != nil {
		return err
	}
	d.AtClose(func() { d.DestroyDevice(nil) })
	d.Queue = d.GetDeviceQueue(d.Family, 0)
	return nil
}

// AtClose adds to what Close runs, last first.
func (d *Device) AtClose(destroy func()) { d.destructors = append(d.destructors, destroy) }

// Close waits for the device, and destroys it with its objects.
func (d *Device) Close() {
	if d.Device != nil {
		_ = d.DeviceWaitIdle() // A lost device must be destroyed too.
	}
	for _, destroy := range slices.Backward(d.destructors) {
		destroy()
	}
	*d = Device{}
}

// Submit waits until the command buffer is free, has record fill it, and submits it. The semaphores
// are signalled when the work is done. Submit does not wait for that.
func (d *Device) Submit(record func(vk.CommandBuffer), signal ...vk.Semaphore) error {
	if err := d.QueueWaitIdle(d.Queue); err != nil {
		return fmt.Errorf("waiting for the queue: %w", err)
	}
	if err := d.BeginCommandBuffer(d.Commands, &vk.CommandBufferBeginInfo{}); err != nil {
		return fmt.Errorf("beginning a command buffer: %w", err)
	}
	record(d.Commands)
	if err := d.EndCommandBuffer(d.Commands); err != nil {
		return fmt.Errorf("ending a command buffer: %w", err)
	}
	var info vk.SubmitInfo
	info.SetCommandBuffers([]vk.CommandBuffer{d.Commands})
	info.SetSignalSemaphores(signal)
	return d.QueueSubmit(d.Queue, []vk.SubmitInfo{info}, 0)
}

// allocate completes info with the size, and with the first memory type that will do.
func (d *Device) allocate(info *vk.MemoryAllocateInfo, needs vk.MemoryRequirements, flags vk.MemoryPropertyFlags) (vk.DeviceMemory, error) {
	properties := d.Instance.GetPhysicalDeviceMemoryProperties(d.GPU)
	for index, memoryType := range properties.MemoryTypes[:properties.MemoryTypeCount] {
		if needs.MemoryTypeBits&(1<<index) != 0 && memoryType.PropertyFlags&flags == flags {
			info.AllocationSize, info.MemoryTypeIndex = needs.Size, uint32(index)
			return d.AllocateMemory(info, nil)
		}
	}
	return 0, fmt.Errorf("no suitable memory type is %v", flags)
}
