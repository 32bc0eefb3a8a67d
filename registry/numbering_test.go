package registry

import "testing"

func TestNamesWithOneHashKeepTheirOwnNumbers(t *testing.T) {
	const lastSlot = ^uint64(0) // The search for a free slot has to wrap round.
	a, b, absent := hashedName{"a", lastSlot}, hashedName{"b", lastSlot}, hashedName{"c", lastSlot}
	numbers := newNumbering(2)
	equal(t, "added", []int32{numbers.add(a), numbers.add(b), numbers.add(a)}, []int32{0, 1, 0})
	equal(t, "found", []int32{numbers.find(b), numbers.find(a), numbers.find(absent)}, []int32{1, 0, unnumbered})
}
