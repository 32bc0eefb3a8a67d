package interop

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/glxgen/glxgen/generated/vk"
	"github.com/glxgen/glxgen/interop/internal/oshandle"
)

// VulkanImage describes a 2D image that the caller has made and bound, and keeps until its resource is
// closed. It has one sample, exclusive sharing, VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT and every usage that
// its format supports. It and its memory are made for export, with the handle type OPAQUE_WIN32 on Windows
// and OPAQUE_FD elsewhere. For another Vulkan device to open it, the memory is of the first device-local
// type that the image allows.
type VulkanImage struct {
	Image, Memory uint64
	// MemorySize is the size of the whole allocation, and Offset is where the image is bound in it.
	MemorySize, Offset uint64
	// Dedicated is set for a dedicated allocation, and Linear for linear tiling.
	Dedicated, Linear bool
	Width, Height     int
	// Levels counts the mip levels. 0 means 1.
	Levels int
	Format Format
	// Layout is the VkImageLayout that the image is in. The import changes it to general.
	Layout int32
	// Layers counts an array's layers. 0 means 1.
	Layers int
}

// Import makes a resource of an image of the caller's. Its Close gives the image back to the queue, for which
// it takes a last turn.
func (v *Vulkan) Import(image VulkanImage, options ...Option) (*VulkanResource, error) {
	if err := v.end.usable(); err != nil {
		return nil, err
	}
	given, err := v.checkImport(image, newSettings(options))
	if err != nil {
		return nil, err
	}
	defer given.close()
	return choose(given.settings, onRoutes(given.build, Semaphores, CPUWaits))
}

// givenImage is an image of the caller's, while the routes are tried.
type givenImage struct {
	VulkanImage
	vulkan      *Vulkan
	description Description
	settings    *settings
	// Windows exports memory only once, so every try uses the first one's handle.
	handle   uintptr
	exported bool
}

func (v *Vulkan) checkImport(image VulkanImage, s *settings) (*givenImage, error) {
	switch {
	case image.Image == 0 || image.Memory == 0 || image.Offset >= image.MemorySize:
		return nil, fmt.Errorf("the VulkanImage needs an Image, a Memory and a MemorySize beyond its Offset: %+v", image)
	case s.keys != nil:
		return nil, errNoKeyedMutex
	case s.shareHandle != 0 && !hasDirect3D:
		return nil, &NoRouteError{[]Refusal{{Semaphores, errShareHandleElsewhere}, {CPUWaits, errShareHandleElsewhere}}}
	}
	d, err := Description{Width: image.Width, Height: image.Height, Format: image.Format, Layers: image.Layers, Levels: image.Levels}.checked()
	if err != nil {
		return nil, err
	}
	given := &givenImage{VulkanImage: image, vulkan: v, description: d, settings: s}
	return given, guarded(given.checkSize)
}

var errShareHandleElsewhere = errors.New("WithShareHandle is for Windows")

func (g *givenImage) memory() Memory {
	return Memory{Opaque, cmp.Or(g.settings.shareHandle, g.handle), g.MemorySize, g.Offset, g.Dedicated, g.Linear}
}

// checkSize checks that the memory holds both the image and one made from its description, which is what other APIs
// make.
func (g *givenImage) checkSize() error {
	v, memory := g.vulkan, g.memory()
	return memory.checkHolds(max(v.device.GetImageMemoryRequirements(vk.Image(g.Image)).Size, v.imageSize(g.description, memory)))
}

func (g *givenImage) close() {
	if g.exported {
		oshandle.Close(g.handle)
	}
}

func (g *givenImage) build(route Route) (*VulkanResource, error) {
	return g.vulkan.buildOwn(g.description, g.settings, route, func(r *VulkanResource) (memory Memory, layout vk.ImageLayout, err error) {
		r.image, r.memory = vk.Image(g.Image), vk.DeviceMemory(g.Memory)
		if g.settings.shareHandle == 0 && !g.exported {
			if g.handle, err = g.vulkan.exportMemory(r.memory); err != nil {
				return memory, 0, failed("exporting the memory", err)
			}
			g.exported = true
		}
		memory = g.memory()
		if memory.Handle, err = r.keepCopy(memory.Handle); err != nil {
			return memory, 0, err
		}
		r.onFirstTurn = func() { g.Layout, r.lastTurn = int32(vk.IMAGE_LAYOUT_GENERAL), r.takeBack }
		return memory, vk.ImageLayout(g.Layout), nil
	})
}
