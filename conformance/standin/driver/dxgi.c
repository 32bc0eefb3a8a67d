/* DXGI needs no help, and names the adapter that every API reports. */
#include "com.h"

/* This file defines the interface IDs for all the others. */
#include <initguid.h>

#include <d3d11.h>
#include <d3d12.h>
#include <d3d9.h>
#include <dxgi1_2.h>

HRESULT WINAPI create_factory(REFIID iid, void **factory) {
	__typeof__(CreateDXGIFactory1) *real = system_function(L"dxgi.dll", "CreateDXGIFactory1");
	return real ? real(iid, factory) : E_NOTIMPL;
}

static BOOL CALLBACK find_luid(INIT_ONCE *once, void *luid, void **unused) {
	IDXGIFactory1 *factory;
	IDXGIAdapter1 *adapter;
	DXGI_ADAPTER_DESC1 desc;
	must(create_factory(&IID_IDXGIFactory1, (void **)&factory), "no DXGI factory");
	must(IDXGIFactory1_EnumAdapters1(factory, 0, &adapter), "no DXGI adapter");
	must(IDXGIAdapter1_GetDesc1(adapter, &desc), "no adapter description");
	IDXGIAdapter1_Release(adapter);
	IDXGIFactory1_Release(factory);
	*(LUID *)luid = desc.AdapterLuid;
	return TRUE;
}

LUID adapter_luid(void) {
	static INIT_ONCE once = INIT_ONCE_STATIC_INIT;
	static LUID luid;
	InitOnceExecuteOnce(&once, find_luid, &luid, NULL);
	return luid;
}
