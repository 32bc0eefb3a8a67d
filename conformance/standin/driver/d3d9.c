/* Direct3D 9Ex: share handles for textures, and access to the contents of every kind of resource. */
#include "com.h"

#include <d3d9.h>

static void transfer_surface(void *surface, Direction direction, uint8_t *bytes) {
	IDirect3DDevice9 *device;
	IDirect3DSurface9 *self = surface, *staging;
	D3DSURFACE_DESC desc;
	D3DLOCKED_RECT locked;
	must(IDirect3DSurface9_GetDevice(self, &device), "a surface has no device");
	must(IDirect3DSurface9_GetDesc(self, &desc), "a surface has no description");
	must(IDirect3DDevice9_CreateOffscreenPlainSurface(device, desc.Width, desc.Height, desc.Format, D3DPOOL_SYSTEMMEM, &staging, NULL),
	     "cannot make a staging surface");
	size_t length = desc.Width * BYTES_PER_PIXEL;
	if (direction == FROM_RESOURCE) must(IDirect3DDevice9_GetRenderTargetData(device, self, staging), "cannot read a surface");
	must(IDirect3DSurface9_LockRect(staging, &locked, NULL, 0), "cannot lock a staging surface");
	if (direction == FROM_RESOURCE)
		copy_rows(bytes, length, locked.pBits, locked.Pitch, length, desc.Height);
	else
		copy_rows(locked.pBits, locked.Pitch, bytes, length, length, desc.Height);
	IDirect3DSurface9_UnlockRect(staging);
	if (direction == TO_RESOURCE) must(IDirect3DDevice9_UpdateSurface(device, staging, NULL, self, NULL), "cannot write a surface");
	IDirect3DSurface9_Release(staging);
	IDirect3DDevice9_Release(device);
}

static void transfer_texture(void *texture, Direction direction, uint8_t *bytes) {
	IDirect3DSurface9 *level;
	must(IDirect3DTexture9_GetSurfaceLevel((IDirect3DTexture9 *)texture, 0, &level), "a texture has no surface");
	transfer_surface(level, direction, bytes);
	IDirect3DSurface9_Release(level);
}

static void transfer_cube(void *texture, Direction direction, uint8_t *bytes) {
	IDirect3DCubeTexture9 *cube = texture;
	D3DSURFACE_DESC desc;
	IDirect3DCubeTexture9_GetLevelDesc(cube, 0, &desc);
	for (int index = 0; index < 6; index++) {
		IDirect3DSurface9 *face;
		must(IDirect3DCubeTexture9_GetCubeMapSurface(cube, index, 0, &face), "a cube lacks a face");
		transfer_surface(face, direction, bytes + index * desc.Width * desc.Height * BYTES_PER_PIXEL);
		IDirect3DSurface9_Release(face);
	}
}

static void transfer_volume(void *texture, Direction direction, uint8_t *bytes) {
	IDirect3DVolumeTexture9 *volume = texture;
	D3DVOLUME_DESC desc;
	D3DLOCKED_BOX box;
	IDirect3DVolumeTexture9_GetLevelDesc(volume, 0, &desc);
	must(IDirect3DVolumeTexture9_LockBox(volume, 0, &box, NULL, 0), "cannot lock a volume");
	size_t length = desc.Width * BYTES_PER_PIXEL;
	for (UINT z = 0; z < desc.Depth; z++, bytes += length * desc.Height) {
		char *slice = (char *)box.pBits + z * box.SlicePitch;
		if (direction == FROM_RESOURCE)
			copy_rows(bytes, length, slice, box.RowPitch, length, desc.Height);
		else
			copy_rows(slice, box.RowPitch, bytes, length, length, desc.Height);
	}
	IDirect3DVolumeTexture9_UnlockBox(volume, 0);
}

/* An index buffer has the same methods, and the start of its description is the same. */
static void transfer_buffer(void *resource, Direction direction, uint8_t *bytes) {
	IDirect3DVertexBuffer9 *buffer = resource;
	D3DVERTEXBUFFER_DESC desc;
	void *locked;
	IDirect3DVertexBuffer9_GetDesc(buffer, &desc);
	must(IDirect3DVertexBuffer9_Lock(buffer, 0, 0, &locked, 0), "cannot lock a buffer");
	memcpy(direction == FROM_RESOURCE ? bytes : locked, direction == FROM_RESOURCE ? locked : bytes, desc.Size);
	IDirect3DVertexBuffer9_Unlock(buffer);
}

static Attachment *attach(IDirect3DResource9 *resource) {
	Attachment *attachment = attachment_of(resource);
	if (attachment) return attachment;
	attachment = attachment_create(resource);
	must(IDirect3DResource9_SetPrivateData(resource, &ATTACHMENT_KEY, attachment, sizeof attachment, D3DSPD_IUNKNOWN), "cannot attach data");
	IUnknown_Release(&attachment->unknown);
	return attachment;
}

static Description image(int shape, UINT width, UINT height, UINT depth, Transfer *transfer) {
	return (Description){shape, width, height, depth, (size_t)width * height * depth * BYTES_PER_PIXEL, true, transfer};
}

bool d3d9_describe(IUnknown *unknown, Description *description) {
	if (!implements(unknown, &IID_IDirect3DResource9)) return false;
	IDirect3DResource9 *resource = (IDirect3DResource9 *)unknown;
	D3DSURFACE_DESC surface = {0};
	D3DVOLUME_DESC volume = {0};
	D3DVERTEXBUFFER_DESC buffer = {0};
	switch (IDirect3DResource9_GetType(resource)) {
	case D3DRTYPE_SURFACE:
		IDirect3DSurface9_GetDesc((IDirect3DSurface9 *)resource, &surface);
		*description = image(SURFACE, surface.Width, surface.Height, 1, transfer_surface);
		break;
	case D3DRTYPE_TEXTURE:
		IDirect3DTexture9_GetLevelDesc((IDirect3DTexture9 *)resource, 0, &surface);
		*description = image(TEXTURE, surface.Width, surface.Height, 1, transfer_texture);
		break;
	case D3DRTYPE_CUBETEXTURE:
		IDirect3DCubeTexture9_GetLevelDesc((IDirect3DCubeTexture9 *)resource, 0, &surface);
		*description = image(CUBE, surface.Width, surface.Height, 6, transfer_cube);
		break;
	case D3DRTYPE_VOLUMETEXTURE:
		IDirect3DVolumeTexture9_GetLevelDesc((IDirect3DVolumeTexture9 *)resource, 0, &volume);
		*description = image(VOLUME, volume.Width, volume.Height, volume.Depth, transfer_volume);
		break;
	default:
		IDirect3DVertexBuffer9_GetDesc((IDirect3DVertexBuffer9 *)resource, &buffer);
		*description = (Description){.shape = BUFFER, .width = buffer.Size, .size = buffer.Size, .transfer = transfer_buffer};
	}
	description->attachment = attach(resource);
	return surface.Pool == D3DPOOL_DEFAULT && volume.Pool == D3DPOOL_DEFAULT && buffer.Pool == D3DPOOL_DEFAULT;
}

static __typeof__(((IDirect3DDevice9ExVtbl *)0)->CreateTexture) real_create_texture;

/* A texture that opens a handle gets the contents of that moment. */
static HRESULT WINAPI create_texture(IDirect3DDevice9Ex *device, UINT width, UINT height, UINT levels, DWORD usage, D3DFORMAT format,
                                     D3DPOOL pool, IDirect3DTexture9 **texture, HANDLE *handle) {
	if (!handle) return real_create_texture(device, width, height, levels, usage, format, pool, texture, NULL);
	size_t size = (size_t)width * height * BYTES_PER_PIXEL;
	Shared *shared = *handle ? shared_open_kmt(D3D9_TEXTURE, *handle) : shared_create(D3D9_TEXTURE, size, NULL, NULL);
	HRESULT result = D3DERR_INVALIDCALL;
	if (shared && shared->header->size == size) result = real_create_texture(device, width, height, levels, usage, format, pool, texture, NULL);
	if (FAILED(result)) {
		shared_release(shared);
		return result;
	}
	Mirror *mirror = &attach((IDirect3DResource9 *)*texture)->mirror;
	*mirror = (Mirror){.shared = shared, .size = size, .transfer = transfer_texture, .resource = *texture};
	mirror_start(mirror, TO_RESOURCE);
	*handle = shared_kmt_handle(shared);
	return result;
}

static __typeof__(((IDirect3D9ExVtbl *)0)->CreateDeviceEx) real_create_device;

static HRESULT WINAPI create_device(IDirect3D9Ex *root, UINT adapter, D3DDEVTYPE type, HWND window, DWORD flags,
                                    D3DPRESENT_PARAMETERS *present, D3DDISPLAYMODEEX *mode, IDirect3DDevice9Ex **device) {
	HRESULT result = real_create_device(root, adapter, type, window, flags, present, mode, device);
	if (SUCCEEDED(result)) PATCH(*device, CreateTexture, create_texture, real_create_texture);
	return result;
}

HRESULT WINAPI create_root(UINT version, IDirect3D9Ex **root) {
	__typeof__(Direct3DCreate9Ex) *real = system_function(L"d3d9.dll", "Direct3DCreate9Ex");
	HRESULT result = real ? real(version, root) : E_NOTIMPL;
	if (SUCCEEDED(result)) PATCH(*root, CreateDeviceEx, create_device, real_create_device);
	return result;
}
