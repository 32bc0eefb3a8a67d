package conformance_test

import (
	"github.com/glxgen/glxgen/conformance/internal/rig"
	"github.com/glxgen/glxgen/generated/gl"
	"github.com/glxgen/glxgen/interop"
)

var plainTexture = interop.Description{Width: rig.Side, Height: rig.Side, Format: interop.RGBA8, Layers: 1, Levels: 1}

// glLayouts say how OpenGL gives and takes a format's bytes unchanged.
var glLayouts = map[interop.Format]struct {
	order, kind uint32
	size        int
}{
	interop.RGBA8: {gl.RGBA, gl.UNSIGNED_BYTE, 4}, interop.SRGBA8: {gl.RGBA, gl.UNSIGNED_BYTE, 4},
	interop.BGRA8: {gl.RGBA, gl.UNSIGNED_BYTE, 4}, interop.BGRX8: {gl.RGBA, gl.UNSIGNED_BYTE, 4}, interop.SBGRA8: {gl.RGBA, gl.UNSIGNED_BYTE, 4},
	interop.RGB10A2: {gl.RGBA, gl.UNSIGNED_INT_2_10_10_10_REV, 4},
	interop.RGBA16F: {gl.RGBA, gl.HALF_FLOAT, 8}, interop.RGBA32F: {gl.RGBA, gl.FLOAT, 16},
	interop.R8: {gl.RED, gl.UNSIGNED_BYTE, 1}, interop.RG8: {gl.RG, gl.UNSIGNED_BYTE, 2},
	interop.R16: {gl.RED, gl.UNSIGNED_SHORT, 2}, interop.RG16: {gl.RG, gl.UNSIGNED_SHORT, 4},
	interop.RG16F: {gl.RG, gl.HALF_FLOAT, 4}, interop.R32F: {gl.RED, gl.FLOAT, 4},
	interop.D16: {gl.DEPTH_COMPONENT, gl.UNSIGNED_SHORT, 2}, interop.D32F: {gl.DEPTH_COMPONENT, gl.FLOAT, 4},
	interop.D24S8: {gl.DEPTH_STENCIL, gl.UNSIGNED_INT_24_8, 4},
}

// levelsOf gives each mip level's place in the contents. No test has both several layers and several levels.
func levelsOf(d interop.Description) (levels []rig.Level) {
	for index, offset := 0, 0; index < d.Levels; index++ {
		width, height := max(1, d.Width>>index), max(1, d.Height>>index)
		levels = append(levels, rig.Level{Index: index, Width: width, Height: height, Offset: offset, End: offset + width*height*d.Layers*glLayouts[d.Format].size})
		offset = levels[index].End
	}
	return levels
}

func sizeOf(d interop.Description) int {
	if d.Bytes != 0 {
		return d.Bytes
	}
	return levelsOf(d)[d.Levels-1].End
}

// withoutStencil clears the top byte of each pixel of D24S8, which Vulkan copies apart from the depth.
func withoutStencil(d interop.Description, data []byte) []byte {
	for i := 3; d.Format == interop.D24S8 && i < len(data); i += 4 {
		data[i] = 0
	}
	return data
}

// contentsOf gives noise in which every float is an ordinary one, between 0 and 1.
func contentsOf(d interop.Description, seed int) []byte {
	data := rig.Noise(seed, sizeOf(d))
	for i := range data {
		data[i] = data[i]&0x37 | 0x04
	}
	return withoutStencil(d, data)
}
