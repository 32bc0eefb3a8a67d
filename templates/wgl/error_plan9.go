package wgl

// Error is a failed call. Plan 9 has no syscall.Errno and no WGL, so this only lets programs compile.
type Error struct {
	// Command is the C name.
	Command string
	Code    uintptr
}

func (e *Error) Error() string { return e.Command + " failed" }

func failure(command string, lastError uint32) error { return &Error{command, uintptr(lastError)} }
