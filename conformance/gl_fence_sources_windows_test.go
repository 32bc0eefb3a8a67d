package conformance_test

import (
	"testing"

	"github.com/glxgen/glxgen/conformance/internal/rig"
	"github.com/glxgen/glxgen/conformance/internal/runner"
	"github.com/glxgen/glxgen/generated/gl"
	"github.com/glxgen/glxgen/interop/direct3d"
)

// These fences are not made by Direct3D 12, and OpenGL imports them as if they were.

const d3d11FenceWorks = "TestGLSemaphoreD3D11Fence"

func otherFencesGL(t *testing.T, extensions ...string) *rig.GL {
	runner.Covers(t, rig.GLSemaphore, "Table 4.2, fences of other APIs")
	runner.BuildsOn(t, fenceWorks)
	return rig.NewContext(t, append(extensions, rig.GLSemaphore)...)
}

// shareFence11 excuses only a failed import: the extension is older than ID3D11Fence.
func shareFence11(t *testing.T, g *rig.GL, device *direct3d.Device11) glFence {
	t.Helper()
	fence, h := shareableFence(t, device)
	semaphore := g.NewSemaphore(t)
	g.ImportSemaphoreInto(semaphore, h)
	if code := g.GetError(); code != gl.NO_ERROR {
		rig.Unspecified(t, "OpenGL refuses a Direct3D 11 fence, with the error 0x%04X", code)
	}
	return glFence{fence, g, semaphore}
}

func TestGLSemaphoreD3D11Fence(t *testing.T) {
	fence := shareFence11(t, otherFencesGL(t), rig.NewDevice11(t))
	for value := uint64(1); value < 2*rounds; value += 2 {
		signalFence(t, fence.Fence, value)
		relayFence(t, fence, value, fence, value+1)
	}
}

// fenceTurns pass a texture through one fence, and never wait on the CPU.
type fenceTurns struct {
	fence   glFence
	texture rig.Resource
	value   uint64
}

func (f *fenceTurns) toGL(t testing.TB, storage *rig.Storage, data []byte) {
	t.Helper()
	f.value++
	rig.Write(t, f.texture, data)
	signalFence(t, f.fence.Fence, f.value)
	f.fence.g.Wait(t, f.fence.at(t, f.value), storage)
}

func (f *fenceTurns) fromGL(t testing.TB, storage *rig.Storage) []byte {
	t.Helper()
	f.value++
	f.fence.g.Signal(t, f.fence.at(t, f.value), storage)
	rig.Check(rig.Direct3D(t), "waiting for a fence", f.fence.QueueWait(f.value))
	return rig.Read(t, f.texture)
}

func TestGLSemaphoreD3D11FenceOrdersATexture(t *testing.T) {
	g, device := otherFencesGL(t, rig.GLMemory), rig.NewDevice11(t)
	runner.BuildsOn(t, d3d11FenceWorks, d3d11ImportWorks)
	texture := newTexture11(t, device, direct3d.SharedNT)
	storage := g.StorageIn(t, g.ImportMemory(t, export11(t, texture, rig.ByHandle).CloseAtEnd(t)), rig.Plain, 0)
	s := sharing{&fenceTurns{fence: shareFence11(t, g, device), texture: texture}, "Direct3D", storage}
	for round := range rounds {
		s.checkToGL(t, round, storage.Read)
		g.Busy(t)
		s.checkFromGL(t, -1-round, storage.Write)
	}
}

func TestGLSemaphoreVulkanTimelineAsAFence(t *testing.T) {
	g := otherFencesGL(t)
	d := g.NewVulkan(t).NewDevice(t, rig.VKSemaphore, rig.VKTimeline)
	timeline, h := d.ExportTimelineAs(rig.VulkanMakes(t), fenceHandle(0))
	fence := glFence{g: g, semaphore: g.ImportSemaphore(t, h.CloseAtEnd(t))}
	for value := uint64(1); value < rounds; value += 2 {
		wantDone := d.SubmitSlowWork(t, timeline.Sync(0, value))
		g.Wait(t, fence.at(t, value))
		g.Signal(t, fence.at(t, value+1))
		timeline.Want(t, value+1)
		wantDone()
	}
}
