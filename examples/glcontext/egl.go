//go:build !windows

package glcontext

import "github.com/glxgen/glxgen/generated/egl"

func (c *Context) makeCurrent(library string) error {
	client, err := load(library, egl.Load, egl.LoadFrom)
	if err != nil {
		return err
	}
	display, err := client.GetPlatformDisplayEXT(egl.PLATFORM_SURFACELESS_MESA, 0, nil)
	if err != nil {
		return err
	}
	if _, _, err := client.Initialize(display); err != nil {
		return err
	}
	c.atClose(func() error { return client.Terminate(display) })
	table, err := client.ForDisplay(display)
	if err != nil {
		return err
	}
	if err := table.BindAPI(egl.OPENGL_API); err != nil {
		return err
	}
	// An attribute list needs no terminator.
	context, err := table.CreateContext(display, 0, 0, []int32{egl.CONTEXT_MAJOR_VERSION, 4, egl.CONTEXT_MINOR_VERSION, 5})
	if err != nil {
		return err
	}
	c.atClose(func() error { return table.MakeCurrent(display, 0, 0, 0) })
	return table.MakeCurrent(display, 0, 0, context)
}
