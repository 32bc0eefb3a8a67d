package driver

import (
	"sync"
	"sync/atomic"

	"github.com/glxgen/glxgen/templates/ffi"
)

// Trampoline is the one C function through which a driver reaches all the Go funcs of a type. A
// process can make only so many, so the user data of each call says which func is meant.
type Trampoline struct {
	once    sync.Once
	address uintptr
}

// Address gives the C function, and makes it the first time.
func (t *Trampoline) Address(signature ffi.Signature, dispatch func(args []uint64) uintptr) uintptr {
	t.once.Do(func() { t.address = ffi.NewCallback(signature, dispatch) })
	return t.address
}

// Callback is a Go func that a driver may call.
type Callback struct{ userData uintptr }

var (
	// registered has, for each user data, one func of each type: the funcs of a struct share theirs.
	registered   sync.Map
	lastUserData atomic.Uintptr
)

// Register makes a func reachable, together with the funcs of other types that an earlier user data
// reaches. The earlier one is unchanged, since a copy of its struct may be in use.
func Register[F any](callback F, earlier uintptr) Callback {
	funcs := []any{callback}
	for _, other := range funcsOf(earlier) {
		if _, replaced := other.(F); !replaced {
			funcs = append(funcs, other)
		}
	}
	userData := lastUserData.Add(1)
	registered.Store(userData, funcs)
	return Callback{userData}
}

func funcsOf(userData uintptr) []any {
	value, _ := registered.Load(userData)
	funcs, _ := value.([]any)
	return funcs
}

// Registered finds the func for a call. A released one is not found.
func Registered[F any](userData uintptr) (callback F, found bool) {
	for _, candidate := range funcsOf(userData) {
		if callback, found = candidate.(F); found {
			break
		}
	}
	return callback, found
}

// UserData is what a driver must pass to reach the callback.
func UserData(callback Callback) uintptr { return callback.userData }

// Release lets the func be collected. Call it once the driver is done with it: later calls from the
// driver do nothing, and return zero.
func (c Callback) Release() { registered.Delete(c.userData) }

// Installed has the callback that each of a context's commands last installed.
type Installed map[Command]Callback

// Replace releases a command's earlier callback, and keeps the next.
func (i *Installed) Replace(command Command, next Callback) {
	if *i == nil {
		*i = Installed{}
	}
	(*i)[command].Release()
	(*i)[command] = next
}
