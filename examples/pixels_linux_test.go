package examples_test

import (
	"image/color"
	"image/png"
	"math"
	"os"
	"testing"
)

const side = 256

// A scene gives a pixel's red, green and blue from 0 to 255, unless drivers may differ on it.
type scene func(x, y int) (rgb [3]float64, certain bool)

// triangle interpolates red at the top, green at the bottom left and blue at the bottom right, over
// a grey of 0.2. The corners are 0.75 from the middle, where the image's edges are 1.
func triangle(x, y int) ([3]float64, bool) {
	across, down := (float64(x)+0.5)/side*2-1, (float64(y)+0.5)/side*2-1
	red := (0.75 - down) / 1.5
	green, blue := (1-red)/2-across/1.5, (1-red)/2+across/1.5
	nearest := min(red, green, blue)
	if nearest < 0 {
		red, green, blue = 0.2, 0.2, 0.2
	}
	return [3]float64{255 * red, 255 * green, 255 * blue}, math.Abs(nearest) > 0.002
}

func chequerboard(x, y int) ([3]float64, bool) {
	rgb := [3]float64{float64(x), float64(y), 0}
	if (x^y)&32 != 0 {
		rgb[2] = 255
	}
	return rgb, true
}

// checkPicture compares every pixel of a PNG file with the scene, allowing for rounding.
func checkPicture(t *testing.T, path string, want scene) {
	t.Helper()
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	picture, err := png.Decode(file)
	if err != nil {
		t.Fatal(err)
	}
	if size := picture.Bounds().Size(); size.X != side || size.Y != side {
		t.Fatalf("the picture's size is %v", size)
	}
	for y := range side {
		for x := range side {
			rgb, certain := want(x, y)
			got, _ := color.NRGBAModel.Convert(picture.At(x, y)).(color.NRGBA)
			for channel, value := range []uint8{got.R, got.G, got.B} {
				if got.A != 255 || certain && math.Abs(float64(value)-rgb[channel]) >= 1 {
					t.Fatalf("the pixel at %d,%d is %v, want %.1f and opaque", x, y, got, rgb)
				}
			}
		}
	}
}
