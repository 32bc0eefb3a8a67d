package overrides

import "slices"

// GoGLOverload is a function that go-gl has beside a command's own, with an integer for one pointer.
type GoGLOverload struct {
	Name, Param string
	// Pointers counts the stars before the integer.
	Pointers int
}

var goGLOverloads = map[string]GoGLOverload{
	"glDrawElements":            {"DrawElementsWithOffset", "indices", 0},
	"glDrawElementsBaseVertex":  {"DrawElementsBaseVertexWithOffset", "indices", 0},
	"glVertexAttribPointer":     {"VertexAttribPointerWithOffset", "pointer", 0},
	"glVertexAttribIPointer":    {"VertexAttribIPointerWithOffset", "pointer", 0},
	"glVertexAttribLPointer":    {"VertexAttribLPointerWithOffset", "pointer", 0},
	"glGetVertexAttribPointerv": {"GetVertexAttribPointerWithOffsetv", "pointer", 2},
}

// goGLPointers are the types that go-gl makes unsafe.Pointer, although they are never Go's memory.
var goGLPointers = []string{"GLeglImageOES", "GLeglClientBufferEXT", "GLVULKANPROCNV", "GLDEBUGPROCAMD"}

// OverloadInGoGL gives a command's second function in go-gl.
func OverloadInGoGL(command string) (GoGLOverload, bool) {
	overload, ok := goGLOverloads[command]
	return overload, ok
}

// IsPointerInGoGL reports whether go-gl spells a type unsafe.Pointer.
func IsPointerInGoGL(typeName string) bool { return slices.Contains(goGLPointers, typeName) }
