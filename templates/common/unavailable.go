package common

import "github.com/glxgen/glxgen/templates/driver"

// ErrUnavailable matches the error of a command that the driver lacks. A command with no error result
// panics with that error.
var ErrUnavailable = driver.ErrUnavailable

// UnavailableError names a command that the driver lacks, and what provides it.
type UnavailableError = driver.UnavailableError
