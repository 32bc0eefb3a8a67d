package conformance_test

import (
	"strings"
	"testing"

	"github.com/glxgen/glxgen/conformance/internal/rig"
	"github.com/glxgen/glxgen/conformance/internal/runner"
	"github.com/glxgen/glxgen/generated/gl"
	"github.com/glxgen/glxgen/generated/vk"
)

// Every test here runs under Vulkan's validation layer, and fails if that complains. Mesa's
// software drivers share no semaphores, so the host waits between the two APIs.

const (
	glMemoryFD = "GL_EXT_memory_object_fd"
	vkMemoryFD = vk.KHR_EXTERNAL_MEMORY_FD_EXTENSION_NAME
	opaqueFD   = vk.EXTERNAL_MEMORY_HANDLE_TYPE_OPAQUE_FD_BIT
)

// exportFD returns a file descriptor that an import takes over.
func exportFD(t *testing.T, v *rig.Vulkan) (*rig.Image, int32) {
	d := v.NewDevice(t, vkMemoryFD)
	image := d.NewExternalImage(t, opaqueFD, vk.EXTERNAL_MEMORY_FEATURE_EXPORTABLE_BIT, func(info *vk.MemoryAllocateInfo) {
		info.Extend(&vk.ExportMemoryAllocateInfo{HandleTypes: opaqueFD})
	})
	fd, err := d.GetMemoryFdKHR(&vk.MemoryGetFdInfoKHR{Memory: image.Memory, HandleType: opaqueFD})
	rig.Check(t, "vkGetMemoryFdKHR", err)
	return image, fd
}

// shareFD gives OpenGL an image that holds pattern 1.
func shareFD(t *testing.T) (*rig.GL, *rig.Image, *rig.Storage) {
	runner.Covers(t, glMemoryFD, "6.1, importing memory")
	g := rig.NewGL(t, glMemoryFD)
	v, _ := rig.NewValidatedVulkan(t, g)
	image, fd := exportFD(t, v)
	image.Write(t, rig.Pattern(1), rig.Sync{}).Finish(t)
	memory := g.NewDedicatedMemory(t)
	g.ImportMemoryFdEXT(memory, image.Size, gl.HANDLE_TYPE_OPAQUE_FD_EXT, fd)
	return g, image, g.TextureIn(t, memory)
}

func TestMesaGLReadsWhatVulkanWrote(t *testing.T) {
	_, image, texture := shareFD(t)
	rig.Same(t, "what OpenGL read after the import", texture.Read(t), rig.Pattern(1))
	image.Write(t, rig.Pattern(2), rig.Sync{}).Finish(t)
	rig.Same(t, "what OpenGL read after Vulkan wrote again", texture.Read(t), rig.Pattern(2))
}

func TestMesaVulkanReadsWhatGLWrote(t *testing.T) {
	g, image, texture := shareFD(t)
	texture.Write(t, rig.Pattern(2))
	g.Finish()
	rig.Same(t, "what Vulkan read after OpenGL wrote", image.Read(t, rig.Sync{}).Finish(t), rig.Pattern(2))
}

func TestMesaSecondDeviceImports(t *testing.T) {
	runner.Covers(t, vkMemoryFD, "VkImportMemoryFdInfoKHR")
	v, _ := rig.NewValidatedVulkan(t, rig.NewGL(t, glMemoryFD))
	exported, fd := exportFD(t, v)
	imported := v.NewDevice(t, vkMemoryFD).NewExternalImage(t, opaqueFD, vk.EXTERNAL_MEMORY_FEATURE_IMPORTABLE_BIT, func(info *vk.MemoryAllocateInfo) {
		info.Extend(&vk.ImportMemoryFdInfoKHR{HandleType: opaqueFD, Fd: fd})
	})
	exported.Write(t, rig.Pattern(1), rig.Sync{}).Finish(t)
	rig.Same(t, "what the second device read", imported.Read(t, rig.Sync{}).Finish(t), rig.Pattern(1))
}

// Silence from the layer means something only if its complaints arrive.
func TestMesaValidationLayerIsHeard(t *testing.T) {
	runner.Covers(t, "Bindings", "The validation layer")
	v, complaints := rig.NewValidatedVulkan(t, rig.NewGL(t, glMemoryFD))
	d := v.NewDevice(t)
	const reservedFlag = 1 << 30
	d.NewSemaphore(t, &vk.SemaphoreCreateInfo{Flags: reservedFlag})
	if heard := strings.Join(complaints.Take(), "\n"); !strings.Contains(heard, "VUID-VkSemaphoreCreateInfo-flags-zerobitmask") {
		t.Errorf("a reserved flag drew %q", heard)
	}
}
