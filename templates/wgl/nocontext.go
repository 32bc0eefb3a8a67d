package wgl

import "github.com/glxgen/glxgen/templates/platform"

// ErrNoContext is the error for loading a context's commands on a thread where none is current.
var ErrNoContext = platform.ErrNoContext
