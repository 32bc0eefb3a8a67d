package overrides

// The rules that several symbols share.
const (
	onContextThread = " Call it on the thread where the context is current."
	keepsHandle     = "The import does not take the handle: close an NT handle yourself, any time after the call. " +
		"A KMT handle is never closed."
	byName = "The driver opens the named object itself, so there is no handle to close. " +
		"KMT handle types have no names."
	checkImport  = " A driver may advertise the extension and still refuse, so check GetError."
	memorySize   = " For a Direct3D 11 image or Direct3D 12 resource the size is ignored, and some drivers need 0."
	interopOwner = " The handle belongs to the driver: do not give it to CloseHandle."
	semaphoreUse = " No other thread may use the semaphore during the call."
)

// notes has the ownership and threading rules for doc comments.
var notes = map[string]string{
	"glImportMemoryWin32HandleEXT":    keepsHandle + memorySize + checkImport + onContextThread,
	"glImportMemoryWin32NameEXT":      byName + memorySize + checkImport + onContextThread,
	"glImportSemaphoreWin32HandleEXT": keepsHandle + checkImport + onContextThread,
	"glImportSemaphoreWin32NameEXT":   byName + checkImport + onContextThread,
	"glAcquireKeyedMutexWin32EXT": "It waits up to timeout milliseconds for the mutex to be released with key. " +
		"False with no GL error means that the time ran out. After true the image is yours until you release it." + onContextThread,
	"glReleaseKeyedMutexWin32EXT": "Once earlier GL commands have finished, the mutex goes to whoever waits for key. " +
		"Release only a mutex that you hold, and leave its image alone afterwards." + onContextThread,

	"wglDXOpenDeviceNV": "dxDevice is a COM pointer. You keep your reference: hold it until DXCloseDeviceNV. " +
		"A Direct3D 9 device must be a 9Ex one made with D3DCREATE_MULTITHREADED; Direct3D 10 and 11 need WGL_NV_DX_interop2. " +
		"Some drivers refuse to open one device twice." + interopOwner + onContextThread,
	"wglDXCloseDeviceNV": "Unregister the device's objects first. The Direct3D device is still yours to release." + onContextThread,
	"wglDXSetResourceShareHandleNV": "Call it once for a resource that was made with a share handle, before you register it. " +
		"The share handle stays with the resource, and is never closed." + onContextThread,
	"wglDXRegisterObjectNV": "Keep the Direct3D resource and the GL object until you unregister them. " +
		"The object starts unlocked, so Direct3D owns its content." + interopOwner + onContextThread,
	"wglDXUnregisterObjectNV": "The object must be unlocked. The Direct3D resource and the GL name are still yours to free." + onContextThread,
	"wglDXObjectAccessNV":     "The object must be unlocked. The mode holds from its next lock." + onContextThread,
	"wglDXLockObjectsNV": "It hands all the objects to GL, or on failure none. Direct3D must leave them alone until they are unlocked, " +
		"and only one context may hold a resource's lock." + onContextThread,
	"wglDXUnlockObjectsNV": "It hands all the objects back to Direct3D, or on failure none. GL must leave them alone until the next lock." + onContextThread,

	"vkGetMemoryWin32HandleNV": "An NT handle is yours to close, and keeps the memory alive after FreeMemory. A KMT handle is never closed, " +
		"and lasts only as long as the memory. Two exports may give one handle, so export once. Any thread may call it.",
	"VkImportMemoryWin32HandleInfoNV": "The extension's text gives an imported handle to the driver, while Khronos ruled for its successor " +
		"that the caller keeps it. If you need the handle afterwards, import a duplicate.",
	"VkExportMemoryWin32HandleInfoNV": "PAttributes points to a SECURITY_ATTRIBUTES, such as a syscall.SecurityAttributes, or is nil. " +
		"It applies to NT handles only, and stays yours.",
	"vkGetSemaphoreWin32HandleKHR": "An NT handle is yours to close, also after you import it, and outlives the semaphore. " +
		"A KMT handle is never closed. Export an NT handle once for each semaphore and handle type. Any thread may call it.",
	"vkImportSemaphoreWin32HandleKHR":     keepsHandle + semaphoreUse,
	"VkImportSemaphoreWin32HandleInfoKHR": "Set either Handle or a name. The handle stays yours. A temporary import lasts until the next wait.",
	"VkExportSemaphoreWin32HandleInfoKHR": "PAttributes points to a SECURITY_ATTRIBUTES, such as a syscall.SecurityAttributes, or is nil. " +
		"It and the name apply to NT handles only, and stay yours.",
	"VkSemaphoreGetWin32HandleInfoKHR": "HandleType must be one that the semaphore was made to export. The caller owns the resulting NT handle.",
	"VkD3D12FenceSubmitInfoKHR": "Each count must equal the submission's count of semaphores, even where its array is nil. " +
		"The arrays stay yours, and are read during the submit call only.",
}
