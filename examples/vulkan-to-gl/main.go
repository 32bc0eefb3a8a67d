// Vulkan-to-gl draws a triangle with Vulkan, and reads it with OpenGL from the same memory. The
// memory and a semaphore cross as Win32 handles on Windows, and as file descriptors elsewhere.
//
//	go run ./examples/vulkan-to-gl -o shared.png
//
// docs/sharing.md explains the steps.
package main

import (
	"flag"
	"fmt"
	"log"

	"github.com/glxgen/glxgen/examples/glcontext"
	"github.com/glxgen/glxgen/examples/offscreen"
	"github.com/glxgen/glxgen/examples/picture"
	"github.com/glxgen/glxgen/generated/gl"
	"github.com/glxgen/glxgen/generated/vk"
)

func main() {
	out := flag.String("o", "vulkan-to-gl.png", "the `file` to write")
	driver := flag.String("driver", "", "load this `library` in place of the system's OpenGL and Vulkan")
	flag.Parse()
	log.SetFlags(0)
	if err := run(*out, *driver); err != nil {
		log.Fatal(err)
	}
}

func run(out, driver string) error {
	ctx, err := glcontext.Open(driver)
	if err != nil {
		return err
	}
	defer ctx.Close()
	if err := ctx.Need(glMemory); err != nil {
		return err
	}
	dev, err := offscreen.Open(offscreen.Options{Library: driver, Accept: sameDriver(ctx), Extensions: []string{vkMemory, vkSemaphore}})
	if err != nil {
		return fmt.Errorf("opening OpenGL's GPU in Vulkan: %w", err)
	}
	defer dev.Close()
	if !dev.Has(vkMemory) {
		return fmt.Errorf("the Vulkan driver lacks %s", vkMemory)
	}

	target, err := dev.NewTarget(picture.Side, picture.Side, memoryHandleType)
	if err != nil {
		return err
	}
	pipeline, err := dev.NewPipeline(target)
	if err != nil {
		return err
	}
	texture, err := shareImage(ctx, dev, target)
	if err != nil {
		return err
	}
	draw := func(commands vk.CommandBuffer) {
		target.Begin(commands)
		dev.CmdBindPipeline(commands, vk.PIPELINE_BIND_POINT_GRAPHICS, pipeline)
		dev.CmdDraw(commands, 3, 1, 0, 0)
		dev.CmdEndRenderPass(commands)
		target.HandOver(commands)
	}

	if canShareSemaphores(ctx, dev) {
		fmt.Println("OpenGL waits for a shared semaphore")
		err = drawThenSignal(ctx, dev, draw, texture)
	} else {
		fmt.Println("no shared semaphores: the program waits for Vulkan's queue")
		if err = dev.Submit(draw); err == nil {
			err = dev.QueueWaitIdle(dev.Queue)
		}
	}
	if err != nil {
		return err
	}

	pixels := picture.New()
	ctx.GetTextureImage(texture, 0, gl.RGBA, gl.UNSIGNED_BYTE, pixels.Pix)
	if err := ctx.Check("reading the texture"); err != nil {
		return err
	}
	return picture.Save(out, pixels)
}

// sameDriver accepts the GPU and driver that the context runs on. No other can share with it.
func sameDriver(ctx *glcontext.Context) func(*vk.Instance, vk.PhysicalDevice) bool {
	var device, driver [gl.UUID_SIZE_EXT]byte
	ctx.GetUnsignedBytei_vEXT(gl.DEVICE_UUID_EXT, 0, &device[0])
	ctx.GetUnsignedBytevEXT(gl.DRIVER_UUID_EXT, &driver[0])
	return func(instance *vk.Instance, gpu vk.PhysicalDevice) bool {
		var properties vk.PhysicalDeviceProperties2
		var id vk.PhysicalDeviceIDProperties
		properties.Extend(&id)
		instance.GetPhysicalDeviceProperties2(gpu, &properties)
		return id.DeviceUUID == device && id.DriverUUID == driver
	}
}

// shareImage gives a texture in the target's memory.
func shareImage(ctx *glcontext.Context, dev *offscreen.Device, target *offscreen.Target) (uint32, error) {
	var memory, texture [1]uint32
	ctx.CreateMemoryObjectsEXT(memory[:])
	dedicated := int32(gl.TRUE) // as Vulkan allocated it
	ctx.MemoryObjectParameterivEXT(memory[0], gl.DEDICATED_MEMORY_OBJECT_EXT, &dedicated)
	if err := importMemory(ctx, memory[0], dev, target); err != nil {
		return 0, err
	}
	ctx.CreateTextures(gl.TEXTURE_2D, texture[:])
	ctx.TextureStorageMem2DEXT(texture[0], 1, gl.RGBA8, picture.Side, picture.Side, memory[0], 0)
	return texture[0], ctx.Check("placing a texture in the memory")
}

func canShareSemaphores(ctx *glcontext.Context, dev *offscreen.Device) bool {
	if !ctx.Has(glSemaphore) || !dev.Has(vkSemaphore) {
		return false
	}
	var properties vk.ExternalSemaphoreProperties
	dev.Instance.GetPhysicalDeviceExternalSemaphoreProperties(dev.GPU, &vk.PhysicalDeviceExternalSemaphoreInfo{HandleType: semaphoreHandleType}, &properties)
	return properties.ExternalSemaphoreFeatures&vk.EXTERNAL_SEMAPHORE_FEATURE_EXPORTABLE_BIT != 0
}

// drawThenSignal holds later GL commands back, on the GPU, until Vulkan has drawn.
func drawThenSignal(ctx *glcontext.Context, dev *offscreen.Device, draw func(vk.CommandBuffer), texture uint32) error {
	var info vk.SemaphoreCreateInfo
	info.Extend(&vk.ExportSemaphoreCreateInfo{HandleTypes: semaphoreHandleType})
	drawn, err := dev.CreateSemaphore(&info, nil)
	if err != nil {
		return fmt.Errorf("creating a semaphore: %w", err)
	}
	dev.AtClose(func() { dev.DestroySemaphore(drawn, nil) })
	var semaphore [1]uint32
	ctx.GenSemaphoresEXT(semaphore[:])
	if err := importSemaphore(ctx, semaphore[0], dev, drawn); err != nil {
		return err
	}

	// The signal must be submitted before the wait.
	if err := dev.Submit(draw, drawn); err != nil {
		return err
	}
	layout := uint32(gl.LAYOUT_TRANSFER_SRC_EXT) // as Vulkan left the image
	ctx.WaitSemaphoreEXT(semaphore[0], 0, nil, 1, &texture, &layout)
	return ctx.Check("waiting for the semaphore")
}
