package direct3d_test

import (
	"testing"
	"time"

	"github.com/glxgen/glxgen/conformance/internal/rig"
	"github.com/glxgen/glxgen/generated/gl"
	"github.com/glxgen/glxgen/internal/dev/expect"
	"github.com/glxgen/glxgen/interop/direct3d"
)

// outcome takes the results of a wait, and checks whether it ended in time.
func outcome(t *testing.T, what string, want bool) func(bool, error) {
	return func(got bool, err error) {
		t.Helper()
		if got != want || err != nil {
			t.Fatalf("%s gave %v, %v, want %v", what, got, err, want)
		}
	}
}

func openedBy(t *testing.T, d device, fence *direct3d.Fence) *direct3d.Fence {
	handle, err := fence.NTHandle("")
	rig.Check(t, "sharing a fence", err)
	defer rig.Close(t, handle)
	return rig.Keep(d.OpenFence(handle))(t)
}

func TestFencesPassBetweenVersions(t *testing.T) {
	devices := bothVersions(t)
	for i, maker := range devices {
		made := rig.Keep(maker.NewFence())(t)
		opened := openedBy(t, devices[1-i], made)
		rig.Check(t, "QueueWait", opened.QueueWait(1))
		rig.Check(t, "Signal", opened.Signal(2))
		outcome(t, "a wait for a signal that is held back", false)(made.Wait(2, 20*time.Millisecond))
		rig.Check(t, "Signal", made.Signal(1))
		outcome(t, "a wait", true)(made.Wait(2, rig.Timeout))
	}
}

func TestFinishWaitsForTheContext(t *testing.T) {
	d, gate := rig.NewDevice11(t), rig.Keep(rig.NewDevice12(t).NewFence())(t)
	rig.Check(t, "QueueWait", openedBy(t, d, gate).QueueWait(1))
	outcome(t, "Finish behind a wait", false)(d.Finish(20 * time.Millisecond))
	rig.Check(t, "Set", gate.Set(1))
	outcome(t, "Finish", true)(d.Finish(rig.Timeout))
}

func keyedTexture(t *testing.T, d *direct3d.Device11) *direct3d.Texture11 {
	return rig.Keep(d.NewTexture(rig.Side, rig.Side, direct3d.SharedKMTKeyedMutex))(t)
}

func TestTurnsAllocateNothing(t *testing.T) {
	d := rig.NewDevice11(t)
	texture, fence := keyedTexture(t, d), rig.Keep(d.NewFence())(t)
	var value uint64
	allocations := testing.AllocsPerRun(10, func() {
		value++
		acquired, _ := texture.AcquireSync(0, rig.Timeout)
		handedOn := texture.ReleaseSync(0) == nil && fence.Signal(value) == nil && fence.QueueWait(value) == nil
		reached, _ := fence.Wait(value, rig.Timeout)
		if finished, _ := d.Finish(rig.Timeout); !acquired || !handedOn || !reached || !finished {
			t.Error("a turn failed")
		}
	})
	if allocations != 0 {
		t.Errorf("a turn makes %v allocations", allocations)
	}
}

func TestAMutexIsAbandonedByAProcessThatEnds(t *testing.T) {
	d := rig.NewDevice11(t)
	if parent := rig.Parent(); parent != nil {
		opened := rig.Keep(d.OpenKMTHandle(parent.Receive(t).Handles[0].Handle))(t)
		rig.Acquire(t, opened, 1)
		rig.Same(t, "what the other process wrote", rig.Read(t, opened), rig.Pattern(1))
		parent.Send(t, rig.Message{})
		parent.Receive(t)
		return
	}
	g, texture := rig.NewContext(t), keyedTexture(t, d)
	rig.Acquire(t, texture, 0)
	rig.Write(t, texture, rig.Pattern(1))
	rig.Release(t, texture, 1)
	handle, err := texture.KMTHandle()
	rig.Check(t, "KMTHandle", err)
	h := rig.ExternalHandle{Kind: rig.ByKMTHandle, Handle: handle, GLType: gl.HANDLE_TYPE_D3D11_IMAGE_KMT_EXT, Dedicated: true}
	peer := rig.StartPeer(t, h)
	peer.Receive(t)
	outcome(t, "acquiring what a live process holds", false)(texture.AcquireSync(1, 0))
	peer.Send(t, rig.Message{})
	peer.Finish(t)
	expect.Is(t, expect.ErrorOf(texture.AcquireSync(1, rig.Timeout)), direct3d.ErrAbandoned)
	g.AcquireKeyedMutexWin32EXT(g.ImportMemory(t, h), 1, 0)
	g.WantError(t, "acquiring in OpenGL", gl.INVALID_OPERATION)
}

func TestALostDevice(t *testing.T) {
	d11 := rig.NewDevice11(t)
	devices, texture := []device{d11, rig.NewDevice12(t)}, keyedTexture(t, d11)
	var fences []*direct3d.Fence
	for _, d := range devices {
		rig.Check(t, "Err", d.Err())
		fences = append(fences, openedBy(t, d, rig.Keep(d.NewFence())(t)))
	}
	rig.LoseDevices(t, rig.Direct3DDevices)
	for i, d := range devices {
		expect.Is(t, d.Err(), direct3d.ErrDeviceLost)
		expect.Is(t, expect.ErrorOf(fences[i].Wait(1, rig.Timeout)), direct3d.ErrDeviceLost)
	}
	expect.Is(t, expect.ErrorOf(texture.AcquireSync(0, rig.Timeout)), direct3d.ErrDeviceLost)
	expect.Is(t, expect.ErrorOf(d11.Finish(rig.Timeout)), direct3d.ErrDeviceLost)
}
