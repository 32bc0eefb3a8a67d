package registry

import (
	"hash/maphash"
	"math/bits"
	"runtime"
)

// unnumbered stands for a name that has no number.
const unnumbered = -1

// numbering gives names the numbers from 0 up. With a million names the time goes on waiting for
// memory, and a Go map can only wait for one name at a time.
type numbering struct {
	seed  maphash.Seed
	slots []numberSlot
	names []string
}

// numberSlot is free while its tag is 0.
type numberSlot struct {
	// tag is a part of the name's hash.
	tag    uint32
	number int32
}

// newNumbering has room for no more than capacity names.
func newNumbering(capacity int) *numbering {
	return &numbering{
		seed:  maphash.MakeSeed(),
		slots: make([]numberSlot, 1<<bits.Len(uint(capacity+capacity/2))),
		names: make([]string, 0, capacity),
	}
}

// hashedName is a name whose slot is in the processor's cache.
type hashedName struct {
	name string
	hash uint64
}

// hash takes one end of each link. It reads their slots with no branch between, so the waits overlap.
func (n *numbering) hash(block []link, end func(*link) string) (batch [blockSize]hashedName) {
	for i := range block {
		name := end(&block[i])
		batch[i] = hashedName{name, maphash.String(n.seed, name)}
	}
	var tags uint32
	for i := range block {
		tags |= n.at(batch[i].hash).tag
	}
	runtime.KeepAlive(tags)
	return batch
}

func (n *numbering) at(hash uint64) *numberSlot { return &n.slots[hash&uint64(len(n.slots)-1)] }

// slot returns the name's slot, or else the free one that it would take.
func (n *numbering) slot(key hashedName) (slot *numberSlot, tag uint32) {
	for tag = uint32(key.hash>>32) | 1; ; key.hash++ {
		if slot = n.at(key.hash); slot.tag == 0 || slot.tag == tag && n.names[slot.number] == key.name {
			return slot, tag
		}
	}
}

func (n *numbering) add(key hashedName) int32 {
	slot, tag := n.slot(key)
	if slot.tag == 0 {
		*slot, n.names = numberSlot{tag, int32(len(n.names))}, append(n.names, key.name)
	}
	return slot.number
}

func (n *numbering) find(key hashedName) int32 {
	if slot, _ := n.slot(key); slot.tag != 0 {
		return slot.number
	}
	return unnumbered
}
