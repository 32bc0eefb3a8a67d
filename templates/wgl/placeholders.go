// Package wgl is the support code of the generated package. This file has placeholders for the rest.
package wgl

import "github.com/glxgen/glxgen/templates/driver"

var catalog driver.Catalog

// Only the generated part uses it.
var _ = failure
