package conformance_test

import (
	"errors"
	"testing"
	"time"

	"github.com/glxgen/glxgen/conformance/internal/rig"
	"github.com/glxgen/glxgen/conformance/internal/runner"
	"github.com/glxgen/glxgen/generated/vk"
	"github.com/glxgen/glxgen/interop"
	"github.com/glxgen/glxgen/interop/direct3d"
)

var (
	d3d11End = endAPI{"Direct3D 11", func(t testing.TB, _ *rig.GL) *testEnd {
		end, _ := connect11(t, rig.NewDevice11(t))
		return end
	}}
	d3d12End = endAPI{"Direct3D 12", func(t testing.TB, _ *rig.GL) *testEnd { return connect12(t, rig.NewDevice12(t)) }}
)

// importer makes a resource of an application's own object.
type importer func(pointer uintptr, options ...interop.Option) (*testResource, error)

func connect11(t testing.TB, device *direct3d.Device11) (*testEnd, importer) {
	end, err := interop.NewD3D11(device.Pointer())
	rig.Check(t, "NewD3D11", err)
	return wrapDirect3D("Direct3D 11", end, device.OpenResource)
}

func connect12(t testing.TB, device *direct3d.Device12) *testEnd {
	end, err := interop.NewD3D12(device.Pointer(), device.Queue())
	rig.Check(t, "NewD3D12", err)
	wrapped, _ := wrapDirect3D("Direct3D 12", end, device.OpenResource)
	return wrapped
}

func wrapDirect3D(name string, end *interop.Direct3D, reach func(uintptr) (*direct3d.Resource, error)) (*testEnd, importer) {
	wrap := func(r *interop.Direct3DResource, err error) (*testResource, error) {
		if err != nil {
			return nil, err
		}
		object := func(t testing.TB) *direct3d.Resource {
			object, err := reach(r.Resource())
			rig.Check(t, "opening the resource's object", err)
			return object
		}
		return betweenCalls(r, func(t testing.TB) []byte {
			o := object(t)
			defer o.Release()
			return rig.Read(t, o)
		}, func(t testing.TB, data []byte) {
			o := object(t)
			defer o.Release()
			rig.Write(t, o, data)
		}), nil
	}
	importIt := func(pointer uintptr, options ...interop.Option) (*testResource, error) {
		return wrap(end.Import(pointer, options...))
	}
	return &testEnd{
		name: name, close: end.Close,
		allocate: func(d interop.Description, options ...interop.Option) (*testResource, error) {
			if d.Bytes != 0 {
				return wrap(end.NewBuffer(d.Bytes, options...))
			}
			return wrap(end.NewTexture(d, options...))
		},
		open: func(shared *interop.Shared, options ...interop.Option) (*testResource, error) {
			return wrap(end.Open(shared, options...))
		},
	}, importIt
}

// openOrNote gives nil where an unknown driver has no route.
func (m *machine) openOrNote(t testing.TB, end *testEnd, shared *interop.Shared, options ...interop.Option) *testResource {
	t.Helper()
	runner.Parameter(t, "opener", end.name)
	opened, err := end.open(shared, options...)
	if errors.Is(err, interop.ErrNoRoute) && !m.known {
		m.skipReasons = append(m.skipReasons, end.name+": "+err.Error())
		return nil
	}
	rig.Check(t, "Open", err)
	closeAtEnd(t, "what was opened", opened.Close)
	m.ran = true
	return opened
}

// foreignTexture is a texture of other code's, with its bare handle.
func foreignTexture(t testing.TB, device *direct3d.Device11, sharing direct3d.Sharing) (*direct3d.Resource, *interop.Shared) {
	texture := rig.Keep(device.NewTexture(rig.Side, rig.Side, sharing))(t)
	export, handleType := texture.KMTHandle, interop.D3D11KMT
	if sharing.NT() {
		export, handleType = texture.KeptHandle, interop.D3D11NT
	}
	handle, err := export()
	rig.Check(rig.Direct3D(t), "exporting the texture", err)
	return texture.Resource, &interop.Shared{Description: plainTexture, Memory: interop.Memory{Type: handleType, Handle: handle}, KeyedMutex: sharing.KeyedMutex()}
}

func exchangeByKeys(t testing.TB, m *machine, ends []*testEnd) {
	const toEnd, fromEnd = 0x1122334455667788, 0
	device := rig.NewDevice11(t)
	for _, end := range ends {
		for _, sharing := range []direct3d.Sharing{direct3d.SharedNTKeyedMutex, direct3d.SharedKMTKeyedMutex} {
			texture, handle := foreignTexture(t, device, sharing)
			opened := m.openOrNote(t, end, handle, interop.WithKeys(toEnd, fromEnd))
			for frame := 1; opened != nil && frame < 6; frame += 2 {
				wantInteropError(t, "a turn before Direct3D's", opened.hold(time.Millisecond, func() {}), interop.ErrTimeout)
				rig.Acquire(t, texture, fromEnd)
				if frame > 1 {
					rig.Same(t, "what Direct3D read", rig.Read(t, texture), contentsOf(plainTexture, frame-1))
				}
				rig.Write(t, texture, contentsOf(plainTexture, frame))
				rig.Release(t, texture, toEnd)
				opened.step(t, frame, frame+1)
			}
		}
	}
}

func TestInteropBareHandleWithTheCallersKeys(t *testing.T) {
	onMachine(t, "The keyed mutex", func(t testing.TB, m *machine) { exchangeByKeys(t, m, m.connect(t, openGLEnd, vulkanEnd, d3d11End)) })
}

func TestInteropD3D11IntoVulkanByNVExtensions(t *testing.T) {
	onMachine(t, "The keyed mutex", func(t testing.TB, m *machine) {
		exchangeByKeys(t, m, m.connect(t, endAPI{"Vulkan", func(t testing.TB, g *rig.GL) *testEnd {
			return connectVulkanEnd(t, g, []string{nvMemory, "VK_NV_external_memory", "VK_NV_dedicated_allocation", vk.NV_WIN32_KEYED_MUTEX_EXTENSION_NAME})
		}}))
	})
}

func TestInteropBareHandleWithTheCallersFence(t *testing.T) {
	onMachine(t, "Handles", func(t testing.TB, m *machine) {
		device := rig.NewDevice11(t)
		for _, end := range m.connect(t, endAPIs...) {
			texture, handle := foreignTexture(t, device, direct3d.SharedNT)
			fence := rig.Keep(device.NewFence())(t)
			var err error
			handle.Fence, err = fence.NTHandle("")
			rig.Check(rig.Direct3D(t), "exporting the fence", err)
			opened := m.openOrNote(t, end, handle)
			_, err = end.open(handle, interop.WithRoute(interop.CPUWaits))
			wantInteropError(t, "a route that would pass the fence over", err, interop.ErrNoRoute)
			// The package keeps a handle of its own, as AMD's driver needs.
			rig.Close(t, handle.Fence)
			for frame := 1; opened != nil && frame < 6; frame += 2 {
				value := uint64(10 * frame)
				rig.Write(t, texture, contentsOf(plainTexture, frame))
				rig.Check(t, "the fence", errors.Join(fence.Signal(value), opened.SetFenceValues(value, value+1)))
				opened.step(t, frame, frame+1)
				if reached, err := fence.Wait(value+1, rig.Timeout); !reached || fence.Value() != value+1 {
					t.Fatalf("the fence is at %d (%v), want %d", fence.Value(), err, value+1)
				}
				rig.Check(t, "the fence", fence.QueueWait(value+1))
				rig.Same(t, "what Direct3D read", rig.Read(t, texture), contentsOf(plainTexture, frame+1))
			}
		}
	})
}

func TestInteropD3D11ImportsATypelessTexture(t *testing.T) {
	const rgba8Typeless = 27 // DXGI_FORMAT_R8G8B8A8_TYPELESS
	onMachine(t, "Kinds of resource", func(t testing.TB, m *machine) {
		device := rig.NewDevice11(t)
		end, importIt := connect11(t, device)
		closeAtEnd(t, "the end", end.close)
		typeless := direct3d.Description{Width: rig.Side, Height: rig.Side, Format: rgba8Typeless}
		_, err := importIt(rig.Keep(device.NewResource(typeless))(t).Pointer())
		wantInteropError(t, "a texture with no SHARED flag", err, interop.ErrNoRoute)

		typeless.Sharing = direct3d.SharedNT
		made, err := importIt(rig.Keep(device.NewResource(typeless))(t).Pointer())
		rig.Check(t, "Import", err)
		closeAtEnd(t, "the import", made.Close)
		shared := mustShare(t, made)
		if shared.Description != plainTexture {
			t.Fatalf("it is described as %+v", shared.Description)
		}
		shared.Format = interop.SRGBA8
		for _, opener := range m.connect(t, endAPIs...) {
			if opened := m.openOrNote(t, opener, shared); opened != nil {
				passFrames(t, 2, made, opened)
			}
		}
		shared.Height++
		_, err = end.open(shared)
		wantInteropError(t, "a wrong height, which Direct3D can tell", err, interop.ErrFormat)
	})
}

// A bridge's Acquire would wait here, as it cannot know that the later work is not on its texture.
func TestInteropD3D12TurnWaitsForNoLaterWork(t *testing.T) {
	onMachine(t, "Turns", func(t testing.TB, m *machine) {
		device := rig.NewDevice12(t)
		maker := connect12(t, device)
		closeAtEnd(t, "the end", maker.close)
		for _, opener := range m.connect(t, openGLEnd, vulkanEnd) {
			if p := m.pairOf(maker, opener); p.works(t) {
				made, opened := p.share(t, plainTexture)
				made.step(t, 0, 1)
				gate := rig.Keep(device.NewFence())(t)
				rig.Check(t, "holding the queue back", gate.QueueWait(1))
				opened.step(t, 1, 2)
				rig.Check(t, "letting the queue go on", gate.Set(1))
				made.step(t, 2, 0)
			}
		}
	})
}

// Whichever API loses its device, the error has one name, and everything can be freed.
func TestInteropLostDevice(t *testing.T) {
	onMachine(t, "A lost context", func(t testing.TB, m *machine) {
		for _, test := range []struct {
			api  endAPI
			lose rig.API
		}{{vulkanEnd, rig.VulkanDevices}, {d3d11End, rig.Direct3DDevices}, {d3d12End, rig.Direct3DDevices}, {openGLEnd, rig.OpenGLDevices}} {
			runner.Parameter(t, "API", test.api.name)
			for _, end := range m.connect(t, test.api) {
				objects := rig.LiveObjects()
				rig.Scoped(t, func(t testing.TB) {
					made, opened := m.pairOf(end, end).share(t, plainTexture)
					shared := mustShare(t, made)
					rig.LoseDevices(t, test.lose)
					// The stand-in's OpenGL reports the loss only by glGetError, which a turn does not call.
					if test.lose != rig.OpenGLDevices {
						wantInteropError(t, "a turn", made.hold(rig.Timeout, func() {}), interop.ErrLost)
					}
					_, err := end.open(shared)
					wantInteropError(t, "Open", err, interop.ErrLost)
					if err := errors.Join(opened.Close(), made.Close()); err != nil {
						wantInteropError(t, "Close", err, interop.ErrLost)
					}
				})
				if now := rig.LiveObjects(); now != objects {
					t.Fatalf("the count of objects went from %d to %d", objects, now)
				}
			}
		}
	})
}
