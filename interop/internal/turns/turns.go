// Package turns decides whose turn it is with a shared resource. It knows no graphics API.
//
// Each resource has one Arbiter, in the process that made it. Every end that uses the resource is a
// Client: it takes a turn, gives its API the work, and gives the turn back, often before the GPU has done
// that work. The next turn is ordered after it in one of two ways:
//
//   - On the CPU. The turn is granted only once the last one has finished.
//   - On the GPU. Each turn waits on the last one's signal, and gives one of its own. This alone is enough
//     only for two clients in one process: a killed process would leave a wait that nothing ends.
package turns

import (
	"errors"
	"math"
	"time"
)

// The errors of taking a turn. Package interop documents them.
var (
	ErrAcquired = errors.New("the texture is already acquired")
	ErrTimeout  = errors.New("timed out")
	ErrPeerGone = errors.New("the other end is gone")
	ErrLost     = errors.New("the device or context is lost")
)

// Traits are what the arbiter knows of a client.
type Traits struct {
	// Owner is set for the end that made the resource. It takes the place of any earlier owner.
	Owner bool
	// Bridged is set for both ends of a bridge. They count as the owner's side, and neither waits for the
	// other's turn to end: that is ErrAcquired.
	Bridged bool
	// Remote is set for a client in another process.
	Remote bool
	// Signals is set if the client uses the resource's semaphores or fence.
	Signals bool
	// GPUWaits is set if the client accepts a wait on the GPU alone, which has no time limit.
	GPUWaits bool
	// Alternates is set if each of the client's turns must follow one of the other side's.
	Alternates bool
	// Await waits, on any goroutine, until the client's last turn has finished. It is nil for an API that
	// can only do so on its own thread.
	Await func(timeout time.Duration) error
}

// Purpose is what a turn is for.
type Purpose uint8

const (
	// Work is a turn of the application's.
	Work Purpose = iota
	// Upkeep is a turn that sets a resource up, tries a route or tears one down. Alternation ignores it.
	Upkeep
)

// Turn says what a client must do in the turn that it was granted.
type Turn struct {
	// Wait and Signal say whether to wait at the start and to signal at the end.
	Wait, Signal bool
	// WaitValue and SignalValue are a fence's values. With a pair of binary semaphores, their lowest bit
	// says which of the two to use.
	WaitValue, SignalValue uint64
	// Repeated is set if the last turn was this client's too, and may still be running. With binary
	// semaphores it must finish first, or the other client's next wait could take a signal that is not its own.
	Repeated bool
	// Finish is set if the client must see its work finish before it gives the turn back.
	Finish bool
}

// Outcome says what became of a turn. Its values are part of the format between processes.
type Outcome uint8

const (
	// Unused is a turn in which nothing was submitted.
	Unused Outcome = 0
	// Used is a turn that made its wait, if it had one.
	Used Outcome = 1
	// Signalled is added if it gave its signal.
	Signalled Outcome = 2
	// Finished is added if its work is done, or if a keyed mutex orders it.
	Finished Outcome = 4
	// Broken is a turn that left the semaphores or the fence in an unknown state. No later turn uses them.
	Broken Outcome = 8
)

// Client is one end's way to take turns. One goroutine at a time uses it.
type Client interface {
	Take(purpose Purpose, timeout time.Duration) (Turn, error)
	// Give ends the turn. It does nothing if the client has none.
	Give(Outcome) error
	// Leave is for a client whose work has finished, and Fail for one that can no longer tell. A second
	// call of either does nothing.
	Leave()
	Fail()
}

// Joiner is an Arbiter, or a way to one in another process.
type Joiner interface {
	Join(Traits) (Client, error)
}

// Deadline is a time limit that several waits share.
type Deadline struct {
	start time.Time
	// Timeout is the whole limit.
	Timeout time.Duration
}

// After starts a time limit. A negative one counts as 0.
func After(timeout time.Duration) Deadline { return Deadline{time.Now(), max(timeout, 0)} }

// Left gives the time that remains, or 0.
func (d Deadline) Left() time.Duration { return max(d.Timeout-time.Since(d.start), 0) }

// Milliseconds gives a time limit in Windows's unit. It rounds up, and never gives INFINITE.
func Milliseconds(timeout time.Duration) uint32 {
	const longest = (math.MaxUint32 - 1) * time.Millisecond
	return uint32((min(max(timeout, 0), longest) + time.Millisecond - 1) / time.Millisecond)
}
