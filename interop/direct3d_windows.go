package interop

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/glxgen/glxgen/interop/direct3d"
)

const hasDirect3D = true

// comDevice is what the devices of all versions can do.
type comDevice interface {
	Pointer() uintptr
	Release()
	LUID() (direct3d.LUID, error)
	Err() error
	NewResource(direct3d.Description) (*direct3d.Resource, error)
	OpenResource(pointer uintptr) (*direct3d.Resource, error)
}

// sharingDevice is what those of Direct3D 11 and 12 can do besides.
type sharingDevice interface {
	OpenNTHandle(handle uintptr) (*direct3d.Resource, error)
	NewFence() (*direct3d.Fence, error)
	OpenFence(handle uintptr) (*direct3d.Fence, error)
}

// windowsDevice is a device of any version.
type windowsDevice struct {
	comDevice
	version int
	gpu     GPU
	// sharing is nil in Direct3D 9, and device11 is set only in 11.
	sharing  sharingDevice
	device11 *direct3d.Device11
}

func (d *Direct3D) connect9(pointer uintptr) error {
	return d.connect(func() (*windowsDevice, error) {
		device, err := direct3d.OpenDevice9(pointer)
		return &windowsDevice{comDevice: device, version: 9}, err
	})
}

func (d *Direct3D) connect11(pointer uintptr) error {
	return d.connect(func() (*windowsDevice, error) {
		device, err := direct3d.OpenDevice11(pointer)
		return &windowsDevice{comDevice: device, version: 11, sharing: device, device11: device}, err
	})
}

func (d *Direct3D) connect12(pointer, queue uintptr) error {
	return d.connect(func() (*windowsDevice, error) {
		device, err := direct3d.OpenDevice12(pointer, queue)
		return &windowsDevice{comDevice: device, version: 12, sharing: device}, err
	})
}

func (d *Direct3D) connect(open func() (*windowsDevice, error)) error {
	if strconv.IntSize != 64 {
		return fmt.Errorf("sharing with Direct3D needs a 64-bit program: %w", errors.ErrUnsupported)
	}
	device, err := open()
	if err != nil {
		return err
	}
	d.end.undo.add(device.Release)
	// Where the device does not tell, the routes will find out.
	if luid, err := device.LUID(); err == nil {
		device.gpu.LUID = luid
	}
	d.device, d.gpu = device, device.gpu
	return nil
}

// connectOwn makes a Direct3D 11 device on a GPU, or on the first adapter if no driver tells which that is.
func (d *Direct3D) connectOwn(l libraries, gpu GPU) error {
	adapters, err := direct3d.Library{Path: l.direct3D}.Adapters()
	if err != nil {
		return err
	}
	for _, adapter := range adapters {
		defer adapter.Release()
	}
	index := slices.IndexFunc(adapters, func(a direct3d.Adapter) bool { return !gpu.differsFrom(GPU{LUID: a.LUID}) })
	if index < 0 {
		return fmt.Errorf("%w: DXGI lists no adapter with the LUID %x", ErrWrongGPU, gpu.LUID)
	}
	device, err := adapters[index].NewDevice11()
	if err != nil {
		return err
	}
	defer device.Release()
	return d.connect11(device.Pointer())
}

func (w *windowsDevice) routes() []RouteKind {
	return map[int][]RouteKind{9: {DXInterop}, 11: {KeyedMutex, Fence, DXInterop, CPUWaits}, 12: {Fence, CPUWaits}}[w.version]
}
