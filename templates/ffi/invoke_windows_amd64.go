package ffi

import (
	"syscall"
	"unsafe"
)

// A frame's arguments are already what SyscallN wants: it copies each of the first four to both an
// integer and a float register, and gives the float result second.

func canCall(Signature) bool { return true }

// Invoke makes the call that a frame describes, for a result that is void or an integer of up to 32
// bits. CanCall must hold.
func (Direct) Invoke(_ Signature, frame ...uint64) uint32 {
	result, _, _ := syscall.SyscallN(uintptr(frame[frameAddress]), (*(*[]uintptr)(unsafe.Pointer(&frame)))[frameArgs:]...)
	return uint32(result)
}

// InvokeWide is Invoke for any result, which it gives as bits, with the call's last error.
func (Direct) InvokeWide(signature Signature, frame ...uint64) (result uint64, lastError uint32) {
	integer, float, errno := syscall.SyscallN(uintptr(frame[frameAddress]), (*(*[]uintptr)(unsafe.Pointer(&frame)))[frameArgs:]...)
	if signature.returnsFloat() {
		return uint64(float), uint32(errno)
	}
	return uint64(integer), uint32(errno)
}
