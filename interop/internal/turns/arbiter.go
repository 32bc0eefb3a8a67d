package turns

import (
	"fmt"
	"slices"
	"sync"
	"time"
)

// Arbiter grants the turns with one resource, in the order in which they were asked for. The zero value
// is ready for its owner to join.
type Arbiter struct {
	// Confirm, if set, waits until the resource's fence has a value. It tests the signal of each Upkeep turn
	// before another queue is made to wait for it.
	Confirm func(value uint64) error

	mutex   sync.Mutex
	clients []*client
	// requests counts the calls of Take.
	requests uint64

	// holder has the turn. It is granted once any wait for the last turn is over.
	holder  *client
	granted bool

	// unfinished had the last turn, and is nil once that is known to have finished. follower, if set, is the one
	// client that may start before then, by having the GPU wait for that turn's signal.
	unfinished, follower *client

	// signals counts the signals given so far, and pending is set until the last has been waited for. broken is set
	// once they are out of use.
	signals         uint64
	pending, broken bool

	// work counts the Work turns of the owner's side and of the other clients.
	work [2]uint64
	// ownerGone says what became of the owner. died and left are set until the owner has been told that another end
	// did so.
	ownerGone  error
	died, left bool
	ownerDied  bool
}

const ownerSide, otherSide = 0, 1

var (
	errOwnerLeft = fmt.Errorf("%w: the end that made the resource has closed it", ErrPeerGone)
	errOwnerDied = fmt.Errorf("%w: the end that made the resource was abandoned", ErrPeerGone)
	errOtherLeft = fmt.Errorf("%w: the last end that had opened the resource has closed it", ErrPeerGone)
	errOtherDied = fmt.Errorf("%w: an end that had opened the resource ended without closing it", ErrPeerGone)
	errHasLeft   = fmt.Errorf("%w: this end no longer takes turns", ErrPeerGone)
)

type client struct {
	Traits
	arbiter *Arbiter
	gone    bool

	// request is the number of the Take that the client is waiting in, or 0. The lowest goes first.
	request uint64
	purpose Purpose
	wake    chan struct{}
	timer   *time.Timer

	// seen is the opposite side's count of work at this client's last Work turn.
	seen   uint64
	worked bool
	// turn and follower are those of the turn under way.
	turn     Turn
	follower *client
}

// Join adds a client.
func (a *Arbiter) Join(traits Traits) (Client, error) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	if traits.Owner {
		if index := slices.IndexFunc(a.clients, func(c *client) bool { return c.Owner }); index >= 0 {
			a.remove(a.clients[index], false)
		}
		a.ownerGone, a.ownerDied = nil, false
	}
	c := &client{Traits: traits, arbiter: a, wake: make(chan struct{}, 1), timer: time.NewTimer(time.Hour)}
	c.timer.Stop()
	a.clients, a.left = append(a.clients, c), false
	return c, nil
}

// Broken reports whether the semaphores or the fence have gone out of use.
func (a *Arbiter) Broken() bool {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	return a.broken
}

func (c *client) side() int {
	if c.Owner || c.Bridged {
		return ownerSide
	}
	return otherSide
}

// otherSideHasWorked reports whether the opposite side has worked since the client last did.
func (c *client) otherSideHasWorked() bool { return c.arbiter.work[1-c.side()] > c.seen }

func (c *client) awaitsOtherSide() bool {
	first := c.Owner && !c.worked
	return c.purpose == Work && c.Alternates && !first && !c.otherSideHasWorked()
}

// mustAwait reports whether the client has to see the last turn finish on the CPU.
func (c *client) mustAwait() bool {
	a := c.arbiter
	return a.unfinished != nil && a.unfinished != c && a.follower != c
}

// blocker says what keeps a waiting client from the turn even when nobody holds it, or is empty.
func (c *client) blocker() string {
	switch {
	case c.awaitsOtherSide():
		return "the other end has taken no turn since this one's last"
	case c.mustAwait() && c.arbiter.unfinished.Await == nil:
		return "the last turn was given to another end's GPU queue, and no turn has followed it"
	}
	return ""
}

func (c *client) isNext() bool {
	return c.arbiter.holder == nil && c.blocker() == "" && !slices.ContainsFunc(c.arbiter.clients, func(other *client) bool {
		return other.request != 0 && other.request < c.request && other.blocker() == ""
	})
}

// checkMayWait gives the reason why the client must not wait for a turn at all.
func (c *client) checkMayWait() error {
	a := c.arbiter
	switch {
	case c.gone:
		return errHasLeft
	case a.holder != nil && a.holder.Bridged && c.Bridged:
		return ErrAcquired
	case c.purpose == Upkeep:
		return nil
	case a.ownerGone != nil && (a.ownerDied || !c.otherSideHasWorked()):
		return a.ownerGone
	case c.Owner && a.died:
		a.died = false
		return errOtherDied
	case c.Owner && a.left && c.awaitsOtherSide():
		a.left = false
		return errOtherLeft
	}
	return nil
}

func (a *Arbiter) wakeAll() {
	for _, c := range a.clients {
		if c.request != 0 {
			select {
			case c.wake <- struct{}{}:
			default:
			}
		}
	}
}

// queue waits, with the mutex held, until the client is the holder.
func (c *client) queue(deadline Deadline) error {
	a := c.arbiter
	a.requests++
	c.request = a.requests
	defer func() {
		if c.request = 0; a.holder != c {
			a.wakeAll()
		}
	}()
	for {
		if err := c.checkMayWait(); err != nil {
			return err
		}
		if c.isNext() {
			a.holder = c
			return nil
		}
		left := deadline.Left()
		if left == 0 {
			why := c.blocker()
			if why == "" {
				why = "another end has the turn"
			}
			return fmt.Errorf("%w after %v: %s", ErrTimeout, deadline.Timeout, why)
		}
		a.mutex.Unlock()
		c.timer.Reset(left)
		select {
		case <-c.wake:
		case <-c.timer.C:
		}
		c.timer.Stop()
		a.mutex.Lock()
	}
}

func (c *client) Take(purpose Purpose, timeout time.Duration) (Turn, error) {
	a, deadline := c.arbiter, After(timeout)
	a.mutex.Lock()
	defer a.mutex.Unlock()
	c.purpose = purpose
	if err := c.queue(deadline); err != nil {
		return Turn{}, err
	}
	if c.mustAwait() {
		if err := c.awaitLast(deadline); err != nil {
			return Turn{}, err
		}
	}
	signals := c.Signals && !a.broken
	c.follower = nil
	if signals && purpose == Work && len(a.clients) == 2 {
		other := a.clients[1-slices.Index(a.clients, c)]
		if other.Signals && other.GPUWaits && !other.Remote && !c.Remote {
			c.follower = other
		}
	}
	a.granted, c.turn = true, Turn{
		Wait: signals && a.pending, Signal: signals, WaitValue: a.signals, SignalValue: a.signals + 1,
		Repeated: a.unfinished == c, Finish: c.follower == nil && c.Await == nil,
	}
	return c.turn, nil
}

// awaitLast lets go of the mutex while it waits. If it fails, the client is no longer the holder.
func (c *client) awaitLast(deadline Deadline) (err error) {
	a := c.arbiter
	await := a.unfinished.Await
	a.unlocked(func() { err = await(deadline.Left()) })
	switch {
	case c.gone:
		return errHasLeft
	case err != nil:
		a.holder = nil
		a.wakeAll()
		return err
	}
	a.unfinished, a.follower = nil, nil
	return nil
}

func (a *Arbiter) unlocked(step func()) {
	a.mutex.Unlock()
	defer a.mutex.Lock()
	step()
}

func (c *client) Give(outcome Outcome) (err error) {
	a := c.arbiter
	a.mutex.Lock()
	defer a.mutex.Unlock()
	if a.holder == c && c.purpose == Upkeep && outcome&Signalled != 0 && a.Confirm != nil {
		value := c.turn.SignalValue
		if a.unlocked(func() { err = a.Confirm(value) }); err != nil {
			outcome = Broken
		}
	}
	if a.holder != c {
		return err
	}
	switch {
	case outcome&Broken != 0 && c.turn.Signal:
		a.breakSignals()
	case outcome&(Used|Broken) == Used:
		c.record(outcome)
	}
	a.holder, a.granted = nil, false
	a.wakeAll()
	return err
}

func (c *client) record(outcome Outcome) {
	a := c.arbiter
	if c.turn.Signal {
		if a.pending = outcome&Signalled != 0; a.pending {
			a.signals++
		}
	}
	a.unfinished, a.follower = nil, nil
	if outcome&Finished == 0 {
		a.unfinished = c
		if a.pending {
			a.follower = c.follower
		}
	}
	if c.purpose == Work {
		a.work[c.side()]++
		c.seen, c.worked = a.work[1-c.side()], true
	}
}

// breakSignals leaves every later turn to waits on the CPU.
func (a *Arbiter) breakSignals() {
	a.broken, a.follower = true, nil
	if a.unfinished != nil && a.unfinished.Await == nil {
		a.unfinished = nil // Only its signal could have told.
	}
}

func (c *client) Leave() { c.exit(false) }
func (c *client) Fail()  { c.exit(true) }

func (c *client) exit(died bool) {
	a := c.arbiter
	a.mutex.Lock()
	defer a.mutex.Unlock()
	if c.gone {
		return
	}
	a.wakeAll()
	a.remove(c, died)
	switch {
	case c.Owner && died:
		a.ownerGone, a.ownerDied = errOwnerDied, true
	case c.Owner:
		a.ownerGone = errOwnerLeft
	case died:
		a.died = true
	default:
		a.left = c.worked && len(a.clients) == 1
	}
}

func (a *Arbiter) remove(c *client, died bool) {
	if c.Signals && (a.holder == c && a.granted || died && a.unfinished == c) {
		a.breakSignals()
	}
	if a.holder == c {
		a.holder, a.granted = nil, false
	}
	if a.unfinished == c {
		a.unfinished, a.follower = nil, nil
	}
	c.gone = true
	a.clients = slices.DeleteFunc(a.clients, func(other *client) bool { return other == c })
}
