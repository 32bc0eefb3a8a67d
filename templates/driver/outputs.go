package driver

import (
	"sync"
	"unsafe"
)

// scratch is room for one output. A driver cannot write to the stack, which a callback may move, and
// a pool spares each call its allocation.
type scratch [128]uint64

var scratches = sync.Pool{New: func() any { return new(scratch) }}

// NewOutput gives a zero value for a driver to fill in, with nothing that points to Go's memory.
func NewOutput[T any]() *T {
	var zero T
	if unsafe.Sizeof(zero) > unsafe.Sizeof(scratch{}) {
		return new(T)
	}
	room, _ := scratches.Get().(*scratch)
	clear(room[:(unsafe.Sizeof(zero)+7)/8])
	return (*T)(unsafe.Pointer(room))
}

// TakeOutput reads what NewOutput gave, and takes its memory back.
func TakeOutput[T any](output *T) T {
	value := *output
	if unsafe.Sizeof(value) <= unsafe.Sizeof(scratch{}) {
		scratches.Put((*scratch)(unsafe.Pointer(output)))
	}
	return value
}
