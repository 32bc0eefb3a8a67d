// Package triangle is the scene: a triangle's corners, and how the keys and the mouse move it.
package triangle

import (
	"math"
	"time"

	"github.com/glxgen/glxgen/examples/window"
)

// Background is the colour around the triangle.
var Background = [4]float32{0.08, 0.10, 0.16, 1}

// Vertex is a corner.
type Vertex struct {
	Position [2]float32
	Colour   [3]float32
}

// Vertices have y pointing up. The window's shorter side reaches from -1 to 1.
var Vertices = []Vertex{
	{[2]float32{0, 0.8}, [3]float32{1, 0, 0}},
	{[2]float32{-0.7, -0.4}, [3]float32{0, 1, 0}},
	{[2]float32{0.7, -0.4}, [3]float32{0, 0, 1}},
}

// Help says what Follow responds to.
const Help = "Drag to move, hold the left or right arrow to turn, Space to reset, Escape to quit."

// Pose is where the triangle is, and how far it has turned.
type Pose struct {
	x, y, angle float64
	updated     time.Time
}

// Follow applies a frame's input, and gives the matrix that takes a vertex to clip space with y up.
// The matrix is in column-major order, as GLSL's are.
func (p *Pose) Follow(win *window.Window) [16]float32 {
	const radiansPerSecond, longestFrame = 2, 100 * time.Millisecond
	turn := radiansPerSecond * min(time.Since(p.updated), longestFrame).Seconds()
	p.updated = time.Now()
	pixelsWide, pixelsHigh := win.Size()
	width, height := float64(pixelsWide), float64(pixelsHigh)

	if win.KeyDown(window.KeyArrowLeft) {
		p.angle += turn
	}
	if win.KeyDown(window.KeyArrowRight) {
		p.angle -= turn
	}
	if win.ButtonDown(window.ButtonLeft) {
		x, y := win.Cursor()
		p.x, p.y = 2*x/width-1, 1-2*y/height
	}
	if win.KeyDown(window.KeySpace) {
		p.x, p.y, p.angle = 0, 0, 0
	}

	// Scaling the longer side down keeps the proportions, whatever the window's.
	across, up := min(height/width, 1), min(width/height, 1)
	sin, cos := math.Sincos(p.angle)
	return [16]float32{
		float32(across * cos), float32(up * sin), 0, 0,
		float32(across * -sin), float32(up * cos), 0, 0,
		0, 0, 1, 0,
		float32(p.x), float32(p.y), 0, 1,
	}
}
