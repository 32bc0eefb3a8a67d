package interop

import (
	"fmt"
	"sync"
	"time"

	"github.com/glxgen/glxgen/interop/direct3d"
	"github.com/glxgen/glxgen/interop/internal/turns"
)

// direct3DTurns takes Direct3D's turns on every route.
type direct3DTurns struct {
	*Direct3DResource
	device *windowsDevice
	object *direct3d.Resource

	hasMutex, holdsMutex bool

	// fence is the shared one on the route Fence. Direct3D 12 has a private one on other routes, since it can
	// tell in no other way that work has finished. Any goroutine may wait for lastSignal.
	fenceMutex     sync.Mutex
	fence          *direct3d.Fence
	lastSignal     uint64
	fenceIsPrivate bool
}

func (s *direct3DTurns) keepObject() {
	s.pointer = s.object.Pointer()
	s.undo.add(s.object.Release)
}

func (s *direct3DTurns) keepFence(fence *direct3d.Fence, err error) error {
	if err != nil {
		return err
	}
	s.fence = fence
	s.undo.add(func() {
		s.fenceMutex.Lock()
		defer s.fenceMutex.Unlock()
		s.fence.Release()
		s.fence = nil
	})
	return nil
}

func (s *direct3DTurns) exportFence() (uintptr, error) {
	if err := s.keepFence(s.device.sharing.NewFence()); err != nil {
		return 0, failed("creating a fence", err)
	}
	handle, err := s.fence.NTHandle("")
	if err == nil {
		s.closeHandleLater(handle)
	}
	return handle, failed("exporting a fence", err)
}

// start joins the other ends, and tries a first turn.
func (s *direct3DTurns) start(shared *Shared) (busy bool, err error) {
	if s.fence == nil && s.device.version == 12 {
		if err := s.keepFence(s.device.sharing.NewFence()); err != nil {
			return false, failed("creating a fence", err)
		}
	}
	s.taker, s.hasMutex = s, shared.KeyedMutex
	s.undo.addFallible(func() error { return s.giveMutex(s.keys().acquire) })
	var await func(time.Duration) error
	if s.fence != nil {
		await = s.await
		s.drain = func() error { return s.await(defaultTimeout) }
	}
	if err := s.join(shared, await, true); err != nil {
		return false, err
	}
	return s.tryTurn()
}

func (s *direct3DTurns) awaitValue(value func() uint64, timeout time.Duration, otherwise string) error {
	return awaitInSlices(&s.fenceMutex, timeout, otherwise, func(slice time.Duration) (bool, error) {
		if s.fence == nil {
			return true, nil
		}
		reached, err := s.fence.Wait(value(), slice)
		return reached, failed("waiting for Direct3D", err)
	})
}

func (s *direct3DTurns) await(timeout time.Duration) error {
	return s.awaitValue(func() uint64 { return s.lastSignal }, timeout, "Direct3D has not finished its work")
}

// confirm waits for another API's first signal, since a driver may import a fence and then never signal it.
func (s *direct3DTurns) confirm(value uint64) error {
	return s.awaitValue(func() uint64 { return value }, defaultTimeout, "the fence was not signalled in a first turn")
}

func (s *direct3DTurns) begin(deadline turns.Deadline) (err error) {
	if err := s.device.Err(); err != nil {
		return failed("starting a turn", err)
	}
	switch {
	case s.hasMutex:
		key := s.keys().acquire
		if s.holdsMutex, err = s.object.AcquireSync(key, deadline.Left()); err == nil && !s.holdsMutex {
			return mutexTimeout(key, deadline.Timeout)
		}
		return failed("acquiring the keyed mutex", err)
	case s.turn.Wait:
		return failed("waiting for the fence", s.fence.QueueWait(s.turn.WaitValue))
	}
	return nil
}

func (s *direct3DTurns) giveMutex(key uint64) error {
	if !s.holdsMutex {
		return nil
	}
	s.holdsMutex = false
	return failed("releasing the keyed mutex", s.object.ReleaseSync(key))
}

func (s *direct3DTurns) signal(value uint64) error {
	if err := s.fence.Signal(value); err != nil {
		return failed("signalling the fence", err)
	}
	s.fenceMutex.Lock()
	defer s.fenceMutex.Unlock()
	s.lastSignal = value
	return nil
}

func (s *direct3DTurns) end() (turns.Outcome, error) {
	const finished = turns.Used | turns.Finished
	_, bare := s.client.(*bareClient)
	switch {
	case s.hasMutex:
		return finished, s.giveMutex(s.keys().release)
	case s.turn.Signal:
		return turns.Used | turns.Signalled, s.signal(s.turn.SignalValue)
	case s.device.version == 9, bare && !s.turn.Finish:
		return finished, nil // The lock or the caller orders the work.
	case s.device.version == 11:
		done, err := s.device.device11.Finish(defaultTimeout)
		if err == nil && !done {
			err = fmt.Errorf("%w after %v: Direct3D has not finished its work", ErrTimeout, defaultTimeout)
		}
		return finished, failed("waiting for Direct3D", err)
	}
	if err := s.signalPrivately(); err != nil || !s.turn.Finish {
		return turns.Used, err
	}
	return finished, s.drain()
}

// signalPrivately gives Direct3D 12 a fence of its own first, if the shared one has gone out of use.
func (s *direct3DTurns) signalPrivately() error {
	if s.route.Kind == Fence && !s.fenceIsPrivate {
		fence, err := s.device.sharing.NewFence()
		if err != nil {
			return failed("creating a fence", err)
		}
		s.fenceMutex.Lock()
		s.fence.Release()
		s.fence, s.lastSignal, s.fenceIsPrivate = fence, 0, true
		s.fenceMutex.Unlock()
	}
	return s.signal(s.lastSignal + 1)
}
