// Package direct3d_test tests package direct3d on Wine's Direct3D, with the sharing that the stand-in adds.
package direct3d_test

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"testing"

	"golang.org/x/sys/windows"

	"github.com/glxgen/glxgen/conformance/internal/rig"
	"github.com/glxgen/glxgen/conformance/internal/runner"
	"github.com/glxgen/glxgen/internal/dev/expect"
	"github.com/glxgen/glxgen/interop/direct3d"
)

func TestMain(m *testing.M) {
	os.Exit(runner.Main(m, runner.Suite{Flags: rig.Flags, Describe: rig.Describe}))
}

// device is a device of Direct3D 11 or 12.
type device interface {
	NewResource(direct3d.Description) (*direct3d.Resource, error)
	OpenResource(pointer uintptr) (*direct3d.Resource, error)
	OpenNTHandle(handle uintptr) (*direct3d.Resource, error)
	NewFence() (*direct3d.Fence, error)
	OpenFence(handle uintptr) (*direct3d.Fence, error)
	LUID() (direct3d.LUID, error)
	Err() error
}

func bothVersions(t *testing.T) []device { return []device{rig.NewDevice11(t), rig.NewDevice12(t)} }

// contents gives pixels that no driver changes. For that, a float is neither a NaN nor a denormal.
func contents(format direct3d.Format, seed, size int) []byte {
	like := rig.ImageDesc{Format: rig.RGBA16F, Width: size, Height: 1, Levels: 1}
	if format == direct3d.D32F {
		like.Format = rig.D32F
	}
	return like.Pattern(seed)[:size]
}

func TestEveryFormatPassesBetweenDevices(t *testing.T) {
	pixelBytes := map[direct3d.Format]int{
		direct3d.R8: 1, direct3d.RG8: 2, direct3d.R16: 2, direct3d.RG16: 4, direct3d.RG16F: 4, direct3d.R32F: 4,
		direct3d.RGBA8: 4, direct3d.SRGBA8: 4, direct3d.BGRA8: 4, direct3d.SBGRA8: 4, direct3d.RGB10A2: 4,
		direct3d.RGBA16F: 8, direct3d.RGBA32F: 16, direct3d.D16: 2, direct3d.D32F: 4,
		27: 4, // DXGI_FORMAT_R8G8B8A8_TYPELESS
	}
	const pixels = 2 * (10*6 + 5*3)
	devices := bothVersions(t)
	for format, size := range pixelBytes {
		want := direct3d.Description{Width: 10, Height: 6, Layers: 2, Levels: 2, Format: format, Sharing: direct3d.SharedNT}
		for i, maker := range devices {
			rig.Scoped(t, func(t testing.TB) {
				what := fmt.Sprintf("the format %d from %T", format, maker)
				made := rig.Keep(maker.NewResource(want))(t)
				rig.Write(t, made, contents(format, i, pixels*size))
				handle, err := made.KeptHandle()
				rig.Check(t, what, err)
				opened := rig.Keep(devices[1-i].OpenNTHandle(handle))(t)
				got := opened.Description()
				if got.Sharing = want.Sharing; got != want {
					t.Errorf("%s is %+v, want %+v", what, got, want)
				}
				if !bytes.Equal(rig.Read(t, opened), contents(format, i, pixels*size)) {
					t.Errorf("%s has other pixels than were written", what)
				}
			})
		}
	}
}

func TestBuffers(t *testing.T) {
	want := direct3d.Description{Kind: direct3d.Buffer, Width: 1000, Height: 1, Layers: 1, Levels: 1}
	for _, d := range bothVersions(t) {
		made := rig.Keep(d.NewResource(direct3d.Description{Kind: direct3d.Buffer, Width: 1000}))(t)
		rig.Write(t, made, rig.Noise(1, 1000))
		opened := rig.Keep(d.OpenResource(made.Pointer()))(t)
		if got := opened.Description(); got != want {
			t.Errorf("%T: got %+v, want %+v", d, got, want)
		}
		rig.Same(t, "the buffer", rig.Read(t, opened), rig.Noise(1, 1000))
		expect.Error(t, made.Write(make([]byte, 999)), "holds 1000 bytes, and 999 were given")
	}
}

func TestOpenTextureReachesTheFirstLevel(t *testing.T) {
	d := rig.NewDevice11(t)
	made := rig.Keep(d.NewResource(rig.Mipmapped.InDirect3D(direct3d.Unshared)))(t)
	rig.Write(t, made, rig.Mipmapped.Pattern(1))
	rig.Same(t, "the first level", rig.Read(t, rig.Keep(d.OpenTexture(made.Pointer()))(t)), rig.Mipmapped.Pattern(1)[:rig.Mipmapped.EachLevel()[0].End])
	for desc, why := range map[rig.ImageDesc]string{rig.Array: "with one layer", rig.HalfFloat: "the texture's format"} {
		expect.Error(t, expect.ErrorOf(d.OpenTexture(rig.Keep(d.NewResource(desc.InDirect3D(direct3d.Unshared)))(t).Pointer())), why)
	}
}

func TestRefusals(t *testing.T) {
	square, others := rig.Square.InDirect3D(direct3d.Unshared), bothVersions(t)
	for i, d := range bothVersions(t) {
		expect.Is(t, expect.ErrorOf(d.OpenResource(rig.Keep(others[i].NewResource(square))(t).Pointer())), direct3d.ErrForeign)
		expect.Is(t, expect.ErrorOf(d.NewResource(rig.Square9(direct3d.Surface))), errors.ErrUnsupported)
		expect.Error(t, expect.ErrorOf(d.NewResource(direct3d.Description{Width: 1<<32 + 4, Height: 4, Format: direct3d.RGBA8})), "out of range")
		if luid, err := d.LUID(); err != nil || luid != rig.Adapter(t).LUID {
			t.Errorf("%T is on %x (%v), want %x", d, luid, err, rig.Adapter(t).LUID)
		}
	}
	d11 := rig.NewDevice11(t)
	square.Mappable = true
	expect.Is(t, expect.ErrorOf(d11.OpenResource(rig.Keep(d11.NewResource(square))(t).Pointer())), direct3d.ErrUnshareable)
	d12 := rig.NewDevice12(t)
	rig.Keep(direct3d.OpenDevice12(d12.Pointer(), d12.Queue()))(t)
	expect.Is(t, expect.ErrorOf(direct3d.OpenDevice12(d12.Pointer(), rig.NewDevice12(t).Queue())), direct3d.ErrForeign)
}

func TestCreationFlags(t *testing.T) {
	g := rig.NewGL(t)
	for _, flags := range []direct3d.Flags11{0, direct3d.SingleThreaded} {
		made := rig.Keep(rig.Adapter(t).NewDevice11WithFlags(flags))(t)
		if got := rig.Keep(direct3d.OpenDevice11(made.Pointer()))(t).Flags(); got != flags {
			t.Errorf("got the flags %#x, want %#x", got, flags)
		}
		if _, err := g.Table.DXOpenDeviceNV(made.Pointer()); (err == nil) != (flags == 0) {
			t.Errorf("wglDXOpenDeviceNV of a device with the flags %#x gave %v", flags, err)
		}
	}
}

func TestDirect3D9(t *testing.T) {
	d := rig.Keep(direct3d.OpenDevice9(rig.NewGL(t).NewDevice9(t).Pointer()))(t)
	rig.Check(t, "Err", d.Err())
	calls := 0
	for _, kind := range []direct3d.Kind{direct3d.Surface, direct3d.Texture} {
		description := rig.Square9(kind)
		made := rig.Keep(d.NewResource(description))(t)
		for range 2 {
			opened := rig.Keep(d.OpenResource(made.Pointer()))(t)
			if opened.Description() != made.Description() {
				t.Errorf("got %+v, want %+v", opened.Description(), made.Description())
			}
			rig.Check(t, "Once", opened.Once(func() error { calls++; return nil }))
		}
		description.Mappable = true
		expect.Is(t, expect.ErrorOf(d.OpenResource(rig.Keep(d.NewResource(description))(t).Pointer())), direct3d.ErrUnshareable)
	}
	if calls != 2 {
		t.Errorf("Once ran %d actions for two resources", calls)
	}
	expect.Is(t, expect.ErrorOf(d.NewResource(direct3d.Description{Width: 4, Height: 4, Format: direct3d.RG8})), errors.ErrUnsupported)
}

func TestAKeptHandleLastsAsLongAsItsResource(t *testing.T) {
	for _, d := range bothVersions(t) {
		var first uintptr
		rig.Scoped(t, func(t testing.TB) {
			made := rig.Keep(d.NewResource(rig.Square.InDirect3D(direct3d.SharedNT)))(t)
			var err error
			rig.Scoped(t, func(t testing.TB) { first, err = rig.Keep(d.OpenResource(made.Pointer()))(t).KeptHandle() })
			rig.Check(t, "KeptHandle", err)
			rig.StillOpen(t, "while the resource lives", first)
			if second, err := made.KeptHandle(); second != first {
				t.Errorf("%T: got %#x (%v), want %#x again", d, second, err, first)
			}
		})
		if windows.CloseHandle(windows.Handle(first)) == nil {
			t.Errorf("%T: the handle outlived the resource", d)
		}
	}
}
