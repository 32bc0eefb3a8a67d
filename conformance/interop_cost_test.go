package conformance_test

import (
	"testing"
	"time"

	"github.com/glxgen/glxgen/conformance/internal/rig"
	"github.com/glxgen/glxgen/interop"
)

func TestInteropTurnsAllocateNothing(t *testing.T) {
	onEachRoute(t, "Cost", func(t testing.TB, r bridgeOnRoute) {
		for _, options := range [][]interop.Option{nil, {interop.WithGPUWaits()}} {
			texture := r.allocate(t, interop.ReadWrite, options...)
			turn := func() {
				if texture.idle != nil {
					rig.Check(t, "the other API's turn", texture.idle())
				}
				for range 2 {
					rig.Check(t, "Acquire", texture.Acquire(rig.Timeout))
					rig.Check(t, "Release", texture.Release())
				}
			}
			if allocations := testing.AllocsPerRun(8, turn); allocations != 0 {
				t.Fatalf("three turns make %v allocations", allocations)
			}
			leavesNothing(t, r.gl, 8, turn)
		}
	})
}

// liveNames counts the objects of one kind in OpenGL. A driver gives the lowest free name or the next
// unused one, so what has leaked lies below a new name or right after it.
func liveNames(create, destroy func([]uint32), is func(uint32) bool) (count int) {
	const beyond = 64
	probe := make([]uint32, 1)
	create(probe)
	destroy(probe)
	for name := range probe[0] + beyond {
		if is(name) {
			count++
		}
	}
	return count
}

func liveObjects(g *rig.GL) int {
	count := liveNames(g.GenTextures, g.DeleteTextures, g.IsTexture)
	if rig.StandIn() != "" {
		return count + rig.LiveObjects()
	}
	if g.Has("GL_EXT_memory_object") {
		count += liveNames(g.CreateMemoryObjectsEXT, g.DeleteMemoryObjectsEXT, g.IsMemoryObjectEXT)
	}
	if g.Has("GL_EXT_semaphore") {
		count += liveNames(g.GenSemaphoresEXT, g.DeleteSemaphoresEXT, g.IsSemaphoreEXT)
	}
	return count
}

// leavesNothing fails the test if the rounds leak an OpenGL object or handles. Drivers and the Go runtime open a few
// handles of their own, so a short batch that seems to leak is run again. The validation layer reports Vulkan's leaks.
func leavesNothing(t testing.TB, g *rig.GL, rounds int, round func()) {
	t.Helper()
	const mostStrays = 32
	batches := 3
	if rounds > mostStrays {
		batches = 1
	}
	round()
	objects := liveObjects(g)
	for batch := 1; ; batch++ {
		handles := rig.OpenHandles()
		for range rounds {
			round()
		}
		if now := liveObjects(g); now != objects {
			t.Fatalf("%d rounds took the count of objects from %d to %d", rounds, objects, now)
		}
		grown := rig.OpenHandles() - handles
		if grown < min(rounds, mostStrays) {
			return
		}
		if batch == batches {
			t.Fatalf("%d rounds left %d more handles open", rounds, grown)
		}
	}
}

// manyRounds are fewer under a profile, which changes little but the choice of route.
func manyRounds() int {
	if rig.Profile() != "" {
		return 20
	}
	return 1000
}

// whileInTime cuts many rounds short on a machine so slow that the runner would take the test for hung.
func (r bridgeOnRoute) whileInTime() func(done int) bool {
	const fewest = 50
	start, budget := time.Now(), 15*time.Second/time.Duration(len(r.routes))
	return func(done int) bool { return done < fewest || time.Since(start) < budget }
}

func importsLeakNothing(t *testing.T, api interopAPI) {
	onEachRoute(t, "Cost", func(t testing.TB, r bridgeOnRoute) {
		source := r.own(t, r.kind)
		done, inTime := 0, r.whileInTime()
		leavesNothing(t, r.gl, manyRounds(), func() {
			if inTime(done) {
				rig.Check(t, "Close", r.share(t, source).Close())
				done++
			}
		})
		t.Logf("%d rounds by %v", done, r.kind)
	}, api)
}

func TestInteropImportsFromVulkanLeakNothing(t *testing.T) { importsLeakNothing(t, interopVulkan) }

func TestInteropBridgesLeakNothing(t *testing.T) {
	onEachRoute(t, "Cost", func(t testing.TB, r bridgeOnRoute) {
		leavesNothing(t, r.gl, 4, func() {
			rig.Scoped(t, func(t testing.TB) {
				source := r.own(t, r.kind)
				r.interopBridge = r.openBridge(t)
				r.exchange(t, r.allocate(t, interop.ReadWrite), 1)
				r.share(t, source)
			})
		})
	})
}
