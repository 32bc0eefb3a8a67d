/* Direct3D 11: the contents of textures and buffers. One with no keyed mutex is published when the
 * device flushes or maps, and refreshed before it is copied from or updated. What touches contents
 * first blocks until the context's waits for fences are over. */
#include "d3d11_copy.h"

/* Wine's own methods, which the stand-in's own copies go through. */
static ID3D11DeviceContextVtbl real;

/* Gives the resource's dimension and image. If staging is not NULL, it makes a twin that can be mapped. */
static Description inspect(ID3D11Resource *resource, D3D11_USAGE *usage, ID3D11Resource **staging) {
	Description d = {0};
	ID3D11Device *device;
	HRESULT made = S_OK;
	ID3D11Resource_GetDevice(resource, &device);
#define STAGE(desc, create) \
	*usage = desc.Usage; \
	desc.Usage = D3D11_USAGE_STAGING; \
	desc.BindFlags = desc.MiscFlags = 0; \
	desc.CPUAccessFlags = D3D11_CPU_ACCESS_READ; \
	if (staging) made = create(device, &desc, NULL, (void *)staging)
	if (implements(resource, &IID_ID3D11Texture2D)) {
		D3D11_TEXTURE2D_DESC desc;
		ID3D11Texture2D_GetDesc((ID3D11Texture2D *)resource, &desc);
		d.dimension = desc.MiscFlags & D3D11_RESOURCE_MISC_TEXTURECUBE ? CUBE : desc.ArraySize > 1 ? ARRAY : TEXTURE;
		const Format *format = dxgi_format(desc.Format, desc.BindFlags & D3D11_BIND_DEPTH_STENCIL);
		if (desc.SampleDesc.Count == 1) d.image = packed_image(format, desc.Width, desc.Height, desc.ArraySize, desc.MipLevels);
		STAGE(desc, ID3D11Device_CreateTexture2D);
	} else if (implements(resource, &IID_ID3D11Texture3D)) {
		D3D11_TEXTURE3D_DESC desc;
		ID3D11Texture3D_GetDesc((ID3D11Texture3D *)resource, &desc);
		d = (Description){VOLUME, packed_image(desc.MipLevels == 1 ? format_of(DXGI, desc.Format) : NULL, desc.Width, desc.Height, desc.Depth, 1)};
		STAGE(desc, ID3D11Device_CreateTexture3D);
	} else if (implements(resource, &IID_ID3D11Buffer)) {
		D3D11_BUFFER_DESC desc;
		ID3D11Buffer_GetDesc((ID3D11Buffer *)resource, &desc);
		d = (Description){BUFFER, plain_bytes(desc.ByteWidth)};
		STAGE(desc, ID3D11Device_CreateBuffer);
	}
	must(made, "cannot make a staging resource");
	ID3D11Device_Release(device);
	d.device = device;
	return d;
}

static void transfer(void *resource, Direction direction, uint8_t *contents) {
	ID3D11Resource *staging = NULL;
	ID3D11DeviceContext *context;
	D3D11_USAGE usage;
	Description d = inspect(resource, &usage, direction == FROM_RESOURCE ? &staging : NULL);
	ID3D11Device_GetImmediateContext((ID3D11Device *)d.device, &context);
	if (staging) real.CopyResource(context, staging, resource);
	/* A subresource is a whole volume, or else one level of one layer. */
	UINT slices = d.dimension == VOLUME ? d.image.depth : 1, count = d.image.levels * d.image.depth / slices;
	for (UINT index = 0; index < count; index++) {
		UINT level = index % d.image.levels, length = d.image.level[level].pitch, rows = level_extent(d.image.height, level);
		uint8_t *bytes = contents + slice_offset(&d.image, level, index / d.image.levels);
		if (staging) {
			D3D11_MAPPED_SUBRESOURCE mapped;
			must(real.Map(context, staging, index, D3D11_MAP_READ, 0, &mapped), "cannot map a staging resource");
			for (UINT z = 0; z < slices; z++)
				move_rows(direction, (char *)mapped.pData + z * mapped.DepthPitch, mapped.RowPitch, bytes + z * length * rows, length, rows);
			ID3D11DeviceContext_Unmap(context, staging, index);
		} else {
			real.UpdateSubresource(context, resource, index, NULL, bytes, length, length * rows);
		}
	}
	if (staging) ID3D11Resource_Release(staging);
	ID3D11DeviceContext_Release(context);
}

bool d3d11_describe(IUnknown *unknown, Description *description) {
	if (!implements(unknown, &IID_ID3D11Resource)) return false;
	ID3D11Resource *resource = (ID3D11Resource *)unknown;
	D3D11_USAGE usage;
	*description = inspect(resource, &usage, NULL);
	description->transfer = transfer;
	description->attachment = ATTACH(resource);
	return description->image.size && usage == D3D11_USAGE_DEFAULT;
}

static void refresh(ID3D11Resource *resource) {
	Attachment *attachment = attachment_of(resource);
	if (attachment && attachment->mirror.shared && !attachment->mirror.shared->header->keyed_mutex) mirror_refresh(&attachment->mirror);
}

static void WINAPI copy_resource(ID3D11DeviceContext *context, ID3D11Resource *to, ID3D11Resource *from) {
	d3d11_drain(context, INFINITE);
	refresh(to);
	refresh(from);
	real.CopyResource(context, to, from);
}

static void WINAPI update(ID3D11DeviceContext *context, ID3D11Resource *resource, UINT index, const D3D11_BOX *box, const void *data, UINT pitch,
                          UINT slice_pitch) {
	d3d11_drain(context, INFINITE);
	refresh(resource);
	real.UpdateSubresource(context, resource, index, box, data, pitch, slice_pitch);
}

static void publish(ID3D11DeviceContext *context) {
	ID3D11Device *device;
	ID3D11DeviceContext_GetDevice(context, &device);
	each_mirror(device, mirror_publish);
	ID3D11Device_Release(device);
}

static void WINAPI flush(ID3D11DeviceContext *context) {
	real.Flush(context);
	publish(context);
}

static HRESULT WINAPI map(ID3D11DeviceContext *context, ID3D11Resource *resource, UINT index, D3D11_MAP type, UINT flags, D3D11_MAPPED_SUBRESOURCE *mapped) {
	publish(context);
	return real.Map(context, resource, index, type, flags, mapped);
}

static HRESULT WINAPI get_data(ID3D11DeviceContext *context, ID3D11Asynchronous *query, void *data, UINT size, UINT flags) {
	if (lost(LOST_DIRECT3D)) return DXGI_ERROR_DEVICE_REMOVED;
	return d3d11_drain(context, 0) ? real.GetData(context, query, data, size, flags) : S_FALSE;
}

void d3d11_patch_context(ID3D11Device *device) {
	ID3D11DeviceContext *context;
	ID3D11Device_GetImmediateContext(device, &context);
	PATCH(context, CopyResource, copy_resource, real.CopyResource);
	PATCH(context, UpdateSubresource, update, real.UpdateSubresource);
	PATCH(context, Flush, flush, real.Flush);
	PATCH(context, GetData, get_data, real.GetData);
	PATCH(context, Map, map, real.Map);
	ID3D11DeviceContext_Release(context);
}
