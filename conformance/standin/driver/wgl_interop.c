/* WGL_NV_DX_interop and WGL_NV_DX_interop2. A lock copies to OpenGL, and an unlock copies back. */
#include "d3d11_copy.h"
#include "gl.h"

#include <d3d9.h>

typedef struct Device {
	struct Device *next;
	IUnknown *direct3d;
} Device;

static _Thread_local Device *devices;

typedef struct {
	Device *device;
	IUnknown *resource;
	Description description;
	Storage storage;
	GLenum access;
	bool locked;
} Object;

/* The codes that vendors' drivers are recorded to give. */
#define SECOND_OPEN_ERROR 13
#define NT_TEXTURE_ERROR 0xC007006E

static _Thread_local bool renderbuffers[256]; /* by name */

bool is_interop_renderbuffer(GLuint name) { return name < COUNT(renderbuffers) && renderbuffers[name]; }

static void mark_renderbuffer(const Storage *storage, bool registered) {
	if (storage->target == GL_RENDERBUFFER && storage->name < COUNT(renderbuffers)) renderbuffers[storage->name] = registered;
}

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
	if (!description.d3d9) return TRUE;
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
	} else if (ID3D11Device_GetCreationFlags((ID3D11Device *)direct3d) & D3D11_CREATE_DEVICE_SINGLETHREADED) {
		return no_handle(ERROR_OPEN_FAILED);
	}
	for (Device *open = devices; open; open = open->next)
		if (open->direct3d == direct3d && profile()->opens_a_device_once) return no_handle(SECOND_OPEN_ERROR);
	Device *device = allocate(sizeof *device);
	*device = (Device){devices, direct3d};
	devices = device;
	count_objects(1);
	IUnknown_AddRef(device->direct3d);
	return device;
}

static BOOL WINAPI close_device(HANDLE handle) {
	Device *device = handle, **link = &devices;
	while (*link && *link != device) link = &(*link)->next;
	require(*link, "closed an interop device that is not open");
	if (!*link) return fail(ERROR_INVALID_DATA);
	*link = device->next;
	count_objects(-1);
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
	case GL_TEXTURE_RECTANGLE: return resource->dimension == SURFACE || resource->dimension == TEXTURE;
	case GL_TEXTURE_3D: return resource->dimension == VOLUME;
	case GL_TEXTURE_CUBE_MAP: return resource->dimension == CUBE;
	/* Direct3D 11 has textures in place of surfaces. */
	case GL_RENDERBUFFER: return resource->dimension == (resource->d3d9 ? SURFACE : TEXTURE);
	case GL_NONE: return resource->dimension == BUFFER;
	default: return false;
	}
}

/* The specification leaves it undefined to register a resource before its share handle is set. */
static bool lacks_share_handle(const Description *d) {
	if (!d->d3d9 || d->attachment->share_handle_set || profile()->ignores_share_handles) return false;
	return d->attachment->mirror.shared || profile()->needs_share_handles;
}

static HANDLE WINAPI register_object(HANDLE device, void *resource, GLuint name, GLenum type, GLenum access) {
	Description d;
	if (!wglGetCurrentContext()) return no_handle(ERROR_INVALID_HANDLE);
	if (!describe(resource, &d) || fault("failed-import")) return no_handle(ERROR_OPEN_FAILED);
	if (!name || !valid_type(type, &d) || !valid_access(access)) return no_handle(ERROR_INVALID_DATA);
	if (d.device != ((Device *)device)->direct3d || lacks_share_handle(&d)) return no_handle(ERROR_OPEN_FAILED);
	if (d.attachment->flags & D3D11_RESOURCE_MISC_SHARED_NTHANDLE && profile()->refuses_nt_textures) return no_handle(NT_TEXTURE_ERROR);
	if (d.d3d9 && type == GL_RENDERBUFFER && profile()->crashes_on_d3d9_renderbuffers) *(volatile int *)NULL = 0;
	Object *object = allocate(sizeof *object);
	*object = (Object){device, resource, d, {type, image_format(&d.image)->code[OPENGL], name, d.image}, access};
	mark_renderbuffer(&object->storage, true);
	count_objects(1);
	IUnknown_AddRef(object->resource);
	d.attachment->registered = true;
	storage_allocate(&object->storage);
	return object;
}

static BOOL WINAPI unregister_object(HANDLE device, HANDLE handle) {
	Object *object = handle;
	require(object->device == device, "unregistered an object through another interop device");
	if (object->locked) return fail(ERROR_BUSY);
	object->description.attachment->registered = false;
	mark_renderbuffer(&object->storage, false);
	count_objects(-1);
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

/* The mirror of a shared resource that has no keyed mutex to keep it up to date, or NULL. */
static Mirror *unguarded_mirror(Object *object) {
	Mirror *mirror = &object->description.attachment->mirror;
	return mirror->shared && !mirror->shared->header->keyed_mutex ? mirror : NULL;
}

/* A lock waits for Direct3D 11's work, and sees what other devices have written. */
static void catch_up(Object *object) {
	ID3D11DeviceContext *context;
	ID3D11Device_GetImmediateContext((ID3D11Device *)object->description.device, &context);
	d3d11_drain(context, INFINITE);
	ID3D11DeviceContext_Release(context);
	if (unguarded_mirror(object)) mirror_refresh(unguarded_mirror(object));
}

static void lock(Object *object) {
	object->locked = true;
	if (fault("empty-lock")) return;
	if (!object->description.d3d9) catch_up(object);
	uint8_t *bytes = allocate(object->description.image.size);
	if (object->access != WGL_ACCESS_WRITE_DISCARD_NV) object->description.transfer(object->resource, FROM_RESOURCE, bytes);
	storage_transfer(&object->storage, TO_RESOURCE, bytes);
	free(bytes);
}

static void unlock(Object *object) {
	object->locked = false;
	if (object->access == WGL_ACCESS_READ_ONLY_NV) return;
	uint8_t *bytes = allocate(object->description.image.size);
	storage_transfer(&object->storage, FROM_RESOURCE, bytes);
	object->description.transfer(object->resource, TO_RESOURCE, bytes);
	free(bytes);
	if (unguarded_mirror(object)) mirror_publish(unguarded_mirror(object));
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
