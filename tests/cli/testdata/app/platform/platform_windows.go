package platform

import "example.com/app/gfx/wgl"

func Open(table *wgl.Table) (uintptr, error) { return table.DXOpenDeviceNV(wgl.ACCESS_READ_ONLY_NV) }
