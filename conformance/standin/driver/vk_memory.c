/* VK_NV_external_memory_win32 and VK_KHR_external_memory_win32. The memory is the shared object's
 * own, imported as host memory. lavapipe packs rows tightly if the width is a multiple of 64. */
#include "vk.h"

typedef struct Memory {
	struct Memory *next;
	VkDeviceMemory handle;
	Shared *shared;
	Export export;
} Memory;

static Memory *memories;
static SRWLOCK memories_lock = SRWLOCK_INIT;

static Memory *find_memory(VkDeviceMemory handle, bool remove) {
	AcquireSRWLockExclusive(&memories_lock);
	Memory **link = &memories;
	while (*link && (*link)->handle != handle) link = &(*link)->next;
	Memory *memory = *link;
	if (memory && remove) *link = memory->next;
	ReleaseSRWLockExclusive(&memories_lock);
	return memory;
}

Shared *memory_shared(VkDeviceMemory handle) {
	Memory *memory = find_memory(handle, false);
	return memory ? memory->shared : NULL;
}

static VkResult VKAPI_CALL create_image(VkDevice device, const VkImageCreateInfo *info, const VkAllocationCallbacks *allocator, VkImage *image) {
	VkImageCreateInfo plain = *info;
	VkExternalMemoryImageCreateInfo host = {VK_STRUCTURE_TYPE_EXTERNAL_MEMORY_IMAGE_CREATE_INFO, NULL, VK_EXTERNAL_MEMORY_HANDLE_TYPE_HOST_ALLOCATION_BIT_EXT};
	if (find_in_chain(info, VK_STRUCTURE_TYPE_EXTERNAL_MEMORY_IMAGE_CREATE_INFO) || find_in_chain(info, VK_STRUCTURE_TYPE_EXTERNAL_MEMORY_IMAGE_CREATE_INFO_NV)) {
		if (info->extent.width % 64) give_up("a shared image's width must be a multiple of 64");
		plain.pNext = &host;
	}
	return WINE_VK(vkCreateImage)(device, &plain, allocator, image);
}

static Shared *import_nv(const VkImportMemoryWin32HandleInfoNV *import) {
	switch (import->handleType) {
	case VK_EXTERNAL_MEMORY_HANDLE_TYPE_OPAQUE_WIN32_BIT_NV: return shared_open_handle(OPAQUE_MEMORY, import->handle);
	case VK_EXTERNAL_MEMORY_HANDLE_TYPE_OPAQUE_WIN32_KMT_BIT_NV: return shared_open_kmt(OPAQUE_MEMORY, import->handle);
	case VK_EXTERNAL_MEMORY_HANDLE_TYPE_D3D11_IMAGE_BIT_NV: return shared_open_handle(D3D11_IMAGE, import->handle);
	case VK_EXTERNAL_MEMORY_HANDLE_TYPE_D3D11_IMAGE_KMT_BIT_NV: return shared_open_kmt(D3D11_IMAGE, import->handle);
	default: return NULL;
	}
}

static Shared *import_khr(const VkImportMemoryWin32HandleInfoKHR *import) {
	if (import->handleType == VK_EXTERNAL_MEMORY_HANDLE_TYPE_OPAQUE_WIN32_KMT_BIT) return shared_open_kmt(OPAQUE_MEMORY, import->handle);
	if (import->handleType != VK_EXTERNAL_MEMORY_HANDLE_TYPE_OPAQUE_WIN32_BIT) return NULL;
	return import->name ? shared_open_name(OPAQUE_MEMORY, import->name) : shared_open_handle(OPAQUE_MEMORY, import->handle);
}

static Shared *create_exportable(const VkMemoryAllocateInfo *info, Export *export) {
	const VkExportMemoryWin32HandleInfoNV *nv = find_in_chain(info, VK_STRUCTURE_TYPE_EXPORT_MEMORY_WIN32_HANDLE_INFO_NV);
	const VkExportMemoryWin32HandleInfoKHR *khr = find_in_chain(info, VK_STRUCTURE_TYPE_EXPORT_MEMORY_WIN32_HANDLE_INFO_KHR);
	const SECURITY_ATTRIBUTES *attributes = nv ? nv->pAttributes : khr ? khr->pAttributes : NULL;
	*export = (Export){nv ? nv->dwAccess : khr ? khr->dwAccess : SHARED_READ_WRITE, attributes && attributes->bInheritHandle};
	return shared_create(OPAQUE_MEMORY, info->allocationSize, attributes, khr ? khr->name : NULL);
}

static VkResult VKAPI_CALL allocate_memory(VkDevice device, const VkMemoryAllocateInfo *info, const VkAllocationCallbacks *allocator, VkDeviceMemory *handle) {
	const void *nv = find_in_chain(info, VK_STRUCTURE_TYPE_IMPORT_MEMORY_WIN32_HANDLE_INFO_NV);
	const void *khr = find_in_chain(info, VK_STRUCTURE_TYPE_IMPORT_MEMORY_WIN32_HANDLE_INFO_KHR);
	if (!nv && !khr && !find_in_chain(info, VK_STRUCTURE_TYPE_EXPORT_MEMORY_ALLOCATE_INFO_NV) && !find_in_chain(info, VK_STRUCTURE_TYPE_EXPORT_MEMORY_ALLOCATE_INFO))
		return WINE_VK(vkAllocateMemory)(device, info, allocator, handle);
	if (!find_in_chain(info, VK_STRUCTURE_TYPE_DEDICATED_ALLOCATION_MEMORY_ALLOCATE_INFO_NV) && !find_in_chain(info, VK_STRUCTURE_TYPE_MEMORY_DEDICATED_ALLOCATE_INFO))
		give_up("shared memory must be a dedicated allocation");

	Export export = {SHARED_READ_WRITE};
	Shared *shared = nv ? import_nv(nv) : khr ? import_khr(khr) : create_exportable(info, &export);
	VkResult result = VK_ERROR_INVALID_EXTERNAL_HANDLE;
	if (shared && shared->header->size == info->allocationSize) {
		VkImportMemoryHostPointerInfoEXT host = {VK_STRUCTURE_TYPE_IMPORT_MEMORY_HOST_POINTER_INFO_EXT, NULL,
		                                         VK_EXTERNAL_MEMORY_HANDLE_TYPE_HOST_ALLOCATION_BIT_EXT, shared->contents};
		VkMemoryAllocateInfo plain = *info;
		plain.pNext = &host;
		result = WINE_VK(vkAllocateMemory)(device, &plain, allocator, handle);
	}
	if (result) {
		shared_release(shared);
		return result;
	}
	Memory *memory = allocate(sizeof *memory);
	AcquireSRWLockExclusive(&memories_lock);
	*memory = (Memory){memories, *handle, shared, export};
	memories = memory;
	ReleaseSRWLockExclusive(&memories_lock);
	return VK_SUCCESS;
}

static void VKAPI_CALL free_memory(VkDevice device, VkDeviceMemory handle, const VkAllocationCallbacks *allocator) {
	Memory *memory = find_memory(handle, true);
	WINE_VK(vkFreeMemory)(device, handle, allocator);
	if (memory) shared_release(memory->shared);
	free(memory);
}

static VkResult export_memory(VkDeviceMemory handle, bool kmt, HANDLE *exported) {
	Memory *memory = find_memory(handle, false);
	if (!memory) give_up("this memory was not made for export");
	*exported = kmt ? shared_kmt_handle(memory->shared) : shared_nt_handle(memory->shared, memory->export.access, memory->export.inherit);
	return *exported ? VK_SUCCESS : VK_ERROR_TOO_MANY_OBJECTS;
}

static VkResult VKAPI_CALL get_handle_nv(VkDevice device, VkDeviceMemory memory, VkExternalMemoryHandleTypeFlagsNV type, HANDLE *handle) {
	return export_memory(memory, type == VK_EXTERNAL_MEMORY_HANDLE_TYPE_OPAQUE_WIN32_KMT_BIT_NV, handle);
}

static VkResult VKAPI_CALL get_handle_khr(VkDevice device, const VkMemoryGetWin32HandleInfoKHR *info, HANDLE *handle) {
	return export_memory(info->memory, info->handleType == VK_EXTERNAL_MEMORY_HANDLE_TYPE_OPAQUE_WIN32_KMT_BIT, handle);
}

const Command vk_memory_commands[] = {
	VK_COMMAND(vkCreateImage, create_image),
	VK_COMMAND(vkAllocateMemory, allocate_memory),
	VK_COMMAND(vkFreeMemory, free_memory),
	VK_COMMAND(vkGetMemoryWin32HandleNV, get_handle_nv),
	VK_COMMAND(vkGetMemoryWin32HandleKHR, get_handle_khr),
	{NULL},
};
