package suite

import (
	"strings"

	"example.com/safety/dev/must"
	"example.com/safety/gfx/internal/driver"
	"example.com/safety/gfx/internal/ffi"
	"example.com/safety/gfx/vk"
)

// fake is a driver whose commands are Go funcs.
type fake map[string]uintptr

// on adds a command that takes some integers or pointers.
func (f fake) on(name string, arguments int, command func(args []uint64) uintptr) fake {
	f[name] = ffi.NewCallback(ffi.Signature(strings.Repeat("w", 1+arguments)), command)
	return f
}

func (f fake) answer(name string, result uintptr) fake {
	return f.on(name, 0, func([]uint64) uintptr { return result })
}

var texts []*byte

func textAt(text string) uintptr {
	texts = append(texts, driver.CString("the text", text))
	return addressOf(texts[len(texts)-1])
}

func (f fake) lookup(name string) uintptr { return f[name] }

func at[T any](address uint64) *T { return (*T)(ffi.Pointer(uintptr(address))) }

func (f fake) procAddr(args []uint64) uintptr { return f[driver.GoStringAt(uintptr(args[1]))] }

func (f fake) library() *vk.Library {
	if f["vkGetDeviceProcAddr"] == 0 {
		f.on("vkGetDeviceProcAddr", 2, f.procAddr)
	}
	return must.Get(vk.LoadWith(f.on("vkGetInstanceProcAddr", 2, f.procAddr)["vkGetInstanceProcAddr"]))
}

func (f fake) device(extensions ...string) *vk.Device {
	return f.library().WrapInstance(1, vk.API_VERSION_1_1, nil).WrapDevice(2, 3, extensions)
}

// queue fakes a list whose entries are gone once read, and that gains one after each of the first
// two times that it is counted.
func queue(store func(entries uint64, index int, value uint32)) func(count *uint32, entries uint64) uintptr {
	waiting, next := []uint32{1}, uint32(2)
	return func(count *uint32, entries uint64) uintptr {
		if entries == 0 {
			if *count = uint32(len(waiting)); next <= 3 {
				waiting, next = append(waiting, next), next+1
			}
			return 0
		}
		*count = min(*count, uint32(len(waiting)))
		for index, value := range waiting[:*count] {
			store(entries, index, value)
		}
		if waiting = waiting[*count:]; len(waiting) > 0 {
			return uintptr(vk.INCOMPLETE)
		}
		return 0
	}
}
