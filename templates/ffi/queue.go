package ffi

// Queue holds calls to make later. They have no result and no pointer to Go's memory.
type Queue struct {
	frames []uint64
	// signatures has one for each frame, where no assembly runs them.
	signatures []Signature
	count      int
}

// Add appends a call, given in the parts of a frame. CanCall must hold.
func (q *Queue) Add(signature Signature, address uintptr, plan uint64, args []uint64) {
	start := len(q.frames)
	end := start + frameArgs + len(args)
	if end > cap(q.frames) {
		q.frames = append(make([]uint64, 0, 2*end), q.frames...)
	}
	q.frames = q.frames[:end]
	frame := q.frames[start:end]
	frame[frameAddress], frame[framePlan] = uint64(address), plan
	// For a few words, just written one by one, a loop beats copy.
	for i, arg := range args {
		frame[frameArgs+i] = arg
	}
	if runNeedsSignatures {
		q.signatures = append(q.signatures, signature)
	}
	q.count++
}

// Len counts the calls that wait.
func (q *Queue) Len() int { return q.count }

// Reset drops the calls that wait, and keeps their memory.
func (q *Queue) Reset() { *q = Queue{frames: q.frames[:0], signatures: q.signatures[:0]} }

// Flush makes the calls in order. They leave the queue first: what a callback adds waits for the
// next Flush, and if a callback panics the rest are dropped.
func (q *Queue) Flush() {
	if q.count == 0 {
		return
	}
	running := *q
	*q = Queue{frames: q.frames[len(q.frames):], signatures: q.signatures[len(q.signatures):]}
	running.run()
	q.frames = append(running.frames[:0], q.frames...)
	q.signatures = append(running.signatures[:0], q.signatures...)
}
