#pragma once
#include "shared.h"

#define VK_USE_PLATFORM_WIN32_KHR
#define VK_NO_PROTOTYPES
#include <vulkan/vulkan.h>

/* Wine's own core command, which vulkan-1.dll exports. */
#define WINE_VK(name) ((PFN_##name)system_function(L"vulkan-1.dll", #name))

/* Checks a command against Khronos's prototype. */
#define VK_COMMAND(name, function) {#name, (void *)(1 ? (function) : (PFN_##name)0)}

void *find_in_chain(const void *chain, VkStructureType type);

/* How a handle is to be exported. */
typedef struct {
	DWORD access;
	bool inherit;
} Export;

/* The memory's shared object, or NULL. */
Shared *memory_shared(VkDeviceMemory memory);

/* Each returns a new reference. A wait uses up a temporary payload. */
Shared *semaphore_for_wait(VkSemaphore semaphore);
Shared *semaphore_for_signal(VkSemaphore semaphore);

extern const Command vk_query_commands[], vk_memory_commands[], vk_semaphore_commands[], vk_queue_commands[];
