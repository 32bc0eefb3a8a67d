package direct3d

import (
	"errors"
	"fmt"
	"math"
	"time"

	"golang.org/x/sys/windows"

	"github.com/glxgen/glxgen/interop/internal/turns"
)

// Fence is an ID3D11Fence or an ID3D12Fence. Either version opens the other's, and so do OpenGL and Vulkan,
// as a Direct3D 12 fence. On some GPUs a signal or a wait may lie at most 2^31 - 1 beyond its value.
type Fence struct {
	Object
	methods *fenceMethods
	// queue is a reference to the ID3D11DeviceContext4 or the ID3D12CommandQueue that signals and waits.
	queue Object
	// device12 is nil in Direct3D 11.
	device12 *Device12
	// event is made by the first Wait that has to block.
	event windows.Handle
}

type fenceMethods struct{ queueSignal, queueWait, value, setEvent method }

var (
	fenceMethods11 = fenceMethods{context11Signal, context11Wait, fence11GetCompletedValue, fence11SetEventOnCompletion}
	fenceMethods12 = fenceMethods{queue12Signal, queue12Wait, fence12GetCompletedValue, fence12SetEventOnCompletion}
)

// NewFence makes a shared fence whose value is 0. It needs Windows 10, and a driver that has fences.
func (d *Device11) NewFence() (*Fence, error) {
	return d.fence(d.createAs(idDevice11v5, device11CreateFence, 0, fenceShared11, idFence11.pointer()))
}

// OpenFence opens a shared fence. The handle stays the caller's.
func (d *Device11) OpenFence(handle uintptr) (*Fence, error) {
	return d.fence(d.createAs(idDevice11v5, device11OpenSharedFence, handle, idFence11.pointer()))
}

func (d *Device11) fence(object Object, err error) (*Fence, error) {
	return newFence(Fence{Object: object, methods: &fenceMethods11}, err, d.context, idContext11)
}

// NewFence makes a shared fence whose value is 0.
func (d *Device12) NewFence() (*Fence, error) {
	return d.fence(d.create(device12CreateFence, 0, fenceShared12, idFence12.pointer()))
}

// OpenFence opens a shared fence. The handle stays the caller's.
func (d *Device12) OpenFence(handle uintptr) (*Fence, error) {
	return d.fence(d.create(device12OpenSharedHandle, handle, idFence12.pointer()))
}

func (d *Device12) fence(object Object, err error) (*Fence, error) {
	return newFence(Fence{Object: object, methods: &fenceMethods12, device12: d}, err, d.queue, idQueue12)
}

// newFence completes a fence, unless making its object gave an error.
func newFence(f Fence, err error, queue Object, queueID *iid) (*Fence, error) {
	if err != nil {
		return nil, err
	}
	if f.queue, err = queue.query(queueID); err != nil {
		f.Release()
		return nil, err
	}
	return &f, nil
}

// Release gives up the fence.
func (f *Fence) Release() {
	f.Object.Release()
	f.queue.Release()
	if f.event != 0 {
		_ = windows.CloseHandle(f.event) // It fails only for a handle that is not open.
	}
}

// NTHandle makes a handle, with a name unless that is empty. The caller closes it.
func (f *Fence) NTHandle(name string) (uintptr, error) {
	if f.device12 != nil {
		return f.device12.ntHandle(f.Object, name)
	}
	return f.newNTHandle(fence11CreateSharedHandle, name, 0, genericAll)
}

// Signal has the GPU set the fence after the work that the device's queue or immediate context already has.
func (f *Fence) Signal(value uint64) error {
	err := f.queue.callValues(f.methods.queueSignal, f.Pointer(), uintptr(value))
	if f.device12 == nil {
		f.queue.invokeValues(context11Flush) // or the signal would stay in the context
	}
	return err
}

// QueueWait holds the device's later work back until the fence reaches value. It does not block.
func (f *Fence) QueueWait(value uint64) error {
	return f.queue.callValues(f.methods.queueWait, f.Pointer(), uintptr(value))
}

// Set gives a Direct3D 12 fence a value at once, from the CPU.
func (f *Fence) Set(value uint64) error {
	if f.device12 == nil {
		return fmt.Errorf("setting a fence from the CPU needs Direct3D 12: %w", errors.ErrUnsupported)
	}
	return f.callValues(fence12Signal, uintptr(value))
}

// Value is the fence's value now. It is the greatest uint64 once the device is lost.
func (f *Fence) Value() uint64 { return uint64(f.invokeValues(f.methods.value)) }

// Wait blocks until the fence reaches value, and returns false if the time runs out.
func (f *Fence) Wait(value uint64, timeout time.Duration) (bool, error) {
	// A wait that ran out of time leaves its request behind, so the event alone proves nothing.
	for start, requested := time.Now(), false; ; requested = true {
		left := timeout - time.Since(start)
		switch now := f.Value(); {
		case now == math.MaxUint64:
			return false, ErrDeviceLost
		case now >= value:
			return true, nil
		case left <= 0:
			return false, nil
		}
		if !requested {
			if err := f.requestEvent(value); err != nil {
				return false, err
			}
		}
		if _, err := windows.WaitForSingleObject(f.event, turns.Milliseconds(left)); err != nil {
			return false, fmt.Errorf("waiting for an event: %w", err)
		}
	}
}

func (f *Fence) requestEvent(value uint64) (err error) {
	if f.event == 0 {
		if f.event, err = windows.CreateEvent(nil, 0, 0, nil); err != nil {
			return fmt.Errorf("creating an event: %w", err)
		}
	}
	return f.callValues(f.methods.setEvent, uintptr(value), uintptr(f.event))
}
