package committed

import (
	"fmt"
	"runtime"
	"sync"
	"testing"
	"unsafe"

	"github.com/glxgen/glxgen/generated/gl"
	"github.com/glxgen/glxgen/generated/vk"
	"github.com/glxgen/glxgen/internal/dev/expect"
	"github.com/glxgen/glxgen/internal/dev/must"
)

func TestHandleArrivesAtEveryStackDepth(t *testing.T) {
	d := newDriver(t)
	dev := d.device()
	for depth := range 300 {
		onNewStack(depth, func() {
			info := vk.SemaphoreGetWin32HandleInfoKHR{Semaphore: vk.Semaphore(4 + depth), HandleType: 2}
			expect.Equal(t, "the handle", must.Get(dev.GetSemaphoreWin32HandleKHR(&info)), uintptr(4+depth))
		})
		d.saw(fmt.Sprintf("vkGetSemaphoreWin32HandleKHR 1 SemaphoreGetWin32HandleInfoKHR{%x 2}", 4+depth))
	}
}

func TestGoroutinesDoNotShareOutputs(t *testing.T) {
	dev := newDriver(t).device()
	var group sync.WaitGroup
	for worker := range uint64(8) {
		group.Go(func() {
			for i := range uint64(2000) {
				semaphore := worker<<40 | i
				expect.Equal(t, "the value", must.Get(dev.GetSemaphoreCounterValue(vk.Semaphore(semaphore))), semaphore+1)
			}
		})
	}
	group.Wait()
}

func TestChainAndOutputSurviveACallbackThatMovesTheStack(t *testing.T) {
	d := newDriver(t)
	dev, moves := d.device(), 0
	var allocator vk.AllocationCallbacks
	defer allocator.SetAllocation(func(_, _ uintptr, _ vk.SystemAllocationScope) unsafe.Pointer {
		moves++
		moveStack()
		return nil
	}).Release()
	for depth := range 10 {
		onNewStack(7*depth, func() {
			named := vk.ExportSemaphoreWin32HandleInfoKHR{DwAccess: 0x1F0003}
			named.SetName(fmt.Sprint("fence", depth))
			var info vk.SemaphoreCreateInfo
			info.Extend(&vk.SemaphoreTypeCreateInfo{InitialValue: 0x1122334455667788})
			info.Extend(&named)
			info.Extend(&vk.ExportSemaphoreCreateInfo{HandleTypes: 8})
			expect.Equal(t, "the semaphore", must.Get(dev.CreateSemaphore(&info, &allocator)), created)
		})
		d.saw(fmt.Sprintf("vkCreateSemaphore 1 SemaphoreCreateInfo{} -> ExportSemaphoreCreateInfo{8} -> "+
			"ExportSemaphoreWin32HandleInfoKHR{access=1f0003 name=fence%d} -> SemaphoreTypeCreateInfo{1122334455667788}", depth))
	}
	expect.Equal(t, "callbacks", moves, 10)
}

func TestCallersVariableSurvivesACallbackThatMovesTheStack(t *testing.T) {
	ctx, moves := newDriver(t).context(), 0
	ctx.DebugMessageCallback(func(_, _, _, _ uint32, _ string) { moves++; moveStack() })
	onNewStack(0, func() {
		var value int32
		ctx.GetIntegerv(gl.MAX_TEXTURE_SIZE, &value)
		expect.Equal(t, "the value", value, gl.MAX_TEXTURE_SIZE+1)
	})
	expect.Equal(t, "callbacks", moves, 1)
}

func TestBatchSurvivesACallbackThatMovesTheStack(t *testing.T) {
	d := newDriver(t)
	ctx, moves := d.context(), 0
	ctx.DebugMessageCallback(func(_, _, _, _ uint32, _ string) { moves++; moveStack() })
	onNewStack(0, func() {
		batch := ctx.Batch()
		batch.DeleteSync(4)
		batch.ClearColor(1, 2, 3, 4)
		batch.Flush()
	})
	d.saw("glDeleteSync 4", "glClearColor 1 2 3 4")
	expect.Equal(t, "callbacks", moves, 1)
}

// The runtime aborts when it moves a stack that has a small number in a pointer.
func TestSmallHandlesSurviveStackGrowth(t *testing.T) {
	d := newDriver(t)
	ctx, dev := d.context(), d.device()
	ctx.DebugMessageCallback(func(_, _, _, _ uint32, _ string) { moveStack() })
	onNewStack(0, func() {
		d.setResult(4, 0)
		sync := ctx.FenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0)
		d.setResult(0, 0)
		ctx.DeleteSync(sync)
	})
	onNewStack(0, func() { ctx.ImportMemoryWin32HandleEXT(1, 0, 2, 4) })
	onNewStack(0, func() {
		info := vk.ImportSemaphoreWin32HandleInfoKHR{Handle: 4}
		moveStack()
		must.Do(dev.ImportSemaphoreWin32HandleKHR(&info))
	})
	d.saw("glDeleteSync 4", "glImportMemoryWin32HandleEXT 1 0 2 4",
		"vkImportSemaphoreWin32HandleKHR 1 ImportSemaphoreWin32HandleInfoKHR{0 0 0 4 name=null}")
}

func TestSettersKeepTheirMemoryAlive(t *testing.T) {
	d := newDriver(t)
	dev := d.device()
	submits := make([]vk.SubmitInfo, 1)
	onNewStack(0, func() {
		var values vk.D3D12FenceSubmitInfoKHR
		values.SetWaitSemaphoreValues([]uint64{0xA1, 0xA2})
		submits[0].Extend(&values)
	})
	runtime.GC()
	litter := make([][]uint64, 2000)
	for i := range litter {
		litter[i] = []uint64{0xBAD, 0xBAD, 0xBAD, 0xBAD, 0xBAD, 0xBAD}[: 2+i%5 : 2+i%5]
	}
	must.Do(dev.QueueSubmit(1, submits, 0))
	d.saw("vkQueueSubmit 1 SubmitInfo{} -> D3D12FenceSubmitInfoKHR{[2: a1 a2][0: null]}")
	runtime.KeepAlive(litter)
}
