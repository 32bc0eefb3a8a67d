package driver

import (
	"runtime"
	"sync"
	"unsafe"
)

// holder is a piece of a context's state that points to a program's memory.
type holder struct {
	table *Table
	name  uint32
}

// retained is global, as a context may outlive the table that it was called through.
var retained = struct {
	sync.Mutex
	pins map[holder]map[uintptr]*runtime.Pinner
}{pins: map[holder]map[uintptr]*runtime.Pinner{}}

// Retain pins memory that the driver goes on using after a call. name is the pname for which glGetPointerv gives the
// pointer. The driver may have rejected the call, so earlier memory is unpinned only once that query shows another in
// use. With no name, the memory stays pinned for good.
func (t *Table) Retain(memory unsafe.Pointer, name uint32) {
	var inUse uintptr
	if name != 0 {
		inUse, _ = Query[uintptr](t, "glGetPointerv", name)
	}
	retained.Lock()
	defer retained.Unlock()
	pins := retained.pins[holder{t, name}]
	if pins == nil {
		pins = map[uintptr]*runtime.Pinner{}
		retained.pins[holder{t, name}] = pins
	}
	if memory != nil && pins[uintptr(memory)] == nil {
		pins[uintptr(memory)] = new(runtime.Pinner)
		pins[uintptr(memory)].Pin(memory)
	}
	if pins[inUse] == nil {
		return
	}
	for address, pinner := range pins {
		if address != inUse {
			pinner.Unpin()
			delete(pins, address)
		}
	}
}
