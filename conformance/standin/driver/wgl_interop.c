/* WGL_NV_DX_interop and WGL_NV_DX_interop2. A lock copies to OpenGL, and an unlock copies back. */
#include "com.h"
#include "gl.h"

#include <d3d11.h>
#include <d3d9.h>

typedef struct {
	IUnknown *direct3d;
} Device;

typedef struct {
	Device *device;
	IUnknown *resource;
	Description description;
	Storage storage;
	GLenum access;
	bool locked;
} Object;

static BOOL fail(DWORD code) {
	SetLastError(fault("lost-error") ? ERROR_SUCCESS : code);
	return FALSE;
}

static HANDLE no_handle(DWORD code) {
	fail(code);
	return NULL;
}

static bool describe(IUnknown *resource, Description *description) {
	return d3d9_describe(resource, description) || d3d11_describe(resource, description);
}

static BOOL WINAPI set_share_handle(void *resource, HANDLE handle) {
	Description description;
	if (!describe(resource, &description)) return fail(ERROR_INVALID_DATA);
	Attachment *attachment = description.attachment;
	if (!attachment->mirror.shared || handle != shared_kmt_handle(attachment->mirror.shared)) return fail(ERROR_INVALID_HANDLE);
	if (attachment->share_handle_set || attachment->registered) return fail(ERROR_BUSY);
	return attachment->share_handle_set = true;
}

static HANDLE WINAPI open_device(void *direct3d) {
	if (implements(direct3d, &IID_IDirect3DDevice9Ex)) {
		D3DDEVICE_CREATION_PARAMETERS creation;
		IDirect3DDevice9Ex_GetCreationParameters((IDirect3DDevice9Ex *)direct3d, &creation);
		if (!(creation.BehaviorFlags & D3DCREATE_MULTITHREADED)) return no_handle(ERROR_OPEN_FAILED);
	} else if (!implements(direct3d, &IID_ID3D11Device)) {
		return no_handle(ERROR_NOT_SUPPORTED);
	}
	Device *device = allocate(sizeof *device);
	device->direct3d = direct3d;
	IUnknown_AddRef(device->direct3d);
	return device;
}

static BOOL WINAPI close_device(HANDLE handle) {
	Device *device = handle;
	IUnknown_Release(device->direct3d);
	free(device);
	return TRUE;
}

static bool valid_access(GLenum access) {
	return access == WGL_ACCESS_READ_ONLY_NV || access == WGL_ACCESS_READ_WRITE_NV || access == WGL_ACCESS_WRITE_DISCARD_NV;
}

static bool valid_type(GLenum type, const Description *resource) {
	switch (type) {
	case GL_TEXTURE_2D:
	case GL_TEXTURE_RECTANGLE: return resource->shape == SURFACE || resource->shape == TEXTURE;
	case GL_TEXTURE_3D: return resource->shape == VOLUME;
	case GL_TEXTURE_CUBE_MAP: return resource->shape == CUBE;
	/* Direct3D 11, the only one here that is not BGRA, has textures in place of surfaces. */
	case GL_RENDERBUFFER: return resource->shape == (resource->bgra ? SURFACE : TEXTURE);
	case GL_NONE: return resource->shape == BUFFER;
	default: return false;
	}
}

static HANDLE WINAPI register_object(HANDLE device, void *resource, GLuint name, GLenum type, GLenum access) {
	Description d;
	if (!wglGetCurrentContext()) return no_handle(ERROR_INVALID_HANDLE);
	if (!describe(resource, &d)) return no_handle(ERROR_OPEN_FAILED);
	if (!name || !valid_type(type, &d) || !valid_access(access)) return no_handle(ERROR_INVALID_DATA);
	Object *object = allocate(sizeof *object);
	*object = (Object){device, resource, d, {type, d.bgra ? GL_BGRA : GL_RGBA, name, d.width, d.height, d.depth}, access};
	IUnknown_AddRef(object->resource);
	d.attachment->registered = true;
	storage_allocate(&object->storage);
	return object;
}

static BOOL WINAPI unregister_object(HANDLE device, HANDLE handle) {
	Object *object = handle;
	if (object->locked) return fail(ERROR_BUSY);
	object->description.attachment->registered = false;
	IUnknown_Release(object->resource);
	free(object);
	return TRUE;
}

static BOOL WINAPI set_access(HANDLE handle, GLenum access) {
	Object *object = handle;
	if (!valid_access(access)) return fail(ERROR_INVALID_DATA);
	if (object->locked) return fail(ERROR_BUSY);
	object->access = access;
	return TRUE;
}

static void lock(Object *object) {
	object->locked = true;
	if (fault("empty-lock")) return;
	uint8_t *bytes = allocate(object->description.size);
	if (object->access != WGL_ACCESS_WRITE_DISCARD_NV) object->description.transfer(object->resource, FROM_RESOURCE, bytes);
	storage_transfer(&object->storage, TO_RESOURCE, bytes);
	free(bytes);
}

static void unlock(Object *object) {
	object->locked = false;
	if (object->access == WGL_ACCESS_READ_ONLY_NV) return;
	uint8_t *bytes = allocate(object->description.size);
	storage_transfer(&object->storage, FROM_RESOURCE, bytes);
	object->description.transfer(object->resource, TO_RESOURCE, bytes);
	free(bytes);
	Attachment *attachment = object->description.attachment;
	if (attachment->share_handle_set) mirror_publish(&attachment->mirror);
}

static BOOL change_all(Device *device, GLint count, HANDLE *handles, bool locking) {
	void (*change)(Object *) = locking ? lock : unlock;
	for (GLint i = 0; i < count; i++) {
		Object *object = handles[i];
		if (object->device == device && object->locked != locking) continue;
		if (fault("partial-lock"))
			while (i--) change(handles[i]);
		return fail(object->device != device ? ERROR_INVALID_DATA : locking ? ERROR_BUSY : ERROR_NOT_LOCKED);
	}
	for (GLint i = 0; i < count; i++) change(handles[i]);
	return TRUE;
}

static BOOL WINAPI lock_objects(HANDLE device, GLint count, HANDLE *handles) { return change_all(device, count, handles, true); }

static BOOL WINAPI unlock_objects(HANDLE device, GLint count, HANDLE *handles) { return change_all(device, count, handles, false); }

const Command interop_commands[] = {
	GL_COMMAND(PFNWGLDXSETRESOURCESHAREHANDLENVPROC, wglDXSetResourceShareHandleNV, set_share_handle),
	GL_COMMAND(PFNWGLDXOPENDEVICENVPROC, wglDXOpenDeviceNV, open_device),
	GL_COMMAND(PFNWGLDXCLOSEDEVICENVPROC, wglDXCloseDeviceNV, close_device),
	GL_COMMAND(PFNWGLDXREGISTEROBJECTNVPROC, wglDXRegisterObjectNV, register_object),
	GL_COMMAND(PFNWGLDXUNREGISTEROBJECTNVPROC, wglDXUnregisterObjectNV, unregister_object),
	GL_COMMAND(PFNWGLDXOBJECTACCESSNVPROC, wglDXObjectAccessNV, set_access),
	GL_COMMAND(PFNWGLDXLOCKOBJECTSNVPROC, wglDXLockObjectsNV, lock_objects),
	GL_COMMAND(PFNWGLDXUNLOCKOBJECTSNVPROC, wglDXUnlockObjectsNV, unlock_objects),
	{NULL},
};
