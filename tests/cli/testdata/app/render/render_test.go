package render_test

import "example.com/app/gfx/gl"

var _ = gl.MAX_TEXTURE_SIZE
