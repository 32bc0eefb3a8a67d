//go:build !darwin

package driver

// AppleHandle is GLhandleARB, which Apple alone defines as a pointer.
type AppleHandle = uint32
