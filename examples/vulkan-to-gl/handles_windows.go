package main

import (
	"errors"
	"fmt"
	"syscall"

	"github.com/glxgen/glxgen/examples/glcontext"
	"github.com/glxgen/glxgen/examples/offscreen"
	"github.com/glxgen/glxgen/generated/gl"
	"github.com/glxgen/glxgen/generated/vk"
)

const (
	glMemory    = "GL_EXT_memory_object_win32"
	glSemaphore = "GL_EXT_semaphore_win32"
	vkMemory    = vk.KHR_EXTERNAL_MEMORY_WIN32_EXTENSION_NAME
	vkSemaphore = vk.KHR_EXTERNAL_SEMAPHORE_WIN32_EXTENSION_NAME

	memoryHandleType    = vk.EXTERNAL_MEMORY_HANDLE_TYPE_OPAQUE_WIN32_BIT
	semaphoreHandleType = vk.EXTERNAL_SEMAPHORE_HANDLE_TYPE_OPAQUE_WIN32_BIT
)

// An import never takes an NT handle, so these functions close it, whether or not the import worked.

func importMemory(ctx *glcontext.Context, memory uint32, dev *offscreen.Device, target *offscreen.Target) error {
	handle, err := dev.GetMemoryWin32HandleKHR(&vk.MemoryGetWin32HandleInfoKHR{Memory: target.Memory, HandleType: memoryHandleType})
	if err != nil {
		return fmt.Errorf("exporting the memory: %w", err)
	}
	ctx.ImportMemoryWin32HandleEXT(memory, target.MemorySize, gl.HANDLE_TYPE_OPAQUE_WIN32_EXT, handle)
	return errors.Join(ctx.Check("importing the memory"), syscall.CloseHandle(syscall.Handle(handle)))
}

func importSemaphore(ctx *glcontext.Context, semaphore uint32, dev *offscreen.Device, source vk.Semaphore) error {
	handle, err := dev.GetSemaphoreWin32HandleKHR(&vk.SemaphoreGetWin32HandleInfoKHR{Semaphore: source, HandleType: semaphoreHandleType})
	if err != nil {
		return fmt.Errorf("exporting the semaphore: %w", err)
	}
	ctx.ImportSemaphoreWin32HandleEXT(semaphore, gl.HANDLE_TYPE_OPAQUE_WIN32_EXT, handle)
	return errors.Join(ctx.Check("importing the semaphore"), syscall.CloseHandle(syscall.Handle(handle)))
}
