package interop

import (
	"cmp"
	"errors"

	"github.com/glxgen/glxgen/generated/gl"
	"github.com/glxgen/glxgen/interop/internal/link"
	"github.com/glxgen/glxgen/interop/internal/turns"
)

// memoryTurns takes OpenGL's turns on every route that has a memory object.
type memoryTurns struct {
	*GLResource
	gl     *context
	memory uint32
	// semaphores has two binary ones, or one fence, or none.
	semaphores []glSemaphore
	layout     uint32
	// value is kept here so that a turn allocates nothing.
	value uint64
	// lastWork is a sync object that follows the last turn with binary semaphores, or 0.
	lastWork uintptr
	// signalled is set from the turn's signal to its end, which may take several calls.
	signalled, holdsMutex bool
	// waitConsumes is set for zink, where a wait uses an imported semaphore up: to use it again hangs. In Mesa 22 a
	// wait is also the only thing that frees one.
	waitConsumes bool
}

type glSemaphore struct {
	// handle stays open for as long as OpenGL has the semaphore, which AMD's driver needs of a fence.
	handle   uintptr
	name     uint32
	imported bool
}

func (r *GLResource) newMemoryTurns(shared *Shared) (s *memoryTurns, err error) {
	c := r.opengl.gl
	s = &memoryTurns{GLResource: r, gl: c, layout: gl.LAYOUT_GENERAL_EXT}
	var handles []uintptr
	switch r.route.Kind {
	case Fence:
		handles = []uintptr{shared.Fence}
	case Semaphores:
		handles, s.waitConsumes = shared.semaphores, c.isZink
	}
	if s.waitConsumes && link.IsRemote(shared.arbiter) {
		return nil, errors.New("zink frees a semaphore only by waiting on it, which could hang once the other process has gone")
	}
	if s.memory, err = r.placeInMemory(shared.Memory); err != nil {
		return nil, err
	}
	if err := r.join(shared, nil, r.settings.waitOnGPU); err != nil {
		return nil, err
	}
	for _, handle := range handles {
		if handle, err = r.keepCopy(handle); err != nil {
			return nil, err
		}
		s.semaphores = append(s.semaphores, glSemaphore{handle: handle})
	}
	r.opengl.addGLStep(&r.undo, s.free)
	if s.waitConsumes {
		r.lastTurn = s.consumeImports
	}
	for i := range s.semaphores {
		if _, err := s.semaphore(uint64(i)); err != nil {
			return nil, err
		}
	}
	return s, nil
}

func (s *memoryTurns) free() {
	if s.holdsMutex {
		s.gl.ReleaseKeyedMutexWin32EXT(s.memory, s.keys().acquire)
	}
	s.replaceLastWork(0)
	for _, semaphore := range s.semaphores {
		s.gl.DeleteSemaphoreEXT(semaphore.name)
	}
}

func (s *memoryTurns) replaceLastWork(sync uintptr) {
	if s.lastWork != 0 {
		s.gl.DeleteSync(s.lastWork)
	}
	s.lastWork = sync
}

// semaphore gives the one for a wait or a signal with a value, ready for that.
func (s *memoryTurns) semaphore(value uint64) (*glSemaphore, error) {
	c, isFence := s.gl, s.route.Kind == Fence
	semaphore := &s.semaphores[value%uint64(len(s.semaphores))]
	if !semaphore.imported {
		c.takeError()
		c.DeleteSemaphoreEXT(semaphore.name)
		semaphore.name = c.GenSemaphoreEXT()
		if err := c.importSemaphore(semaphore.name, semaphore.handle, isFence); err != nil {
			return nil, err
		}
		semaphore.imported = true
	}
	if isFence {
		s.value = value
		c.SemaphoreParameterui64vEXT(semaphore.name, gl.D3D12_FENCE_VALUE_EXT, &s.value)
	}
	return semaphore, nil
}

// counts are those of the buffers and the textures that change hands.
func (s *memoryTurns) counts() (buffers, textures uint32) {
	if s.description.isBuffer() {
		return 1, 0
	}
	return 0, 1
}

func (s *memoryTurns) wait(value uint64) error {
	semaphore, err := s.semaphore(value)
	if err == nil {
		buffers, textures := s.counts()
		s.gl.WaitSemaphoreEXT(semaphore.name, buffers, &s.name, textures, &s.name, &s.layout)
		semaphore.imported = !s.waitConsumes
	}
	return err
}

func (s *memoryTurns) signal(value uint64) error {
	semaphore, err := s.semaphore(value)
	if err == nil {
		buffers, textures := s.counts()
		s.gl.SignalSemaphoreEXT(semaphore.name, buffers, &s.name, textures, &s.name, &s.layout)
	}
	return err
}

// checkTrial asks for GL errors only in a trial. In other turns they may be the application's.
func (s *memoryTurns) checkTrial() error {
	if s.purpose == turns.Upkeep {
		return s.gl.check("taking a first turn")
	}
	return nil
}

func (s *memoryTurns) begin(deadline turns.Deadline) error {
	s.signalled = false
	if s.route.Kind == KeyedMutex {
		return s.takeMutex(deadline)
	}
	if s.turn.Repeated && s.lastWork != 0 {
		if err := s.gl.await(s.lastWork, deadline.Left()); err != nil {
			return err
		}
	}
	// Even when the last turn has finished, it is this wait that makes its writes visible to OpenGL.
	if s.turn.Wait {
		if err := s.wait(s.turn.WaitValue); err != nil {
			return err
		}
	}
	return s.checkTrial()
}

func (s *memoryTurns) end() (turns.Outcome, error) {
	if s.route.Kind == KeyedMutex {
		return turns.Used | turns.Finished, s.giveMutex()
	}
	outcome := turns.Used
	if s.turn.Signal {
		outcome |= turns.Signalled
		if !s.signalled {
			if err := cmp.Or(s.signal(s.turn.SignalValue), s.checkTrial()); err != nil {
				return outcome, err
			}
			s.signalled = true
		}
	}
	if s.turn.Finish {
		return outcome | turns.Finished, s.gl.finish(defaultTimeout)
	}
	sync, err := s.gl.mark()
	if s.replaceLastWork(sync); s.route.Kind != Semaphores {
		s.replaceLastWork(0) // It has only shown that the context is not lost.
	}
	// Another API may not wait for a signal that has not been submitted.
	s.gl.Flush()
	return outcome, err
}

func (s *memoryTurns) takeMutex(deadline turns.Deadline) error {
	c, key := s.gl, s.keys().acquire
	if s.holdsMutex = c.AcquireKeyedMutexWin32EXT(s.memory, key, turns.Milliseconds(deadline.Left())); s.holdsMutex {
		return nil
	}
	// Only a GL error tells a failure from a time-out. One may have been the caller's, so ask again.
	if c.takeError() != gl.NO_ERROR {
		if s.holdsMutex = c.AcquireKeyedMutexWin32EXT(s.memory, key, 0); s.holdsMutex {
			return nil
		}
		if err := c.check("acquiring the keyed mutex"); errors.Is(err, gl.Error(gl.INVALID_OPERATION)) {
			// OpenGL gives this error for any failure of the system's call, whose likely cause is that the mutex's
			// holder has died.
			return errors.Join(err, ErrAbandoned)
		} else if err != nil {
			return err
		}
	}
	return mutexTimeout(key, deadline.Timeout)
}

func (s *memoryTurns) giveMutex() error {
	if !s.gl.ReleaseKeyedMutexWin32EXT(s.memory, s.keys().release) {
		return s.gl.explain("releasing the keyed mutex")
	}
	s.holdsMutex = false
	s.gl.Flush()
	return nil
}

// consumeImports frees zink's imported semaphores, by signalling and waiting on each. It does so in a turn, so that no
// other end takes one of those signals for its own.
func (s *memoryTurns) consumeImports() error {
	turn, err := s.client.Take(turns.Upkeep, trialTimeout)
	if err != nil {
		return nil // A leaked descriptor is better than a Close that fails.
	}
	outcome := turns.Broken
	defer func() { _ = s.client.Give(outcome) }() // There is no signal to confirm.
	if turn.Wait {
		err = s.wait(turn.WaitValue)
	}
	for i := range s.semaphores {
		if s.semaphores[i].imported {
			err = errors.Join(err, s.signal(uint64(i)), s.wait(uint64(i)))
		}
	}
	if err = errors.Join(err, s.gl.finish(defaultTimeout)); err == nil {
		outcome = turns.Used | turns.Finished
	}
	return err
}
