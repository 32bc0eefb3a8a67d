/* VK_KHR_external_semaphore_win32. Every VkSemaphore is the stand-in's, and Wine sees none. */
#include "vk.h"

typedef struct {
	Shared *permanent, *temporary;
	Export export;
} Semaphore;

static Shared *payload(Semaphore *semaphore) { return semaphore->temporary ? semaphore->temporary : semaphore->permanent; }

Shared *semaphore_for_signal(VkSemaphore handle) { return shared_retain(payload((Semaphore *)handle)); }

Shared *semaphore_for_wait(VkSemaphore handle) {
	Semaphore *semaphore = (Semaphore *)handle;
	Shared *shared = shared_retain(payload(semaphore));
	if (fault("lasting-import")) return shared;
	shared_release(semaphore->temporary);
	semaphore->temporary = NULL;
	return shared;
}

static VkResult VKAPI_CALL create(VkDevice device, const VkSemaphoreCreateInfo *info, const VkAllocationCallbacks *allocator, VkSemaphore *handle) {
	if (info->sType != VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO) give_up("wrong sType for vkCreateSemaphore");
	const VkExportSemaphoreWin32HandleInfoKHR *win32 = find_in_chain(info, VK_STRUCTURE_TYPE_EXPORT_SEMAPHORE_WIN32_HANDLE_INFO_KHR);
	const SECURITY_ATTRIBUTES *attributes = win32 ? win32->pAttributes : NULL;
	Shared *shared = shared_create(OPAQUE_SEMAPHORE, 0, attributes, win32 ? win32->name : NULL);
	if (!shared) return VK_ERROR_OUT_OF_HOST_MEMORY;
	Semaphore *semaphore = allocate(sizeof *semaphore);
	*semaphore = (Semaphore){shared, NULL, {win32 ? win32->dwAccess : SHARED_READ_WRITE, attributes && attributes->bInheritHandle}};
	*handle = (VkSemaphore)semaphore;
	return VK_SUCCESS;
}

static void VKAPI_CALL destroy(VkDevice device, VkSemaphore handle, const VkAllocationCallbacks *allocator) {
	Semaphore *semaphore = (Semaphore *)handle;
	if (!semaphore) return;
	shared_release(semaphore->permanent);
	shared_release(semaphore->temporary);
	free(semaphore);
}

static VkResult VKAPI_CALL get_handle(VkDevice device, const VkSemaphoreGetWin32HandleInfoKHR *info, HANDLE *handle) {
	if (info->sType != VK_STRUCTURE_TYPE_SEMAPHORE_GET_WIN32_HANDLE_INFO_KHR) give_up("wrong sType for vkGetSemaphoreWin32HandleKHR");
	Semaphore *semaphore = (Semaphore *)info->semaphore;
	if (info->handleType == VK_EXTERNAL_SEMAPHORE_HANDLE_TYPE_OPAQUE_WIN32_KMT_BIT)
		*handle = shared_kmt_handle(payload(semaphore));
	else
		*handle = shared_nt_handle(payload(semaphore), semaphore->export.access, semaphore->export.inherit);
	return *handle ? VK_SUCCESS : VK_ERROR_TOO_MANY_OBJECTS;
}

static VkResult VKAPI_CALL import(VkDevice device, const VkImportSemaphoreWin32HandleInfoKHR *info) {
	if (info->sType != VK_STRUCTURE_TYPE_IMPORT_SEMAPHORE_WIN32_HANDLE_INFO_KHR) give_up("wrong sType for vkImportSemaphoreWin32HandleKHR");
	if (!info->handle == !info->name) give_up("an import takes either a handle or a name");
	SharedKind kind = info->handleType == VK_EXTERNAL_SEMAPHORE_HANDLE_TYPE_D3D12_FENCE_BIT ? D3D12_FENCE : OPAQUE_SEMAPHORE;
	Shared *shared;
	if (info->handleType == VK_EXTERNAL_SEMAPHORE_HANDLE_TYPE_OPAQUE_WIN32_KMT_BIT)
		shared = shared_open_kmt(kind, info->handle);
	else
		shared = info->name ? shared_open_name(kind, info->name) : shared_open_handle(kind, info->handle);
	if (!shared) return VK_ERROR_INVALID_EXTERNAL_HANDLE;
	Semaphore *semaphore = (Semaphore *)info->semaphore;
	Shared **slot = info->flags & VK_SEMAPHORE_IMPORT_TEMPORARY_BIT ? &semaphore->temporary : &semaphore->permanent;
	shared_release(*slot);
	*slot = shared;
	return VK_SUCCESS;
}

const Command vk_semaphore_commands[] = {
	VK_COMMAND(vkCreateSemaphore, create),
	VK_COMMAND(vkDestroySemaphore, destroy),
	VK_COMMAND(vkGetSemaphoreWin32HandleKHR, get_handle),
	VK_COMMAND(vkImportSemaphoreWin32HandleKHR, import),
	{NULL},
};
