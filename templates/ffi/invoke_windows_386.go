package ffi

import "syscall"

// A float result comes back on the x87 stack, which SyscallN does not read.
func canCall(signature Signature) bool {
	return !signature.returnsFloat() && native().words(signature) <= maxArgs
}

// Invoke makes the call that a frame describes, for a result that is void or an integer of up to 32
// bits. CanCall must hold.
func (Direct) Invoke(signature Signature, frame ...uint64) uint32 {
	result, _ := Direct{}.InvokeWide(signature, frame...)
	return uint32(result)
}

// InvokeWide is Invoke for any result, which it gives as bits, with the call's last error.
func (Direct) InvokeWide(signature Signature, frame ...uint64) (result uint64, lastError uint32) {
	var m machine
	low, high, errno := syscall.SyscallN(uintptr(frame[frameAddress]), m.store(signature, frame[frameArgs:])...)
	return join(low, high), uint32(errno)
}
