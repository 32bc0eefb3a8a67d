package checker

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/glxgen/glxgen/internal/binding"
)

// A trial is one call: its arguments, and what should arrive and come back.
type trial struct {
	*run
	Method
	table, function reflect.Value
	round, truths   int
	arguments       []reflect.Value
	// arrivals has a check for each C parameter.
	arrivals []func(got *argument, in *call)
	outputs  []reflect.Value
	result   reflect.Value
	// place is the call's position in its batch, or direct.
	place int
	// data has the caller's flat data, and afterwards has checks of what the driver wrote to arguments.
	data       [][]byte
	afterwards []func()
}

func (r *run) newTrial(method Method, table reflect.Value, round, place int) *trial {
	t := &trial{run: r, Method: method, table: table, function: table.MethodByName(method.Name), round: round, place: place}
	for position, param := range method.Params {
		switch {
		case param.Role.IsArgument():
			t.arrivals = append(t.arrivals, t.pass(position, t.function.Type().In(len(t.arguments))))
		case !param.Role.IsResult():
			t.arrivals = append(t.arrivals, t.derive(position))
		default:
			t.arrivals = append(t.arrivals, t.receive(position, t.function.Type().Out(t.firstOutput()+len(t.outputs))))
		}
	}
	t.scriptResult()
	return t
}

func (t *trial) fault(format string, values ...any) {
	t.Faults = append(t.Faults, fmt.Sprintf("%s.%s, round %d: ", t.table.Type(), t.Name, t.round)+fmt.Sprintf(format, values...))
}

func (t *trial) has(role binding.Role) bool {
	return slices.ContainsFunc(t.Params, func(p binding.Param) bool { return p.Role == role })
}

func (t *trial) fails() bool { return t.Failure != binding.CannotFail && t.round == rounds-1 }

func (t *trial) callsAwaited() uint32 {
	if t.Unusable {
		return 0
	}
	if t.has(binding.ListLength) && !t.fails() {
		return 2
	}
	return 1
}

const direct = -1

// read has the driver record some bytes from behind an argument.
func (t *trial) read(position, size int) {
	for call := range mostCalls {
		if t.place == call || t.place == direct {
			t.driver.readBytes[call][position] = uint32(size)
		}
	}
}

func (t *trial) hasResult() bool { return t.Result.Role != binding.Null }

// asksMore reports whether the method makes other calls beside its own.
func (t *trial) asksMore() bool {
	asksProperties := slices.ContainsFunc(t.Params, func(p binding.Param) bool { return p.Extent.Kind == binding.Computed })
	return t.has(binding.NewTable) || len(t.Queries) > 0 || t.Dispatch != binding.OwnTable || asksProperties
}

func (t *trial) nextTruth() bool {
	t.truths++
	return t.truths>>t.round&1 == 1
}

func (t *trial) checkArrival(index uint32) {
	got := &t.driver.calls[index]
	if name := terminated(got.name[:]); name != t.Command || int(got.count) != len(t.Params) {
		t.fault("reached %s with %d parameters, want %s with %d", name, got.count, t.Command, len(t.Params))
		return
	}
	for position, check := range t.arrivals {
		check(&got.arguments[position], got)
	}
}

func (t *trial) wantBits(position int, got, want uint64) {
	if got != want {
		t.fault("parameter %d arrived as %#x, want %#x", position, got, want)
	}
}

func (t *trial) fits(c cType, goType reflect.Type) bool {
	// GLvdpauSurfaceNV is the one handle that C declares as signed.
	if strings.HasPrefix(t.Command, "glVDPAU") && goType.Kind() == reflect.Uintptr {
		return c.size == uint32(goType.Size()) && c.kind != 'f'
	}
	return c.fits(goType)
}

func (t *trial) wantType(position int, got cType, want reflect.Type) {
	if !t.fits(got, want) {
		t.fault("parameter %d has %v in C and %v in Go", position, got, want)
	}
}
