//go:build linux || windows

package link_test

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/glxgen/glxgen/internal/dev/expect"
	"github.com/glxgen/glxgen/internal/dev/must"
	"github.com/glxgen/glxgen/interop/internal/link"
	"github.com/glxgen/glxgen/interop/internal/turns"
)

const (
	timeout  = time.Minute
	finished = turns.Used | turns.Finished
)

func uniqueName() string { return fmt.Sprintf("test-%d-%d", os.Getpid(), time.Now().UnixNano()) }

func want(t *testing.T, what string, got, want error) {
	t.Helper()
	if !errors.Is(got, want) {
		t.Fatalf("%s gave %v, want %v", what, got, want)
	}
}

// connect dials before anyone listens.
func connect(t *testing.T) (sender, receiver *link.Conn) {
	name, dialled := uniqueName(), make(chan *link.Conn)
	go func() { dialled <- must.Get(link.Dial(name, timeout)) }()
	listener := must.Get(link.Listen(name))
	defer listener.Close()
	sender, receiver = must.Get(listener.Accept()), <-dialled
	t.Cleanup(sender.Close)
	t.Cleanup(receiver.Close)
	return sender, receiver
}

// share gives an owner here, and a client beyond the connection.
func share(sender, receiver *link.Conn, traits turns.Traits) (owner, remote turns.Client) {
	a := new(turns.Arbiter)
	owner = must.Get(a.Join(turns.Traits{Owner: true, Signals: true, GPUWaits: true, Alternates: traits.Alternates}))
	must.Do(sender.Send(link.Offer{Turns: a}))
	offer := must.Get(receiver.Receive(timeout))
	defer offer.Drop()
	return owner, must.Get(offer.Turns.Join(traits))
}

func TestNames(t *testing.T) {
	for _, name := range []string{"", "a/b", `a\b`, "..", "a b", strings.Repeat("a", 65)} {
		t.Run(name, func(t *testing.T) { expect.Error(t, expect.ErrorOf(link.Listen(name)), "must be 1 to 64") })
	}
	name := uniqueName()
	want(t, "Dial with no listener", expect.ErrorOf(link.Dial(name, 0)), turns.ErrTimeout)
	listener := must.Get(link.Listen(name))
	expect.Error(t, expect.ErrorOf(link.Listen(name)), "another listener has that name")
	must.Do(listener.Close())
	want(t, "Accept", expect.ErrorOf(listener.Accept()), link.ErrClosed)
	must.Do(must.Get(link.Listen(name)).Close())
}

func TestTurnsCrossTheConnection(t *testing.T) {
	sender, receiver := connect(t)
	owner, remote := share(sender, receiver, turns.Traits{Signals: true, GPUWaits: true, Alternates: true})
	want(t, "a turn before the first frame", expect.ErrorOf(remote.Take(turns.Work, 0)), turns.ErrTimeout)
	for value := range uint64(20) {
		c := []turns.Client{owner, remote}[value%2]
		if turn := must.Get(c.Take(turns.Work, timeout)); turn.Wait != (value > 0) || turn.WaitValue != value || turn.SignalValue != value+1 || !turn.Finish {
			t.Fatalf("turn %d is %+v", value, turn)
		}
		must.Do(c.Give(finished | turns.Signalled))
	}
	remote.Leave()
	receiver.Close()
	must.Get(owner.Take(turns.Work, timeout)) // A client that left did not die.
}

func TestATurnGoesBackOnlyWhenItHasFinished(t *testing.T) {
	sender, receiver := connect(t)
	work := make(chan struct{})
	owner, remote := share(sender, receiver, turns.Traits{Await: func(time.Duration) error { <-work; return nil }})
	must.Get(remote.Take(turns.Work, timeout))
	must.Do(remote.Give(turns.Used))
	want(t, "a turn during the work", expect.ErrorOf(owner.Take(turns.Work, 50*time.Millisecond)), turns.ErrTimeout)
	close(work)
	must.Get(owner.Take(turns.Work, timeout))
}

// The owner's wait ignores its time limit, so to the receiver the process looks stopped.
func TestALateGrantGoesStraightBack(t *testing.T) {
	sender, receiver := connect(t)
	a, stopped := new(turns.Arbiter), make(chan struct{})
	owner := must.Get(a.Join(turns.Traits{Owner: true, Await: func(time.Duration) error { <-stopped; return nil }}))
	must.Get(owner.Take(turns.Work, 0))
	must.Do(errors.Join(owner.Give(turns.Used), sender.Send(link.Offer{Turns: a})))
	remote := must.Get(must.Get(receiver.Receive(timeout)).Turns.Join(turns.Traits{}))
	for range 2 {
		want(t, "a turn", expect.ErrorOf(remote.Take(turns.Work, 0)), turns.ErrTimeout)
	}
	close(stopped)
	must.Get(owner.Take(turns.Work, timeout))
	must.Do(owner.Give(finished))
	must.Get(remote.Take(turns.Work, timeout))
}

func TestEitherSideMayGo(t *testing.T) {
	sender, receiver := connect(t)
	owner, remote := share(sender, receiver, turns.Traits{})
	must.Get(remote.Take(turns.Work, timeout))
	receiver.Close()
	want(t, "the owner's turn", expect.ErrorOf(owner.Take(turns.Work, timeout)), turns.ErrPeerGone)
	want(t, "Send", sender.Send(link.Offer{}), turns.ErrPeerGone)
	want(t, "Receive after Close", expect.ErrorOf(receiver.Receive(timeout)), link.ErrClosed)
	must.Get(owner.Take(turns.Work, timeout))

	sender, receiver = connect(t)
	_, remote = share(sender, receiver, turns.Traits{Alternates: true})
	want(t, "Receive", expect.ErrorOf(receiver.Receive(0)), turns.ErrTimeout)
	must.Do(sender.Send(link.Offer{Description: []byte("last")}))
	if got := must.Get(receiver.Receive(timeout)); string(got.Description) != "last" || got.Turns != nil {
		t.Errorf("got %+v", got)
	}
	go sender.Close()
	want(t, "the receiver's turn", expect.ErrorOf(remote.Take(turns.Work, timeout)), turns.ErrPeerGone)
	want(t, "Receive", expect.ErrorOf(receiver.Receive(timeout)), turns.ErrPeerGone)
	remote.Leave()
}

func TestASenderWaitsForASlowReceiver(t *testing.T) {
	const offers = 300
	sender, receiver := connect(t)
	go func() {
		for i := range offers {
			must.Do(sender.Send(link.Offer{Description: []byte{byte(i)}}))
		}
	}()
	for i := range offers {
		offer := must.Get(receiver.Receive(timeout))
		if offer.Drop(); offer.Description[0] != byte(i) {
			t.Fatalf("offer %d is %v", i, offer.Description)
		}
	}
}
