// Package binding makes every decision about the Go form of a selection: names, types, layouts and
// the role of each parameter. Its result is plain data, which package emit writes down.
package binding

import (
	"github.com/glxgen/glxgen/internal/abi"
	"github.com/glxgen/glxgen/internal/selection"
)

// Package is one API's Go package. Every list is in the order of output.
type Package struct {
	API       selection.API
	Face      Face
	Doc       Doc
	Constants []Constant
	Named     []Named
	Structs   []Struct
	Callbacks []Callback
	Tables    []Table
}

// Face is the style of a package's API.
type Face uint8

// The faces.
const (
	// Native has tables, slices, strings and errors.
	Native Face = iota
	// GoGL has the functions of github.com/go-gl/gl. Only OpenGL and OpenGL ES can have it.
	GoGL
)

// Doc is a doc comment, line by line.
type Doc []string

// Constant is a Go constant.
type Constant struct {
	Name, CName string
	// Type is empty for an untyped constant.
	Type    string
	Literal string
	// Groups are the sets of GL constants that it belongs to.
	Groups []string
}

// Named is a type that is passed as one value: a handle, an enumeration, flags or an alias.
type Named struct {
	// CName is empty for a type that C lacks.
	Name, CName string
	Doc         Doc
	Underlying  Type
	IsAlias     bool
	Printing    Printing
	// Values has what String prints, once for each value.
	Values []Constant
}

// Printing is how a named type prints.
type Printing uint8

// The ways to print.
const (
	AsNumber Printing = iota
	AsEnum
	AsFlags
)

// Struct is a struct or a union.
type Struct struct {
	Name, CName string
	Doc         Doc
	Fields      []Field
	// Padding has, for the 32-bit targets whose C aligns to 8, the bytes that Go would leave out
	// before each field, and last those at the end. It is nil if there are none.
	Padding []int
	// Union is set for a union, whose Fields are only those that the collector must see.
	Union *Union
	// StructureType is the constant for the SType field, if there is one.
	StructureType string
	// Chained says that the struct has a pNext.
	Chained bool
	// Nested has the fields that hold or point to structs with an SType.
	Nested []Nested
	// Extension names the interface of the structs that may extend this one, if any may.
	Extension string
	// Extends has the interfaces that this struct belongs to.
	Extends   []string
	Setters   []Setter
	BitFields []BitField
}

// Prepared reports whether the struct has an SType to fill in, at any depth.
func (s *Struct) Prepared() bool { return s.Chained || len(s.Nested) > 0 }

// Field is a struct's field.
type Field struct {
	Name, CName string
	Type        Type
}

// Nested is a field to prepare along with its struct.
type Nested struct {
	Field string
	Shape Shape
	// Count is the field with the number of elements.
	Count string
}

// Shape is how a field holds structs.
type Shape uint8

// The shapes.
const (
	ByValue Shape = iota
	ByPointer
	FixedArray
	CountedArray
	CountedPointers
)

// Union is the storage and the members of a union.
type Union struct {
	// WideAligned says that a member aligns to 8 on 64-bit targets.
	WideAligned bool
	// Words is the number of 32-bit words after the Fields, for each data model.
	Words   [dataModels]int
	Members []UnionMember
}

// UnionMember is a pair of accessors.
type UnionMember struct {
	Getter, Setter, CName string
	Type                  Type
	Prepare               bool
	// Pins has the paths, from the value, of the pointers that the collector cannot see in the union.
	Pins [][]string
}

// BitField is a pair of accessors to some bits of a field.
type BitField struct {
	Getter, Setter, CName string
	Type                  Type
	Storage               string
	Shift, Width          int
}

// Setter is a method that sets a pointer field from a Go value.
type Setter struct {
	Name string
	// Getter, if set, names a method that reads text back.
	Getter string
	Kind   SetterKind
	Field  string
	Value  Type
	// Optional says that empty text is a null pointer.
	Optional bool
	// Count is the field that gets the number of elements times Scale.
	Count Field
	Scale int
	// Sharers are the other fields with the same Count. An empty slice keeps a count that one of
	// them is using.
	Sharers []string
	// KeepCount says that the count means something without the array.
	KeepCount bool
	// UserData is the field that identifies a callback.
	UserData string
}

// SetterKind is what a setter takes.
type SetterKind uint8

// The kinds of setter.
const (
	SetsSlice SetterKind = iota
	SetsBytes
	SetsString
	SetsUTF16
	SetsStrings
	SetsCallback
)

// Callback is a C function type that Go code can implement.
type Callback struct {
	Name, CName string
	Doc         Doc
	Signature   abi.Signature
	// Params have the roles Value, Bool, Pointer, String, UserData and Null.
	Params []Param
	Result Result
}

// Table is a type whose methods are commands.
type Table struct {
	// Type and Receiver are as the written part of the package has them. The go-gl face has no Type:
	// its commands are functions, and Receiver is a variable.
	Type, Receiver string
	// Catalog names the variable that lists the commands.
	Catalog string
	// Providers has first the ByAddress ones for which an address is proof enough.
	Providers []string
	ByAddress int
	Commands  []Command
	Batches   bool
}

// Command is a C function, and the methods that call it.
type Command struct {
	CName string
	// ID names the constant for its position in the table.
	ID        string
	Signature abi.Signature
	// Names has its own name and those that it falls back on.
	Names []LoadName
	// Required says that loading fails without it, as only go-gl's does.
	Required bool
	// Methods has the plain form first.
	Methods []Method
}

// LoadName is a name to ask a driver for, and what provides it.
type LoadName struct {
	Name      string
	Providers []string
}

// Method is one way to call a command.
type Method struct {
	Name string
	Doc  Doc
	// Params are in C's order, including those that the caller does not see.
	Params    []Param
	Result    Result
	Failure   Failure
	Batchable bool
}

// Signature is that of the C call. It can differ from the command's in passing a pointer as a word.
func (m *Method) Signature() abi.Signature { return signatureOf(m.Result, m.Params) }

// Role is how an argument gets its value.
type Role uint8

// The roles. The caller passes those up to Func, and gets those from Output on.
const (
	Value      Role = iota // a number or handle
	Bool                   // a truth value of any width
	Pointer                // a pointer as it is
	Slice                  // a slice's first element
	String                 // terminated text
	UTF16                  // terminated UTF-16
	Strings                // an array of terminated texts
	Attributes             // a list with its Terminator added
	Func                   // a Go func, through a trampoline
	UserData               // what tells the trampoline which func
	Count                  // the length of the Measured parameters
	Stride                 // the size of the Measured parameter's elements
	Null                   // zero
	Receiver               // the table's own handle
	Tally                  // the count of a two-call enumeration
	TextSize               // the size of the buffer for a Text
	TextLength             // the length of a Text
	Output                 // one value that the driver writes
	Adopted                // an Output that is returned with its own table
	Capacity               // the length of the Measured parameters going in, and a count coming out
	Items                  // the array of a two-call enumeration
	Text                   // text that the driver writes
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
	// Measured has the positions of the parameters that this one describes.
	Measured []int
	// Optional says that it may be empty while others with its count are not, or that empty text
	// is a null pointer.
	Optional bool
	// Prepare says that it leads to structs with an SType.
	Prepare    bool
	Terminator int
	// Group names the GL constants that it takes.
	Group string
	// CType is the name of its C type, without pointers.
	CType string
}

// Result is a C function's result.
type Result struct {
	// Role is Value, Bool, Pointer or String, or Null when the caller gets nothing.
	Role  Role
	Type  Type
	Class abi.Class
	// Group and CType are as in a Param.
	Group, CType string
}

// Failure is how a command fails. One that has a way to fail returns an error.
type Failure uint8

// The ways to fail.
const (
	CannotFail Failure = iota
	NegativeResult
	ZeroWithLastError
	ZeroWithEGLError
)
