package committed

import (
	"bytes"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"unsafe"

	"github.com/glxgen/glxgen/generated/gl"
	"github.com/glxgen/glxgen/generated/vk"
	"github.com/glxgen/glxgen/internal/dev/must"
	"github.com/glxgen/glxgen/internal/dev/testenv"
	"github.com/glxgen/glxgen/internal/dev/vktest"
	"github.com/glxgen/glxgen/templates/ffi"
	"github.com/glxgen/glxgen/tests/pitfalls/fake"
)

// The physical devices of the fake driver. A device's handle is its physical device's.
const (
	plainGPU vk.PhysicalDevice = 1 + iota
	otherGPU
	oldGPU
)

// created is the handle of whatever the fake driver creates.
const created = 0x0102030405060708

// driver is one test's own copy of the fake driver.
type driver struct {
	t       *testing.T
	path    string
	library ffi.Library
}

var builtDriver []byte

func newDriver(t *testing.T) *driver {
	t.Helper()
	path := os.Getenv(fake.Variable)
	// Windows cannot delete a loaded library, so the copies go where another process clears up.
	dir := filepath.Dir(path)
	if path == "" {
		host := slices.IndexFunc(testenv.Runnable, testenv.Target.IsHost)
		if host < 0 || runtime.GOOS != "linux" {
			testenv.Missing(t, "a fake driver in "+fake.Variable)
		}
		if dir = t.TempDir(); builtDriver == nil {
			path = fake.Build(t, testenv.Runnable[host])
		}
	}
	if builtDriver == nil {
		builtDriver = must.Get(os.ReadFile(path))
	}
	file := must.Get(os.CreateTemp(dir, "copy*.dll"))
	must.Get(file.Write(builtDriver))
	must.Do(file.Close())
	return &driver{t, file.Name(), must.Get(ffi.OpenPath(file.Name()))}
}

func (d *driver) setResult(result uint64, lastError uint32) {
	ffi.Call(d.library.Symbol("fakeSetResult"), uintptr(unsafe.Pointer(&result)), uintptr(lastError))
}

func (d *driver) failWith(result vk.Result) { d.setResult(uint64(result), 0) }

func cText(text string) unsafe.Pointer { return unsafe.Pointer(&[]byte(text + "\x00")[0]) }

// setText sets the list of extensions, and any other text that the driver gives.
func (d *driver) setText(text string) {
	ffi.Call(d.library.Symbol("fakeSetText"), uintptr(cText(text)))
}

// replace has the driver give another address for a command, from the next load on.
func (d *driver) replace(command string, address uintptr) {
	ffi.Call(d.library.Symbol("fakeReplace"), uintptr(cText(command)), address)
}

// dirty has a command fill the whole result register.
func (d *driver) dirty(command string) { d.replace(command, d.library.Symbol("fakeWholeResult")) }

func (d *driver) takeJournal() string {
	buffer := make([]byte, 1<<14)
	ffi.Call(d.library.Symbol("fakeTakeJournal"), uintptr(unsafe.Pointer(&buffer[0])))
	return strings.TrimSuffix(string(buffer[:bytes.IndexByte(buffer, 0)]), "\n")
}

// saw checks all that the driver has written down since the last check.
func (d *driver) saw(lines ...string) {
	d.t.Helper()
	if got, want := d.takeJournal(), strings.Join(lines, "\n"); got != want {
		d.t.Errorf("the driver saw\n%s\nwant\n%s", got, want)
	}
}

func (d *driver) context() *gl.Context {
	d.setText("GL_EXT_memory_object GL_EXT_memory_object_win32 GL_EXT_semaphore GL_EXT_semaphore_win32 GL_EXT_win32_keyed_mutex")
	return must.Get(gl.LoadFrom(d.path))
}

func (d *driver) instanceWith(version uint32, extensions ...string) *vk.Instance {
	return vktest.Instance(must.Get(vk.LoadFrom(d.path)), version, extensions...)
}

func (d *driver) instance() *vk.Instance {
	return d.instanceWith(vk.API_VERSION_1_3, vk.EXT_DEBUG_UTILS_EXTENSION_NAME)
}

func (d *driver) device() *vk.Device {
	var info vk.DeviceCreateInfo
	info.SetEnabledExtensionNames([]string{vk.KHR_EXTERNAL_SEMAPHORE_WIN32_EXTENSION_NAME, vk.NV_EXTERNAL_MEMORY_WIN32_EXTENSION_NAME})
	return must.Get(d.instance().CreateDevice(plainGPU, &info, nil))
}

// atDepth runs work beneath that many frames, so that each depth leaves the stack a different room.
//
//go:noinline
func atDepth(depth int, work func()) byte {
	var frame [96]byte
	if depth == 0 {
		work()
		return 0
	}
	frame[depth%len(frame)] = byte(depth)
	return atDepth(depth-1, work) + frame[(depth+1)%len(frame)]
}

// onNewStack runs work on a new goroutine, whose stack is small.
func onNewStack(depth int, work func()) {
	done := make(chan struct{})
	go func() {
		defer close(done)
		atDepth(depth, work)
	}()
	<-done
}

// moveStack grows the stack far past its size and collects, then has other goroutines reuse the old one.
func moveStack() {
	atDepth(2000, runtime.GC)
	for depth := range 8 {
		onNewStack(8*depth, func() {})
	}
}
