// Package link carries shared resources to another process of the same user, and their turns both ways.
// It knows no graphics API, and a resource's description is only bytes to it.
package link

import (
	"errors"
	"fmt"
	"io"
	"sync"
	"time"

	"github.com/glxgen/glxgen/interop/internal/oshandle"
	"github.com/glxgen/glxgen/interop/internal/turns"
)

// Package interop documents these errors.
var (
	ErrMessage = errors.New("bad message")
	ErrClosed  = errors.New("use after close")
)

const (
	// mostUnreceived bounds the offers that wait for the application, and so the handles that they hold.
	mostUnreceived = 64
	// sendTimeout limits the wait for a process that has stopped reading.
	sendTimeout = 10 * time.Second
)

var errConnClosed = fmt.Errorf("%w of the connection", ErrClosed)

// transport is a byte stream that can carry handles.
type transport interface {
	io.ReadCloser
	SetWriteDeadline(time.Time) error
	// write sends a message that has the handles' values in it.
	write(data []byte, handles []uintptr) error
	// claim gives this process's own handles for the message that has just been read.
	claim(values []uintptr) ([]uintptr, error)
	// release closes what the reader holds, once it has stopped.
	release()
}

// Offer is a resource on its way between processes.
type Offer struct {
	Description []byte
	// Handles stay the caller's after Send, and are the caller's to close after Receive.
	Handles []uintptr
	// Turns is nil for a resource whose turns the application arranges.
	Turns turns.Joiner
	// Drop, after Receive, says that no more clients will join.
	Drop func()

	id uint32
}

// Conn is a connection. Any goroutine may use it, and either side may send.
type Conn struct {
	transport transport
	incoming  chan Offer
	// unreceived has an element for each offer that the other application has yet to receive.
	unreceived chan struct{}
	// done is closed once err is set and the reader has stopped.
	done chan struct{}

	writing sync.Mutex
	buffer  []byte

	mutex  sync.Mutex
	err    error
	closed bool
	lastID uint32
	sent   map[uint32]*sentOffer
	// clients are this process's ends of the other's resources, and proxies the reverse.
	clients map[uint32]*remoteClient
	proxies map[uint32]*proxy
}

type sentOffer struct {
	turns turns.Joiner
	// copies keep the handles open until the other process has its own.
	copies   []uintptr
	received bool
}

func newConn(t transport) *Conn {
	c := &Conn{
		transport: t, incoming: make(chan Offer, mostUnreceived), unreceived: make(chan struct{}, mostUnreceived), done: make(chan struct{}),
		sent: map[uint32]*sentOffer{}, clients: map[uint32]*remoteClient{}, proxies: map[uint32]*proxy{},
	}
	go c.read()
	return c
}

func (c *Conn) read() {
	var header [headerSize]byte
	var err error
	for err == nil {
		var m message
		if m, err = readMessage(c.transport, &header); err == nil {
			err = c.handle(m)
		}
	}
	c.fail(err)
	c.transport.release()
	c.mutex.Lock()
	defer c.mutex.Unlock()
	for _, offer := range c.sent {
		oshandle.CloseAll(offer.copies)
	}
	for _, p := range c.proxies {
		p.stop()
	}
	c.sent, c.proxies = nil, nil
	close(c.done)
}

// fail ends the connection. The first cause is the one that is reported.
func (c *Conn) fail(cause error) {
	c.mutex.Lock()
	if c.err == nil {
		c.err = cause
	}
	c.mutex.Unlock()
	_ = c.transport.Close() // It may be closed already.
}

func (c *Conn) failure() error {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.closed {
		return errConnClosed
	}
	return c.err
}

func (c *Conn) handle(m message) error {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	switch m.kind {
	case kindOffer:
		return c.queueOffer(m)
	case kindReceived, kindDropped:
		return c.settleOffer(m)
	case kindJoin:
		return c.startProxy(m)
	case kindTake, kindGive, kindLeave:
		return c.passToProxy(m)
	case kindGrant, kindError:
		return c.passToClient(m)
	}
	return badMessage("its kind, %d, is unknown", m.kind)
}

func (c *Conn) queueOffer(m message) error {
	offer := Offer{Description: m.body, Handles: m.handles, id: m.id}
	offer.Drop = func() { _ = c.write(message{kind: kindDropped, id: m.id}) } // A dead connection has dropped everything.
	if m.flags&offerHasTurns != 0 {
		offer.Turns = remoteArbiter{c, m.id}
	}
	select {
	case c.incoming <- offer:
		return nil
	default:
		oshandle.CloseAll(m.handles)
		return badMessage("more than %d resources are waiting to be received", mostUnreceived)
	}
}

func (c *Conn) settleOffer(m message) error {
	offer := c.sent[m.id]
	switch {
	case offer == nil || offer.received != (m.kind == kindDropped):
		return badMessage("it answers resource %d, which awaits no such answer", m.id)
	case offer.received:
		delete(c.sent, m.id)
	default:
		oshandle.CloseAll(offer.copies)
		offer.copies, offer.received = nil, true
		<-c.unreceived
	}
	return nil
}

// write leaves it to the reader to find a connection dead, since messages may still be on their way.
func (c *Conn) write(m message) error {
	c.writing.Lock()
	defer c.writing.Unlock()
	c.buffer = m.appendTo(c.buffer[:0])
	err := c.transport.SetWriteDeadline(time.Now().Add(sendTimeout))
	if err == nil {
		err = c.transport.write(c.buffer, m.handles)
	}
	if err == nil {
		return nil
	}
	if timeout := interface{ Timeout() bool }(nil); errors.As(err, &timeout) && timeout.Timeout() {
		c.fail(fmt.Errorf("%w: the other process has read nothing for %v", turns.ErrPeerGone, sendTimeout))
	}
	if failure := c.failure(); failure != nil {
		return failure
	}
	return fmt.Errorf("%w: %w", turns.ErrPeerGone, err)
}

// Send offers a resource to the other process. It waits only if that has many yet to receive.
func (c *Conn) Send(offer Offer) error {
	select {
	case c.unreceived <- struct{}{}:
	case <-c.done:
		return c.failure()
	case <-time.After(sendTimeout):
		return fmt.Errorf("%w after %v: the other process has yet to receive %d resources", turns.ErrTimeout, sendTimeout, mostUnreceived)
	}
	m, err := c.register(offer)
	if err != nil {
		<-c.unreceived
		return err
	}
	return c.write(m)
}

func (c *Conn) register(offer Offer) (m message, err error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.err != nil {
		return m, c.err
	}
	sent := &sentOffer{turns: offer.Turns}
	if m.handles = offer.Handles; receiverCopiesHandles {
		if sent.copies, err = oshandle.DuplicateAll(offer.Handles); err != nil {
			return m, err
		}
		m.handles = sent.copies
	}
	c.lastID++
	c.sent[c.lastID] = sent
	m.kind, m.id, m.flags, m.body = kindOffer, c.lastID, flagIf(offer.Turns != nil, offerHasTurns), offer.Description
	return m, nil
}

// Receive gives the next offer, even if the other process has gone since it sent that.
func (c *Conn) Receive(timeout time.Duration) (Offer, error) {
	var err error
	for expired := time.After(timeout); ; {
		select {
		case offer := <-c.incoming:
			return c.accept(offer), nil
		default:
		}
		if err != nil {
			return Offer{}, err
		}
		select {
		case offer := <-c.incoming:
			return c.accept(offer), nil
		case <-c.done:
			err = c.failure()
		case <-expired:
			if err = c.failure(); err == nil {
				err = fmt.Errorf("%w after %v: the other process has sent no resource", turns.ErrTimeout, timeout)
			}
		}
	}
}

func (c *Conn) accept(offer Offer) Offer {
	_ = c.write(message{kind: kindReceived, id: offer.id}) // The offer is whole even if the connection is dead.
	return offer
}

// Close ends the connection, and with it the turns between the two processes.
func (c *Conn) Close() {
	c.mutex.Lock()
	c.closed = true
	c.mutex.Unlock()
	c.fail(errConnClosed)
	<-c.done
	for {
		select {
		case offer := <-c.incoming:
			oshandle.CloseAll(offer.Handles)
		default:
			return
		}
	}
}
