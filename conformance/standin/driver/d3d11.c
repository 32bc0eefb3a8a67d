/* Direct3D 11: share handles and keyed mutexes for 2D textures. A texture with no keyed mutex is
 * published when its handle is asked for. */
#include "com.h"

#include <d3d11.h>
#include <dxgi1_2.h>

#define SHARING_FLAGS (D3D11_RESOURCE_MISC_SHARED | D3D11_RESOURCE_MISC_SHARED_KEYEDMUTEX | D3D11_RESOURCE_MISC_SHARED_NTHANDLE)

static void transfer_texture(void *resource, Direction direction, uint8_t *bytes) {
	ID3D11Texture2D *texture = resource, *staging;
	ID3D11Device *device;
	ID3D11DeviceContext *context;
	D3D11_TEXTURE2D_DESC desc;
	D3D11_MAPPED_SUBRESOURCE mapped;
	ID3D11Texture2D_GetDevice(texture, &device);
	ID3D11Device_GetImmediateContext(device, &context);
	ID3D11Texture2D_GetDesc(texture, &desc);
	UINT length = desc.Width * BYTES_PER_PIXEL;
	if (direction == TO_RESOURCE) {
		ID3D11DeviceContext_UpdateSubresource(context, resource, 0, NULL, bytes, length, 0);
	} else {
		desc.Usage = D3D11_USAGE_STAGING;
		desc.BindFlags = desc.MiscFlags = 0;
		desc.CPUAccessFlags = D3D11_CPU_ACCESS_READ;
		must(ID3D11Device_CreateTexture2D(device, &desc, NULL, &staging), "cannot make a staging texture");
		ID3D11DeviceContext_CopyResource(context, (ID3D11Resource *)staging, resource);
		must(ID3D11DeviceContext_Map(context, (ID3D11Resource *)staging, 0, D3D11_MAP_READ, 0, &mapped), "cannot map a staging texture");
		copy_rows(bytes, length, mapped.pData, mapped.RowPitch, length, desc.Height);
		ID3D11DeviceContext_Unmap(context, (ID3D11Resource *)staging, 0);
		ID3D11Texture2D_Release(staging);
	}
	ID3D11DeviceContext_Release(context);
	ID3D11Device_Release(device);
}

bool d3d11_describe(IUnknown *resource, Description *description) {
	if (!implements(resource, &IID_ID3D11Texture2D)) return false;
	D3D11_TEXTURE2D_DESC desc;
	ID3D11Texture2D_GetDesc((ID3D11Texture2D *)resource, &desc);
	*description = (Description){TEXTURE, desc.Width, desc.Height, 1, (size_t)desc.Width * desc.Height * BYTES_PER_PIXEL,
	                             false, transfer_texture, attachment_of(resource)};
	return desc.Usage == D3D11_USAGE_DEFAULT && description->attachment;
}

/* The shared object is made at first need, as only then is its name known. */
static Mirror *mirror_of(Attachment *attachment, const SECURITY_ATTRIBUTES *attributes, const WCHAR *name) {
	Mirror *mirror = &attachment->mirror;
	if (mirror->shared) return name || attributes ? NULL : mirror;
	Description texture;
	d3d11_describe(attachment->owner, &texture);
	Shared *shared = shared_create(D3D11_IMAGE, texture.size, attributes, name);
	if (!shared) return NULL;
	shared->header->keyed_mutex = attachment->d3d11_flags & D3D11_RESOURCE_MISC_SHARED_KEYEDMUTEX;
	*mirror = (Mirror){.shared = shared, .size = texture.size, .transfer = transfer_texture, .resource = attachment->owner};
	mirror_start(mirror, FROM_RESOURCE);
	return mirror;
}

/* A facet is a texture's IDXGIResource1 or IDXGIKeyedMutex. Methods that the suite never calls are NULL. */
typedef struct {
	const void *methods;
	LONG references;
	Attachment *attachment;
} Facet;

static HRESULT WINAPI facet_query(Facet *facet, REFIID iid, void **found) {
	return IUnknown_QueryInterface((IUnknown *)facet->attachment->owner, iid, found);
}

static ULONG WINAPI facet_add_reference(Facet *facet) { return InterlockedIncrement(&facet->references); }

static ULONG WINAPI facet_release(Facet *facet) {
	LONG left = InterlockedDecrement(&facet->references);
	if (left) return left;
	IUnknown_Release((IUnknown *)facet->attachment->owner);
	free(facet);
	return 0;
}

#define FACET_BASICS .QueryInterface = (void *)facet_query, .AddRef = (void *)facet_add_reference, .Release = (void *)facet_release

static HRESULT WINAPI get_shared_handle(IDXGIResource1 *self, HANDLE *handle) {
	Attachment *attachment = ((Facet *)self)->attachment;
	if (attachment->d3d11_flags & D3D11_RESOURCE_MISC_SHARED_NTHANDLE) return E_INVALIDARG;
	Mirror *mirror = mirror_of(attachment, NULL, NULL);
	if (!mirror) return E_FAIL;
	if (!mirror->shared->header->keyed_mutex) mirror_publish(mirror);
	*handle = shared_kmt_handle(mirror->shared);
	return S_OK;
}

static HRESULT WINAPI create_shared_handle(IDXGIResource1 *self, const SECURITY_ATTRIBUTES *attributes, DWORD access,
                                           const WCHAR *name, HANDLE *handle) {
	Attachment *attachment = ((Facet *)self)->attachment;
	if (!(attachment->d3d11_flags & D3D11_RESOURCE_MISC_SHARED_NTHANDLE)) return E_INVALIDARG;
	Mirror *mirror = mirror_of(attachment, attributes, name);
	if (!mirror) return DXGI_ERROR_INVALID_CALL;
	*handle = shared_nt_handle(mirror->shared, access, attributes && attributes->bInheritHandle);
	return *handle ? S_OK : E_ACCESSDENIED;
}

static HRESULT WINAPI acquire_sync(IDXGIKeyedMutex *self, UINT64 key, DWORD timeout) {
	Mirror *mirror = mirror_of(((Facet *)self)->attachment, NULL, NULL);
	if (!mirror) return E_FAIL;
	if (!shared_acquire_key(mirror->shared, key, timeout)) return WAIT_TIMEOUT;
	mirror_refresh(mirror);
	return S_OK;
}

static HRESULT WINAPI release_sync(IDXGIKeyedMutex *self, UINT64 key) {
	Mirror *mirror = mirror_of(((Facet *)self)->attachment, NULL, NULL);
	if (!mirror) return E_FAIL;
	mirror_publish(mirror);
	return shared_release_key(mirror->shared, key) ? S_OK : E_FAIL;
}

static __typeof__(((ID3D11Texture2DVtbl *)0)->QueryInterface) real_query_texture;

static HRESULT WINAPI query_texture(ID3D11Texture2D *texture, REFIID iid, void **found) {
	static const IDXGIResource1Vtbl resource = {FACET_BASICS, .GetSharedHandle = get_shared_handle, .CreateSharedHandle = create_shared_handle};
	static const IDXGIKeyedMutexVtbl mutex = {FACET_BASICS, .AcquireSync = acquire_sync, .ReleaseSync = release_sync};
	Attachment *attachment = attachment_of(texture);
	UINT flags = attachment ? attachment->d3d11_flags : 0;
	const void *methods = NULL;
	if (flags && (IsEqualIID(iid, &IID_IDXGIResource) || IsEqualIID(iid, &IID_IDXGIResource1))) methods = &resource;
	if (flags & D3D11_RESOURCE_MISC_SHARED_KEYEDMUTEX && IsEqualIID(iid, &IID_IDXGIKeyedMutex)) methods = &mutex;
	if (!methods) return real_query_texture(texture, iid, found);
	Facet *facet = *found = allocate(sizeof *facet);
	*facet = (Facet){methods, 1, attachment};
	ID3D11Texture2D_AddRef(texture);
	return S_OK;
}

static __typeof__(((ID3D11DeviceVtbl *)0)->CreateTexture2D) real_create_texture;

static HRESULT WINAPI create_texture(ID3D11Device *device, const D3D11_TEXTURE2D_DESC *desc, const D3D11_SUBRESOURCE_DATA *data,
                                     ID3D11Texture2D **texture) {
	D3D11_TEXTURE2D_DESC plain = *desc;
	plain.MiscFlags &= ~SHARING_FLAGS;
	HRESULT result = real_create_texture(device, &plain, data, texture);
	if (result != S_OK || desc->Usage != D3D11_USAGE_DEFAULT) return result;
	PATCH(*texture, QueryInterface, query_texture, real_query_texture);
	Attachment *attachment = attachment_create(*texture);
	attachment->d3d11_flags = desc->MiscFlags & SHARING_FLAGS;
	must(ID3D11Texture2D_SetPrivateDataInterface(*texture, &ATTACHMENT_KEY, &attachment->unknown), "cannot attach data");
	IUnknown_Release(&attachment->unknown);
	return S_OK;
}

HRESULT WINAPI create_device11(IDXGIAdapter *adapter, D3D_DRIVER_TYPE type, HMODULE software, UINT flags, const D3D_FEATURE_LEVEL *levels,
                               UINT level_count, UINT version, ID3D11Device **device, D3D_FEATURE_LEVEL *level, ID3D11DeviceContext **context) {
	PFN_D3D11_CREATE_DEVICE real = system_function(L"d3d11.dll", "D3D11CreateDevice");
	HRESULT result = real ? real(adapter, type, software, flags, levels, level_count, version, device, level, context) : E_NOTIMPL;
	if (result == S_OK && device) PATCH(*device, CreateTexture2D, create_texture, real_create_texture);
	return result;
}
