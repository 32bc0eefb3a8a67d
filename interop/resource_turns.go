package interop

import (
	"cmp"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/glxgen/glxgen/interop/internal/turns"
)

// A turnTaker makes one API's calls at the start and at the end of a turn. After an error, a call may be made again.
type turnTaker interface {
	begin(deadline turns.Deadline) error
	end() (turns.Outcome, error)
}

// join makes the resource a client of the arbiter. await, if not nil, waits on any goroutine for its last turn to
// finish.
func (r *resource) join(shared *Shared, await func(time.Duration) error, gpuWaits bool) (err error) {
	if shared.arbiter == nil {
		r.client = &bareClient{finishes: r.route.Kind == CPUWaits || r.route.Kind == DXInterop}
		return nil
	}
	r.arbiter, _ = shared.arbiter.(*turns.Arbiter)
	r.client, err = shared.arbiter.Join(turns.Traits{
		Owner: r.exported != nil, Bridged: r.settings.bridged, Alternates: r.settings.alternates,
		Signals: r.route.Kind.signals(), GPUWaits: gpuWaits, Await: await,
	})
	return err
}

// bareClient has the turn whenever it asks, since the caller arranges the order.
type bareClient struct {
	// finishes is set where nothing but the end of the work can tell other code that the turn is over.
	finishes     bool
	wait, signal uint64
}

func (c *bareClient) Take(purpose turns.Purpose, _ time.Duration) (turns.Turn, error) {
	if purpose == turns.Upkeep {
		return turns.Turn{}, nil
	}
	return turns.Turn{Wait: c.wait != 0, WaitValue: c.wait, Signal: c.signal != 0, SignalValue: c.signal, Finish: c.finishes}, nil
}

func (c *bareClient) Give(outcome turns.Outcome) error {
	if outcome&turns.Used != 0 {
		c.wait, c.signal = 0, 0
	}
	return nil
}

func (*bareClient) Leave() {}
func (*bareClient) Fail()  {}

// SetFenceValues is for a bare handle that came with a [Shared.Fence]. The next turn has the GPU wait for
// the first value, with no time limit, and signals the second at its end. 0 leaves either out.
func (r *resource) SetFenceValues(wait, signal uint64) error {
	if state := r.state.Load(); state != idle {
		return stateError(state, true)
	}
	client, bare := r.client.(*bareClient)
	if !bare || r.route.Kind != Fence {
		return errors.New("SetFenceValues is for a bare handle that came with a fence")
	}
	client.wait, client.signal = wait, signal
	return nil
}

// take starts a turn, in one of the states acquired and submitting.
func (r *resource) take(state int32, purpose turns.Purpose, deadline turns.Deadline) (err error) {
	if !r.state.CompareAndSwap(idle, state) {
		return stateError(r.state.Load(), true)
	}
	r.purpose = purpose
	if r.turn, err = r.client.Take(purpose, deadline.Left()); err != nil {
		r.state.Store(idle)
	}
	return err
}

func (r *resource) give(outcome turns.Outcome) error {
	defer r.state.Store(idle)
	return r.client.Give(outcome)
}

// dropTurn gives up a turn that cannot be ended properly.
func (r *resource) dropTurn() { _ = r.give(turns.Broken) } // Only a signal can fail to be confirmed.

func (r *resource) acquire(purpose turns.Purpose, timeout time.Duration) error {
	if state := r.state.Load(); state != idle {
		return stateError(state, true)
	}
	if err := r.reach(); err != nil {
		return err
	}
	deadline := turns.After(timeout)
	if err := r.take(acquired, purpose, deadline); err != nil {
		return err
	}
	err := guarded(func() error { return r.taker.begin(deadline) })
	switch {
	case errors.Is(err, ErrTimeout):
		return errors.Join(err, r.give(turns.Unused))
	case err != nil:
		r.dropTurn()
	}
	return err
}

func (r *resource) reach() error {
	if r.end.abandoned {
		return ErrLost
	}
	return r.end.usable()
}

func (r *resource) release() (err error) {
	defer catchUnavailable(&err)
	if state := r.state.Load(); state != acquired {
		return stateError(state, false)
	}
	if err := r.reach(); err != nil {
		return err
	}
	outcome, err := r.taker.end()
	if err != nil {
		return err
	}
	return r.give(outcome)
}

// trialLimit is how long a route's trial waits for its turn. With WithKeys it does not wait, as that key may never
// come.
func (r *resource) trialLimit() time.Duration {
	if r.settings.keys != nil {
		return 0
	}
	return trialTimeout
}

// checkSignalsWork, in a trial's turn, refuses a route whose semaphores or fence are out of use.
func (r *resource) checkSignalsWork() error {
	if _, bare := r.client.(*bareClient); !bare && r.route.Kind.signals() && !r.turn.Signal {
		return errSignalsBroken
	}
	return nil
}

// tryTurn takes one turn, for the drivers that accept an import and then cannot hand it over. busy is set
// if the turn did not come, which is no fault of the route's.
func (r *resource) tryTurn() (busy bool, err error) {
	if err = r.acquire(turns.Upkeep, r.trialLimit()); errors.Is(err, ErrTimeout) {
		return true, nil
	} else if err != nil {
		return false, err
	}
	err = errors.Join(r.checkSignalsWork(), r.release())
	if r.state.Load() == acquired {
		r.dropTurn()
	}
	return false, err
}

// keys gives those of the turn under way. A trial leaves the mutex with the key that it had.
func (r *resource) keys() keys {
	chosen := *cmp.Or(r.settings.keys, &keys{})
	if r.purpose == turns.Upkeep {
		chosen.release = chosen.acquire
	}
	return chosen
}

func mutexTimeout(key uint64, timeout time.Duration) error {
	return fmt.Errorf("%w after %v: the keyed mutex was not released with key %d", ErrTimeout, timeout, key)
}

// awaitInSlices waits for an end's last turn, which any goroutine may do. It holds the mutex for only a
// short slice at a time, so that a waiter with a long time limit delays none with a short one.
func awaitInSlices(mutex *sync.Mutex, timeout time.Duration, otherwise string, wait func(slice time.Duration) (done bool, err error)) error {
	const slice = 10 * time.Millisecond
	for deadline := turns.After(timeout); ; {
		left := deadline.Left()
		done, err := func() (bool, error) {
			mutex.Lock()
			defer mutex.Unlock()
			return wait(min(left, slice))
		}()
		if done || err != nil {
			return err
		}
		if left == 0 {
			return fmt.Errorf("%w after %v: %s", ErrTimeout, deadline.Timeout, otherwise)
		}
	}
}
