package interop

import (
	"fmt"

	"github.com/glxgen/glxgen/generated/vk"
)

// Vulkan is the end in one queue of a Vulkan device.
type Vulkan struct {
	end       end
	libraries libraries
	instance  *vk.Instance
	physical  vk.PhysicalDevice
	device    *vk.Device
	queue     vk.Queue
	family    uint32
	gpu       GPU
	// direct3D is made when WithDirect3DMemory first needs it.
	direct3D *Direct3D
}

// NewVulkan opens the end in a device. [FindVulkanDeviceOn] says how to make that.
func NewVulkan(device VulkanDevice, options ...LoadOption) (*Vulkan, error) {
	if err := device.checkComplete(); err != nil {
		return nil, err
	}
	v := &Vulkan{libraries: newLibraries(options)}
	if err := v.end.start(func() error { return v.wrap(device) }); err != nil {
		return nil, err
	}
	return v, nil
}

func (d VulkanDevice) checkComplete() error {
	if d.PhysicalDevice == 0 || d.Device == 0 || d.Queue == 0 {
		return fmt.Errorf("the VulkanDevice needs a PhysicalDevice, a Device and a Queue, and has %#x, %#x and %#x", d.PhysicalDevice, d.Device, d.Queue)
	}
	return nil
}

func (v *Vulkan) wrap(device VulkanDevice) (err error) {
	v.physical, v.queue, v.family = vk.PhysicalDevice(device.PhysicalDevice), vk.Queue(device.Queue), device.QueueFamily
	if v.instance, err = v.libraries.wrapInstance(device.Instance); err != nil {
		return err
	}
	if families := len(v.instance.GetPhysicalDeviceQueueFamilyProperties(v.physical)); uint64(v.family) >= uint64(families) {
		return fmt.Errorf("the queue family is %d, and the device has %d", v.family, families)
	}
	v.device = v.instance.WrapDevice(v.physical, vk.DeviceHandle(device.Device), device.Extensions)
	_, v.gpu = identifyPhysicalDevice(v.instance, v.physical)
	return nil
}

// Close closes the end's resources, and then the end. A second Close does nothing.
func (v *Vulkan) Close() error { return v.end.close() }

// GPU identifies what the device runs on.
func (v *Vulkan) GPU() GPU { return v.gpu }

func (v *Vulkan) need(extensions ...string) error {
	for _, name := range extensions {
		if !v.device.Has(name) {
			return fmt.Errorf("the Vulkan device was made without %s", name)
		}
	}
	return nil
}

// NewTexture allocates an image, whose contents are undefined. It has every usage that its format supports.
func (v *Vulkan) NewTexture(description Description, options ...Option) (*VulkanResource, error) {
	s := newSettings(options)
	d, err := v.end.checkForNew(description, s)
	switch {
	case err != nil:
		return nil, err
	case s.direct3D:
		return choose(s, onRoutes(func(route Route) (*VulkanResource, error) {
			return v.build(d, s, route, func(r *VulkanResource) error {
				if err := r.allocateElsewhere(v.allocateInDirect3D); err != nil {
					return err
				}
				return r.attach(r.exported)
			})
		}, KeyedMutex, Fence, CPUWaits))
	case s.keys != nil:
		return nil, errNoKeyedMutex
	}
	return choose(s, onRoutes(func(route Route) (*VulkanResource, error) { return v.allocate(d, s, route) }, Semaphores, CPUWaits))
}

// NewBuffer allocates a buffer, whose contents are undefined. It has the nine usages of Vulkan 1.0.
func (v *Vulkan) NewBuffer(bytes int, options ...Option) (*VulkanResource, error) {
	d, err := describeBuffer(bytes)
	if err != nil {
		return nil, err
	}
	return v.NewTexture(d, options...)
}

func (v *Vulkan) allocateInDirect3D(d Description, s *settings, route Route) (*resource, error) {
	return v.end.allocateInDirect3D(&v.direct3D, v.libraries, v.gpu, d, s, route)
}

func (v *Vulkan) allocate(d Description, s *settings, route Route) (*VulkanResource, error) {
	return v.buildOwn(d, s, route, func(r *VulkanResource) (Memory, vk.ImageLayout, error) {
		memory, err := r.allocateMemory()
		return memory, vk.IMAGE_LAYOUT_UNDEFINED, err
	})
}

// Open gives Vulkan a resource that another end has shared, or a bare handle.
func (v *Vulkan) Open(shared *Shared, options ...Option) (*VulkanResource, error) {
	s := newSettings(options)
	shared, err := v.end.checkForOpen(shared, s, v.GPU)
	if err != nil {
		return nil, err
	}
	return choose(s, onRoutes(func(route Route) (*VulkanResource, error) {
		return v.build(shared.Description, s, route, func(r *VulkanResource) error { return r.attach(shared) })
	}, shared.routes(false)...))
}

func (v *Vulkan) build(d Description, s *settings, route Route, steps func(*VulkanResource) error) (*VulkanResource, error) {
	r := &VulkanResource{vulkan: v}
	if err := v.end.build(&r.resource, d, s, route, func() error { return steps(r) }); err != nil {
		return nil, err
	}
	return r, nil
}

// buildOwn makes a resource that others can open. exportMemory gives it its image or buffer.
func (v *Vulkan) buildOwn(d Description, s *settings, route Route, exportMemory func(*VulkanResource) (Memory, vk.ImageLayout, error)) (*VulkanResource, error) {
	return v.build(d, s, route, func(r *VulkanResource) (err error) {
		if err := v.need(vkMemoryExtension); err != nil {
			return err
		}
		shared := r.own(v.gpu)
		shared.fits = d
		if route.Kind == Semaphores {
			if shared.semaphores, err = r.exportSemaphores(); err != nil {
				return err
			}
		}
		var layout vk.ImageLayout
		if shared.Memory, layout, err = exportMemory(r); err != nil {
			return err
		}
		if _, err := shared.checked(); err != nil {
			return err
		}
		if err := r.prepareTurns(shared, layout); err != nil {
			return err
		}
		return r.firstTurn()
	})
}

// attach imports the memory, and what the route takes turns by.
func (r *VulkanResource) attach(shared *Shared) (err error) {
	if err := shared.checkRoute(r.route.Kind); err != nil {
		return err
	}
	switch r.route.Kind {
	case Semaphores:
		err = r.importSemaphores(shared.semaphores)
	case Fence, KeyedMutex:
		r.direct3D, err = r.newDirect3DSync(shared)
	}
	if err != nil {
		return err
	}
	if err := r.importMemory(shared.Memory); err != nil {
		return err
	}
	if err := r.prepareTurns(shared, vk.IMAGE_LAYOUT_GENERAL); err != nil {
		return err
	}
	return r.trySubmission()
}
