package checker

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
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
}

func (r *run) newTrial(method Method, table reflect.Value, round int) *trial {
	t := &trial{run: r, Method: method, table: table, function: table.MethodByName(method.Name), round: round}
	for position, param := range method.Params {
		switch {
		case param.Role <= Func:
			t.arrivals = append(t.arrivals, t.pass(position, t.function.Type().In(len(t.arguments))))
		case param.Role < Output:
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

func (t *trial) has(role Role) bool {
	return slices.ContainsFunc(t.Params, func(p Param) bool { return p.Role == role })
}

func (t *trial) fails() bool { return t.Failure != CannotFail && t.round == rounds-1 }

func (t *trial) callsAwaited() uint32 {
	if t.has(Tally) && !t.fails() {
		return 2
	}
	return 1
}

// length is that of the array at a position, or of those that a count there measures. Each count has its own.
func (t *trial) length(position int) int {
	for count, param := range t.Params {
		if param.Role != Stride && slices.Contains(param.Measured, position) {
			position = count
			break
		}
	}
	if t.has(Tally) {
		return 3 // some elements are large
	}
	return 2 + position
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
