package rounds

import (
	"syscall"
	"unsafe"
)

var (
	kernel32  = syscall.NewLazyDLL("kernel32.dll")
	counter   = kernel32.NewProc("QueryPerformanceCounter")
	frequency = query(kernel32.NewProc("QueryPerformanceFrequency"))
)

func query(procedure *syscall.LazyProc) float64 {
	var value int64
	_, _, _ = procedure.Call(uintptr(unsafe.Pointer(&value)))
	return float64(value)
}

// seconds does not use Go's clock, which under Wine stalls and then jumps.
func seconds() float64 { return query(counter) / frequency }
