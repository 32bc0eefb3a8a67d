package interop

import (
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/glxgen/glxgen/interop/internal/oshandle"
	"github.com/glxgen/glxgen/interop/internal/turns"
)

// The states of a resource.
const (
	idle int32 = iota
	acquired
	// submitting lasts while a Vulkan submission is being made.
	submitting
	// closing starts with Close, and outlasts one that ran out of time.
	closing
	closed
)

// resource is what the resources of all APIs have in common.
type resource struct {
	end         *end
	description Description
	settings    *settings
	route       Route
	// state is atomic since a bridge may be closed on another goroutine than the one that submits.
	state atomic.Int32
	undo  undoList

	// exported is what Share copies. Only the end that made the resource has it.
	exported *Shared
	// arbiter is set where that is in this process.
	arbiter *turns.Arbiter

	// client is nil until the resource takes turns, and before that no work can be under way.
	client  turns.Client
	purpose turns.Purpose
	turn    turns.Turn
	// taker is nil in Vulkan, whose turn is one call.
	taker turnTaker
	// drain waits until this end's work with the resource has finished. lastTurn, if set, follows it in Close.
	drain, lastTurn func() error
}

// Description says what the resource is.
func (r *resource) Description() Description { return r.description }

var errSignalsBroken = errors.New("an end was lost in the middle of its turn, which put the semaphores or the fence out of use")

// Route says how this end takes its turns, and why better routes were passed over.
func (r *resource) Route() Route {
	if r.route.Kind.signals() && r.arbiter != nil && r.arbiter.Broken() {
		return Route{CPUWaits, append(slices.Clip(r.route.PassedOver), Refusal{r.route.Kind, errSignalsBroken})}
	}
	return r.route
}

// Share gives the resource's description and copies of its handles, for other ends to open. The caller
// closes the result. Only the end that made or imported a resource can share it.
func (r *resource) Share() (*Shared, error) {
	switch {
	case r.state.Load() >= closing:
		return nil, errResourceClosed
	case r.exported == nil:
		return nil, errors.New("only the end that made or imported a resource can share it, and only if it has a handle")
	}
	copies, err := oshandle.DuplicateAll(r.exported.handleValues())
	if err != nil {
		return nil, err
	}
	shared := *r.exported
	shared.adopt(copies, func() {})
	return &shared, nil
}

// own starts the description that Share gives. Unless the caller has the keys, the package grants the turns.
func (r *resource) own(gpu GPU) *Shared {
	r.exported = &Shared{Description: r.description, GPU: gpu}
	if r.settings.keys == nil {
		r.exported.arbiter = new(turns.Arbiter)
	}
	return r.exported
}

// closeHandleLater closes a handle with the resource.
func (r *resource) closeHandleLater(handle uintptr) { r.undo.add(func() { oshandle.Close(handle) }) }

// keepCopy gives a copy of a handle, which lasts as long as the resource.
func (r *resource) keepCopy(handle uintptr) (uintptr, error) {
	copied, err := oshandle.Duplicate(handle)
	if err == nil {
		r.closeHandleLater(copied)
	}
	return copied, err
}

var errResourceClosed = fmt.Errorf("%w of the resource", ErrClosed)

// stateError is the error of a call that needs the resource to be idle, or else acquired.
func stateError(state int32, needsIdle bool) error {
	switch {
	case state >= closing:
		return errResourceClosed
	case !needsIdle:
		return ErrNotAcquired
	case state == submitting:
		return fmt.Errorf("%w by Vulkan", ErrAcquired)
	}
	return ErrAcquired
}

// Close ends this end's turn if it is under way, waits for this end's work with the resource, and frees all
// that the package made for it here. Other ends keep what they have opened. A second Close does nothing.
//
// If the API is still at work after ten seconds, Close frees nothing and gives [ErrTimeout]. It may then be
// called again.
func (r *resource) Close() error {
	if r.state.Load() == closed {
		return nil
	}
	if err := r.end.prepareToClose(); err != nil {
		return err
	}
	return r.free()
}

// stopTurns ends any turn, and refuses new ones. It leaves the state as it is only if it gives ErrAcquired.
func (r *resource) stopTurns() (err error) {
	if r.state.Load() == acquired && !r.end.abandoned {
		if err = r.release(); err != nil {
			r.dropTurn()
		}
	}
	for {
		switch state := r.state.Load(); {
		case state == submitting:
			return stateError(state, true)
		case state >= closing || r.state.CompareAndSwap(state, closing):
			return err
		}
	}
}

// quiesce is the part of Close that waits. Nothing may be freed if it gives ErrAcquired or ErrTimeout. After
// any other error the device is lost, and its objects must still be freed.
func (r *resource) quiesce() error {
	err := r.stopTurns()
	if r.drain == nil || r.end.abandoned || stillInUse(err) {
		return err
	}
	return errors.Join(err, guarded(r.drain))
}

func stillInUse(err error) bool { return errors.Is(err, ErrTimeout) || errors.Is(err, ErrAcquired) }

func (r *resource) free() error {
	err := r.quiesce()
	if r.lastTurn != nil && !r.end.abandoned && !stillInUse(err) {
		err = errors.Join(err, guarded(r.lastTurn))
	}
	switch {
	case stillInUse(err):
		return err
	case r.client == nil:
	case r.end.abandoned || err != nil:
		r.client.Fail()
	default:
		r.client.Leave()
	}
	err = errors.Join(err, r.undo.run())
	r.state.Store(closed)
	r.end.resources = slices.DeleteFunc(r.end.resources, func(other *resource) bool { return other == r })
	return err
}
