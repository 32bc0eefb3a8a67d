// Package checker calls generated methods by reflection, and judges them by what the echo driver saw.
// It imports only the standard library, as it is copied into the module that holds those methods.
package checker

import "reflect"

// Plan lists the methods to call. It says what each parameter is for, but not its type: the Go type
// comes from reflection, and the C type from the driver.
type Plan struct {
	Providers []string
	Methods   []Method
}

// Tables has a loaded table for each Method.Table.
type Tables map[string]reflect.Value

// Method is one form of a command.
type Method struct {
	Table, Name, Command string
	Params               []Param
	HasResult            bool
	Failure              Failure
	Batchable            bool
}

// Param is a C parameter.
type Param struct {
	Role     Role
	Measured []int
	// Stored is the Go type of an output that the caller never sees as such.
	Stored string
}

// Role mirrors binding.Role.
type Role uint8

// The roles. The caller passes those up to Func, and gets those from Output on.
const (
	Value Role = iota
	Bool
	Pointer
	Slice
	String
	UTF16
	Strings
	Attributes
	Func
	UserData
	Count
	Stride
	Null
	Receiver
	Tally
	TextSize
	TextLength
	Output
	Adopted
	Capacity
	Items
	Text
)

// Failure is how a command fails.
type Failure uint8

// The ways to fail.
const (
	CannotFail Failure = iota
	NegativeResult
	ZeroWithLastError
)

// Report is the outcome of a plan.
type Report struct {
	// Called and Batched name the methods whose calls were compared.
	Called, Batched []string
	// Unavailable names the methods that gave ErrUnavailable, and left the driver alone.
	Unavailable []string
	Faults      []string
}
