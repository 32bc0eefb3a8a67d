// Package gl is the support code of the generated gl, gles1, gles2 and glsc2.
// This file has placeholders for the rest.
package gl

import "github.com/glxgen/glxgen/templates/driver"

var catalog driver.Catalog

// What only the generated part uses.
var (
	_, _, _    = Context{}.installed, askValues[int32], paddedValues[int32]
	_, _, _    = (*Context).checkImage, (*Context).checkLevel, checkPixel
	_, _, _, _ = Batch{}.ctx, typedCount, (*Context).bufferSize, imageOf
	_, _, _    = (*Context).checkCompressed, (*Context).notePixelStore, (*Context).recordCompressed
)

// GetError is in every selection.
func (*Context) GetError() uint32 { return 0 }
