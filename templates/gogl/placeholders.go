// Package gogl is the support code of a package with go-gl's API. This file has placeholders for the rest.
package gogl

import "github.com/glxgen/glxgen/templates/driver"

var (
	catalog  driver.Catalog
	required []driver.Command
)

// Only the generated part uses it.
var _ = installDebugProc
