// This program reaches its bindings in each of the ways that --used-by must see.
package main

import (
	"fmt"
	"runtime"

	"example.com/app/dev/must"
	window "example.com/app/gfx/egl"
	"example.com/app/gfx/gl"
	. "example.com/app/gfx/vk" //nolint:revive,staticcheck // --used-by must follow a dot import.
	"example.com/app/render"
	"example.com/app/scene"
)

// Nothing calls this method, but the context must have it.
var _ interface{ LineWidth(float32) } = (*gl.Context)(nil)

// Nothing else names this interface's struct.
var _ ExtendsSamplerCreateInfo = &SamplerYcbcrConversionInfo{}

// The shared egltest and vktest would use the same names in the plain way, and so hide one that was missed.
func main() {
	runtime.LockOSThread()
	client := must.Get(window.Load())
	display := must.Get(client.GetPlatformDisplayEXT(window.PLATFORM_SURFACELESS_MESA, 0, nil))
	_, _, err := client.Initialize(display)
	must.Do(err)
	table := must.Get(client.ForDisplay(display))
	must.Do(table.BindAPI(window.OPENGL_API))
	version := []int32{window.CONTEXT_MAJOR_VERSION, 4, window.CONTEXT_MINOR_VERSION, 5, window.NONE}
	must.Do(table.MakeCurrent(display, 0, 0, must.Get(table.CreateContext(display, 0, 0, version))))

	canvas := render.New(must.Get(gl.Load()))
	scene.Paint(canvas)
	fmt.Println("pixel", canvas.Pixel(), "buffer", canvas.Allocate(48), "clean", canvas.Clean())

	instance := must.Get(must.Get(Load()).CreateInstance(&InstanceCreateInfo{PApplicationInfo: &ApplicationInfo{ApiVersion: API_VERSION_1_1}}, nil))
	families := instance.GetPhysicalDeviceQueueFamilyProperties2Into(must.Get(instance.EnumeratePhysicalDevices())[0], nil)
	fmt.Println("queues", families > 0, IMAGE_TILING_LINEAR, IMAGE_TILING_LINEAR-1)
}
