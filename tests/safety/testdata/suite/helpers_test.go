package suite

import (
	"bytes"
	"os"
	"runtime"
	"strconv"
	"strings"
	"testing"
	"unsafe"

	"example.com/safety/dev/expect"
	"example.com/safety/dev/must"
	"example.com/safety/dev/vktest"
	"example.com/safety/gfx/vk"
)

func collect() {
	runtime.GC()
	runtime.GC()
}

func addressOf[T any](pointer *T) uintptr { return uintptr(unsafe.Pointer(pointer)) }

// reach finds how far a driver writes, with two fills in case it writes one of them.
func reach(write func(unsafe.Pointer)) (end int) {
	for _, fill := range []string{"\xA5", "\x5A"} {
		room := bytes.Repeat([]byte(fill), 1<<15)
		write(unsafe.Pointer(&room[0]))
		for at, value := range room {
			if value != fill[0] {
				end = max(end, at+1)
			}
		}
	}
	return end
}

func wantLeastBytes(t *testing.T, size int, write func([]byte) error) {
	t.Helper()
	expect.DeepEqual(t, "with "+strconv.Itoa(size)+" bytes", write(make([]byte, size)), nil)
	expect.Error(t, write(make([]byte, size-1)), "has "+strconv.Itoa(size-1), "at least "+strconv.Itoa(size))
}

// onEachDriver runs a test on each real driver, through its own loader.
func onEachDriver(t *testing.T, test func(*testing.T, *vk.Library)) {
	for entry := range strings.FieldsSeq(os.Getenv("VULKAN_DRIVERS")) {
		parts := strings.Split(entry, ",")
		t.Run(parts[0], func(t *testing.T) {
			t.Setenv("VK_ICD_FILENAMES", parts[2])
			test(t, must.Get(vk.LoadFrom(parts[1])))
		})
	}
}

func instance(t *testing.T, lib *vk.Library, version uint32, extensions ...string) (*vk.Instance, vk.PhysicalDevice) {
	inst := vktest.Instance(lib, version, extensions...)
	t.Cleanup(func() { inst.DestroyInstance(nil) })
	return inst, vktest.FirstGPU(inst)
}
