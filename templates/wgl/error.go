//go:build !plan9

package wgl

import (
	"fmt"
	"syscall"
)

// Error is a failed call. It matches its code, as in errors.Is(err, windows.ERROR_BUSY).
type Error struct {
	// Command is the C name.
	Command string
	// Code is the last error of that very call, and 0 if the driver set none.
	Code syscall.Errno
}

func (e *Error) Error() string {
	if e.Code == 0 {
		return e.Command + " failed, and set no error code"
	}
	return fmt.Sprintf("%s: %v (code %#x)", e.Command, e.win32Code(), uint32(e.Code))
}

// Unwrap gives the code, if there is one.
func (e *Error) Unwrap() error {
	if e.Code == 0 {
		return nil
	}
	return e.Code
}

// Is matches the plain code where a driver has wrapped it as an HRESULT, such as 0xC00700AA.
func (e *Error) Is(target error) bool { return e.Code != 0 && target == error(e.win32Code()) }

func (e *Error) win32Code() syscall.Errno {
	const failureAndFacility, win32Failure = 0x8FFF0000, 0x80070000
	if uint32(e.Code)&failureAndFacility == win32Failure {
		return e.Code & 0xFFFF
	}
	return e.Code
}

func failure(command string, lastError uint32) error {
	return &Error{command, syscall.Errno(lastError)}
}
