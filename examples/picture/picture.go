// Package picture writes the examples' images.
package picture

import (
	"bytes"
	"image"
	"image/png"
	"os"
)

// Side is the width and the height of every example's image.
const Side = 256

// New makes a blank image.
func New() *image.RGBA { return image.NewRGBA(image.Rect(0, 0, Side, Side)) }

// Save writes a PNG file.
func Save(path string, pixels image.Image) error {
	var encoded bytes.Buffer
	if err := png.Encode(&encoded, pixels); err != nil {
		return err
	}
	return os.WriteFile(path, encoded.Bytes(), 0o666)
}
