package gogl

import (
	"sync/atomic"
	"unsafe"

	"github.com/glxgen/glxgen/templates/driver"
	"github.com/glxgen/glxgen/templates/ffi"
)

// DebugProc receives debug output. As in go-gl, the one installed last serves every context.
type DebugProc func(source uint32, gltype uint32, id uint32, severity uint32, length int32, message string, userParam unsafe.Pointer)

var (
	debugProc       atomic.Pointer[DebugProc]
	debugTrampoline driver.Trampoline
)

func installDebugProc(callback DebugProc) uintptr {
	if callback == nil {
		return 0
	}
	debugProc.Store(&callback)
	return debugTrampoline.Address("viiiiiww", func(args []uint64) uintptr {
		(*debugProc.Load())(uint32(args[0]), uint32(args[1]), uint32(args[2]), uint32(args[3]), int32(args[4]),
			driver.GoStringAt(uintptr(args[5])), ffi.Pointer(uintptr(args[6])))
		return 0
	})
}
