#pragma once
#include "com.h"

#include <d3d12.h>

/* In C, a method that returns a struct takes a place for it, and returns that. */
#define DESC_OF(object, type) (*(object)->lpVtbl->GetDesc(object, &(type){0}))

/* Blocks until the queue has done all that it was given. */
void d3d12_drain(ID3D12CommandQueue *queue);
Transfer d3d12_transfer_resource, d3d12_transfer_heap;
size_t d3d12_resource_size(ID3D12Resource *resource);
