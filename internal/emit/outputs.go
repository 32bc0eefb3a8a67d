package emit

import (
	"github.com/dave/jennifer/jen"

	"github.com/glxgen/glxgen/internal/abi"
	"github.com/glxgen/glxgen/internal/binding"
)

// scratchName names the memory that the driver gets in place of a parameter.
func scratchName(param *binding.Param) *jen.Statement { return jen.Id(param.Name + "Out") }

// stage declares a zero-padded copy of the values for a pname, so that the driver cannot read past them.
func (c call) stage(body *jen.Group) {
	for param := range c.with(binding.Settings) {
		body.Add(scratchName(param)).Op(":=").Id("paddedValues").Call(c.describe(param), c.pname(param), jen.Id(param.Name))
	}
}

func (c call) pname(param *binding.Param) *jen.Statement {
	if len(param.Extent.Of) == 0 {
		return jen.Lit(0)
	}
	return jen.Id(c.Params[param.Extent.Of[0]].Name)
}

func asUint64s(paths []string) []jen.Code {
	list := make([]jen.Code, len(paths))
	for i, path := range paths {
		list[i] = jen.Uint64().Call(jen.Id(path))
	}
	return list
}

func (c call) setUp(body *jen.Group) {
	c.stage(body)
	for param := range c.with(binding.Mapped) {
		arguments := append([]jen.Code{jen.Lit(c.command.CName)}, asUint64s(param.Extent.Paths)...)
		body.List(jen.Id("mapped"), jen.Err()).Op(":=").Id(c.table.Receiver).Dot("mappedSize").Call(arguments...)
		body.If(jen.Err().Op("!=").Nil()).Block(jen.Return())
	}
	for i := range c.Params {
		switch param := &c.Params[i]; param.Role {
		case binding.Output, binding.NewTable, binding.Capacity, binding.Mapped:
			body.Add(scratchName(param)).Op(":=").Add(c.driver("NewOutput")).Types(c.goType(param.Stored)).Call()
			if param.Role == binding.Capacity {
				body.Op("*").Add(scratchName(param)).Op("=").Add(c.count(param))
			}
		case binding.Allocated:
			body.Id(param.Name).Op("=").Make(c.goType(param.Type), c.elements(param.Extent))
		case binding.Func:
			if c.Face == binding.GoGL {
				body.Id("trampoline").Op(":=").Id("installDebugProc").Call(jen.Id(param.Name))
				continue
			}
			body.List(jen.Id("trampoline"), jen.Id("registered")).Op(":=").Id(registerName(param.Type.Name)).Call(jen.Id(param.Name), jen.Lit(0))
		default:
		}
	}
	if operation := c.deferredOperation(); operation != nil {
		arguments := []jen.Code{jen.Uint64().Call(jen.Id(operation.Name)), jen.Id("&prepared")}
		for param := range c.with(binding.Pointer, binding.Slice) {
			arguments = append(arguments, c.toC(param))
		}
		body.Id(c.table.Receiver).Dot("keepFor").Call(arguments...)
	}
	if c.Hook.Method != "" && c.Failure == binding.CannotFail {
		body.Add(c.hook())
	}
	if c.Failure == binding.EGLError {
		body.Qual("runtime", "LockOSThread").Call()
		body.Defer().Qual("runtime", "UnlockOSThread").Call()
	}
}

// list writes Vulkan's two calls: one for a list's length, and one for its elements.
func (c call) list(body *jen.Group) {
	length, first := c.first(binding.ListLength), c.first(binding.List)
	targets := []jen.Code{jen.Id(length.Name), jen.Id("_"), jen.Id("_")}
	if c.Result.Role != binding.Null {
		targets[1] = jen.Id("result")
	}
	if c.Failure != binding.CannotFail {
		targets[2] = jen.Err()
	}
	parameters := []jen.Code{scratchName(length).Op("*").Add(c.goType(length.Stored))}
	if first.Consumed {
		parameters = append(parameters, jen.Id(first.Name).Add(c.goType(first.Type)))
	}
	fill := jen.Func().Params(parameters...).Id("Result").BlockFunc(func(fill *jen.Group) {
		for list := range c.with(binding.List) {
			if !list.Consumed {
				fill.Id(list.Name).Op("=").Make(c.goType(list.Type), jen.Op("*").Add(scratchName(length)))
			}
			if list.Prepare {
				fill.Add(prepareEach(jen.Id(list.Name), "nil"))
			}
		}
		if c.Result.Class == abi.Void {
			fill.Add(c.invocation())
			fill.Return(jen.Lit(0))
		} else {
			fill.Return(jen.Id("Result").Call(c.invocation()))
		}
	})
	if first.Consumed {
		targets[0] = jen.Id(first.Name)
		body.List(targets...).Op("=").Id("drain").Call(fill)
		return
	}
	body.List(targets...).Op(":=").Id("enumerate").Call(fill)
	for list := range c.with(binding.List) {
		body.Id(list.Name).Op("=").Id(list.Name).Index(jen.Empty(), jen.Id(length.Name))
	}
}

// keepingResult is the call as a statement inside a func literal.
func (c call) keepingResult() *jen.Statement {
	if c.Result.Role == binding.Null {
		return c.invocation()
	}
	return jen.Id("result").Op("=").Add(c.fromC(c.invocation()))
}

func (c call) readText(body *jen.Group) {
	size, length, text := c.first(binding.TextSize), c.first(binding.TextLength), c.first(binding.Text)
	read := jen.Func().Params(jen.Id(size.Name).Int32(), scratchName(length).Op("*").Int32(), scratchName(text).Op("*").Byte()).Block(c.keepingResult())
	body.Id(text.Name).Op("=").Add(c.driver("ReadText")).Call(read)
}

func (c call) askValues(body *jen.Group) {
	param := c.first(binding.Answer, binding.FirstValue)
	values, element, asked := jen.Id(param.Name), param.Type, jen.Id("_")
	if param.Role == binding.FirstValue {
		body.Var().Id("one").Index(jen.Lit(1)).Add(c.goType(element))
		values = jen.Id("one[:]")
	} else {
		element = *param.Type.Elem
	}
	if len(param.Extent.Of) > 0 {
		asked = c.pname(param)
	}
	ask := jen.Func().Params(asked.Uint32(), scratchName(param).Op("*").Add(c.goType(element))).Block(c.keepingResult())
	body.Id("askValues").Call(values, c.pname(param), ask)
	if param.Role == binding.FirstValue {
		body.Id(param.Name).Op("=").Id("one[0]")
	}
}

func (c call) tearDown(body *jen.Group) {
	succeeded := jen.Err().Op("==").Nil()
	for i := range c.Params {
		param := &c.Params[i]
		target, taken := jen.Id(param.Name).Op("="), func() *jen.Statement { return c.driver("TakeOutput").Call(scratchName(param)) }
		switch {
		case param.Retained:
			body.Id(c.tableName()).Dot("Retain").Call(c.toC(param), hexLiteral(param.KnownAs))
		case param.Role == binding.NewTable:
			body.If(jen.Id("handle").Op(":=").Add(taken()), succeeded).Block(target.Id(c.table.Receiver).Dot("wrapCreated").Call(c.createdFrom()...))
		case param.Role == binding.Mapped:
			body.If(jen.Id("first").Op(":=").Add(taken()), succeeded).Block(target.Add(c.driver("Mapping")).Call(jen.Id("first"), jen.Id("mapped")))
		case param.Role == binding.Allocated:
			body.If(jen.Err().Op("!=").Nil()).Block(target.Nil())
		case param.Role != binding.Output && param.Role != binding.Capacity:
		case param.Type.String() != param.Stored.String():
			body.Add(target).Add(taken()).Op("!=").Lit(0)
		default:
			body.Add(target).Add(taken())
		}
	}
	if c.first(binding.UserData) != nil {
		body.Id(c.table.Receiver).Dot("installed").Dot("Replace").Call(jen.Id(c.command.ID), jen.Id("registered"))
	}
	if c.Hook.Method != "" && c.Failure != binding.CannotFail {
		body.If(succeeded).Block(c.hook())
	}
}

func (c call) hook() *jen.Statement {
	return jen.Id(c.table.Receiver).Dot(c.Hook.Method).Call(asUint64s(c.Hook.Args)...)
}

// createdFrom gives a creating command's arguments up to its create info, and then the new handle.
func (c call) createdFrom() []jen.Code {
	var list []jen.Code
	for _, param := range c.Params {
		list = append(list, jen.Id(param.Name))
		if param.Prepare {
			break
		}
	}
	return append(list, jen.Id("handle"))
}
