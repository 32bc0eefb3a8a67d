package conformance_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/glxgen/glxgen/conformance/internal/rig"
	"github.com/glxgen/glxgen/conformance/internal/runner"
	"github.com/glxgen/glxgen/generated/gl"
	"github.com/glxgen/glxgen/interop"
)

// interopFrames is enough for a fault in reuse to show.
const interopFrames = 30

// reportRoute tells which route the machine gets, and holds a driver that is known to its routes.
func reportRoute(t *testing.T, api interopAPI) {
	runner.Covers(t, interopGroup, "The route from "+api.name)
	peer := api.connect(t)
	bridge := peer.openBridge(t)
	var working []interop.RouteKind
	for _, kind := range api.routes {
		if refusal := (bridgeOnRoute{peer, bridge, kind}).refusal(t); refusal == nil {
			working = append(working, kind)
		} else {
			runner.FailsIfAllPass(t, "package interop passed over "+refusal.String(), api.rawTests[kind]...)
		}
	}
	if want, known := knownRoutes(peer.gl, api); known && !slices.Equal(working, want) {
		t.Fatalf("the routes that work are %q, want %q", working, want)
	}

	texture, err := bridge.newTexture(rig.Side, rig.Side, peer.format, interop.ReadWrite)
	peer.gl.Check(t, "after trying the routes")
	if failure := new(interop.NoRouteError); errors.As(err, &failure) && len(working) == 0 {
		wantRefusals(t, failure.Tried, api.routes, err.Error())
		t.Skip(err)
	}
	rig.Check(t, "NewTexture", err)
	route := texture.Route()
	if len(working) == 0 || route.Kind != working[0] {
		t.Fatalf("the route is %v, want the first of %q", route, working)
	}
	wantRefusals(t, route.PassedOver, api.routes[:slices.Index(api.routes, route.Kind)], route.String())
	runner.Note(t, "route: "+route.String())
	peer.exchange(t, texture, interopFrames)
}

func wantRefusals(t testing.TB, got []interop.Refusal, want []interop.RouteKind, text string) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(refusal interop.Refusal, kind interop.RouteKind) bool {
		return refusal.Kind == kind && strings.Contains(text, kind.String()+": "+refusal.Reason.Error())
	}) {
		t.Fatalf("got the refusals %v in %q, want one for each of %q", got, text, want)
	}
}

func TestInteropRouteFromVulkan(t *testing.T) { reportRoute(t, interopVulkan) }

func TestInteropSharesWhatItAllocates(t *testing.T) {
	onEachRoute(t, "Pixels", func(t testing.TB, r bridgeOnRoute) {
		first, second := r.allocate(t, interop.ReadWrite), r.allocate(t, interop.ReadWrite, interop.WithGPUWaits())
		if width, height := first.Size(); width != rig.Side || height != rig.Side || first.Format() != r.format || first.Route().Kind != r.kind {
			t.Fatalf("the texture is %d by %d, of %v, by %v", width, height, first.Format(), first.Route())
		}
		r.inGL(t, first, func() {
			if filter := r.gl.GetTexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER); filter != gl.LINEAR {
				t.Fatalf("the filter is %#x, with which one level may sample as black", filter)
			}
		})
		r.exchange(t, first, interopFrames)
		r.exchange(t, second, interopFrames/3)
	})
}

func TestInteropSharesWhatItImports(t *testing.T) {
	onEachRoute(t, "Pixels", func(t testing.TB, r bridgeOnRoute) {
		source := r.own(t, r.kind)
		texture := r.share(t, source)
		r.exchange(t, texture, interopFrames/3)

		// Neither the end of one import nor the start of the next loses the contents.
		r.inGL(t, texture, func() { r.writeBound(rig.Pattern(99)) })
		rig.Check(t, "Close", texture.Close())
		texture = r.share(t, source)
		r.inGL(t, texture, func() { rig.Same(t, "what OpenGL read after a second import", r.readBound(), rig.Pattern(99)) })
		r.exchange(t, texture, 2)
		rig.Check(t, "Close", texture.Close())
	})
}

func TestInteropTakesTurnsInAnyOrder(t *testing.T) {
	onEachRoute(t, "Pixels", func(t testing.TB, r bridgeOnRoute) {
		for _, options := range [][]interop.Option{nil, {interop.WithGPUWaits()}} {
			texture := r.allocate(t, interop.ReadWrite, options...)
			var last []byte
			for step, turn := range "GGGOOOGOGGOOG" {
				next := rig.Pattern(step)
				if turn == 'O' {
					rig.Same(t, "what the other API read", texture.read(t), last)
					texture.write(t, next)
				} else {
					r.inGL(t, texture, func() {
						if last != nil {
							rig.Same(t, "what OpenGL read", r.readBound(), last)
						}
						r.writeBound(next)
					})
				}
				last = next
			}
		}
	})
}

// When an API takes two turns in a row, the other's wait must not overtake the second. Turns with no work are
// likeliest to show that.
func TestInteropRepeatedTurnsKeepTheirOrder(t *testing.T) {
	onEachRoute(t, "Pixels", func(t testing.TB, r bridgeOnRoute) {
		texture := r.allocate(t, interop.ReadWrite, interop.WithGPUWaits())
		for round, inTime := 0, r.whileInTime(); round < manyRounds()/2 && inTime(round); round++ {
			for range 2 {
				rig.Check(t, "OpenGL's turn", errors.Join(texture.Acquire(rig.Timeout), texture.Release()))
			}
			rig.Check(t, "Vulkan's turns", errors.Join(texture.idle(), texture.idle()))
		}
		r.exchange(t, texture, 1)
	}, interopVulkan)
}

func TestInteropAccess(t *testing.T) {
	onEachRoute(t, "Pixels", func(t testing.TB, r bridgeOnRoute) {
		read, written := r.allocate(t, interop.ReadOnly), r.allocate(t, interop.WriteDiscard)
		for frame := range 3 {
			pixels := rig.Pattern(frame)
			read.write(t, pixels)
			r.inGL(t, read, func() { rig.Same(t, "what OpenGL read", r.readBound(), pixels) })
			rig.Same(t, "what was left of it", read.read(t), pixels)
			r.inGL(t, written, func() { r.writeBound(pixels) })
			rig.Same(t, "what the other API read", written.read(t), pixels)
		}
	})
}

func TestInteropLeavesBindings(t *testing.T) {
	onEachRoute(t, "OpenGL's state", func(t testing.TB, r bridgeOnRoute) {
		g := r.gl
		g.ActiveTexture(gl.TEXTURE3)
		defer g.ActiveTexture(gl.TEXTURE0)
		own := g.NewTexture(t, gl.RGBA).Name
		after := func(what string, err error) {
			t.Helper()
			rig.Check(t, what, err)
			g.Check(t, what)
			if unit, bound := g.Integer(gl.ACTIVE_TEXTURE), g.Integer(gl.TEXTURE_BINDING_2D); unit != gl.TEXTURE3 || uint32(bound) != own {
				t.Fatalf("after %s, unit %#x has texture %d, want unit %#x with %d", what, unit, bound, gl.TEXTURE3, own)
			}
		}
		// An error of the application's is no reason to refuse a route.
		g.Enable(0)
		r.interopBridge = r.openBridge(t)
		after("opening a bridge", nil)
		g.Enable(0)
		texture := r.allocate(t, interop.ReadWrite)
		after("NewTexture", nil)
		after("Acquire", texture.Acquire(rig.Timeout))
		after("Release", texture.Release())
		after("closing the texture", texture.Close())
		after("closing the bridge", r.close())
	})
}
