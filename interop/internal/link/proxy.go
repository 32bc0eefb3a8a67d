package link

import (
	"errors"
	"math"
	"slices"
	"time"

	"github.com/glxgen/glxgen/interop/internal/turns"
)

// mostQueued is more than a client sends before it waits for an answer.
const mostQueued = 8

// proxy takes the turns of a client in the other process, on a goroutine of its own.
type proxy struct {
	conn     *Conn
	id       uint32
	client   turns.Client
	requests chan message
	// taking is set, under the connection's mutex, from a request for a turn until it has been served.
	taking bool
}

func (c *Conn) startProxy(m message) error {
	offer := c.sent[uint32(m.value)]
	if offer == nil || offer.turns == nil || c.proxies[m.id] != nil {
		return badMessage("client %d cannot join resource %d", m.id, m.value)
	}
	client, err := offer.turns.Join(turns.Traits{Remote: true, Signals: m.flags&joinSignals != 0, Alternates: m.flags&joinAlternates != 0})
	if err != nil {
		return err
	}
	p := &proxy{conn: c, id: m.id, client: client, requests: make(chan message, mostQueued)}
	c.proxies[m.id] = p
	go p.serve()
	return nil
}

func (c *Conn) passToProxy(m message) error {
	p := c.proxies[m.id]
	switch {
	case p == nil && m.kind == kindGive:
		return nil // A client that fails may end its last turn afterwards.
	case p == nil || m.kind == kindTake && (p.taking || m.flags > uint32(turns.Upkeep)):
		return badMessage("client %d cannot make this request", m.id)
	case len(p.requests) == mostQueued:
		return badMessage("client %d sends requests without waiting for answers", m.id)
	}
	p.taking = p.taking || m.kind == kindTake
	p.requests <- m
	if m.kind == kindLeave {
		delete(c.proxies, m.id)
		close(p.requests)
	}
	return nil
}

// stop is for a client that never left. What it asked for before is still served, unless that would wait.
func (p *proxy) stop() {
	if p.taking {
		p.client.Fail()
	}
	close(p.requests)
}

func (p *proxy) serve() {
	defer p.client.Fail()
	for m := range p.requests {
		switch {
		case m.kind == kindTake:
			p.take(m)
		case m.kind == kindGive:
			// The client has seen its work finish. A failed Confirm shows in its next turn, which has no signal.
			_ = p.client.Give(turns.Outcome(m.flags) | turns.Finished)
		case m.flags&leaveFailed == 0:
			p.client.Leave()
		}
	}
}

func (p *proxy) take(request message) {
	turn, err := p.client.Take(turns.Purpose(request.flags), time.Duration(min(request.value, math.MaxInt64)))
	answer := message{kind: kindGrant, id: p.id, value: turn.WaitValue, flags: flagIf(turn.Wait, grantWait) | flagIf(turn.Signal, grantSignal)}
	if err != nil {
		index := slices.IndexFunc(errorKinds[:], func(kind error) bool { return errors.Is(err, kind) })
		if index < 0 {
			index = slices.Index(errorKinds[:], turns.ErrLost)
		}
		text := err.Error()
		answer = message{kind: kindError, id: p.id, flags: uint32(index), body: []byte(text[:min(len(text), longestBody)])}
	}
	p.conn.mutex.Lock()
	p.taking = false
	p.conn.mutex.Unlock()
	_ = p.conn.write(answer) // If the connection is dead, its reader stops the proxy.
}
