package vk

import "unsafe"

// link is how every struct that can be chained starts.
type link struct {
	sType StructureType
	next  *link
}

// mark fills in an SType. It writes only to one that is unset, so goroutines may share a struct that
// has been used once.
func mark(structure unsafe.Pointer, sType StructureType) *link {
	head := (*link)(structure)
	if head != nil && head.sType == 0 && sType != 0 {
		head.sType = sType
	}
	return head
}

// preparer is a pointer to a struct that leads to an SType.
type preparer[T any] interface {
	*T
	prepare() *link
}

func prepareAll[T any, P preparer[T]](structs []T) {
	for i := range structs {
		P(&structs[i]).prepare()
	}
}

func prepareEach[T any, P preparer[T]](structs []P) {
	for _, pointer := range structs {
		pointer.prepare()
	}
}

// extend puts a struct, with the chain that it has, right after the root. What is in the root's chain
// already stays where it is, so a chain never becomes a loop.
func (root *link) extend(first *link) {
	if first == nil || root.leadsTo(first) {
		return
	}
	last := first
	for last.next != nil && !root.leadsTo(last.next) {
		last = last.next
	}
	root.next, last.next = first, root.next
}

func (root *link) leadsTo(target *link) bool {
	for next := root; next != nil; next = next.next {
		if next == target {
			return true
		}
	}
	return false
}
