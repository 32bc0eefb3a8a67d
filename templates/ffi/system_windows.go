//go:build amd64 || arm64 || 386

package ffi

import (
	"errors"
	"reflect"
	"strings"
	"syscall"
	"unsafe"
)

// The LOAD_LIBRARY_SEARCH flags.
const (
	searchBeside   = 0x0100
	searchSystem32 = 0x0800
	searchDefault  = 0x1000
)

var (
	// Package syscall knows kernel32.dll, and takes it from the system directory.
	kernel32          = syscall.NewLazyDLL("kernel32.dll")
	loadLibraryEx     = kernel32.NewProc("LoadLibraryExW")
	getModuleHandleEx = kernel32.NewProc("GetModuleHandleExW")
)

func loadLibrary(name string, flags uintptr) (uintptr, error) {
	wide, err := syscall.UTF16PtrFromString(name)
	if err != nil {
		return 0, err
	}
	handle, _, err := loadLibraryEx.Call(uintptr(unsafe.Pointer(wide)), 0, flags)
	if handle == 0 {
		return 0, err
	}
	return handle, nil
}

func openSystem(name string) (uintptr, error) {
	if strings.ContainsAny(name, `\/:`) {
		return 0, errors.New("a system library is named without a path")
	}
	return loadLibrary(name, searchSystem32)
}

func openPath(path string) (uintptr, error) { return loadLibrary(path, searchBeside|searchDefault) }

func openLoaded(name string) (uintptr, error) {
	wide, err := syscall.UTF16PtrFromString(name)
	if err != nil {
		return 0, err
	}
	// Without flags this takes a reference, so the library outlives whoever loaded it.
	var handle uintptr
	_, _, err = getModuleHandleEx.Call(0, uintptr(unsafe.Pointer(wide)), uintptr(unsafe.Pointer(&handle)))
	if handle == 0 {
		return 0, err
	}
	return handle, nil
}

func symbol(handle uintptr, name string) uintptr {
	address, _ := syscall.GetProcAddress(syscall.Handle(handle), name)
	return address
}

func newCallback(fn reflect.Value) uintptr { return syscall.NewCallback(fn.Interface()) }
