package overrides

import (
	"slices"
	"strings"

	"github.com/glxgen/glxgen/registry"
)

// Dialect has the conventions of one registry, which its APIs share. The stages branch on these, and
// never on which API they have. A field that is left out turns its convention off.
type Dialect struct {
	Kind registry.Kind
	// Prefix starts the names of extensions and constants.
	Prefix, TypePrefix, CommandPrefix string
	// Tables are the Go types whose methods are the commands. The first has those that no other claims.
	Tables []Table
	// Essentials are the commands in every selection. Drivers advertise extensions and then fail, so a
	// program must be able to see the error; and a table comes only with its display, instance or device.
	Essentials []string

	// Status is the type of result by which every command says how it went.
	Status Status
	// Errors is where the code of a failure is found when there is no Status.
	Errors ErrorSource
	// EnumType and BitfieldType are the C types of a parameter that may take any constant, or any flags.
	EnumType, BitfieldType string
	// ByteType is the C type, beside void, of a pointer to an image's bytes.
	ByteType string
	// Chain has the names by which structs are linked into a list.
	Chain Chain
	// AttributesEnd is the key that ends a list of attributes.
	AttributesEnd int

	// Annotated says that the registry gives the length of every array and marks what may be null. So a
	// pointer with no length is to one value, and a char array holds terminated text.
	Annotated bool
	// StateQueries says that commands set and get state by name, as glGetIntegerv does with its pname.
	StateQueries bool
	// NamedTypes says that each type with TypePrefix gets a Go name, and that constants belong to those types.
	NamedTypes bool
	// TypedHandles gives each handle a Go type. OpenGL's and WGL's have none, because they mix with those of
	// go-gl and of the Windows packages, which are plain integers.
	TypedHandles bool
	// HandleMacro declares one of the API's own handles in C, if that is not a plain typedef.
	HandleMacro string
	// UnsignedFrom is the width in bits from which a constant too large for int gets an unsigned type, or 0.
	UnsignedFrom int

	// WindowSystem says that the API is loaded through WGL, GLX or EGL.
	WindowSystem bool
	// Contexts says that commands go to the thread's current context.
	Contexts bool
	// GoGL says that go-gl has packages for the API.
	GoGL bool
	// Video says that the registry takes its codecs' types from video.xml.
	Video bool
	// Releases says that several releases of the registry are built in, of which a request gets the oldest that will do.
	Releases bool

	// SymbolPages is the folder of Khronos's site that has a page for every symbol. Where there is none,
	// ExtensionPages has each extension's specification.
	SymbolPages, ExtensionPages string
}

// Table describes a Go type whose methods are commands. The templates declare it.
type Table struct {
	// Type, Receiver and Catalog are the Go names of the type, its receiver and its list of commands.
	Type, Receiver, Catalog string
	// Handle is the C type of the object that the table belongs to, and Creator the command that makes one.
	Handle, Creator string
	// Batches says that its commands can be recorded in a batch, if their names start with BatchPrefix.
	Batches     bool
	BatchPrefix string
	Trusted     Trusted
}

// Trusted says which of a table's commands may be called whenever the driver gives an address for them.
// For the others, the driver must also advertise a version or an extension that provides them.
type Trusted uint8

// The sets of trusted commands.
const (
	// TrustNone is for OpenGL's drivers, which give an address for any name, and for Vulkan's loader, which
	// gives one for any version.
	TrustNone Trusted = iota
	TrustCore
	TrustAll
	// TrustPhysicalDevice covers what Vulkan's loader emulates, and the commands of device extensions. Those
	// are checked later, in the table of the physical device that they are called on.
	TrustPhysicalDevice
)

// Chain describes the two members that start every struct which can be chained.
type Chain struct {
	// TypeMember says which struct it is, by a value of the enumeration TypeEnum. NextMember points to the next.
	TypeEnum, TypeMember, NextMember string
}

// Status is an enumeration whose negative values are errors.
type Status struct {
	// Incomplete is the value which says that a list did not fit.
	Type, Success, Incomplete string
}

// ErrorSource is what is asked for the code of a failure.
type ErrorSource uint8

// The sources.
const (
	NoErrorSource ErrorSource = iota
	GetLastError
	EGLGetError
)

// The dialects.
var (
	GL = &Dialect{
		Kind: registry.GL, Prefix: "GL_", TypePrefix: "GL", CommandPrefix: "gl",
		Tables:     []Table{{Type: "Context", Receiver: "ctx", Catalog: "catalog", Batches: true, Trusted: TrustNone}},
		Essentials: []string{"glGetError"},
		EnumType:   "GLenum", BitfieldType: "GLbitfield", ByteType: "GLubyte",
		StateQueries: true, WindowSystem: true, Contexts: true, GoGL: true,
		ExtensionPages: "OpenGL/extensions/",
	}
	EGL = &Dialect{
		Kind: registry.EGL, Prefix: "EGL_", TypePrefix: "EGL", CommandPrefix: "egl",
		Tables:     windowSystemTables,
		Essentials: []string{"eglGetError", "eglInitialize"},
		Errors:     EGLGetError, EnumType: "EGLenum", AttributesEnd: eglNone,
		TypedHandles: true, UnsignedFrom: 64, WindowSystem: true,
		ExtensionPages: "EGL/extensions/",
	}
	GLX = &Dialect{
		Kind: registry.GLX, Prefix: "GLX_", TypePrefix: "GLX", CommandPrefix: "glX",
		Tables:   windowSystemTables,
		EnumType: "GLenum", BitfieldType: "GLbitfield",
		TypedHandles: true, WindowSystem: true,
		ExtensionPages: "OpenGL/extensions/",
	}
	WGL = &Dialect{
		Kind: registry.WGL, Prefix: "WGL_", CommandPrefix: "wgl",
		Tables: windowSystemTables,
		Errors: GetLastError, EnumType: "GLenum", BitfieldType: "GLbitfield",
		WindowSystem:   true,
		ExtensionPages: "OpenGL/extensions/",
	}
	Vulkan = &Dialect{
		Kind: registry.Vulkan, Prefix: "VK_", TypePrefix: "Vk", CommandPrefix: "vk",
		Tables: []Table{
			{Type: "Library", Receiver: "lib", Catalog: "libraryCatalog", Trusted: TrustAll},
			{
				Type: "Instance", Receiver: "inst", Catalog: "instanceCatalog",
				Handle: "VkInstance", Creator: "vkCreateInstance", Trusted: TrustPhysicalDevice,
			},
			{
				Type: "Device", Receiver: "dev", Catalog: "deviceCatalog",
				Handle: "VkDevice", Creator: "vkCreateDevice", Batches: true, BatchPrefix: "vkCmd", Trusted: TrustNone,
			},
		},
		Essentials:  []string{"vkCreateInstance", "vkDestroyInstance", "vkEnumeratePhysicalDevices", "vkCreateDevice", "vkDestroyDevice"},
		Status:      Status{Type: "VkResult", Success: "VK_SUCCESS", Incomplete: "VK_INCOMPLETE"},
		Chain:       Chain{TypeEnum: "VkStructureType", TypeMember: "sType", NextMember: "pNext"},
		HandleMacro: "VK_DEFINE_HANDLE",
		Annotated:   true, NamedTypes: true, UnsignedFrom: 32, Video: true, Releases: true,
		SymbolPages: "vulkan/specs/latest/man/html/",
	}
)

const eglNone = 0x3038

var windowSystemTables = []Table{{Type: "Table", Receiver: "tab", Catalog: "catalog", Trusted: TrustCore}}

// TableOf gives the position of the table that belongs to a type of handle, or -1.
func (d *Dialect) TableOf(handle string) int {
	return slices.IndexFunc(d.Tables, func(t Table) bool { return t.Handle != "" && t.Handle == handle })
}

// IsStatus reports whether a C type is the dialect's Status.
func (d *Dialect) IsStatus(name string) bool { return name != "" && name == d.Status.Type }

// IsChained reports whether a struct starts with a fixed type and a pointer to the next.
func (d *Dialect) IsChained(definition *registry.Type) bool {
	members := definition.Members
	return definition.Category == registry.Struct && len(members) >= 2 &&
		members[0].Name == d.Chain.TypeMember && members[0].FixedValue != "" && members[1].Name == d.Chain.NextMember
}

// IsCodecType reports whether a type is one of video.xml's.
func (d *Dialect) IsCodecType(name string) bool {
	return d.Video && strings.HasPrefix(name, "StdVideo")
}

// The OpenGL commands through which generated methods ask for the driver's state.
const (
	IntegerQuery      = "glGetIntegerv"
	PointerQuery      = "glGetPointerv"
	TextureLevelQuery = "glGetTexLevelParameteriv"
)
