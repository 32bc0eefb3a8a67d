package binding

import (
	"strings"

	"github.com/glxgen/glxgen/internal/overrides"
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
	// Nested has the fields that hold or point to structs that are Prepared.
	Nested []Nested
	// Checks has the pointers that a call looks at before the driver does.
	Checks []PointerCheck
	// Inspection is a support method that looks at the struct before those checks. Its Args are fields.
	Inspection Inspection
	Parallels  []Parallel
	// InChains says that some struct may be extended by this one.
	InChains bool
	// Extension names the interface of the structs that may extend this one, if any may.
	Extension string
	// Extends has the interfaces that this struct belongs to.
	Extends []string
	// ExtendDoc and ExtensionDoc are the comments of Extend and of that interface.
	ExtendDoc, ExtensionDoc Doc
	Setters                 []Setter
	Groups                  []GroupSetter
	Getters                 []Getter
	BitFields               []BitField
	// Printed is set for a struct that has a String method.
	Printed []PrintedField
	// Features has the C names of the members, if they are features of a GPU.
	Features []string
}

// Prepared reports whether the struct has, at any depth, an SType to fill in or a pointer to check.
func (s *Struct) Prepared() bool { return s.Chained || s.HasInnerWork() }

// HasInnerWork reports whether preparing it takes more than its SType and its chain.
func (s *Struct) HasInnerWork() bool { return len(s.Nested)+len(s.Checks)+len(s.Parallels) > 0 }

// WithName names a setter's With form, which takes and returns the struct by value.
func WithName(setter string) string { return "With" + strings.TrimPrefix(setter, "Set") }

// WithDoc is the comment of the With form.
func WithDoc(name, original string) Doc {
	return Doc{name + " returns a copy on which " + original + " has been called."}
}

// ExtendByValue names the With form of Extend.
const ExtendByValue = "WithNext"

// PointerCheck is a pointer field that must not be nil.
type PointerCheck struct {
	// Count, if the field has one, turns the check off when it is zero.
	Field, Count Field
	When         Condition
	// InDebug says that only debug mode makes the check.
	InDebug bool
	// Why follows "is nil" in the error.
	Why string
}

// Condition is overrides.Condition in Go's terms. A constant that the selection lacks is given as a number.
type Condition struct {
	Field      string
	Test       overrides.Test
	Constants  []string
	Part       string
	ReplacedBy []string
}

// Inspection is a call to a method of the type inputs in templates/vk.
type Inspection struct {
	Method string
	Args   []Field
}

// Parallel is an array of a chained struct that must have an element for each of the root's Count.
type Parallel struct {
	Count Field
	When  Condition
	// Struct, CName and StructureType identify the chained struct, whose fields Array and Length are.
	Struct, CName, StructureType string
	Array, Length                Field
}

// Getter is a method that gives a counted array as a slice, or a fixed one of text as a string.
type Getter struct {
	Name         string
	Doc          Doc
	Field, Count Field
	Result       Type
	// Text says that it is terminated text, or a list of such, which is copied.
	Text bool
	// Scale is what one element adds to the count.
	Scale int
}

// Field is a struct's field.
type Field struct {
	Name, CName string
	Type        Type
	Doc         Doc
}

// Nested is a field to prepare along with its struct.
type Nested struct {
	Field   string
	Holding Holding
	// Count is the field with the number of elements.
	Count string
}

// Holding is how a field holds structs.
type Holding uint8

// The ways to hold structs.
const (
	ByValue Holding = iota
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
	GetterDoc, SetterDoc  Doc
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
	GetterDoc, SetterDoc  Doc
}

// Setter is a method that sets a pointer field from a Go value.
type Setter struct {
	Name string
	// Getter, if set, names a method that reads text back.
	Getter         string
	Doc, GetterDoc Doc
	Kind           SetterKind
	Field          string
	Value          Type
	// Optional says that empty text is a null pointer.
	Optional bool
	// Count is the field that gets the number of elements times Scale.
	Count    Field
	Scale    int
	Counting Counting
	// Sharers are the other fields with the same Count.
	Sharers []string
	// Selector is the field that says which type a void pointer's elements have. A typed setter writes its Variant
	// there. The setter for bytes reads it, to work out how many elements the bytes are.
	Selector string
	Variants []Variant
	// UserData is the field that identifies a callback.
	UserData string
}

// Counting is when a setter writes its count.
type Counting uint8

// The ways to count.
const (
	AlwaysCounts Counting = iota
	// CountsIfFilled is for a count that means something without the array, so an empty slice leaves it.
	CountsIfFilled
	// CountsIfFilledOrAlone lets an empty slice leave the count while one of the Sharers is set.
	CountsIfFilledOrAlone
	NeverCounts
)

// GroupSetter sets all the arrays that share a count, and compares their lengths.
type GroupSetter struct {
	Name   string
	Doc    Doc
	Count  Field
	Arrays []GroupedArray
	// Leader is the position of the array whose length is the count, or NoLeader for the longest.
	Leader int
}

// GroupedArray is a parameter of a GroupSetter.
type GroupedArray struct {
	Name     string
	Field    Field
	Optional bool
}

// Variant is a value of a selector, and the type of element that it stands for.
type Variant struct {
	Constant string
	Element  Type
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
	// SetsVariantBytes takes bytes for a count that is of elements.
	SetsVariantBytes
)
