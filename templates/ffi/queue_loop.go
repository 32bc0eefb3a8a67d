//go:build !(!glxgen_purego && ((linux && !android) || windows) && (amd64 || arm64))

package ffi

const runNeedsSignatures = true

func (q *Queue) run() {
	frames := q.frames
	for _, signature := range q.signatures {
		size := frameArgs + len(signature) - 1
		Direct{}.Invoke(signature, frames[:size]...)
		frames = frames[size:]
	}
}
