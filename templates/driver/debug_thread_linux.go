//go:build glxgen_debug

package driver

import "syscall"

func currentThread() uintptr { return uintptr(syscall.Gettid()) }
