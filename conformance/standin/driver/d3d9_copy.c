/* Direct3D 9Ex: the contents of every kind of resource. */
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
	size_t length = desc.Width * format_of(DIRECT3D_9, desc.Format)->bytes;
	if (direction == FROM_RESOURCE) must(IDirect3DDevice9_GetRenderTargetData(device, self, staging), "cannot read a surface");
	must(IDirect3DSurface9_LockRect(staging, &locked, NULL, 0), "cannot lock a staging surface");
	move_rows(direction, locked.pBits, locked.Pitch, bytes, length, desc.Height);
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
		transfer_surface(face, direction, bytes + index * desc.Width * desc.Height * format_of(DIRECT3D_9, desc.Format)->bytes);
		IDirect3DSurface9_Release(face);
	}
}

static void transfer_volume(void *texture, Direction direction, uint8_t *bytes) {
	IDirect3DVolumeTexture9 *volume = texture;
	D3DVOLUME_DESC desc;
	D3DLOCKED_BOX box;
	IDirect3DVolumeTexture9_GetLevelDesc(volume, 0, &desc);
	must(IDirect3DVolumeTexture9_LockBox(volume, 0, &box, NULL, 0), "cannot lock a volume");
	size_t length = desc.Width * format_of(DIRECT3D_9, desc.Format)->bytes;
	for (UINT z = 0; z < desc.Depth; z++, bytes += length * desc.Height)
		move_rows(direction, (char *)box.pBits + z * box.SlicePitch, box.RowPitch, bytes, length, desc.Height);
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

static Description image(int dimension, D3DFORMAT format, UINT width, UINT height, UINT depth, Transfer *transfer) {
	return (Description){dimension, packed_image(format_of(DIRECT3D_9, format), width, height, depth, 1), transfer};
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
		*description = image(SURFACE, surface.Format, surface.Width, surface.Height, 1, transfer_surface);
		break;
	case D3DRTYPE_TEXTURE:
		IDirect3DTexture9_GetLevelDesc((IDirect3DTexture9 *)resource, 0, &surface);
		*description = image(TEXTURE, surface.Format, surface.Width, surface.Height, 1, transfer_texture);
		break;
	case D3DRTYPE_CUBETEXTURE:
		IDirect3DCubeTexture9_GetLevelDesc((IDirect3DCubeTexture9 *)resource, 0, &surface);
		*description = image(CUBE, surface.Format, surface.Width, surface.Height, 6, transfer_cube);
		break;
	case D3DRTYPE_VOLUMETEXTURE:
		IDirect3DVolumeTexture9_GetLevelDesc((IDirect3DVolumeTexture9 *)resource, 0, &volume);
		*description = image(VOLUME, volume.Format, volume.Width, volume.Height, volume.Depth, transfer_volume);
		break;
	default:
		IDirect3DVertexBuffer9_GetDesc((IDirect3DVertexBuffer9 *)resource, &buffer);
		*description = (Description){BUFFER, plain_bytes(buffer.Size), transfer_buffer};
	}
	description->attachment = attach(resource);
	description->d3d9 = true;
	must(IDirect3DResource9_GetDevice(resource, (IDirect3DDevice9 **)&description->device), "a resource has no device");
	IUnknown_Release((IUnknown *)description->device);
	return description->image.size && surface.Pool == D3DPOOL_DEFAULT && volume.Pool == D3DPOOL_DEFAULT && buffer.Pool == D3DPOOL_DEFAULT;
}
