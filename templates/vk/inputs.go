package vk

import (
	"runtime"
	"strconv"
	"strings"
	"unsafe"

	"github.com/glxgen/glxgen/templates/driver"
)

// inputs follows the structs of one call. A struct's prepare method fills in each SType that it leads
// to, and has its chains and pointers checked here. With nil inputs it only does the first.
type inputs struct {
	// pinner holds every struct of every chain. A loader or layer may take one out of its chain for
	// the length of the call, and the collector would then free it.
	pinner runtime.Pinner
	pinned bool
	depth  int
	err    error
	// pipeline is the graphics pipeline whose structs are being followed.
	pipeline pipelineState
}

func (in *inputs) refuse(what, fault string) {
	if in != nil && in.err == nil {
		in.err = driver.ArgumentError(what, fault)
	}
}

func (in *inputs) pin(memory unsafe.Pointer) {
	in.pinner.Pin(memory)
	in.pinned = true
}

func (in *inputs) release() {
	if in.pinned {
		in.pinner.Unpin()
	}
}

// chain fills in a struct's SType, and follows its chain.
func (in *inputs) chain(what string, structure unsafe.Pointer, sType StructureType) *link {
	head := mark(structure, sType)
	if in != nil && head != nil && head.next != nil {
		in.follow(what, head.next)
	}
	return head
}

// longestChain is far beyond the number of structs that any one may have.
const longestChain = 4096

func (in *inputs) follow(what string, next *link) {
	outer := in.depth
	for done := false; !done && next != nil && in.err == nil; next = next.next {
		in.pin(unsafe.Pointer(next))
		in.depth++
		switch twin := next.next.find(next.sType); {
		case in.depth > longestChain || twin == next:
			in.refuse(what, ": its pNext chain leads back into itself")
		case next.sType == 0:
			in.refuse(what, ": a struct in its pNext chain has no SType; link it with Extend, or set its SType")
		case twin != nil && mustBeUnique(next.sType):
			in.refuse(what, ": its pNext chain has "+next.sType.String()+" twice. A struct that is used again "+
				"brings along the chain that it was in, unless you set its PNext to nil first")
		default:
			// Preparing a struct goes on with the rest of its chain.
			done = prepareExtension(next, in)
		}
	}
	in.depth = outer
}

// mustBeUnique is false for a type that these bindings have no name for, since only a newer registry can say.
func mustBeUnique(sType StructureType) bool {
	return !mayRepeat(sType) && strings.HasPrefix(sType.String(), "VK_")
}

// chained gives the struct of a type in a chain, or nil.
func chained(chain unsafe.Pointer, sType StructureType) unsafe.Pointer {
	return unsafe.Pointer((*link)(chain).find(sType))
}

// parallel checks an array of a chained struct, which the driver reads by a count in the root of the chain.
func (in *inputs) parallel(what string, length uint64, rootCount string, needed uint64) {
	if length != 0 && length < needed {
		in.refuse(what, " has "+strconv.FormatUint(length, 10)+" elements, and "+rootCount+" is "+strconv.FormatUint(needed, 10))
	}
}

// checkMapEntries refuses a specialization constant that lies beyond its data.
func (in *inputs) checkMapEntries(entries unsafe.Pointer, count, dataSize uint64) {
	type mapEntry struct {
		id, offset uint32
		size       uintptr
	}
	for _, entry := range driver.Slice((*mapEntry)(entries), count) {
		if offset := uint64(entry.offset); offset > dataSize || uint64(entry.size) > dataSize-offset {
			in.refuse("VkSpecializationInfo: pData", " has "+strconv.FormatUint(dataSize, 10)+" bytes, and the constant with ID "+
				strconv.FormatUint(uint64(entry.id), 10)+" ends beyond them")
		}
	}
}
