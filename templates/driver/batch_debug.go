//go:build glxgen_debug

package driver

import (
	"fmt"
	"runtime"

	"github.com/glxgen/glxgen/templates/ffi"
)

// Batch in debug mode runs its commands one by one, so that each is checked and traced, with the
// place where it was recorded. It behaves like the other in all else.
type Batch struct {
	Table   *Table
	waiting []recorded
	data    ffi.Arena
}

type recorded struct {
	via              Watched
	signature        ffi.Signature
	address, argInfo uint64
	args             ffi.Args
	// check, if set, may refuse the call. run, if set, makes it.
	check func() error
	run   func()
}

// NewBatch gives an empty batch for a table's commands.
func NewBatch(t *Table) Batch { return Batch{Table: t} }

// Recorder takes the place of ffi.Queue, for one command.
type Recorder struct {
	batch   *Batch
	command Command
}

// For gives what a command is added to.
func (b *Batch) For(command Command) Recorder { return Recorder{b, command} }

// Reserve is ffi.Queue's.
func (Recorder) Reserve() {}

// Add is ffi.Queue's.
func (r Recorder) Add(signature ffi.Signature, address uintptr, argInfo uint64) *ffi.Args {
	b := r.batch
	via := b.Table.Via(r.command)
	via.recordedAt = callSite()
	b.waiting = append(b.waiting, recorded{via: via, signature: signature, address: uint64(address), argInfo: argInfo})
	return &b.waiting[len(b.waiting)-1].args
}

// Data keeps copies of what the commands point to, until they have run.
func (b *Batch) Data() *ffi.Arena { return &b.data }

// AddFunc records a command that Go code must make, because it depends on the state at the flush.
func (b *Batch) AddFunc(run func()) { b.waiting = append(b.waiting, recorded{run: run}) }

// CheckBound has the command that was recorded last refused at the flush, if no buffer is then bound for its offset.
func (b *Batch) CheckBound(what string, buffer Buffer) {
	b.waiting[len(b.waiting)-1].check = func() error { return CheckBound(b.Table, what, buffer) }
}

// Flush runs the recorded commands in order, and leaves the batch empty for reuse.
func (b *Batch) Flush() {
	running, data := b.waiting, b.data
	b.waiting, b.data = nil, ffi.Arena{}
	for i := range running {
		call := &running[i]
		if call.run != nil {
			call.run()
			continue
		}
		if call.check != nil {
			if err := call.check(); err != nil {
				panic(fmt.Errorf("%w (recorded at %v)", err, call.via.recordedAt))
			}
		}
		call.via.Invoke(call.signature, append([]uint64{call.address, call.argInfo}, call.args[:len(call.signature)-1]...)...)
	}
	runtime.KeepAlive(&data)
	b.waiting = append(running[:0], b.waiting...)
}

// Len counts the commands that wait.
func (b *Batch) Len() int { return len(b.waiting) }

// Reset drops the commands that wait.
func (b *Batch) Reset() {
	b.waiting = b.waiting[:0]
	b.data.Reset()
}
