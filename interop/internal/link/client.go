package link

import (
	"errors"
	"fmt"
	"sync/atomic"
	"time"

	"github.com/glxgen/glxgen/interop/internal/turns"
)

// answerTime is how long after a turn's time limit the arbiter's answer may take to arrive.
const answerTime = 100 * time.Millisecond

// remoteArbiter is the arbiter of an offer, which is in the other process.
type remoteArbiter struct {
	conn  *Conn
	offer uint32
}

// IsRemote reports whether the turns are granted in another process.
func IsRemote(j turns.Joiner) bool {
	_, remote := j.(remoteArbiter)
	return remote
}

// remoteClient takes its turns through a proxy in the other process. It gives one back only when the
// work has finished, so the other process never has the GPU wait for this one.
type remoteClient struct {
	conn    *Conn
	id      uint32
	await   func(time.Duration) error
	answers chan message
	// unanswered is set while the answer to a request that ran out of time is still to come.
	unanswered bool
	// giving is closed once the last turn has been given back. It is nil if that was done at once.
	giving chan struct{}
	gone   atomic.Bool
}

func (a remoteArbiter) Join(traits turns.Traits) (turns.Client, error) {
	c := a.conn
	c.mutex.Lock()
	c.lastID++
	client := &remoteClient{conn: c, id: c.lastID, await: traits.Await, answers: make(chan message, 1)}
	c.clients[client.id] = client
	c.mutex.Unlock()
	flags := flagIf(traits.Signals, joinSignals) | flagIf(traits.Alternates, joinAlternates)
	if err := client.write(message{kind: kindJoin, flags: flags, value: uint64(a.offer)}); err != nil {
		client.Fail()
		return nil, err
	}
	return client, nil
}

func (c *Conn) passToClient(m message) error {
	client := c.clients[m.id]
	if client == nil {
		return nil // It has left meanwhile.
	}
	select {
	case client.answers <- m:
		return nil
	default:
		return badMessage("it answers a request for a turn that was not made")
	}
}

// asPeerGone is for a turn: whatever ended the connection, the other end is out of reach.
func asPeerGone(err error) error {
	switch {
	case err == nil || errors.Is(err, turns.ErrPeerGone):
		return err
	case errors.Is(err, ErrClosed):
		return fmt.Errorf("%w: the connection has been closed", turns.ErrPeerGone)
	}
	return fmt.Errorf("%w: %w", turns.ErrPeerGone, err)
}

func (r *remoteClient) write(m message) error {
	m.id = r.id
	return asPeerGone(r.conn.write(m))
}

func (r *remoteClient) answer(deadline turns.Deadline) (message, error) {
	select {
	case m := <-r.answers:
		r.unanswered = false
		return m, nil
	case <-r.conn.done:
		return message{}, asPeerGone(r.conn.failure())
	case <-time.After(max(deadline.Left(), deadline.Left()+answerTime)): // The sum may overflow.
		return message{}, fmt.Errorf("%w after %v: the other process does not answer", turns.ErrTimeout, deadline.Timeout)
	}
}

func (r *remoteClient) Take(purpose turns.Purpose, timeout time.Duration) (turns.Turn, error) {
	deadline := turns.After(timeout)
	if r.giving != nil {
		if err := r.await(deadline.Left()); err != nil {
			return turns.Turn{}, err
		}
		<-r.giving
		r.giving = nil
	}
	if r.unanswered {
		if _, err := r.answer(deadline); err != nil {
			return turns.Turn{}, err
		}
	}
	if err := r.write(message{kind: kindTake, flags: uint32(purpose), value: uint64(deadline.Left())}); err != nil {
		return turns.Turn{}, err
	}
	m, err := r.answer(deadline)
	switch {
	case errors.Is(err, turns.ErrTimeout):
		// If the turn is granted after all, it goes straight back.
		r.unanswered = true
		return turns.Turn{}, errors.Join(err, r.Give(turns.Unused))
	case err != nil:
		return turns.Turn{}, err
	case m.kind == kindError:
		return turns.Turn{}, &remoteError{errorKinds[min(m.flags, uint32(len(errorKinds)-1))], string(m.body)}
	}
	return turns.Turn{
		Wait: m.flags&grantWait != 0, Signal: m.flags&grantSignal != 0, WaitValue: m.value, SignalValue: m.value + 1, Finish: r.await == nil,
	}, nil
}

// remoteError is an error of the arbiter's, as it arrived.
type remoteError struct {
	kind error
	text string
}

func (r *remoteError) Error() string { return r.text }
func (r *remoteError) Unwrap() error { return r.kind }

// Give leaves it to the next Take to report a dead connection: the turn itself was whole.
func (r *remoteClient) Give(outcome turns.Outcome) error {
	if r.await == nil || outcome&turns.Used == 0 || outcome&turns.Finished != 0 {
		_ = r.write(message{kind: kindGive, flags: uint32(outcome)})
		return nil
	}
	giving := make(chan struct{})
	r.giving = giving
	go func() {
		defer close(giving)
		err := turns.ErrTimeout
		for errors.Is(err, turns.ErrTimeout) && !r.gone.Load() {
			err = r.await(time.Second)
		}
		if err != nil {
			outcome = turns.Broken
		}
		_ = r.write(message{kind: kindGive, flags: uint32(outcome)})
	}()
	return nil
}

func (r *remoteClient) Leave() {
	if r.giving != nil {
		<-r.giving
	}
	r.exit(false)
}

func (r *remoteClient) Fail() { r.exit(true) }

func (r *remoteClient) exit(failed bool) {
	if r.gone.Swap(true) {
		return
	}
	r.conn.mutex.Lock()
	delete(r.conn.clients, r.id)
	r.conn.mutex.Unlock()
	_ = r.write(message{kind: kindLeave, flags: flagIf(failed, leaveFailed)}) // A dead connection has no clients.
}
