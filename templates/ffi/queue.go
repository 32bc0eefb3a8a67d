package ffi

// Queue holds calls to make later. They have no result, and point only into Data.
type Queue struct {
	// Data has copies of what the calls point to.
	Data   Arena
	frames []uint64
	// signatures has one for each frame, where no assembly runs them.
	signatures []Signature
	count      int
	funcs      []queuedFunc
}

// queuedFunc is a Go func, with the lengths that the frames and the signatures had when it was added.
type queuedFunc struct {
	run               func()
	words, signatures int
}

// Args is room for the arguments of a frame. Only as many as its argInfo counts belong to it.
type Args = [maxArgs]uint64

const longestFrame = frameArgs + maxArgs

// Reserve makes room for the longest frame, which spares Add's caller every bounds check.
func (q *Queue) Reserve() {
	if cap(q.frames)-len(q.frames) < longestFrame {
		q.grow()
	}
}

//go:noinline
func (q *Queue) grow() {
	q.frames = append(make([]uint64, 0, 2*len(q.frames)+longestFrame), q.frames...)
}

// Add appends a frame, whose arguments the caller then writes. It follows Reserve, and CanCall must hold.
func (q *Queue) Add(signature Signature, address uintptr, argInfo uint64) *Args {
	start := len(q.frames)
	frame := q.frames[start : start+longestFrame]
	frame[frameAddress], frame[frameArgInfo] = uint64(address), argInfo
	q.frames = q.frames[:start+frameArgs+len(signature)-1]
	if runNeedsSignatures {
		q.signatures = append(q.signatures, signature)
	}
	q.count++
	return (*Args)(frame[frameArgs:])
}

// AddFunc appends a call that Go code must make, between the frames before it and those after it.
func (q *Queue) AddFunc(run func()) {
	q.funcs = append(q.funcs, queuedFunc{run, len(q.frames), len(q.signatures)})
	q.count++
}

// Len counts the calls that wait.
func (q *Queue) Len() int { return q.count }

// Reset drops the calls that wait, and keeps their memory.
func (q *Queue) Reset() {
	q.frames, q.signatures, q.count, q.funcs = q.frames[:0], q.signatures[:0], 0, nil
	q.Data.Reset()
}

// Flush makes the calls in order. They leave the queue first: what a callback adds waits for the
// next Flush, and if a callback panics the rest are dropped.
func (q *Queue) Flush() {
	if q.count == 0 {
		return
	}
	running := *q
	*q = Queue{frames: q.frames[len(q.frames):], signatures: q.signatures[len(q.signatures):]}
	var done queuedFunc
	for _, next := range running.funcs {
		runFrames(running.frames[done.words:next.words], running.signatures[done.signatures:next.signatures])
		next.run()
		done = next
	}
	runFrames(running.frames[done.words:], running.signatures[done.signatures:])
	// This also keeps the data alive for as long as the driver reads it.
	running.Data.Reset()
	if q.count == 0 {
		q.Data = running.Data
	}
	q.frames = append(running.frames[:0], q.frames...)
	q.signatures = append(running.signatures[:0], q.signatures...)
}
