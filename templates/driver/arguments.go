package driver

import (
	"errors"
	"strconv"
	"unsafe"
)

// Integer is the type of a count.
type Integer interface {
	~int8 | ~uint8 | ~int16 | ~uint16 | ~int32 | ~uint32 | ~int64 | ~uint64 | ~int | ~uintptr
}

// Must panics with an error, for the commands that have no way to return one.
func Must(err error) {
	if err != nil {
		panic(err)
	}
}

// Bit gives 1 for true and 0 for false.
func Bit(truth bool) uint8 {
	if truth {
		return 1
	}
	return 0
}

// First points to a slice's first element, and is nil if it has none.
func First[T any](elements []T) *T {
	if len(elements) == 0 {
		return nil
	}
	return &elements[0]
}

// Slice views a counted array. It is empty for nil, whatever the count.
func Slice[T any, N Integer](first *T, count N) []T {
	if first == nil {
		return nil
	}
	return unsafe.Slice(first, count)
}

// Capacity counts the bytes of a slice that a driver may read past its length. An empty slice has none,
// since it is passed as null.
func Capacity(data []byte) int {
	if len(data) == 0 {
		return 0
	}
	return cap(data)
}

// tooLongError has no fields, so that a panic with it adds little to each method that Count is inlined in.
type tooLongError struct{}

func (tooLongError) Error() string { return "a slice is too long for its count" }

// Count converts a length, and panics if it does not fit.
func Count[N Integer](length int) N {
	if int(N(length)) != length {
		panic(tooLongError{})
	}
	return N(length)
}

// CheckLength refuses an array that differs from the others with its count.
func CheckLength(what string, length, count int) error {
	if length == count {
		return nil
	}
	return lengthError(what, length, ", and the arrays that go with it have ", count)
}

// CheckOptionalLength is CheckLength for an array that may be empty.
func CheckOptionalLength(what string, length, count int) error {
	if length == 0 {
		return nil
	}
	return CheckLength(what, length, count)
}

// CheckMultiple refuses an array that is no whole number of groups.
func CheckMultiple(what string, length, group int) error {
	if length%group == 0 {
		return nil
	}
	return lengthError(what, length, ", which is no multiple of ", group)
}

// CheckExactly refuses an array that is not of the one length that a command takes.
func CheckExactly(what string, length, want int) error {
	if length == want {
		return nil
	}
	return lengthError(what, length, ", and must have ", want)
}

// CheckAtLeast refuses an array that the driver would overrun.
func CheckAtLeast(what string, length, want int) error {
	if length >= want {
		return nil
	}
	return lengthError(what, length, ", and must have at least ", want)
}

//go:noinline
func lengthError(what string, length int, fault string, want int) error {
	return errors.New(what + " has " + strconv.Itoa(length) + " elements" + fault + strconv.Itoa(want))
}

// CheckNotNil refuses a pointer that the driver would follow.
func CheckNotNil(what string, pointer unsafe.Pointer) error {
	if pointer != nil {
		return nil
	}
	return ArgumentError(what, " is nil")
}

// ArgumentError is the error for a call that never reached the driver.
//
//go:noinline
func ArgumentError(what, fault string) error { return errors.New(what + fault) }

// Attributes gives a list of key and value pairs that is sure to end. The list may have its
// terminator already.
func Attributes[T ~int32 | ~int | ~float32](list []T, terminator T) *T {
	// A second terminator ends a list whose last key lacks its value.
	return &append(list[:len(list):len(list)], terminator, terminator)[0]
}

// OptionalAttributes is Attributes, but nil for an empty list.
func OptionalAttributes[T ~int32 | ~int | ~float32](list []T, terminator T) *T {
	if len(list) == 0 {
		return nil
	}
	return Attributes(list, terminator)
}
