/* Direct3D 12: handles for resources, heaps and fences. Signalling a shared fence publishes every
 * shared resource, and reading its value refreshes them. */
#include "d3d12_copy.h"

static Shared *shared_fence(ID3D12Fence *fence) {
	Attachment *attachment = attachment_of(fence);
	return attachment ? attachment->mirror.shared : NULL;
}

static __typeof__(((ID3D12FenceVtbl *)0)->GetCompletedValue) real_fence_value;

static UINT64 WINAPI fence_value(ID3D12Fence *fence) {
	Shared *shared = shared_fence(fence);
	if (!shared) return real_fence_value(fence);
	UINT64 value = shared_value(shared);
	each_d3d12_mirror(mirror_refresh);
	return value;
}

/* A queue's wait holds back only the next signal of a shared fence. */
typedef struct {
	ID3D12Fence *gate;
	UINT64 gate_value, value;
	Shared *shared;
} HeldSignal;

static _Thread_local HeldSignal *held;

static HRESULT WINAPI queue_wait(ID3D12CommandQueue *queue, ID3D12Fence *gate, UINT64 value) {
	if (held) give_up("two waits on a Direct3D 12 queue with no signal between");
	held = allocate(sizeof *held);
	*held = (HeldSignal){gate, value};
	ID3D12Fence_AddRef(gate);
	return S_OK;
}

static DWORD WINAPI signal_after_gate(void *argument) {
	HeldSignal *signal = argument;
	while (ID3D12Fence_GetCompletedValue(signal->gate) < signal->gate_value) Sleep(1);
	ID3D12Fence_Release(signal->gate);
	shared_signal(signal->shared, signal->value);
	shared_release(signal->shared);
	free(signal);
	return 0;
}

static __typeof__(((ID3D12CommandQueueVtbl *)0)->Signal) real_queue_signal;

static HRESULT WINAPI queue_signal(ID3D12CommandQueue *queue, ID3D12Fence *fence, UINT64 value) {
	Shared *shared = shared_fence(fence);
	if (!shared) return real_queue_signal(queue, fence, value);
	d3d12_drain(queue);
	each_d3d12_mirror(mirror_publish);
	if (!held) {
		shared_signal(shared, value);
		return S_OK;
	}
	held->shared = shared_retain(shared);
	held->value = value;
	if (!CloseHandle(CreateThread(NULL, 0, signal_after_gate, held, 0, NULL))) give_up("cannot start a thread");
	held = NULL;
	return S_OK;
}

static HRESULT share(ID3D12DeviceChild *object, const SECURITY_ATTRIBUTES *attributes, const WCHAR *name) {
	SharedKind kind = D3D12_FENCE;
	Mirror mirror = {.resource = object};
	if (implements(object, &IID_ID3D12Resource)) {
		kind = D3D12_RESOURCE;
		mirror.size = d3d12_resource_size((ID3D12Resource *)object);
		mirror.transfer = d3d12_transfer_resource;
	} else if (implements(object, &IID_ID3D12Heap)) {
		kind = D3D12_HEAP;
		mirror.size = DESC_OF((ID3D12Heap *)object, D3D12_HEAP_DESC).SizeInBytes;
		mirror.transfer = d3d12_transfer_heap;
	} else if (!implements(object, &IID_ID3D12Fence)) {
		return E_INVALIDARG;
	}
	if (!(mirror.shared = shared_create(kind, mirror.size, attributes, name))) return DXGI_ERROR_NAME_ALREADY_EXISTS;
	if (kind == D3D12_FENCE) {
		shared_signal(mirror.shared, ID3D12Fence_GetCompletedValue((ID3D12Fence *)object));
		PATCH((ID3D12Fence *)object, GetCompletedValue, fence_value, real_fence_value);
	} else {
		mirror_start(&mirror, FROM_RESOURCE);
	}
	Attachment *attachment = attachment_create(object);
	attachment->mirror = mirror;
	must(ID3D12DeviceChild_SetPrivateDataInterface(object, &ATTACHMENT_KEY, &attachment->unknown), "cannot attach data");
	IUnknown_Release(&attachment->unknown);
	return S_OK;
}

static HRESULT WINAPI create_shared_handle(ID3D12Device *device, ID3D12DeviceChild *object, const SECURITY_ATTRIBUTES *attributes,
                                           DWORD access, const WCHAR *name, HANDLE *handle) {
	if (access != GENERIC_ALL) return E_INVALIDARG;
	HRESULT result = !attachment_of(object) ? share(object, attributes, name) : name ? E_NOTIMPL : S_OK;
	if (FAILED(result)) return result;
	*handle = shared_nt_handle(attachment_of(object)->mirror.shared, access, attributes && attributes->bInheritHandle);
	return *handle ? S_OK : E_ACCESSDENIED;
}

static void *unused_method;
static __typeof__(((ID3D12DeviceVtbl *)0)->CreateCommandQueue) real_create_queue;

static HRESULT WINAPI create_queue(ID3D12Device *device, const D3D12_COMMAND_QUEUE_DESC *desc, REFIID iid, void **queue) {
	HRESULT result = real_create_queue(device, desc, iid, queue);
	if (FAILED(result)) return result;
	PATCH((ID3D12CommandQueue *)*queue, Signal, queue_signal, real_queue_signal);
	PATCH((ID3D12CommandQueue *)*queue, Wait, queue_wait, unused_method);
	return result;
}

HRESULT WINAPI create_device12(IUnknown *adapter, D3D_FEATURE_LEVEL level, REFIID iid, void **device) {
	PFN_D3D12_CREATE_DEVICE real = system_function(L"d3d12.dll", "D3D12CreateDevice");
	HRESULT result = real ? real(adapter, level, iid, device) : E_NOTIMPL;
	if (result != S_OK) return result;
	PATCH((ID3D12Device *)*device, CreateSharedHandle, create_shared_handle, unused_method);
	PATCH((ID3D12Device *)*device, CreateCommandQueue, create_queue, real_create_queue);
	return S_OK;
}
