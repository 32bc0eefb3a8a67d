package link

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"github.com/glxgen/glxgen/interop/internal/oshandle"
	"github.com/glxgen/glxgen/interop/internal/turns"
)

// The format is released. docs/sharing.md describes it, and testdata/ of package interop has a sample.
// A change that an older release could not read needs a new version, spoken beside this one.
const (
	magic       = "GLXS"
	version     = 1
	headerSize  = 28
	handleSize  = 8
	mostHandles = 4
	longestBody = 1024
)

type kind uint8

// A message's id is that of an offer or, from kindJoin on, of a client. The process that makes either one numbers it.
const (
	// kindOffer carries a resource: its handles, and its description as the body.
	kindOffer kind = iota + 1
	// kindReceived says that the application has the offer, and kindDropped that no more clients will join it.
	kindReceived
	kindDropped
	// kindJoin has the offer's number as its value.
	kindJoin
	// kindTake has a turns.Purpose as its flags, and a time limit in nanoseconds as its value.
	kindTake
	// kindGrant answers it, with the value to wait for. kindError does so with an index into errorKinds
	// as its flags, and the error's text as its body.
	kindGrant
	kindError
	// kindGive has a turns.Outcome as its flags.
	kindGive
	kindLeave
)

// The flags of each kind.
const (
	offerHasTurns               = 1
	joinSignals, joinAlternates = 1, 2
	grantWait, grantSignal      = 1, 2
	leaveFailed                 = 1
)

var errorKinds = [...]error{turns.ErrTimeout, turns.ErrPeerGone, turns.ErrLost}

func flagIf(set bool, flag uint32) uint32 {
	if set {
		return flag
	}
	return 0
}

type message struct {
	kind      kind
	id, flags uint32
	value     uint64
	handles   []uintptr
	body      []byte
}

func (m message) appendTo(data []byte) []byte {
	le := binary.LittleEndian
	data = append(le.AppendUint16(append(data, magic...), version), byte(m.kind), byte(len(m.handles)))
	data = le.AppendUint32(le.AppendUint64(le.AppendUint32(le.AppendUint32(data, m.id), m.flags), m.value), uint32(len(m.body)))
	for _, handle := range m.handles {
		data = le.AppendUint64(data, uint64(handle))
	}
	return append(data, m.body...)
}

func badMessage(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrMessage, fmt.Sprintf(format, args...))
}

var errHungUp = fmt.Errorf("%w: the other process has closed the connection, or ended", turns.ErrPeerGone)

// readMessage gives the next message, whose handles are the caller's to close.
func readMessage(t transport, header *[headerSize]byte) (m message, err error) {
	count, err := io.ReadFull(t, header[:])
	switch {
	case errors.Is(err, ErrMessage):
		return m, err
	case count == 0:
		return m, errHungUp
	case string(header[:min(count, len(magic))]) != magic[:min(count, len(magic))]:
		return m, badMessage("it starts with %q, so the other side is not package interop", header[:min(count, len(magic))])
	case err != nil:
		return m, fmt.Errorf("%w (%w)", badMessage("it was cut short after %d bytes", count), errHungUp)
	}
	le := binary.LittleEndian
	m = message{kind: kind(header[6]), id: le.Uint32(header[8:]), flags: le.Uint32(header[12:]), value: le.Uint64(header[16:])}
	theirs, handles, length := le.Uint16(header[4:]), int(header[7]), le.Uint32(header[24:])
	switch {
	case theirs != version:
		return m, badMessage("it is of version %d, and this program reads version %d", theirs, version)
	case length > longestBody || handles > mostHandles:
		return m, badMessage("it has %d bytes and %d handles, and the most are %d and %d", length, handles, longestBody, mostHandles)
	}
	rest := make([]byte, handles*handleSize+int(length))
	if count, err = io.ReadFull(t, rest); errors.Is(err, ErrMessage) {
		return m, err
	} else if err != nil {
		return m, fmt.Errorf("%w (%w)", badMessage("it was cut short after %d of %d bytes", headerSize+count, headerSize+len(rest)), errHungUp)
	}
	values := make([]uintptr, handles)
	for i := range values {
		values[i] = uintptr(le.Uint64(rest[i*handleSize:]))
	}
	if m.handles, err = t.claim(values); err == nil && handles > 0 && m.kind != kindOffer {
		oshandle.CloseAll(m.handles)
		err = badMessage("one of kind %d has handles", m.kind)
	}
	m.body = rest[handles*handleSize:]
	return m, err
}
