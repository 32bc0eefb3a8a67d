package binding

import (
	"slices"

	"github.com/glxgen/glxgen/internal/abi"
)

// This file and gotype.go need only package abi, so that tests/echo can build them into its programs.

// Doc is a doc comment, line by line.
type Doc []string

// Method is one way to call a command.
type Method struct {
	Name string
	Doc  Doc
	// Params are in C's order, including those that the caller does not see.
	Params []Param
	Result Result
	// Returns has all that the caller gets back, in order.
	Returns  []Return
	Failure  Failure
	FailsOn  FailureSign
	Dispatch Dispatch
	// Queries are the commands through which it asks for the driver's state.
	Queries   []string
	Hook      Hook
	Batchable bool
	// RunsAtFlush says that a batch calls the direct method when it is flushed, because only the driver's
	// state at that moment tells whether the arguments are right.
	RunsAtFlush bool
	Buffers     []BufferCheck
	// OnArgumentError is what it returns beside the error when a check of the arguments fails.
	OnArgumentError ErrorResult
	// Explainer, if set, turns a failure that the driver returns into an error that names its cause.
	Explainer Hook
	// Deprecation says what is wrong with a released signature.
	Deprecation string
	// Unusable says that the signature cannot express a valid call, so the method only reports an error.
	Unusable bool
}

// Signature is that of the call. It can differ from the command's in how a pointer is passed.
func (m *Method) Signature() abi.Signature { return signatureOf(m.Result, m.Params) }

func signatureOf(result Result, params []Param) abi.Signature {
	classes := make([]abi.Class, len(params))
	for i, param := range params {
		classes[i] = param.Class
	}
	return abi.NewSignature(result.Class, classes)
}

func (m *Method) clone() Method {
	twin := *m
	twin.Params, twin.Queries = slices.Clone(m.Params), slices.Clone(m.Queries)
	twin.Deprecation, twin.Unusable = "", false
	for i := range twin.Params {
		twin.Params[i].Measured = slices.Clone(twin.Params[i].Measured)
	}
	return twin
}

// Return is one of a method's results.
type Return struct {
	Name string
	Type Type
}

// Hook is a call from a generated method to a method of the support code. Its Method is empty where there is none.
type Hook struct {
	Method string
	// Args are Go expressions.
	Args []string
}

// BufferCheck asks OpenGL whether a buffer is bound, for a pointer that the driver then takes as an offset into it.
type BufferCheck struct {
	// Param is the pointer's position, and Buffer the name of the target.
	Param  int
	Buffer string
	// Bound says that a buffer must be bound, which only debug mode checks. Otherwise none may be.
	Bound bool
	// NotZero has the positions of the parameters that turn the check off if they are zero or empty.
	NotZero []int
}

// ErrorResult is the result of a call that never reached the driver. It must not look like success.
type ErrorResult uint8

// The results.
const (
	ZeroOnError ErrorResult = iota
	UnknownStatusOnError
	MinusOneOnError
)

// Dispatch is which table a call goes through.
type Dispatch uint8

// The tables.
const (
	OwnTable Dispatch = iota
	// DeviceTable is that of the physical device in the first parameter.
	DeviceTable
	// DeviceOrEmulation is DeviceTable, or else the loader's emulation if no struct has a chain.
	DeviceOrEmulation
)

// Role is how an argument gets its value.
type Role uint8

// The roles. The caller passes those up to Func, and gets those from Output on.
const (
	Value      Role = iota // a number or handle
	Bool                   // a truth value of any width
	Pointer                // a pointer as it is
	Structure              // a pointer to any struct that has an SType
	Slice                  // a slice's first element
	Element                // an array of one, given by value
	Settings               // a slice of as many values as a pname takes
	Answer                 // a slice for as many values as a pname has
	String                 // terminated text
	UTF16                  // terminated UTF-16
	Strings                // an array of terminated texts
	Attributes             // a list with its Terminator added
	Func                   // a Go func, through a trampoline
	UserData               // what tells the trampoline which func
	Count                  // what the Measured slices' lengths come to
	One                    // the count of an array of one
	Stride                 // the size of the Measured parameter's elements
	Null                   // zero
	Receiver               // the table's own handle
	ListLength             // the count of a List
	TextSize               // the size of the buffer for a Text
	TextLength             // the length of a Text
	Output                 // one value that the driver writes
	FirstValue             // the first of an Answer's values
	NewTable               // an Output that is an instance or a device, and is returned as its table
	Capacity               // the length of the Measured parameters going in, and a count coming out
	Allocated              // an array that the driver fills, as long as its Extent says
	List                   // an array that Vulkan gives in two calls, the first for its length
	Text                   // text that the driver writes
	Mapped                 // the address of mapped memory, returned as bytes
)

// IsArgument reports whether the caller passes it.
func (r Role) IsArgument() bool { return r <= Func }

// IsResult reports whether the caller gets it back.
func (r Role) IsResult() bool { return r >= Output }

// Param is a C parameter.
type Param struct {
	Name, CName string
	Role        Role
	// Type is what the caller sees, or for a count its integer type.
	Type Type
	// Stored is what the driver writes, where the role has it write one value.
	Stored Type
	Class  abi.Class
	// Measured has, for a count or a stride, the positions of the arrays that it is of.
	Measured []int
	// Leader is the position of the Measured array whose length gives a count. It is NoLeader if all of
	// them may be empty, and the longest then gives it.
	Leader int
	Extent Extent
	// Unchecked says that it is a bare pointer to an array, whose length cannot be checked. Required says that it must
	// not be nil.
	Unchecked, Required bool
	// Optional, for a slice, says that it may be empty while others with its count are not. For text or a list of
	// attributes, it says that an empty one is passed as null.
	Optional bool
	// Prepare says that it leads to structs with an SType, or with arrays to check. Chained says that
	// they have a pNext themselves.
	Prepare, Chained bool
	// Consumed says that a List's entries are gone once they have been read.
	Consumed bool
	// Retained says that the driver keeps the pointer. KnownAs, if not 0, is the pname for which glGetPointerv gives
	// it back.
	Retained bool
	KnownAs  uint32
	// Defers says that it is a deferred operation, through which the driver may use the other arguments after the
	// call.
	Defers     bool
	Terminator int
	// Group names the GL constants that it takes.
	Group string
	// CType is the name of its C type, without pointers.
	CType string
}

// NoLeader is a Leader that is no position.
const NoLeader = -1

// Extent is how many elements are behind a pointer. Its kind says which fields count.
type Extent struct {
	Kind ExtentKind
	N    int
	// Of has the positions of the parameters that it depends on.
	Of []int
	// Paths are fields, a command's name, or a support method's name and arguments.
	Paths []string
	// Written says that the driver writes the elements.
	Written bool
}

// ExtentKind is how an extent follows from a command's arguments.
type ExtentKind uint8

// The kinds of extent.
const (
	NoExtent     ExtentKind = iota
	Fixed                   // N
	Multiple                // N for each of the count Of
	InBytes                 // as many as fit in the count Of
	RoundedUp               // one for each N of the count Of
	InField                 // the field Paths of the struct Of
	Typed                   // bytes, for a count and a GL type Of
	Indices                 // Typed, and an offset if an element buffer is bound
	ByName                  // what the pname Of has, or with none a few
	Pixel                   // bytes, for a format and a type Of
	Image                   // bytes, for a format, a type and up to three dimensions Of
	Bitmap                  // bytes, for a width and a height Of
	TextureLevel            // bytes, for a target, a level, a format and a type Of
	WholeBuffer             // the bytes of the buffer Of, as the query Paths gives them
	Compressed              // bytes, and further ones in the capacity, for up to three dimensions Of
	Computed                // the bytes that the support method Paths[0] gives for the other Paths
	MemoryRange             // the bytes of the memory, offset and size Paths
)

// Result is a C function's result.
type Result struct {
	// Role is Value, Bool, Pointer, String or Mapped, or Null when the caller gets nothing.
	Role   Role
	Type   Type
	Class  abi.Class
	Extent Extent
	// Group and CType are as in a Param.
	Group, CType string
}

// Failure is where a command's error comes from. A method whose command has one returns an error.
type Failure uint8

// The sources of errors.
const (
	CannotFail Failure = iota
	NegativeResult
	LastError
	EGLError
)

// FailureSign is the result by which WGL or EGL says that a command failed.
type FailureSign uint8

// The signs, which package overrides describes.
const (
	OnZero FailureSign = iota
	OnZeroWithCode
	OnMinusOne
	OnErrorCode
)
