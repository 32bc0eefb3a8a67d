package conformance_test

import (
	"errors"
	"syscall"
	"testing"
	"time"
	"unsafe"

	"github.com/glxgen/glxgen/conformance/internal/rig"
	"github.com/glxgen/glxgen/conformance/internal/runner"
	"github.com/glxgen/glxgen/generated/gl"
	"github.com/glxgen/glxgen/interop"
	"github.com/glxgen/glxgen/interop/direct3d"
)

var interopDirect3D = []interopAPI{interopD3D9, interopD3D11, interopD3D12}

func TestInteropRouteFromD3D9(t *testing.T)  { reportRoute(t, interopD3D9) }
func TestInteropRouteFromD3D11(t *testing.T) { reportRoute(t, interopD3D11) }
func TestInteropRouteFromD3D12(t *testing.T) { reportRoute(t, interopD3D12) }

func TestInteropImportsFromD3D9LeakNothing(t *testing.T)  { importsLeakNothing(t, interopD3D9) }
func TestInteropImportsFromD3D11LeakNothing(t *testing.T) { importsLeakNothing(t, interopD3D11) }
func TestInteropImportsFromD3D12LeakNothing(t *testing.T) { importsLeakNothing(t, interopD3D12) }

func comReferences(pointer uintptr) uint32 {
	const addRef, release = 1, 2
	vtable := **(***[3]uintptr)(unsafe.Pointer(&pointer))
	_, _, _ = syscall.SyscallN(vtable[addRef], pointer)
	count, _, _ := syscall.SyscallN(vtable[release], pointer)
	return uint32(count)
}

func TestInteropReleasesItsReferences(t *testing.T) {
	onEachRoute(t, "Cost", func(t testing.TB, r bridgeOnRoute) {
		source := r.own(t, r.kind)
		before := comReferences(source.resource)
		texture := r.share(t, source)
		if during := comReferences(source.resource); during <= before {
			t.Fatalf("the import took the resource's references from %d to %d", before, during)
		}
		rig.Check(t, "Close", texture.Close())
		if after := comReferences(source.resource); after != before {
			t.Fatalf("an import and its Close took the resource's references from %d to %d", before, after)
		}
	}, interopDirect3D...)
}

func TestInteropTwoBridgesShareADevice(t *testing.T) {
	onEachRoute(t, "Pixels", func(t testing.TB, first bridgeOnRoute) {
		second := first
		second.interopBridge = first.openBridge(t)
		early, late := first.allocate(t, interop.ReadWrite), second.allocate(t, interop.ReadWrite)
		first.exchange(t, early, 1)
		rig.Check(t, "closing the first bridge", first.close())
		second.exchange(t, late, 1)
	})
}

func TestInteropAdapterLUID(t *testing.T) {
	runner.Covers(t, interopGroup, "The GPU")
	w := rig.NewGL(t)
	luid, err := interop.AdapterLUID(interopLibraries()...)
	w.Check(t, "AdapterLUID")
	if errors.Is(err, errors.ErrUnsupported) && rig.StandIn() == "" {
		t.Skip(err)
	}
	if want := rig.Adapter(t).LUID; err != nil || luid != want {
		t.Fatalf("got %x and %v, want %x", luid, err, want)
	}
}

var giveAnotherLUID = syscall.NewCallback(func(_ uintptr, luid *[8]byte) uintptr {
	*luid = [8]byte{'g', 'l', 'x', 'g', 'e', 'n'}
	return 0
})

func TestInteropDirect3DRefusesTheWrongGPU(t *testing.T) {
	onEachRoute(t, "The GPU", func(t testing.TB, r bridgeOnRoute) {
		if !r.gl.Has("GL_EXT_memory_object_win32") {
			return
		}
		lookup := interopLookup(t)
		_, err := r.open(interop.WithGetProcAddress(func(name string) uintptr {
			if name == "glGetUnsignedBytevEXT" {
				return giveAnotherLUID
			}
			return lookup(name)
		}))
		wantInteropError(t, "opening a bridge", err, interop.ErrWrongGPU)
	}, interopDirect3D...)
}

func TestInteropDirect3DRefusesTheWrongObject(t *testing.T) {
	runner.Covers(t, interopGroup, "Errors")
	w, device := rig.NewGL(t), rig.NewDevice11(t)
	peer := peer11(w, device)
	bridge := peer.openBridge(t)
	for what, test := range map[string]struct {
		resource uintptr
		want     error
	}{
		"another device's texture": {peer11(w, rig.NewDevice11(t)).own(t, interop.DXInterop).resource, interop.ErrWrongGPU},
		"a cube":                   {rig.Keep(device.NewResource(direct3d.Description{Kind: direct3d.Cube, Width: 4, Height: 4, Format: direct3d.RGBA8}))(t).Pointer(), interop.ErrFormat},
		"a format of integers": {
			rig.Keep(device.NewResource(direct3d.Description{Width: 4, Height: 4, Levels: 1, Format: 42}))(t).Pointer(), interop.ErrFormat,
		},
	} {
		_, err := bridge.importTexture(&interopSource{resource: test.resource}, interop.ReadWrite)
		wantInteropError(t, what, err, test.want)
	}
	_, err := bridge.importTexture(&interopSource{resource: device.Pointer()}, interop.ReadWrite)
	wantInteropText(t, "a device for a texture", err, "ID3D11Texture2D")
	_, err = interop.OpenD3D9(device.Pointer(), interopLibraries()...)
	wantInteropText(t, "OpenD3D9", err, "IDirect3DDevice9Ex")
	_, err = interop.OpenD3D12(device.Pointer(), 0, interopLibraries()...)
	wantInteropText(t, "OpenD3D12", err, "ID3D12Device")
	_, err = interop.OpenD3D11(0, interopLibraries()...)
	wantInteropText(t, "OpenD3D11", err, "null")
}

func TestInteropD3D9Surface(t *testing.T) {
	runner.Covers(t, interopGroup, "Pixels")
	w := rig.NewGL(t, "WGL_NV_DX_interop")
	device := w.NewDevice9(t)
	surface := rig.NewShared9(t, device, rig.Square9(direct3d.Surface))
	bridge, err := interop.OpenD3D9(device.Pointer(), interopLibraries()...)
	rig.Check(t, "OpenD3D9", err)
	texture, err := bridge.Import(surface.Pointer(), interop.ReadWrite, interop.WithShareHandle(rig.ShareHandle(surface)))
	rig.Check(t, "Import", err)
	(&interopPeer{gl: w.GL, order: gl.BGRA}).exchange(t, textureOf(texture.Texture, surface), 3)

	_, err = bridge.Import(rig.Keep(device.NewResource(direct3d.Description{Width: 4, Height: 4, Format: direct3d.BGRA8, Mappable: true}))(t).Pointer(), interop.ReadWrite)
	wantInteropError(t, "a texture in system memory", err, interop.ErrFormat)
	lockable := rig.Square9(direct3d.Surface)
	lockable.Mappable = true
	_, err = bridge.Import(rig.Keep(device.NewResource(lockable))(t).Pointer(), interop.ReadWrite)
	wantInteropError(t, "a lockable surface", err, interop.ErrFormat)
	_, err = bridge.NewTexture(4, 4, interop.RG8, interop.ReadWrite)
	wantInteropError(t, "a format that Direct3D 9 lacks", err, interop.ErrFormat)
	rig.Check(t, "Close", bridge.Close())
}

func textureOf(texture *interop.Texture, resource rig.Resource) *interopTexture {
	return &interopTexture{
		Texture: texture,
		write:   func(t testing.TB, pixels []byte) { rig.Write(t, resource, pixels) },
		read:    func(t testing.TB) []byte { return rig.Read(t, resource) },
	}
}

func TestInteropD3D12TimesOut(t *testing.T) {
	var device *direct3d.Device12
	api := interopD3D12
	api.connect = func(t testing.TB) *interopPeer {
		w := rig.NewGL(t)
		device = rig.NewDevice12(t)
		return peer12(w, device)
	}
	onEachRoute(t, "Errors", func(t testing.TB, r bridgeOnRoute) {
		texture := r.allocate(t, interop.ReadWrite)
		resume := signalLater(t, device, rig.Keep(device.NewFence())(t), 1)
		for _, timeout := range []time.Duration{0, 20 * time.Millisecond} {
			wantInteropError(t, "Acquire", texture.Acquire(timeout), interop.ErrTimeout)
		}
		rig.Check(t, "letting the queue go on", resume())
		r.exchange(t, texture, 2)
	}, api)
}
