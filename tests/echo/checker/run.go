package checker

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
)

// rounds is how often each method is called. Each truth value has its own pattern across them, and
// in the last one a command that can fail does.
const rounds = 3

type run struct {
	Report
	driver      *Driver
	structure   reflect.Value
	random      *rand.Rand
	unavailable error
}

// Run calls every method of the plan. unavailable is the bindings' ErrUnavailable.
func Run(plan Plan, tables Tables, driver *Driver, unavailable error) Report {
	r := &run{driver: driver, structure: tables["Structure"], random: rand.New(rand.NewPCG(1, 2)), unavailable: unavailable}
	batchable := map[string][]Method{}
	for _, method := range plan.Methods {
		name := method.Table + "." + method.Name
		if !r.direct(method, tables[method.Table]) {
			r.Unavailable = append(r.Unavailable, name)
			continue
		}
		r.Called = append(r.Called, name)
		if method.RunsAtFlush {
			r.batched([]Method{method}, tables[method.Table].MethodByName("Batch").Call(nil)[0])
		} else if method.Batchable {
			batchable[method.Table] = append(batchable[method.Table], method)
		}
	}
	for table, methods := range batchable {
		batch := tables[table].MethodByName("Batch").Call(nil)[0]
		for group := range slices.Chunk(methods, mostCalls) {
			r.batched(group, batch)
		}
	}
	return r.Report
}

// direct reports whether the method was available.
func (r *run) direct(method Method, table reflect.Value) bool {
	for round := range rounds {
		r.driver.reset()
		t := r.newTrial(method, table, round, direct)
		r.driver.awaited = t.callsAwaited()
		copy(r.driver.only[:], method.Command)
		results, err := invoke(t.function, t.arguments)
		if errors.Is(err, r.unavailable) && r.driver.arrived == 0 {
			return false
		}
		if r.driver.arrived != r.driver.awaited || r.driver.surplus > 0 && !t.asksMore() {
			t.fault("%d calls arrived, want %d (error: %v)", r.driver.arrived+r.driver.surplus, r.driver.awaited, err)
			break
		}
		if method.Unusable {
			if err == nil {
				t.fault("it reached no driver, and gave no error")
			}
			break
		}
		for i := range r.driver.arrived {
			t.checkArrival(i)
		}
		t.checkResults(results, err)
		for _, check := range t.afterwards {
			check()
		}
	}
	return true
}

// batched records several commands before each flush, so that a frame of the wrong length shows, and wipes
// their data in between.
func (r *run) batched(group []Method, batch reflect.Value) {
	for round := range rounds {
		r.driver.reset()
		var trials []*trial
		for place, method := range group {
			t := r.newTrial(method, batch, round, place)
			t.function.Call(t.arguments)
			for _, data := range t.data {
				clear(data)
			}
			trials = append(trials, t)
		}
		r.driver.awaited = uint32(len(group))
		// Such a method asks for the driver's state first, and is in a batch of its own.
		asks := group[0].RunsAtFlush
		if asks {
			copy(r.driver.only[:], group[0].Command)
		}
		batch.MethodByName("Flush").Call(nil)
		if r.driver.arrived != r.driver.awaited || r.driver.surplus > 0 && !asks {
			trials[0].fault("its batch of %d made %d calls at Flush and %d others", len(group), r.driver.arrived, r.driver.surplus)
			return
		}
		for i, t := range trials {
			t.checkArrival(uint32(i))
		}
	}
	for _, method := range group {
		r.Batched = append(r.Batched, method.Table+"."+method.Name)
	}
}

// invoke gives a method's results apart from its error, which may have come as a panic.
func invoke(function reflect.Value, arguments []reflect.Value) (results []reflect.Value, err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case error:
			err = cause
		default:
			err = fmt.Errorf("panic: %v", cause)
		}
	}()
	results = function.Call(arguments)
	if last := len(results) - 1; last >= 0 && results[last].Type() == reflect.TypeFor[error]() {
		err, _ = results[last].Interface().(error)
		results = results[:last]
	}
	return results, err
}

// fill gives every number in a value random bits, and leaves its pointers nil.
func (r *run) fill(value reflect.Value) reflect.Value {
	switch kind := value.Kind(); {
	case kind == reflect.Array || kind == reflect.Slice:
		for i := range value.Len() {
			r.fill(value.Index(i))
		}
	case kind == reflect.Struct:
		for i := range value.NumField() {
			r.fill(value.Field(i))
		}
	case !value.CanSet():
	case value.CanInt():
		value.SetInt(int64(r.random.Uint64() | 2))
	case value.CanUint():
		value.SetUint(r.random.Uint64() | 2)
	case value.CanFloat():
		value.SetFloat(r.random.NormFloat64() * 1e3)
	}
	return value
}

func (r *run) randomValue(of reflect.Type) reflect.Value { return r.fill(reflect.New(of).Elem()) }

func (r *run) randomText(length int) string {
	text := make([]byte, length)
	for i := range text {
		text[i] = 'a' + byte(r.random.IntN(26))
	}
	return string(text)
}
