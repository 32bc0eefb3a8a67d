package conformance_test

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/glxgen/glxgen/conformance/internal/rig"
	"github.com/glxgen/glxgen/conformance/internal/runner"
	"github.com/glxgen/glxgen/generated/gl"
	"github.com/glxgen/glxgen/interop"
)

func TestInteropRoutesBetweenEnds(t *testing.T) {
	onEachPair(t, pairsSection, func(t testing.TB, p pair) {
		made, opened := p.share(t, plainTexture)
		runner.Note(t, fmt.Sprintf("%v: %v", p, opened.Route().Kind))
		passFrames(t, manyFrames(), made, opened)
	})
}

// Whichever route the maker allocates for, and whichever the opener is held to, the pixels are right.
func TestInteropEndsOnEveryRoute(t *testing.T) {
	kinds := []interop.RouteKind{interop.KeyedMutex, interop.Fence, interop.DXInterop, interop.Semaphores, interop.CPUWaits}
	onEachPair(t, "Pixels", func(t testing.TB, p pair) {
		for _, ofMaker := range kinds {
			rig.Scoped(t, func(t testing.TB) {
				made, _, err := p.try(t, plainTexture, nil, interop.WithRoute(ofMaker))
				if err != nil {
					return
				}
				for _, ofOpener := range kinds {
					runner.Parameter(t, "routes", fmt.Sprintf("%v, and %v", ofMaker, ofOpener))
					opened, err := p.opener.open(mustShare(t, made), interop.WithRoute(ofOpener))
					if errors.Is(err, interop.ErrNoRoute) {
						continue
					}
					if rig.Check(t, "Open", err); opened.Route().Kind != ofOpener {
						t.Fatalf("the route is %v", opened.Route())
					}
					passFrames(t, manyFrames()/2, made, opened)
					rig.Check(t, "Close", opened.Close())
				}
			})
		}
	})
}

// eachKind has a resource of every format, an array, mip levels and buffers. The sizes are odd, so that two
// APIs must agree on more than the tightest layout.
func eachKind() []interop.Description {
	kinds := []interop.Description{
		{Bytes: 4 * 4099}, {Bytes: 1 << 16},
		{Width: 33, Height: 18, Format: interop.RGBA8, Layers: 3, Levels: 1},
		{Width: 33, Height: 18, Format: interop.D32F, Layers: 2, Levels: 1},
		{Width: 36, Height: 20, Format: interop.RGBA8, Layers: 1, Levels: 4},
	}
	for format := interop.RGBA8; format <= interop.D24S8; format++ {
		// BGRX8's fourth byte is not kept.
		if format != interop.BGRX8 {
			kinds = append(kinds, interop.Description{Width: 31, Height: 17, Format: format, Layers: 1, Levels: 1})
		}
	}
	return kinds
}

// mustCarry reports whether a known driver must share the resource between a pair.
func (p pair) mustCarry(d interop.Description) bool {
	inDirect3D11 := p.maker.name == "Direct3D 11" || p.opener.name == "Direct3D 11" || isDirect3D(p.opener) && !isDirect3D(p.maker)
	return p.known && d.Format != interop.D24S8 && (d.Bytes == 0 || !inDirect3D11)
}

func TestInteropEndsShareEveryKind(t *testing.T) {
	onEachPair(t, "Kinds of resource", func(t testing.TB, p pair) {
		var refused []string
		for _, d := range eachKind() {
			rig.Scoped(t, func(t testing.TB) {
				runner.Parameter(t, "resource", fmt.Sprintf("%+v", d))
				made, opened, err := p.try(t, d, []interop.Option{interop.WithSwizzle()})
				switch {
				case err != nil && p.mustCarry(d):
					t.Fatal(err)
				case err != nil && d.Bytes != 0:
					refused = append(refused, "buffers")
				case err != nil:
					refused = append(refused, fmt.Sprintf("%v (layers %d, levels %d)", d.Format, d.Layers, d.Levels))
				case made.Description() != d || opened.Description() != d:
					t.Fatalf("the ends have %+v and %+v", made.Description(), opened.Description())
				default:
					passFrames(t, manyFrames()/2, made, opened)
				}
			})
		}
		if refused != nil {
			runner.Note(t, fmt.Sprintf("%v, no route for %s", p, strings.Join(slices.Compact(refused), ", ")))
		}
	})
}

func TestInteropEndsTakeTurnsInAnyOrder(t *testing.T) {
	onEachPair(t, "Turns", func(t testing.TB, p pair) {
		for _, options := range [][]interop.Option{nil, {interop.WithGPUWaits()}} {
			made, opened := p.share(t, plainTexture, options...)
			ends := map[rune]*testResource{'M': made, 'O': opened}
			made.step(t, 0, 1)
			// Turns with no work are quick, and so likelier to show a wait that takes an older signal than its own.
			for step, turn := range "MMOMOOMOOOMMMOMMO" {
				for range step % 3 {
					rig.Check(t, "an empty turn", ends[turn].hold(rig.Timeout, func() {}))
				}
				ends[turn].step(t, step+1, step+2)
			}
			// A third end can come and go.
			third := p.opener.mustOpen(t, mustShare(t, made), options...)
			passFrames(t, 2, made, opened, third)
			rig.Check(t, "Close", opened.Close())
			passFrames(t, 2, made, third)
		}
	})
}

func TestInteropResourcesTakeTurnsIndependently(t *testing.T) {
	onEachPair(t, "Turns", func(t testing.TB, p pair) {
		var made, opened [3]*testResource
		for i := range made {
			made[i], opened[i] = p.share(t, plainTexture, interop.WithAlternation())
		}
		for frame := 1; frame <= 9; frame += len(made) {
			for i := range made {
				made[i].step(t, 0, frame+i)
			}
			// One end's turn with one texture holds up nothing else.
			rig.Check(t, "a turn", opened[0].hold(rig.Timeout, func() {
				opened[2].step(t, frame+2, 0)
				wantInteropError(t, "a turn while the other end has one", made[0].hold(time.Millisecond, func() {}), interop.ErrTimeout)
			}))
			wantInteropError(t, "a second look at a frame", opened[2].hold(0, func() {}), interop.ErrTimeout)
			wantInteropError(t, "a frame over one not yet seen", made[1].hold(0, func() {}), interop.ErrTimeout)
			opened[1].step(t, frame+1, 0)
		}
	})
}

// The maker is never OpenGL here, so that it can have a goroutine of its own.
func TestInteropEndsOnTheirOwnGoroutines(t *testing.T) {
	onEachPair(t, "Goroutines", func(t testing.TB, p pair) {
		if p.maker.name == openGLEnd.name {
			return
		}
		made, opened := p.share(t, plainTexture, interop.WithAlternation())
		done := make(chan struct{})
		go func() {
			defer close(done)
			for frame := 1; frame <= interopFrames; frame++ {
				if _, err := made.turn(t, rig.Timeout, false, contentsOf(plainTexture, frame)); err != nil {
					t.Errorf("the maker's turn: %v", err)
					return
				}
			}
			if err := made.Close(); err != nil {
				t.Errorf("Close: %v", err)
			}
		}()
		defer func() { <-done }()
		for frame := 1; frame <= interopFrames; frame++ {
			opened.step(t, frame, 0)
		}
		wantInteropError(t, "a turn after the last frame", opened.hold(rig.Timeout, func() {}), interop.ErrPeerGone)
	})
}

func TestInteropEndsLeakNothing(t *testing.T) {
	onEachPair(t, "Cost", func(t testing.TB, p pair) {
		leavesNothing(t, p.gl, 4, func() {
			rig.Scoped(t, func(t testing.TB) {
				made, opened := p.share(t, plainTexture)
				passFrames(t, 1, made, opened)
			})
		})
		made, opened := p.share(t, plainTexture)
		leavesNothing(t, p.gl, 8, func() { passFrames(t, 1, made, opened) })
	})
}

// bare gives what other code would have: the handle, and nothing of the package's own.
func bare(shared *interop.Shared) *interop.Shared {
	return &interop.Shared{Description: shared.Description, Memory: shared.Memory, KeyedMutex: shared.KeyedMutex}
}

// As for a browser's frames, each is opened, read and closed.
func TestInteropOpensABareHandle(t *testing.T) {
	onEachPair(t, "Handles", func(t testing.TB, p pair) {
		made, _, err := p.try(t, plainTexture, nil, interop.WithRoute(interop.CPUWaits))
		if err != nil {
			return
		}
		handle, frame := bare(mustShare(t, made)), 1
		made.step(t, 0, frame)
		leavesNothing(t, p.gl, 4, func() {
			made.step(t, frame, 0) // Reading waits for the write, as nothing else would.
			opened, err := p.opener.open(handle)
			rig.Check(t, "Open", err)
			opened.step(t, frame, frame+1)
			rig.Check(t, "Close", opened.Close())
			made.step(t, frame+1, frame+2)
			frame += 2
		})
	})
}

func TestInteropEndsRefuseWhatIsMisdescribed(t *testing.T) {
	onEachPair(t, "Errors", func(t testing.TB, p pair) {
		made, opened := p.share(t, plainTexture)
		shared := mustShare(t, made)
		type badShared struct {
			change func(*interop.Shared)
			want   error
		}
		tests := map[string]badShared{
			"no width":    {func(s *interop.Shared) { s.Width = 0 }, interop.ErrSize},
			"no format":   {func(s *interop.Shared) { s.Format = 0 }, interop.ErrFormat},
			"both kinds":  {func(s *interop.Shared) { s.Bytes = 4 }, interop.ErrFormat},
			"another GPU": {func(s *interop.Shared) { s.GPU.DeviceUUID[0]++; s.GPU.LUID[0]++ }, interop.ErrWrongGPU},
		}
		if shared.Memory.Type == interop.Opaque {
			tests["another driver"] = badShared{func(s *interop.Shared) { s.GPU.DriverUUID[0]++ }, interop.ErrWrongGPU}
			tests["more pixels than memory"] = badShared{func(s *interop.Shared) { s.Width, s.Height = 2048, 2048 }, interop.ErrSize}
			tests["an offset that overflows"] = badShared{func(s *interop.Shared) { s.Memory.Offset = 1<<64 - 1 }, interop.ErrSize}
		}
		if runtime.GOOS == "linux" && p.known {
			tests["as many pixels, in rows that need padding"] = badShared{func(s *interop.Shared) { s.Width, s.Height = 1, rig.Side*rig.Side }, interop.ErrSize}
			tests["more memory than the descriptor has"] = badShared{func(s *interop.Shared) { s.Memory.Size = 1 << 24 }, interop.ErrSize}
		}
		for what, test := range tests {
			changed := *shared
			test.change(&changed)
			_, err := p.opener.open(&changed)
			wantInteropError(t, what, err, test.want)
		}
		_, err := opened.Share()
		wantInteropText(t, "sharing what was opened", err, "only the end that made")
		wantInteropText(t, "fence values for the package's own turns", opened.SetFenceValues(1, 2), "bare handle")
		passFrames(t, 1, made, opened)

		rig.Check(t, "Close", errors.Join(shared.Close(), made.Close()))
		_, err = p.opener.open(shared)
		wantInteropError(t, "opening a closed Shared", err, interop.ErrClosed)
		_, err = made.Share()
		wantInteropError(t, "sharing a closed resource", err, interop.ErrClosed)
		_, err = p.maker.allocate(interop.Description{Format: interop.RGBA8})
		wantInteropError(t, "a minimised window", err, interop.ErrSize)
	})
}

func TestInteropBridgesHandTheirTexturesOn(t *testing.T) {
	onEachRoute(t, "Handles", func(t testing.TB, r bridgeOnRoute) {
		if r.format != interop.RGBA8 {
			return
		}
		texture := r.allocate(t, interop.ReadWrite)
		end := openGLEnd.connect(t, r.gl)
		defer func() { rig.Check(t, "closing the end", end.close()) }()
		third := end.mustOpen(t, mustShare(t, texture))
		texture.write(t, contentsOf(plainTexture, 1))
		if texture.idle != nil {
			third.step(t, 1, 2)
			r.inGL(t, texture, func() { rig.Same(t, "what the bridge read", r.readBound(), contentsOf(plainTexture, 2)) })
			return
		}
		// The bridge holds Direct3D's turn, so another end could have one only from another thread.
		wantInteropError(t, "a turn in Direct3D's", third.hold(0, func() {}), interop.ErrTimeout)
		rig.Check(t, "closing the texture", texture.Close())
		third.step(t, 1, 0)
	})
}

// endThreadWithTest is for a test that leaves objects to the context. The stand-in keeps those by thread.
func endThreadWithTest() { runtime.LockOSThread() }

func TestInteropAbandonFreesTheOtherSide(t *testing.T) {
	onEachRoute(t, "A lost context", func(t testing.TB, r bridgeOnRoute) {
		endThreadWithTest()
		source := r.own(t, r.kind)
		r.interopBridge = r.openBridge(t)
		idle, busy := r.share(t, source), r.allocate(t, interop.ReadWrite)
		r.inGL(t, idle, func() { r.writeBound(rig.Pattern(1)) })
		r.gl.Finish()
		rig.Check(t, "Acquire", busy.Acquire(rig.Timeout))
		// On another thread it is as if the context had been destroyed. The validation layer reports any object
		// of Vulkan's that is left.
		results := make(chan error)
		go func() {
			results <- r.close()
			results <- r.abandon()
		}()
		wantInteropError(t, "Close with no context", <-results, interop.ErrNoContext)
		rig.Check(t, "Abandon", <-results)
		for _, texture := range []*interopTexture{idle, busy} {
			wantInteropError(t, "Acquire", texture.Acquire(0), interop.ErrClosed)
			rig.Check(t, "Close", texture.Close())
		}
		if r.kind == interop.DXInterop {
			return // The context, which is alive after all, still has the texture registered.
		}
		// The texture is free for another import, with its mutex released and its contents kept.
		r.interopBridge = r.openBridge(t)
		r.inGL(t, r.share(t, source), func() { rig.Same(t, "what was left", r.readBound(), rig.Pattern(1)) })
	})
}

func TestInteropAbandonedEndIsGoneForTheOthers(t *testing.T) {
	onMachine(t, "A lost context", func(t testing.TB, m *machine) {
		endThreadWithTest()
		for _, maker := range m.connect(t, endAPIs...) {
			o, err := interop.NewOpenGL(interopLibraries()...)
			rig.Check(t, "NewOpenGL", err)
			if p := m.pairOf(maker, wrapOpenGL(m.gl, o)); p.works(t) {
				made, opened := p.share(t, plainTexture)
				opened.step(t, 0, 1)
				m.gl.Finish()
				rig.Check(t, "Abandon", o.Abandon())
				wantInteropError(t, "the maker's next turn", made.hold(rig.Timeout, func() {}), interop.ErrPeerGone)
				made.step(t, 1, 2)
			}
			rig.Check(t, "Close", o.Close())
		}
	})
}

func TestInteropEndsLeaveBindings(t *testing.T) {
	onMachine(t, "OpenGL's state", func(t testing.TB, m *machine) {
		g, array, buffer := m.gl, m.gl.GenTexture(), m.gl.GenBuffer()
		defer g.DeleteTexture(array)
		defer g.DeleteBuffer(buffer)
		g.BindTexture(gl.TEXTURE_2D_ARRAY, array)
		g.BindBuffer(gl.COPY_WRITE_BUFFER, buffer)
		for _, end := range m.connect(t, openGLEnd) {
			for _, d := range []interop.Description{{Bytes: 16}, {Width: 4, Height: 4, Layers: 2, Format: interop.R8}} {
				rig.Scoped(t, func(t testing.TB) { _, _, _ = m.pairOf(end, end).try(t, d, nil) })
				if got := [2]int32{g.Integer(gl.TEXTURE_BINDING_2D_ARRAY), g.Integer(gl.COPY_WRITE_BUFFER_BINDING)}; got != [2]int32{int32(array), int32(buffer)} {
					t.Fatalf("after %+v the bindings are %v, want %d and %d", d, got, array, buffer)
				}
			}
		}
	})
}
