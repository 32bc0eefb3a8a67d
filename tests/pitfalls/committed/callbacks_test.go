package committed

import (
	"fmt"
	"runtime"
	"slices"
	"testing"
	"unsafe"
	"weak"

	"github.com/glxgen/glxgen/generated/gl"
	"github.com/glxgen/glxgen/generated/vk"
	"github.com/glxgen/glxgen/internal/dev/expect"
	"github.com/glxgen/glxgen/internal/dev/must"
)

// many is more callbacks than a process can make C functions for.
const many = 5000

// The fake driver sends these from a thread of its own.
const (
	threadedSource = gl.DEBUG_SOURCE_THIRD_PARTY
	threadedType   = vk.DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT
)

func TestDebugOutputFromEitherThread(t *testing.T) {
	ctx, messages := newDriver(t).context(), make(chan string, 1)
	ctx.DebugMessageCallback(func(source, kind, id, severity uint32, message string) {
		moveStack()
		messages <- fmt.Sprintf("%x %x %x %x %s", source, kind, id, severity, message)
	})
	for _, source := range []uint32{gl.DEBUG_SOURCE_APPLICATION, threadedSource} {
		ctx.DebugMessageInsert(source, 0xF1, 0xFFFFFFF2, 0xF3, "héllo")
		expect.Equal(t, "the message", received(messages), fmt.Sprintf("%x f1 fffffff2 f3 héllo", source))
	}
}

// received does not wait, since a callback ends before the call that caused it.
func received(messages chan string) string {
	select {
	case message := <-messages:
		return message
	default:
		return "nothing"
	}
}

func TestDebugCallbackInstalledAndRemovedThousandsOfTimes(t *testing.T) {
	ctx, calls := newDriver(t).context(), 0
	for i := range uint32(many) {
		ctx.DebugMessageCallback(func(_, _, id, _ uint32, _ string) {
			calls++
			expect.Equal(t, "the callback's own message", id, i)
		})
		ctx.DebugMessageInsert(gl.DEBUG_SOURCE_APPLICATION, 0, i, 0, "heard")
		ctx.DebugMessageCallback(nil)
		ctx.DebugMessageInsert(gl.DEBUG_SOURCE_APPLICATION, 0, i, 0, "unheard")
	}
	expect.Equal(t, "calls", calls, many)
}

func TestReplacedDebugCallbackIsCollected(t *testing.T) {
	ctx := newDriver(t).context()
	install := func() weak.Pointer[[64]byte] {
		captured := new([64]byte)
		ctx.DebugMessageCallback(func(_, _, _, _ uint32, _ string) { captured[0]++ })
		return weak.Make(captured)
	}
	replaced, current := install(), install()
	runtime.GC()
	expect.Equal(t, "the replaced one lives", replaced.Value() != nil, false)
	expect.Equal(t, "the current one lives", current.Value() != nil, true)
}

func TestThousandsOfMessengersAtOnce(t *testing.T) {
	d := newDriver(t)
	inst, heard := d.instance(), make(chan int, 2*many)
	var callbacks []vk.Callback
	for i := range many {
		var info vk.DebugUtilsMessengerCreateInfoEXT
		callbacks = append(callbacks, info.SetUserCallback(
			func(severity vk.DebugUtilsMessageSeverityFlagsEXT, _ vk.DebugUtilsMessageTypeFlagsEXT, data *vk.DebugUtilsMessengerCallbackDataEXT) bool {
				if severity == vk.DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT && data.Message() == "to all" && data.MessageIdNumber == -5 {
					heard <- i
				}
				return i%5 == 0
			}))
		must.Get(inst.CreateDebugUtilsMessengerEXT(&info, nil))
	}
	data := vk.DebugUtilsMessengerCallbackDataEXT{MessageIdNumber: -5}
	data.SetMessage("to all")
	for _, kind := range []vk.DebugUtilsMessageTypeFlagsEXT{vk.DEBUG_UTILS_MESSAGE_TYPE_GENERAL_BIT_EXT, threadedType} {
		inst.SubmitDebugUtilsMessageEXT(vk.DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT, kind, &data)
		d.saw("1000 returned true")
		if len(heard) != many {
			t.Fatalf("%d messengers heard %v, want %d", len(heard), kind, many)
		}
		for i := range many {
			expect.Equal(t, "the next messenger", <-heard, i)
		}
	}
	for _, callback := range callbacks {
		callback.Release()
	}
	inst.SubmitDebugUtilsMessageEXT(vk.DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT, threadedType, &data)
	d.saw("0 returned true")
	expect.Equal(t, "released messengers that heard", len(heard), 0)
}

// arena is an allocator that writes down its calls.
type arena struct {
	vk.AllocationCallbacks
	first, second [64]byte
	calls         chan string
}

func newArena(t *testing.T) *arena {
	a := &arena{calls: make(chan string, 5)}
	for _, callback := range []vk.Callback{
		a.SetAllocation(func(size, alignment uintptr, scope vk.SystemAllocationScope) unsafe.Pointer {
			a.calls <- fmt.Sprintf("allocate %d %d %d", size, alignment, scope)
			return unsafe.Pointer(&a.first)
		}),
		a.SetReallocation(func(original unsafe.Pointer, size, alignment uintptr, scope vk.SystemAllocationScope) unsafe.Pointer {
			a.calls <- fmt.Sprintf("reallocate %t %d %d %d", original == unsafe.Pointer(&a.first), size, alignment, scope)
			a.second = a.first
			return unsafe.Pointer(&a.second)
		}),
		a.SetInternalAllocation(func(size uintptr, kind vk.InternalAllocationType, scope vk.SystemAllocationScope) {
			a.calls <- fmt.Sprintf("took %d %d %d", size, kind, scope)
		}),
		a.SetInternalFree(func(size uintptr, kind vk.InternalAllocationType, scope vk.SystemAllocationScope) {
			a.calls <- fmt.Sprintf("gave back %d %d %d", size, kind, scope)
		}),
		a.SetFree(func(memory unsafe.Pointer) { a.calls <- fmt.Sprint("free ", memory == unsafe.Pointer(&a.second)) }),
	} {
		t.Cleanup(callback.Release)
	}
	return a
}

func (a *arena) check(t *testing.T) {
	t.Helper()
	for _, call := range []string{"allocate 24 8 1", "reallocate true 48 16 2", "took 96 0 3", "gave back 97 0 4", "free true"} {
		expect.Equal(t, "the allocator's call", received(a.calls), call)
	}
}

func TestThousandsOfAllocationCallbacks(t *testing.T) {
	d := newDriver(t)
	dev, arenas := d.device(), make([]*arena, many/5)
	for i := range arenas {
		arenas[i] = newArena(t)
	}
	for _, a := range slices.Backward(arenas) {
		must.Get(dev.CreateSemaphore(&vk.SemaphoreCreateInfo{}, &a.AllocationCallbacks))
		a.check(t)
	}
}

func TestAllocationCallbacksFromTheDriversThread(t *testing.T) {
	d, a := newDriver(t), newArena(t)
	d.device().DestroySemaphore(1, &a.AllocationCallbacks)
	a.check(t)
	d.saw("kept driver's data")
}

// Under a CPU profile, signals arrive in the driver, in callbacks and in the middle of batches.
func TestBusyDriverKeepsItsArguments(t *testing.T) {
	d := newDriver(t)
	ctx := d.context()
	ctx.DebugMessageCallback(func(_, _, _, _ uint32, _ string) { ctx.Finish() })
	batch := ctx.Batch()
	for i := range 150 {
		ctx.Finish()
		batch.DeleteSync(uintptr(i))
		batch.Finish()
		batch.DepthRange(float64(i), 0.5)
		batch.Flush()
		d.saw(fmt.Sprint("glDeleteSync ", i), fmt.Sprint("glDepthRange ", i, " 0.5"))
	}
}
