package conformance_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/glxgen/glxgen/conformance/internal/rig"
	"github.com/glxgen/glxgen/conformance/internal/runner"
	"github.com/glxgen/glxgen/generated/gl"
	"github.com/glxgen/glxgen/interop"
	"github.com/glxgen/glxgen/interop/direct3d"
)

// onD3D11Routes is onEachRoute with the device at hand, for the routes that take a texture with a keyed mutex.
func onD3D11Routes(t *testing.T, section string, body func(t testing.TB, r bridgeOnRoute, device *direct3d.Device11)) {
	var device *direct3d.Device11
	api := interopD3D11
	api.routes = []interop.RouteKind{interop.KeyedMutex, interop.DXInterop}
	api.connect = func(t testing.TB) *interopPeer {
		w := rig.NewGL(t)
		device = rig.NewDevice11(t)
		return peer11(w, device)
	}
	onEachRoute(t, section, func(t testing.TB, r bridgeOnRoute) { body(t, r, device) }, api)
}

// A texture that was made for one route may be refused by the other, and vendors differ in that.
func TestInteropD3D11ImportsEachKindOfSharing(t *testing.T) {
	runner.Covers(t, interopGroup, "The route from Direct3D 11")
	w, device := rig.NewGL(t), rig.NewDevice11(t)
	peer := peer11(w, device)
	bridge := peer.openBridge(t)
	var notes, skipReasons []string
	const mutex, dx, fence = interop.KeyedMutex, interop.DXInterop, interop.Fence
	tests := []struct {
		name    string
		sharing direct3d.Sharing
		// routes are those that can take such a texture, best first.
		routes []interop.RouteKind
	}{
		{"unshared", direct3d.Unshared, []interop.RouteKind{dx}},
		{"KMT", direct3d.SharedKMT, []interop.RouteKind{dx, fence}},
		{"KMT with a mutex", direct3d.SharedKMTKeyedMutex, []interop.RouteKind{mutex, dx}},
		{"NT", direct3d.SharedNT, []interop.RouteKind{dx, fence}},
		{"NT with a mutex", direct3d.SharedNTKeyedMutex, []interop.RouteKind{mutex, dx}},
	}
	for _, test := range tests {
		source := rig.Keep(device.NewTexture(rig.Side, rig.Side, test.sharing))(t)
		texture, err := bridge.importTexture(&interopSource{resource: source.Pointer()}, interop.ReadWrite)
		w.Check(t, "after trying the routes")
		if errors.Is(err, interop.ErrNoRoute) && rig.StandIn() == "" {
			notes, skipReasons = append(notes, test.name+": no route"), append(skipReasons, test.name+": "+err.Error())
			continue
		}
		rig.Check(t, "importing a texture that is "+test.name, err)
		got := texture.Route()
		peer.exchange(t, texture, 3)
		rig.Check(t, "Close", texture.Close())
		notes = append(notes, fmt.Sprintf("%s: %v", test.name, got.Kind))
		want := slices.DeleteFunc(test.routes, func(kind interop.RouteKind) bool {
			return standInLacks(interopD3D11.name, kind) || kind == dx && test.sharing.NT() && rig.Profile() == "nvidia"
		})
		if rig.StandIn() != "" && got.Kind != want[0] {
			t.Fatalf("%s: the route is %v, want %v", test.name, got, want[0])
		}
	}
	if len(skipReasons) == len(tests) {
		t.Skip(strings.Join(skipReasons, "\n"))
	}
	runner.Note(t, strings.Join(notes, "; "))
}

// Both routes take a KMT texture with a keyed mutex, on every driver that is known.
func keyedSource(t testing.TB, device *direct3d.Device11) (*direct3d.Texture11, *interopSource) {
	texture := rig.Keep(device.NewTexture(rig.Side, rig.Side, direct3d.SharedKMTKeyedMutex))(t)
	return texture, &interopSource{resource: texture.Pointer()}
}

func TestInteropD3D11WithKeys(t *testing.T) {
	const toGL, fromGL = 0x1122334455667788, 0
	onD3D11Routes(t, "The keyed mutex", func(t testing.TB, r bridgeOnRoute, device *direct3d.Device11) {
		own, source := keyedSource(t, device)
		texture := r.share(t, source, interop.WithKeys(toGL, fromGL))
		for frame := range 5 {
			r.gl.Enable(0) // An error of the application's must not make a time-out look like a failure.
			for _, timeout := range []time.Duration{0, 20 * time.Millisecond} {
				wantInteropError(t, "Acquire before Direct3D's turn", texture.Acquire(timeout), interop.ErrTimeout)
			}
			r.gl.GetError()
			rig.Acquire(t, own, fromGL)
			if frame > 0 {
				rig.Same(t, "what Direct3D read", rig.Read(t, own), rig.Pattern(-frame))
			}
			rig.Write(t, own, rig.Pattern(frame))
			rig.Release(t, own, toGL)
			if frame == 2 {
				// An import that finds its key must leave it there.
				rig.Check(t, "Close", texture.Close())
				texture = r.share(t, source, interop.WithKeys(toGL, fromGL))
			}
			r.inGL(t, texture, func() {
				rig.Same(t, "what OpenGL read", r.readBound(), rig.Pattern(frame))
				r.writeBound(rig.Pattern(-frame - 1))
			})
		}
		rig.Check(t, "Close", texture.Close())
		wantInteropError(t, "Acquire on a new texture", r.allocate(t, interop.ReadWrite, interop.WithKeys(toGL, fromGL)).Acquire(0), interop.ErrTimeout)
	})
}

func TestInteropD3D11ManagesTheMutex(t *testing.T) {
	onD3D11Routes(t, "The keyed mutex", func(t testing.TB, r bridgeOnRoute, device *direct3d.Device11) {
		own, source := keyedSource(t, device)
		rig.Acquire(t, own, 0)
		rig.Release(t, own, 1)
		_, err := r.importTexture(source, interop.ReadWrite, interop.WithRoute(r.kind))
		wantInteropError(t, "importing a texture whose mutex is in use", err, interop.ErrTimeout)
		wantInteropText(t, "importing a texture whose mutex is in use", err, "WithKeys")
		rig.Acquire(t, own, 1)
		rig.Release(t, own, 0)

		texture := r.share(t, source)
		r.exchange(t, texture, 3)
		rig.Check(t, "Acquire", texture.Acquire(rig.Timeout))
		rig.Check(t, "Close", texture.Close())
		rig.Acquire(t, own, 0)
		rig.Release(t, own, 0)
	})
}

func TestInteropD3D11TakesTheApplicationsHandle(t *testing.T) {
	onD3D11Routes(t, "Handles", func(t testing.TB, r bridgeOnRoute, device *direct3d.Device11) {
		if r.kind != interop.KeyedMutex {
			return
		}
		own := rig.Keep(device.NewTexture(rig.Side, rig.Side, direct3d.SharedNTKeyedMutex))(t)
		handle, err := own.NTHandle("")
		rig.Check(t, "CreateSharedHandle", err)
		texture := r.share(t, &interopSource{resource: own.Pointer()}, interop.WithShareHandle(handle))
		r.exchange(t, texture, 2)
		rig.Check(t, "Close", texture.Close())
		rig.Close(t, handle)
	})
}

// On the route that needs the swizzle, only a shader sees the true colours.
func TestInteropD3D11SamplesBGRA(t *testing.T) {
	onD3D11Routes(t, "Pixels", func(t testing.TB, r bridgeOnRoute, device *direct3d.Device11) {
		image := direct3d.Description{Width: rig.Side, Height: rig.Side, Levels: 1, Format: direct3d.BGRA8, Sharing: direct3d.SharedKMTKeyedMutex}
		own := rig.Keep(device.NewResource(image))(t)
		texture := r.share(t, &interopSource{resource: own.Pointer()}, interop.WithSwizzle())
		rig.Write(t, own, rig.Pattern(1))
		view := r.gl.NewStorage(t, gl.TEXTURE_2D, gl.BGRA)
		view.Name = texture.Name()
		r.inGL(t, texture, func() { rig.Same(t, "what a shader sampled", view.Sample(t), rig.Pattern(1)) })
		rig.Check(t, "Close", texture.Close())
	})
}

func TestInteropD3D11HalfFloatsWithMipLevels(t *testing.T) {
	onD3D11Routes(t, "Pixels", func(t testing.TB, r bridgeOnRoute, device *direct3d.Device11) {
		layout := rig.ImageDesc{Format: rig.RGBA16F, Width: 36, Height: 20, Levels: 3}
		image := direct3d.Description{Width: layout.Width, Height: layout.Height, Levels: layout.Levels, Format: direct3d.RGBA16F, Sharing: direct3d.SharedKMTKeyedMutex}
		own := rig.Keep(device.NewResource(image))(t)
		texture := r.share(t, &interopSource{resource: own.Pointer()})
		if width, height := texture.Size(); width != layout.Width || height != layout.Height || texture.Format() != interop.RGBA16F {
			t.Fatalf("the texture is %d by %d, of %v", width, height, texture.Format())
		}
		view := r.gl.NewStorage(t, gl.TEXTURE_2D, gl.RGBA)
		view.Name, view.ImageDesc = texture.Name(), layout
		rig.Write(t, own, layout.Pattern(1))
		r.inGL(t, texture, func() {
			layout.Same(t, "what OpenGL read", view.Read(t), layout.Pattern(1))
			view.Write(t, layout.Pattern(2))
		})
		layout.Same(t, "what Direct3D read", rig.Read(t, own), layout.Pattern(2))
		rig.Check(t, "Close", texture.Close())
	})
}

// WGL_NV_DX_interop2 forbids such a device, and the other routes do not.
func TestInteropD3D11SingleThreadedDeviceIsNotLocked(t *testing.T) {
	onD3D11Routes(t, "Errors", func(t testing.TB, r bridgeOnRoute, _ *direct3d.Device11) {
		device := rig.Keep(rig.Adapter(t).NewDevice11WithFlags(direct3d.SingleThreaded))(t)
		bridge, err := interop.OpenD3D11(device.Pointer(), interopLibraries()...)
		rig.Check(t, "OpenD3D11", err)
		_, err = bridge.NewTexture(rig.Side, rig.Side, r.format, interop.ReadWrite, interop.WithRoute(r.kind))
		if r.kind == interop.DXInterop {
			wantInteropText(t, "NewTexture", err, "D3D11_CREATE_DEVICE_SINGLETHREADED")
		} else {
			rig.Check(t, "NewTexture", err)
		}
		rig.Check(t, "Close", bridge.Close())
	})
}
