/* Moves the contents of Direct3D 12 resources, which are in the common state, on a queue of its own. */
#include "d3d12_copy.h"

void d3d12_drain(ID3D12CommandQueue *queue) {
	ID3D12Device *device;
	ID3D12Fence *fence;
	must(ID3D12CommandQueue_GetDevice(queue, &IID_ID3D12Device, (void **)&device), "a queue has no device");
	must(ID3D12Device_CreateFence(device, 0, D3D12_FENCE_FLAG_NONE, &IID_ID3D12Fence, (void **)&fence), "cannot make a fence");
	must(ID3D12CommandQueue_Signal(queue, fence, 1), "cannot signal a fence");
	while (!ID3D12Fence_GetCompletedValue(fence)) Sleep(1);
	ID3D12Fence_Release(fence);
	ID3D12Device_Release(device);
}

static D3D12_RESOURCE_DESC buffer_desc(UINT64 size) {
	return (D3D12_RESOURCE_DESC){.Dimension = D3D12_RESOURCE_DIMENSION_BUFFER, .Width = size, .Height = 1, .DepthOrArraySize = 1,
	                             .MipLevels = 1, .SampleDesc = {1}, .Layout = D3D12_TEXTURE_LAYOUT_ROW_MAJOR};
}

size_t d3d12_resource_size(ID3D12Resource *resource) {
	D3D12_RESOURCE_DESC desc = DESC_OF(resource, D3D12_RESOURCE_DESC);
	return desc.Dimension == D3D12_RESOURCE_DIMENSION_BUFFER ? desc.Width : desc.Width * desc.Height * BYTES_PER_PIXEL;
}

static void transition(ID3D12GraphicsCommandList *list, ID3D12Resource *resource, D3D12_RESOURCE_STATES before, D3D12_RESOURCE_STATES after) {
	D3D12_RESOURCE_BARRIER barrier = {.Transition = {resource, 0, before, after}};
	ID3D12GraphicsCommandList_ResourceBarrier(list, 1, &barrier);
}

static void record_copy(ID3D12GraphicsCommandList *list, ID3D12Resource *resource, ID3D12Resource *staging, bool writing) {
	D3D12_RESOURCE_DESC desc = DESC_OF(resource, D3D12_RESOURCE_DESC);
	D3D12_RESOURCE_STATES state = writing ? D3D12_RESOURCE_STATE_COPY_DEST : D3D12_RESOURCE_STATE_COPY_SOURCE;
	D3D12_TEXTURE_COPY_LOCATION own = {resource}, staged = {staging, D3D12_TEXTURE_COPY_TYPE_PLACED_FOOTPRINT};
	D3D12_TEXTURE_COPY_LOCATION *to = writing ? &own : &staged, *from = writing ? &staged : &own;
	transition(list, resource, D3D12_RESOURCE_STATE_COMMON, state);
	if (desc.Dimension == D3D12_RESOURCE_DIMENSION_BUFFER) {
		ID3D12GraphicsCommandList_CopyBufferRegion(list, to->pResource, 0, from->pResource, 0, desc.Width);
	} else {
		if (desc.Width * BYTES_PER_PIXEL % D3D12_TEXTURE_DATA_PITCH_ALIGNMENT) give_up("a shared texture's width must be a multiple of 64");
		staged.PlacedFootprint.Footprint = (D3D12_SUBRESOURCE_FOOTPRINT){desc.Format, desc.Width, desc.Height, 1, desc.Width * BYTES_PER_PIXEL};
		ID3D12GraphicsCommandList_CopyTextureRegion(list, to, 0, 0, 0, from, NULL);
	}
	transition(list, resource, state, D3D12_RESOURCE_STATE_COMMON);
}

static void run_copy(ID3D12Device *device, ID3D12Resource *resource, ID3D12Resource *staging, bool writing) {
	ID3D12CommandQueue *queue;
	ID3D12CommandAllocator *allocator;
	ID3D12GraphicsCommandList *list;
	D3D12_COMMAND_QUEUE_DESC direct = {D3D12_COMMAND_LIST_TYPE_DIRECT};
	must(ID3D12Device_CreateCommandQueue(device, &direct, &IID_ID3D12CommandQueue, (void **)&queue), "cannot make a queue");
	must(ID3D12Device_CreateCommandAllocator(device, direct.Type, &IID_ID3D12CommandAllocator, (void **)&allocator), "cannot make an allocator");
	must(ID3D12Device_CreateCommandList(device, 0, direct.Type, allocator, NULL, &IID_ID3D12GraphicsCommandList, (void **)&list),
	     "cannot make a command list");
	record_copy(list, resource, staging, writing);
	must(ID3D12GraphicsCommandList_Close(list), "cannot record a copy");
	ID3D12CommandQueue_ExecuteCommandLists(queue, 1, (ID3D12CommandList **)&list);
	d3d12_drain(queue);
	ID3D12GraphicsCommandList_Release(list);
	ID3D12CommandAllocator_Release(allocator);
	ID3D12CommandQueue_Release(queue);
}

void d3d12_transfer_resource(void *resource, Direction direction, uint8_t *bytes) {
	ID3D12Device *device;
	ID3D12Resource *staging;
	void *mapped;
	bool writing = direction == TO_RESOURCE;
	D3D12_RESOURCE_DESC desc = buffer_desc(d3d12_resource_size(resource));
	D3D12_HEAP_PROPERTIES heap = {writing ? D3D12_HEAP_TYPE_UPLOAD : D3D12_HEAP_TYPE_READBACK};
	must(ID3D12Resource_GetDevice((ID3D12Resource *)resource, &IID_ID3D12Device, (void **)&device), "a resource has no device");
	must(ID3D12Device_CreateCommittedResource(device, &heap, D3D12_HEAP_FLAG_NONE, &desc,
	                                          writing ? D3D12_RESOURCE_STATE_GENERIC_READ : D3D12_RESOURCE_STATE_COPY_DEST, NULL,
	                                          &IID_ID3D12Resource, (void **)&staging),
	     "cannot make a staging buffer");
	if (!writing) run_copy(device, resource, staging, false);
	must(ID3D12Resource_Map(staging, 0, NULL, &mapped), "cannot map a staging buffer");
	memcpy(writing ? mapped : bytes, writing ? bytes : mapped, desc.Width);
	ID3D12Resource_Unmap(staging, 0, NULL);
	if (writing) run_copy(device, resource, staging, true);
	ID3D12Resource_Release(staging);
	ID3D12Device_Release(device);
}

void d3d12_transfer_heap(void *heap, Direction direction, uint8_t *bytes) {
	ID3D12Device *device;
	ID3D12Resource *whole;
	D3D12_RESOURCE_DESC desc = buffer_desc(DESC_OF((ID3D12Heap *)heap, D3D12_HEAP_DESC).SizeInBytes);
	must(ID3D12Heap_GetDevice((ID3D12Heap *)heap, &IID_ID3D12Device, (void **)&device), "a heap has no device");
	must(ID3D12Device_CreatePlacedResource(device, heap, 0, &desc, D3D12_RESOURCE_STATE_COMMON, NULL, &IID_ID3D12Resource, (void **)&whole),
	     "cannot place a buffer in a heap");
	d3d12_transfer_resource(whole, direction, bytes);
	ID3D12Resource_Release(whole);
	ID3D12Device_Release(device);
}
