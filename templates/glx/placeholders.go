// Package glx is the support code of the generated package. This file has placeholders for the rest.
package glx

import "github.com/glxgen/glxgen/templates/driver"

var catalog driver.Catalog
