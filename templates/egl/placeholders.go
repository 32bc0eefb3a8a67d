// Package egl is the support code of the generated package. This file has placeholders for the rest.
package egl

import "github.com/glxgen/glxgen/templates/driver"

var catalog driver.Catalog

// What only the generated part uses.
var _, _ = (*Table).tableFor, (*Table).failureIfAny

// Display is EGLDisplay.
type Display uintptr
