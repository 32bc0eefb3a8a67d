package conformance_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/glxgen/glxgen/conformance/internal/rig"
	"github.com/glxgen/glxgen/interop"
)

// The tests of ends see every API through testEnd, so that each is written once for all pairs.

// An endAPI is one of the APIs that package interop has an end for.
type endAPI struct {
	name string
	// connect opens an end on the context's GPU, or skips the test.
	connect func(t testing.TB, g *rig.GL) *testEnd
}

type testEnd struct {
	name     string
	allocate func(interop.Description, ...interop.Option) (*testResource, error)
	open     func(*interop.Shared, ...interop.Option) (*testResource, error)
	close    func() error
}

type anyResource interface {
	Description() interop.Description
	Route() interop.Route
	Share() (*interop.Shared, error)
	SetFenceValues(wait, signal uint64) error
	Close() error
}

type testResource struct {
	anyResource
	// turn reads the contents if asked to, and then writes any that are given. It waits for no write.
	turn func(t testing.TB, timeout time.Duration, read bool, write []byte) ([]byte, error)
	// hold takes a turn with no work, which lasts while a function runs.
	hold func(timeout time.Duration, during func()) error
}

// step takes a turn that must find the contents of one seed, unless that is 0, and leaves those of another.
func (r *testResource) step(t testing.TB, find, leave int) {
	t.Helper()
	d := r.Description()
	var write []byte
	if leave != 0 {
		write = contentsOf(d, leave)
	}
	got, err := r.turn(t, rig.Timeout, find != 0, write)
	rig.Check(t, "a turn", err)
	if find != 0 {
		rig.Same(t, fmt.Sprintf("the contents of frame %d", find), withoutStencil(d, got), contentsOf(d, find))
	}
}

// passFrames has each of the ends in turn read what the last wrote, and write anew.
func passFrames(t testing.TB, frames int, ends ...*testResource) {
	t.Helper()
	ends[0].step(t, 0, 1)
	for frame := 1; frame <= frames*len(ends); frame++ {
		// A turn that only writes is not waited for, so the next must wait by itself.
		next := ends[frame%len(ends)]
		next.step(t, frame, 0)
		next.step(t, 0, frame+1)
	}
}

func closeAtEnd(t testing.TB, what string, closeIt func() error) {
	rig.AtEnd(t, func() { rig.Check(t, "closing "+what, closeIt()) })
}

func (e *testEnd) mustAllocate(t testing.TB, d interop.Description, options ...interop.Option) *testResource {
	t.Helper()
	r, err := e.allocate(d, options...)
	rig.Check(t, "allocating in "+e.name, err)
	closeAtEnd(t, "what was allocated", r.Close)
	return r
}

func (e *testEnd) mustOpen(t testing.TB, shared *interop.Shared, options ...interop.Option) *testResource {
	t.Helper()
	r, err := e.open(shared, options...)
	rig.Check(t, "opening in "+e.name, err)
	closeAtEnd(t, "what was opened", r.Close)
	return r
}

func mustShare(t testing.TB, r interface {
	Share() (*interop.Shared, error)
}) *interop.Shared {
	t.Helper()
	shared, err := r.Share()
	rig.Check(t, "Share", err)
	closeAtEnd(t, "the Shared", shared.Close)
	return shared
}

// acquirer is a resource of OpenGL's or Direct3D's.
type acquirer interface {
	anyResource
	Acquire(time.Duration) error
	Release() error
}

// betweenCalls makes a testResource of a way to read and a way to write.
func betweenCalls(r acquirer, read func(testing.TB) []byte, write func(testing.TB, []byte)) *testResource {
	hold := func(timeout time.Duration, during func()) error {
		if err := r.Acquire(timeout); err != nil {
			return err
		}
		during()
		return r.Release()
	}
	return &testResource{r, func(t testing.TB, timeout time.Duration, reads bool, data []byte) (got []byte, err error) {
		err = hold(timeout, func() {
			if reads {
				got = read(t)
			}
			if data != nil {
				write(t, data)
			}
		})
		return got, err
	}, hold}
}
