// Package gl is the written part of the generated gl, gles1, gles2 and glsc2.
// This file stands in for the rest.
package gl

import "github.com/glxgen/glxgen/templates/driver"

var catalog driver.Catalog

// Only the generated part uses it.
var _ = Context{}.installed
