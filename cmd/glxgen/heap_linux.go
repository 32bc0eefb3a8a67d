package main

import (
	"runtime"

	"golang.org/x/sys/unix"
)

// prepareHeap asks for huge pages under the start of the heap. A run is so short that faulting its
// memory in, 4 KiB at a time, would take a third of it.
func prepareHeap() {
	const typicalHeap = 48 << 20
	// The advice outlasts the slice, whose untouched memory the collector hands out again.
	// A kernel may ignore or refuse it, which costs only time.
	_ = unix.Madvise(make([]byte, typicalHeap), unix.MADV_HUGEPAGE)
	runtime.GC()
}
