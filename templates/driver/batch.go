//go:build !glxgen_debug

package driver

import "github.com/glxgen/glxgen/templates/ffi"

// Batch records commands of one table, to run them later in one crossing to the driver. One goroutine
// at a time may use it, and it must not be copied once it has recorded.
type Batch struct {
	Table *Table
	queue ffi.Queue
}

// NewBatch gives an empty batch for a table's commands.
func NewBatch(t *Table) Batch { return Batch{Table: t} }

// For gives what a command is added to, as in
//
//	b.For(c).Reserve()
//	args := b.For(c).Add(signature, b.Table.Proc(c), argInfo)
//
// Each of these is small enough to inline, and one function for them all would not be.
func (b *Batch) For(Command) *ffi.Queue { return &b.queue }

// Data keeps copies of what the commands point to, until they have run.
func (b *Batch) Data() *ffi.Arena { return &b.queue.Data }

// AddFunc records a command that Go code must make, because it depends on the state at the flush.
func (b *Batch) AddFunc(run func()) { b.queue.AddFunc(run) }

// CheckBound is only called in debug mode.
func (*Batch) CheckBound(string, Buffer) {}

// Flush runs the recorded commands in order, and leaves the batch empty for reuse. What a callback
// records meanwhile waits for the next Flush. If a callback panics, the remaining commands are dropped.
func (b *Batch) Flush() { b.queue.Flush() }

// Len counts the commands that wait.
func (b *Batch) Len() int { return b.queue.Len() }

// Reset drops the commands that wait.
func (b *Batch) Reset() { b.queue.Reset() }
