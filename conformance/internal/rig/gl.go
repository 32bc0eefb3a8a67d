package rig

import (
	"testing"
	"unsafe"

	"github.com/glxgen/glxgen/generated/gl"
)

// GL is an OpenGL 4.5 context that is current on the test's thread.
type GL struct{ *gl.Context }

// WantError ends the test unless the next GL error is want.
func (g *GL) WantError(t testing.TB, what string, want uint32) {
	t.Helper()
	if got := g.GetError(); got != want {
		t.Fatalf("%s: the GL error is 0x%04X, want 0x%04X", what, got, want)
	}
}

// Check ends the test if there is a GL error.
func (g *GL) Check(t testing.TB, what string) {
	t.Helper()
	if got := g.GetError(); got != gl.NO_ERROR {
		t.Fatalf("%s: GL error 0x%04X", what, got)
	}
}

// Integer returns one value of glGetIntegerv.
func (g *GL) Integer(name uint32) int32 {
	var value int32
	g.GetIntegerv(name, &value)
	return value
}

// findVulkan returns the physical device that may share opaque objects with the context, or nil.
// That takes the same device and the same driver.
func (g *GL) findVulkan(t testing.TB, all []*Vulkan) *Vulkan {
	t.Helper()
	var device, driver [gl.UUID_SIZE_EXT]byte
	g.GetUnsignedBytei_vEXT(gl.DEVICE_UUID_EXT, 0, &device[0])
	g.GetUnsignedBytevEXT(gl.DRIVER_UUID_EXT, &driver[0])
	g.Check(t, "asking for the UUIDs")
	for _, v := range all {
		if id := v.ID(); id.DeviceUUID == device && id.DriverUUID == driver {
			return v
		}
	}
	return nil
}

func (g *GL) generate(t testing.TB, create, destroy func([]uint32)) uint32 {
	names := make([]uint32, 1)
	create(names)
	AtEnd(t, func() {
		g.Finish()
		destroy(names)
	})
	return names[0]
}

// NewMemory makes a memory object that has no memory yet.
func (g *GL) NewMemory(t testing.TB) uint32 {
	return g.generate(t, g.CreateMemoryObjectsEXT, g.DeleteMemoryObjectsEXT)
}

// NewDedicatedMemory is NewMemory for an allocation that belongs to one image.
func (g *GL) NewDedicatedMemory(t testing.TB) uint32 {
	memory, dedicated := g.NewMemory(t), int32(gl.TRUE)
	g.MemoryObjectParameterivEXT(memory, gl.DEDICATED_MEMORY_OBJECT_EXT, &dedicated)
	return memory
}

// NewSemaphore makes a semaphore that has no payload yet.
func (g *GL) NewSemaphore(t testing.TB) uint32 {
	return g.generate(t, g.GenSemaphoresEXT, g.DeleteSemaphoresEXT)
}

// TextureIn makes an RGBA texture in a memory object that has just been imported.
func (g *GL) TextureIn(t testing.TB, memory uint32) *Storage {
	t.Helper()
	g.Check(t, "importing memory")
	texture := g.NewStorage(t, gl.TEXTURE_2D, gl.RGBA)
	g.BindTexture(gl.TEXTURE_2D, texture.Name)
	g.TextureParameteri(texture.Name, gl.TEXTURE_TILING_EXT, gl.OPTIMAL_TILING_EXT)
	g.TextureStorageMem2DEXT(texture.Name, 1, gl.RGBA8, Side, Side, memory, 0)
	g.Check(t, "glTextureStorageMem2DEXT")
	return texture
}

// BufferIn makes a buffer in a memory object that has just been imported.
func (g *GL) BufferIn(t testing.TB, memory uint32, offset uint64) *Storage {
	t.Helper()
	g.Check(t, "importing memory")
	buffer := g.NewStorage(t, gl.NONE, 0)
	g.BindBuffer(gl.ARRAY_BUFFER, buffer.Name)
	g.NamedBufferStorageMemEXT(buffer.Name, ImageSize, memory, offset)
	g.Check(t, "glNamedBufferStorageMemEXT")
	return buffer
}

// Busy queues slow work, so that whoever fails to wait for what follows sees old data.
func (g *GL) Busy(t testing.TB) {
	const side, passes = 2048, 4
	ballast := g.NewStorage(t, gl.TEXTURE_2D, gl.RGBA)
	g.BindTexture(gl.TEXTURE_2D, ballast.Name)
	g.TexStorage2D(gl.TEXTURE_2D, 1, gl.RGBA8, side, side)
	pixels := make([]byte, side*side*4)
	for range passes {
		g.TexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, side, side, gl.RGBA, gl.UNSIGNED_BYTE, unsafe.Pointer(&pixels[0]))
	}
}
