// Package overrides holds what the registries leave unsaid. It is the only code that knows a
// command or an extension by name. This file has the types of the facts in table.go and rules.go.
package overrides

import (
	"cmp"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/glxgen/glxgen/registry"
)

// Scalar is the Go form of a C type that is passed as one value.
type Scalar string

// The scalars that are not plain Go types.
const (
	// Foreign is a struct of another library. A pointer to one is a handle.
	Foreign Scalar = "foreign"
	// Untyped is memory that the caller lays out. A pointer to it is an unsafe.Pointer.
	Untyped Scalar = "untyped"
	// AppleHandle is as wide as a pointer on Apple's systems, and 32 bits wide elsewhere.
	AppleHandle Scalar = "apple handle"
)

// Trait is one fact about a parameter or member. Traits combine.
type Trait uint32

// The traits.
const (
	// Handle marks a void pointer that is never Go's memory, so it is an integer.
	Handle Trait = 1 << iota
	// UTF16 marks a void pointer to terminated UTF-16.
	UTF16
	// Text marks a byte pointer to terminated text.
	Text
	// Unmeasured marks an array whose len attribute is not its number of elements.
	Unmeasured
	// Offset marks a pointer that is an offset when a buffer is bound.
	Offset
	// Nullable marks a pointer that may be null though the registry does not say so, whatever its count.
	Nullable
	// Optional marks an array that may be left out while others share its count.
	Optional
	// Output marks a pointer to one value that the command writes.
	Output
	// Attributes marks a terminated list of key and value pairs.
	Attributes
	// UserData marks the value that a driver hands back to a callback.
	UserData
	// TextLength marks the lengths that go with text, which terminated text does not need.
	TextLength
	// NeverOffset marks a pointer that a release wrongly took for an Offset. Its WithOffset form stays, and always
	// fails.
	NeverOffset
	// Unfilled marks pixels that may be null, to make storage and leave it as it is.
	Unfilled
	// LateAttributes is Attributes for a list that the plain method takes as a pointer.
	LateAttributes
	// AlsoRead marks an output whose value going in matters.
	AlsoRead
	// Consumed marks a list that the driver forgets as it is read.
	Consumed
	// Retained marks memory that the driver uses after the call.
	Retained
	// Compressed marks compressed pixels, of which the pixel-store state may make the driver read more than
	// their size.
	Compressed
	// Bytes marks a member with no count that points to the caller's plain data, and so gets a setter.
	Bytes
)

// Buffer is the OpenGL buffer target that an Offset goes into.
type Buffer string

// The targets. Pixels that the driver writes go to PackBuffer, and a rule need not tell the two apart.
const (
	ArrayBuffer    Buffer = "ARRAY_BUFFER"
	ElementBuffer  Buffer = "ELEMENT_ARRAY_BUFFER"
	IndirectBuffer Buffer = "DRAW_INDIRECT_BUFFER"
	QueryBuffer    Buffer = "QUERY_BUFFER"
	UnpackBuffer   Buffer = "PIXEL_UNPACK_BUFFER"
	PackBuffer     Buffer = "PIXEL_PACK_BUFFER"
)

// Rule gives facts to the parameters or members called Names, of the commands or structs that match
// one of the patterns in Owners. Both are lists with spaces between.
type Rule struct {
	Owners string
	Names  string
	Traits Trait
	// Len, if set, replaces the len attribute. It changes the plain method's signature.
	Len string
	// Extent is a Len that leaves that signature alone: see extents.go.
	Extent string
	// KnownAs is the name under which glGetPointerv gives a Retained pointer back.
	KnownAs uint32
	Buffer  Buffer
	// Size says in words how much memory is needed, where no len attribute does: see sizes.go.
	Size string
}

// Facts is what the rules say of one parameter or member.
type Facts struct {
	traits      Trait
	Len, Extent string
	KnownAs     uint32
	Buffer      Buffer
	Size        string
}

// Is reports whether the trait holds.
func (f Facts) Is(trait Trait) bool { return f.traits&trait != 0 }

var rulesByName = sync.OnceValue(func() map[string][]Rule {
	byName := map[string][]Rule{}
	for _, rule := range slices.Concat(rules, extentRules, sizeRules) {
		for name := range strings.FieldsSeq(rule.Names) {
			byName[name] = append(byName[name], rule)
		}
	}
	return byName
})

// For gathers the facts about a parameter or member.
func For(owner, name string) Facts {
	var facts Facts
	for _, rule := range rulesByName()[name] {
		if matches(rule.Owners, owner) {
			facts.traits |= rule.Traits
			facts.Len, facts.Extent = cmp.Or(rule.Len, facts.Len), cmp.Or(rule.Extent, facts.Extent)
			facts.KnownAs |= rule.KnownAs
			facts.Buffer, facts.Size = cmp.Or(rule.Buffer, facts.Buffer), cmp.Or(rule.Size, facts.Size)
		}
	}
	return facts
}

func matches(patterns, name string) bool {
	for pattern := range strings.FieldsSeq(patterns) {
		if matched, _ := path.Match(pattern, name); matched {
			return true
		}
	}
	return false
}

// ScalarOf gives the Go form of a type that the registry only names.
func ScalarOf(kind registry.Kind, name string) (Scalar, bool) {
	if scalar, ok := platformScalars[kind][name]; ok {
		return scalar, true
	}
	scalar, ok := scalars[name]
	return scalar, ok
}

// IsBoolean reports whether an integer type is a truth value.
func IsBoolean(name string) bool { return slices.Contains(booleans, name) }

// IsUTF16 reports whether a type is a pointer to terminated UTF-16.
func IsUTF16(name string) bool { return name == utf16Text }

// Definitions gives the C text of the types that a registry takes from a system's headers.
func Definitions(kind registry.Kind) []string { return definitions[kind] }

// Companion is a constant that a system's header defines for one of its structs.
type Companion struct {
	Type, Name string
	Value      uint64
}

// Companions gives the constants that go with Definitions.
func Companions(kind registry.Kind) []Companion { return companions[kind] }

// Dependencies gives the extensions that an extension needs although its registry does not say so.
func Dependencies(extension string) []string { return dependencies[extension] }

// Document gives the name of the specification that defines an extension. Those of EGL, GLX and WGL
// keep their prefix, and OpenGL's do not.
func Document(extension string) string {
	for document, extensions := range documents {
		if slices.Contains(extensions, extension) {
			return document
		}
	}
	return strings.TrimPrefix(extension, GL.Prefix)
}

// ExtensionsOfDocument gives the extensions that a specification defines, in any letter case.
func ExtensionsOfDocument(name string) []string {
	for document, extensions := range documents {
		if strings.EqualFold(name, document) || strings.EqualFold(name, "GL_"+document) {
			return extensions
		}
	}
	return nil
}

// Note gives the ownership and threading rules for a command or struct.
func Note(symbol string) string { return notes[symbol] }

// VideoIsFinal reports whether a type of video.xml has the same layout for every vk.xml from the
// given version on.
func VideoIsFinal(typeName string, vulkanPatch int) bool {
	return vulkanPatch >= firstFinalVideoPatch && !strings.HasPrefix(typeName, provisionalVideoPrefix)
}
