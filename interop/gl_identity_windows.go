package interop

import "github.com/glxgen/glxgen/generated/wgl"

// identity recognises a context by its WGL handle.
type identity struct {
	wgl    *wgl.Table
	handle uintptr
	// keptDevices are those that the end keeps open in WGL, from the first texture that works with them.
	keptDevices []deviceKey
}

func identify(c *context) (identity, error) {
	table, err := loadOpenGL(c.libraries, wgl.Load, wgl.LoadFrom, wgl.LoadWith)
	if err == nil {
		table, err = table.ForContext(table.GetCurrentDC())
	}
	if err != nil {
		return identity{}, failed("loading WGL", err)
	}
	return identity{wgl: table, handle: table.GetCurrentContext()}, nil
}

func (i identity) isCurrent() bool { return i.wgl.GetCurrentContext() == i.handle }

// isLost is false, since a lost context stays current here. Its commands report the loss.
func (identity) isLost() bool { return false }

func (identity) forget() {}
