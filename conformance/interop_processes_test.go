package conformance_test

import (
	"errors"
	"fmt"
	"os"
	"testing"

	"github.com/glxgen/glxgen/conformance/internal/rig"
	"github.com/glxgen/glxgen/conformance/internal/runner"
	"github.com/glxgen/glxgen/interop"
)

const (
	processesSection = "Between processes"
	// nameVariable tells the second process of a test which name to look for.
	nameVariable = "GLXGEN_CONFORMANCE_NAME"
)

// inTwoProcesses runs the test here and in a second process, with a connection between them and an end of each API.
func inTwoProcesses(t *testing.T, body func(t testing.TB, m *machine, ends []*testEnd, conn *interop.Conn, other *rig.Peer, isChild bool)) {
	other, name := rig.Parent(), os.Getenv(nameVariable)
	isChild := other != nil
	if !isChild {
		name = fmt.Sprintf("conformance-%d", os.Getpid())
		t.Setenv(nameVariable, name)
	}
	onMachine(t, processesSection, func(t testing.TB, m *machine) {
		ends := m.connect(t, endAPIs...)
		var conn *interop.Conn
		var err error
		if isChild {
			other.Receive(t)
			listener, listenErr := interop.Listen(name)
			rig.Check(t, "Listen", listenErr)
			conn, err = listener.Accept()
			rig.Check(t, "closing the listener", listener.Close())
		} else {
			// The other process is not there yet, so this waits for it.
			other = rig.StartPeer(t)
			conn, err = interop.Dial(name, 5*rig.Timeout)
		}
		rig.Check(t, "connecting", err)
		closeAtEnd(t, "the connection", conn.Close)
		defer func() {
			// The cause may be in the other process, which ends once the connection does.
			if t.Failed() && !isChild && conn.Close() == nil {
				other.Finish(t)
			}
		}()
		body(t, m, ends, conn, other, isChild)
	})
}

func (p pair) send(t testing.TB, conn *interop.Conn, d interop.Description, options ...interop.Option) *testResource {
	t.Helper()
	made := p.maker.mustAllocate(t, d, append(options, p.options...)...)
	shared, err := made.Share()
	rig.Check(t, "Share", err)
	rig.Check(t, "Send", errors.Join(conn.Send(shared), shared.Close()))
	return made
}

func (p pair) receive(t testing.TB, conn *interop.Conn, options ...interop.Option) *testResource {
	t.Helper()
	shared, err := conn.Receive(5 * rig.Timeout)
	rig.Check(t, "Receive", err)
	defer shared.Close()
	return p.opener.mustOpen(t, shared, options...)
}

// The sender changes the size and the kind as it goes: it sends a new resource, and closes the old.
func TestInteropBetweenProcesses(t *testing.T) {
	inTwoProcesses(t, func(t testing.TB, m *machine, ends []*testEnd, conn *interop.Conn, other *rig.Peer, isChild bool) {
		kinds, frames := append([]interop.Description{plainTexture}, eachKind()...), manyFrames()
		if rig.StandIn() != "" {
			kinds = kinds[:5]
		}
		for _, p := range m.workingPairs(t, ends, ends) {
			for index, d := range kinds {
				// Both processes must know which kinds to expect.
				if index > 0 && !p.mustCarry(d) {
					continue
				}
				// The other process must print little, as nothing reads its output meanwhile.
				if !isChild {
					runner.Parameter(t, "pair", p.String())
					runner.Parameter(t, "resource", fmt.Sprintf("%+v", d))
				}
				rig.Scoped(t, func(t testing.TB) {
					if isChild {
						receiveFrames(t, p.receive(t, conn, interop.WithAlternation(), interop.WithSwizzle()), d, frames)
					} else {
						sendFrames(t, p.send(t, conn, d, interop.WithAlternation(), interop.WithSwizzle()), frames)
					}
				})
			}
		}
		// The receiver must have seen the last resource close before the connection does.
		if isChild {
			other.Send(t, rig.Message{})
		} else {
			other.Receive(t)
			other.Finish(t)
		}
	})
}

// sendFrames writes the odd frames, and leaves the last without waiting for it.
func sendFrames(t testing.TB, r *testResource, frames int) {
	r.step(t, 0, 1)
	for frame := 2; frame <= frames; frame += 2 {
		r.step(t, frame, frame+1)
	}
}

func receiveFrames(t testing.TB, r *testResource, d interop.Description, frames int) {
	if r.Description() != d {
		t.Fatalf("the resource is %+v, want %+v", r.Description(), d)
	}
	for frame := 1; frame < frames; frame += 2 {
		r.step(t, frame, frame+1)
	}
	r.step(t, frames+1, 0)
	wantInteropError(t, "a turn after the last frame", r.hold(rig.Timeout, func() {}), interop.ErrPeerGone)
}

// The moments at which a process is killed, with one resource of each pair for each.
const (
	inItsTurn = iota
	betweenTurns
	takingTurns
	moments
)

// awaitDeath holds each resource's turn, or takes turns without end, or does neither.
func awaitDeath(t testing.TB, resources [moments][]*testResource, parent *rig.Peer) {
	if held := resources[inItsTurn]; len(held) > 0 {
		resources[inItsTurn] = held[1:]
		rig.Check(t, "a turn", held[0].hold(rig.Timeout, func() { awaitDeath(t, resources, parent) }))
		return
	}
	for round := 0; ; round++ {
		for _, r := range resources[takingTurns] {
			r.step(t, 0, 1)
		}
		if round == 0 {
			parent.Send(t, rig.Message{})
		}
	}
}

// killMidway shares resources with the other process and kills that. It gives this one's ends of them.
func killMidway(t testing.TB, pairs []pair, conn *interop.Conn, other *rig.Peer, isChild, sends bool) (resources [moments][]*testResource) {
	for moment := range moments {
		for _, p := range pairs {
			if sends {
				resources[moment] = append(resources[moment], p.send(t, conn, plainTexture))
			} else {
				resources[moment] = append(resources[moment], p.receive(t, conn))
			}
		}
	}
	if isChild {
		other.Receive(t)
		awaitDeath(t, resources, other)
	}
	other.Send(t, rig.Message{})
	other.Receive(t)
	for _, r := range resources[takingTurns] {
		r.step(t, 1, 1)
	}
	other.Kill(t)
	_, err := conn.Receive(rig.Timeout)
	wantInteropError(t, "Receive from a killed process", err, interop.ErrPeerGone)
	return resources
}

func TestInteropSenderIsKilled(t *testing.T) {
	inTwoProcesses(t, func(t testing.TB, m *machine, ends []*testEnd, conn *interop.Conn, other *rig.Peer, isChild bool) {
		pairs := m.workingPairs(t, ends, ends)
		handles := rig.OpenHandles()
		rig.Scoped(t, func(t testing.TB) {
			for _, resources := range killMidway(t, pairs, conn, other, isChild, isChild) {
				for _, r := range resources {
					wantInteropError(t, "a turn", r.hold(rig.Timeout, func() {}), interop.ErrPeerGone)
				}
			}
		})
		if grown := rig.OpenHandles() - handles; m.known && grown >= len(pairs) {
			t.Fatalf("%d more handles are open than before", grown)
		}
	})
}

func TestInteropReceiverIsKilled(t *testing.T) {
	inTwoProcesses(t, func(t testing.TB, m *machine, ends []*testEnd, conn *interop.Conn, other *rig.Peer, isChild bool) {
		pairs := m.workingPairs(t, ends, ends)
		for moment, resources := range killMidway(t, pairs, conn, other, isChild, !isChild) {
			for index, made := range resources {
				runner.Parameter(t, "pair", fmt.Sprintf("%v, at moment %d", pairs[index], moment))
				// The resource may learn of the death a moment after the connection does.
				err := made.hold(rig.Timeout, func() {})
				for tries := 0; (err == nil || errors.Is(err, interop.ErrAbandoned)) && tries < 1000; tries++ {
					err = made.hold(rig.Timeout, func() {})
				}
				wantInteropError(t, "the sender's next turn", err, interop.ErrPeerGone)
				err = made.hold(rig.Timeout, func() {})
				if made.Route().Kind == interop.KeyedMutex && (moment == inItsTurn || moment == takingTurns && err != nil) {
					wantInteropError(t, "a turn with the dead holder's mutex", err, interop.ErrAbandoned)
					continue
				}
				rig.Check(t, "the turn after that", err)
				passFrames(t, 1, made, pairs[index].opener.mustOpen(t, mustShare(t, made)))
			}
		}
	})
}
