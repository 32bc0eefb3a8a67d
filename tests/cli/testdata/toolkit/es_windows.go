package toolkit

import gl "github.com/go-gl/gl/v3.1/gles2"

func Paint() (pixel [4]uint8, err error) {
	err = gl.Init()
	gl.ClearDepthf(1)
	return pixel, err
}
