package committed

import (
	"errors"
	"testing"

	"github.com/glxgen/glxgen/generated/wgl"
	"github.com/glxgen/glxgen/internal/dev/expect"
)

func TestWGLSaysThatLinuxLacksIt(t *testing.T) {
	expect.Is(t, expect.ErrorOf(wgl.Load()), errors.ErrUnsupported, "WGL", "linux")
}
