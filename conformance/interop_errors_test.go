package conformance_test

import (
	"errors"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/glxgen/glxgen/conformance/internal/rig"
	"github.com/glxgen/glxgen/generated/gl"
	"github.com/glxgen/glxgen/interop"
)

func TestInteropRefusesTurnsOutOfOrder(t *testing.T) {
	onEachRoute(t, "Errors", func(t testing.TB, r bridgeOnRoute) {
		texture := r.allocate(t, interop.ReadWrite)
		wantInteropError(t, "a release with no acquire", texture.Release(), interop.ErrNotAcquired)
		rig.Check(t, "Acquire", texture.Acquire(rig.Timeout))
		wantInteropError(t, "a second acquire", texture.Acquire(rig.Timeout), interop.ErrAcquired)
		rig.Check(t, "Release", texture.Release())
		wantInteropError(t, "a second release", texture.Release(), interop.ErrNotAcquired)
		r.exchange(t, texture, 2)
	})
}

func TestInteropRefusesUseAfterClose(t *testing.T) {
	onEachRoute(t, "Errors", func(t testing.TB, r bridgeOnRoute) {
		alone, withBridge := r.allocate(t, interop.ReadWrite), r.allocate(t, interop.ReadWrite)
		rig.Check(t, "Acquire", errors.Join(alone.Acquire(rig.Timeout), withBridge.Acquire(rig.Timeout)))
		rig.Check(t, "closing an acquired texture", alone.Close())
		name := withBridge.Name()
		rig.Check(t, "closing the bridge", r.close())
		rig.Check(t, "closing the bridge again", r.close())
		for _, texture := range []*interopTexture{alone, withBridge} {
			rig.Check(t, "closing a texture again", texture.Close())
			wantInteropError(t, "Acquire", texture.Acquire(0), interop.ErrClosed)
			wantInteropError(t, "Release", texture.Release(), interop.ErrClosed)
			if texture.Name() != 0 || r.gl.IsTexture(name) {
				t.Fatalf("a closed texture's name is %d, or %d is still a texture", texture.Name(), name)
			}
		}
		_, err := r.newTexture(rig.Side, rig.Side, r.format, interop.ReadWrite)
		wantInteropError(t, "NewTexture", err, interop.ErrClosed)
		_, err = r.importTexture(r.own(t, r.kind), interop.ReadWrite)
		wantInteropError(t, "Import", err, interop.ErrClosed)
	})
}

func TestInteropRefusesBadArguments(t *testing.T) {
	onEachRoute(t, "Errors", func(t testing.TB, r bridgeOnRoute) {
		for what, bad := range map[string]struct {
			width, height int
			format        interop.Format
		}{
			"no format": {1, 1, 0}, "an unknown format": {1, 1, 99}, "no width": {0, 1, r.format}, "a negative height": {1, -1, r.format},
			"a width beyond OpenGL's": {int(r.gl.Integer(gl.MAX_TEXTURE_SIZE)) + 1, 1, r.format},
		} {
			_, err := r.newTexture(bad.width, bad.height, bad.format, interop.ReadWrite)
			wantInteropError(t, what, err, interop.ErrFormat)
			if ofSize := bad.format == r.format; errors.Is(err, interop.ErrSize) != ofSize || strings.Contains(err.Error(), "format") == ofSize {
				t.Fatalf("%s gave %q, which blames the wrong thing", what, err)
			}
		}
		if r.kind != interop.DXInterop {
			_, err := r.newTexture(1, 1, interop.BGRA8, interop.ReadWrite, interop.WithRoute(r.kind))
			wantInteropError(t, "BGRA8 in a memory object", err, interop.ErrFormat)
		}
		_, err := r.newTexture(1, 1, r.format, 3)
		wantInteropText(t, "an unknown access", err, "the access 3")
		_, err = r.newTexture(1, 1, r.format, interop.ReadWrite, interop.WithShareHandle(4))
		wantInteropText(t, "a share handle for a new texture", err, "WithShareHandle is for Import")
		_, err = r.newTexture(1, 1, r.format, interop.ReadWrite, interop.WithRoute(0))
		wantInteropError(t, "an unknown route", err, interop.ErrNoRoute)
		_, err = r.importTexture(&interopSource{resource: 0}, interop.ReadWrite)
		if slices.Equal(r.routes, interopVulkan.routes) {
			wantInteropText(t, "a null image", err, "needs an Image")
		} else {
			wantInteropText(t, "a null texture", err, "is null")
		}
	})
}

func TestInteropRefusesAnotherThread(t *testing.T) {
	onEachRoute(t, "Errors", func(t testing.TB, r bridgeOnRoute) {
		texture := r.allocate(t, interop.ReadWrite)
		results := map[string]error{}
		done := make(chan struct{})
		go func() {
			defer close(done)
			runtime.LockOSThread()
			defer runtime.UnlockOSThread()
			_, results["opening a bridge"] = r.open(interopLibraries()...)
			_, results["NewTexture"] = r.newTexture(1, 1, r.format, interop.ReadWrite)
			results["Acquire"], results["closing the texture"], results["closing the bridge"] = texture.Acquire(0), texture.Close(), r.close()
		}()
		<-done
		for what, err := range results {
			wantInteropError(t, what, err, interop.ErrNoContext)
		}
		r.exchange(t, texture, 1)
	})
}

// withReplaced loads OpenGL with another command in the place of one, or with none.
func withReplaced(t testing.TB, command, replacement string) interop.LoadOption {
	lookup := interopLookup(t)
	return interop.WithGetProcAddress(func(name string) uintptr {
		if name != command {
			return lookup(name)
		}
		if replacement == "" {
			return 0
		}
		return lookup(replacement)
	})
}

// A driver may advertise a route and then fail any of its steps.
func TestInteropFailedTryLeavesNothing(t *testing.T) {
	onEachRoute(t, "Trying a route", func(t testing.TB, r bridgeOnRoute) {
		rig.Check(t, "closing the bridge, which may hold the device open", r.close())
		for _, command := range routeCommands(r.gl, r.kind) {
			// Given the command's first argument, glEnable only raises an error.
			replacements := []string{"", "glEnable"}
			if r.kind == interop.DXInterop || command == "glAcquireKeyedMutexWin32EXT" {
				replacements = []string{""} // These have a result.
			}
			for _, replacement := range replacements {
				rig.Scoped(t, func(t testing.TB) {
					broken := r.openBridge(t, withReplaced(t, command, replacement))
					leavesNothing(t, r.gl, 4, func() {
						_, err := broken.newTexture(rig.Side, rig.Side, r.format, interop.ReadWrite, interop.WithRoute(r.kind))
						wantInteropError(t, "a try with a broken "+command, err, interop.ErrNoRoute)
						if missing := errors.Is(err, gl.ErrUnavailable); missing != (replacement == "") {
							t.Fatalf("with %q for %s, the reason is %v", replacement, command, err)
						}
						r.gl.Check(t, "after a try with a broken "+command)
					})
				})
			}
		}
	})
}

func TestInteropFallsBack(t *testing.T) {
	onEachRoute(t, "Trying a route", func(t testing.TB, r bridgeOnRoute) {
		// Each of these is the last step of the better route's try.
		command, isSecond := map[interop.RouteKind]string{interop.CPUWaits: "glSignalSemaphoreEXT", interop.DXInterop: "glTexStorageMem2DEXT"}[r.kind]
		if !isSecond || r.kind == interop.CPUWaits && len(r.routes) > 2 {
			return
		}
		broken := r.openBridge(t, withReplaced(t, command, "glEnable"))
		allocated, err := broken.newTexture(rig.Side, rig.Side, r.format, interop.ReadWrite)
		rig.Check(t, "NewTexture", err)
		imported, err := broken.importTexture(r.own(t, r.kind), interop.ReadWrite)
		rig.Check(t, "Import", err)
		for _, texture := range []*interopTexture{allocated, imported} {
			if texture.Route().Kind != r.kind {
				t.Fatalf("the route is %v", texture.Route())
			}
			r.exchange(t, texture, 3)
			rig.Check(t, "Close", texture.Close())
		}
	})
}
