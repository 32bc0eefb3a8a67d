//go:build !windows

package main

import (
	"fmt"

	"github.com/glxgen/glxgen/examples/glcontext"
	"github.com/glxgen/glxgen/examples/offscreen"
	"github.com/glxgen/glxgen/generated/gl"
	"github.com/glxgen/glxgen/generated/vk"
)

const (
	glMemory    = "GL_EXT_memory_object_fd"
	glSemaphore = "GL_EXT_semaphore_fd"
	vkMemory    = vk.KHR_EXTERNAL_MEMORY_FD_EXTENSION_NAME
	vkSemaphore = vk.KHR_EXTERNAL_SEMAPHORE_FD_EXTENSION_NAME

	memoryHandleType    = vk.EXTERNAL_MEMORY_HANDLE_TYPE_OPAQUE_FD_BIT
	semaphoreHandleType = vk.EXTERNAL_SEMAPHORE_HANDLE_TYPE_OPAQUE_FD_BIT
)

// An import takes the descriptor, so these functions do not close it. Nor do they after a failed
// import, when the driver may have closed it already.

func importMemory(ctx *glcontext.Context, memory uint32, dev *offscreen.Device, target *offscreen.Target) error {
	fd, err := dev.GetMemoryFdKHR(&vk.MemoryGetFdInfoKHR{Memory: target.Memory, HandleType: memoryHandleType})
	if err != nil {
		return fmt.Errorf("exporting the memory: %w", err)
	}
	ctx.ImportMemoryFdEXT(memory, target.MemorySize, gl.HANDLE_TYPE_OPAQUE_FD_EXT, fd)
	return ctx.Check("importing the memory")
}

func importSemaphore(ctx *glcontext.Context, semaphore uint32, dev *offscreen.Device, source vk.Semaphore) error {
	fd, err := dev.GetSemaphoreFdKHR(&vk.SemaphoreGetFdInfoKHR{Semaphore: source, HandleType: semaphoreHandleType})
	if err != nil {
		return fmt.Errorf("exporting the semaphore: %w", err)
	}
	ctx.ImportSemaphoreFdEXT(semaphore, gl.HANDLE_TYPE_OPAQUE_FD_EXT, fd)
	return ctx.Check("importing the semaphore")
}
