package emit

import (
	"github.com/dave/jennifer/jen"

	"github.com/glxgen/glxgen/internal/abi"
	"github.com/glxgen/glxgen/internal/binding"
)

// arguments are those of a call stub: the table or batch, the command, and then C's.
func (c call) arguments(target *jen.Statement) []jen.Code {
	list := append(make([]jen.Code, 0, 2+len(c.Params)), target, jen.Id(c.command.ID))
	for i := range c.Params {
		list = append(list, c.toC(&c.Params[i]))
		if c.Params[i].Class == abi.Input {
			list = append(list, c.byteSize(&c.Params[i]))
		}
	}
	return list
}

func (c call) toC(param *binding.Param) *jen.Statement {
	name, carrier := jen.Id(param.Name), param.Class.GoType()
	switch param.Role {
	case binding.Value:
		return converted(name, param.Type.Name, carrier)
	case binding.Bool:
		return converted(c.driver("Bit").Call(name), "uint8", carrier)
	case binding.Count:
		return converted(c.count(param), param.Type.Name, carrier)
	case binding.One:
		return jen.Lit(1)
	case binding.Structure:
		return jen.Id("addressOf").Call(name)
	case binding.Stride:
		return jen.Id(carrier).Call(jen.Qual("unsafe", "Sizeof").Call(jen.Id(c.Params[param.Measured[0]].Name).Index(jen.Lit(0))))
	case binding.TextSize:
		return jen.Id(carrier).Call(name)
	case binding.Receiver:
		return jen.Id(carrier).Call(jen.Id(c.table.Receiver + ".handle"))
	case binding.Func:
		return jen.Id("trampoline")
	case binding.UserData:
		return c.driver("UserData").Call(jen.Id("registered"))
	case binding.Null:
		if param.Class != abi.Pointer {
			return jen.Lit(0)
		}
		return jen.Nil()
	case binding.Pointer:
		if param.Type.Form == binding.UnsafePointerForm {
			return name
		}
		return unsafePointer().Call(name)
	default:
		return unsafePointer().Call(c.memory(param))
	}
}

// memory gives the pointer that the driver gets for a parameter: to the Go value, to its C form, or to room for an
// output.
func (c call) memory(param *binding.Param) *jen.Statement {
	name := jen.Id(param.Name)
	switch param.Role {
	case binding.Slice, binding.List, binding.Allocated:
		if param.Class == abi.Input {
			// The stub passes null for a size of zero, so SliceData will do, and it compiles faster than driver.First.
			return jen.Qual("unsafe", "SliceData").Call(name)
		}
		return c.driver("First").Call(name)
	case binding.Element:
		return jen.Op("&").Add(name)
	case binding.Settings:
		return jen.Op("&").Add(scratchName(param))
	case binding.String:
		return c.driver(optionally(param.Optional, "CString")).Call(c.describe(param), name)
	case binding.UTF16:
		return c.driver("UTF16").Call(c.describe(param), name)
	case binding.Strings:
		return c.driver("CStrings").Call(c.describe(param), name)
	case binding.Attributes:
		return c.driver(optionally(param.Optional, "Attributes")).Call(name, jen.Lit(param.Terminator))
	default:
		return scratchName(param)
	}
}

func optionally(optional bool, function string) string {
	if optional {
		return "Optional" + function
	}
	return function
}

// fromC gives the function's own result its Go type.
func (c call) fromC(raw *jen.Statement) *jen.Statement {
	if extent := c.Result.Extent; c.Result.Role == binding.Mapped {
		size := c.elements(extent)
		if extent.Kind == binding.WholeBuffer {
			size = jen.Id(c.table.Receiver).Dot("bufferSize").Call(jen.Lit(extent.Paths[0]), c.names(extent.Of)[0], jen.Add(raw).Op("!=").Lit(0))
		}
		return c.driver("Mapping").Call(c.pointerAt(raw, binding.Type{Form: binding.UnsafePointerForm}), size)
	}
	return c.fromCarrier(raw, c.Signature().Result().GoType(), c.Result.Role, c.Result.Type, c.Result.Class)
}

// fromCarrier converts a value that came from C in the Go type called carrier.
func (w writer) fromCarrier(raw *jen.Statement, carrier string, role binding.Role, t binding.Type, class abi.Class) *jen.Statement {
	switch role {
	case binding.Bool:
		return definedBits(raw, class).Op("!=").Lit(0)
	case binding.String:
		return w.driver("GoStringAt").Call(converted(raw, carrier, "uintptr"))
	case binding.Pointer:
		return w.pointerAt(converted(raw, carrier, "uintptr"), t)
	default:
		return converted(raw, carrier, t.Name)
	}
}

// definedBits drops what a driver may have left above a narrow result.
func definedBits(raw *jen.Statement, class abi.Class) *jen.Statement {
	if abi.NewSignature(class, nil).Result() != class {
		return jen.Id(class.GoType()).Call(raw)
	}
	return raw
}
