package glcontext

import (
	"fmt"
	"unsafe"

	"golang.org/x/sys/windows"

	"github.com/glxgen/glxgen/generated/wgl"
)

func (c *Context) makeCurrent(library string) error {
	system, err := load(library, wgl.Load, wgl.LoadFrom)
	if err != nil {
		return err
	}
	dc, err := c.openHiddenWindow()
	if err != nil {
		return err
	}
	wanted := wgl.PIXELFORMATDESCRIPTOR{NVersion: 1, DwFlags: wgl.PFD_DRAW_TO_WINDOW | wgl.PFD_SUPPORT_OPENGL, CColorBits: 32}
	wanted.NSize = uint16(unsafe.Sizeof(wanted))
	format, err := system.ChoosePixelFormat(dc, &wanted)
	if err != nil {
		return err
	}
	if err := system.SetPixelFormat(dc, format, &wanted); err != nil {
		return err
	}

	use := func(context uintptr) (err error) {
		c.atClose(func() error { return system.DeleteContext(context) })
		if err := system.MakeCurrent(dc, context); err != nil {
			return err
		}
		c.WGL, err = system.ForContext(dc)
		return err
	}
	// The command that makes a modern context is an extension, which only a current context can find.
	legacy, err := system.CreateContext(dc)
	if err != nil {
		return err
	}
	if err := use(legacy); err != nil {
		return err
	}
	modern, err := c.WGL.CreateContextAttribsARB(dc, 0, []int32{wgl.CONTEXT_MAJOR_VERSION_ARB, 4, wgl.CONTEXT_MINOR_VERSION_ARB, 5})
	if err != nil {
		return err
	}
	return use(modern)
}

// openHiddenWindow gives the device context without which WGL makes no context.
func (c *Context) openHiddenWindow() (uintptr, error) {
	const popup, side = 0x80000000, 16
	user32 := windows.NewLazySystemDLL("user32.dll")
	class := windows.StringToUTF16Ptr("STATIC")
	window, _, err := user32.NewProc("CreateWindowExW").Call(0, uintptr(unsafe.Pointer(class)), 0, popup, 0, 0, side, side, 0, 0, 0, 0)
	if window == 0 {
		return 0, fmt.Errorf("CreateWindowExW: %w", err)
	}
	c.atClose(func() error {
		if ok, _, err := user32.NewProc("DestroyWindow").Call(window); ok == 0 {
			return err
		}
		return nil
	})
	dc, _, err := user32.NewProc("GetDC").Call(window)
	if dc == 0 {
		return 0, fmt.Errorf("GetDC: %w", err)
	}
	return dc, nil
}
