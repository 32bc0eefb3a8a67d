// Package rig sets up contexts, devices and resources for the conformance tests. Whatever it makes
// is destroyed when the test ends. It skips a test for what the driver does not offer, and fails it
// for what the driver offers and gets wrong.
package rig

import (
	"bytes"
	"flag"
	"math/rand/v2"
	"slices"
	"testing"
	"time"
)

const (
	// Side is the width and height of every image.
	Side = 64
	// ImageSize is the size in bytes of every image and buffer.
	ImageSize = Side * Side * 4
	// Patience is how long a test waits for what must happen.
	Patience = 10 * time.Second
	// Pause is how long a test watches for what must not happen.
	Pause = 200 * time.Millisecond
)

// Flags choose the driver.
var Flags = flag.NewFlagSet("", flag.ExitOnError)

// Check ends the test if err is set.
func Check(t testing.TB, what string, err error) {
	t.Helper()
	if err != nil {
		t.Fatalf("%s: %v", what, err)
	}
}

// AtEnd is t.Cleanup for a driver's objects. After a failure they are left alone: a queue may be
// stuck for good, and the runner starts a new process.
func AtEnd(t testing.TB, destroy func()) {
	t.Cleanup(func() {
		if !t.Failed() {
			destroy()
		}
	})
}

type scope struct {
	testing.TB
	cleanups []func()
}

func (s *scope) Cleanup(f func()) { s.cleanups = append(s.cleanups, f) }

// Scoped destroys what body makes as soon as it returns. Unlike a subtest it stays on the thread,
// where the OpenGL context is current.
func Scoped(t testing.TB, body func(t testing.TB)) {
	s := &scope{TB: t}
	defer func() {
		for _, cleanup := range slices.Backward(s.cleanups) {
			cleanup()
		}
	}()
	body(s)
}

// Pattern is an image's worth of noise, the same for the same seed.
func Pattern(seed int) []byte { return Noise(seed, ImageSize) }

// Noise gives bytes that reveal any shift, swap or stale copy.
func Noise(seed, size int) []byte {
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	data := make([]byte, size)
	for i := range data {
		data[i] = byte(random.Uint32())
	}
	return data
}

// Same ends the test unless got and want are equal.
func Same(t testing.TB, what string, got, want []byte) {
	t.Helper()
	if bytes.Equal(got, want) {
		return
	}
	if len(got) != len(want) {
		t.Fatalf("%s: got %d bytes, want %d", what, len(got), len(want))
	}
	first, wrong := -1, 0
	for i := range want {
		if got[i] != want[i] {
			wrong++
			if first < 0 {
				first = i &^ 3
			}
		}
	}
	t.Fatalf("%s: %d of %d bytes are wrong; pixel %d is %x, want %x", what, wrong, len(want), first/4, got[first:first+4], want[first:first+4])
}

func skipUnadvertised(t testing.TB, has func(string) bool, extensions []string) {
	t.Helper()
	for _, extension := range extensions {
		if !has(extension) {
			t.Skipf("%s is not advertised", extension)
		}
	}
}
