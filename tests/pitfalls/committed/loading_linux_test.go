package committed

import (
	"errors"
	"testing"

	"github.com/glxgen/glxgen/generated/wgl"
)

func TestWGLSaysThatLinuxLacksIt(t *testing.T) {
	wantIs(t, errorOf(wgl.Load()), errors.ErrUnsupported, "WGL", "linux")
}
