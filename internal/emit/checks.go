package emit

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/glxgen/glxgen/internal/binding"
)

// check refuses a call before the driver sees it: by returning an error, or else by a panic.
func (c call) check(body *jen.Group, test *jen.Statement) {
	if c.Failure == binding.CannotFail {
		body.Add(c.driver("Must")).Call(test)
	} else {
		body.If(jen.Err().Op("=").Add(test), jen.Err().Op("!=").Nil()).Block(jen.Return())
	}
}

func (c call) refuse(body *jen.Group) {
	c.check(body, c.driver("ArgumentError").Call(jen.Lit(c.Name+" cannot be called: "), jen.Lit(c.Deprecation)))
	if len(c.Returns) > 0 {
		body.Return()
	}
}

func (c call) describe(param *binding.Param) *jen.Statement {
	return jen.Lit(c.command.CName + ": " + param.CName)
}

// checkBuffers writes the checks that a buffer is bound, or those that none is. call gives the check itself.
func (c call) checkBuffers(body *jen.Group, bound bool, call func(what, buffer jen.Code) *jen.Statement) {
	for _, check := range c.Buffers {
		if check.Bound != bound {
			continue
		}
		var tests []jen.Code
		param := &c.Params[check.Param]
		if bound {
			tests = append(tests, c.driver("Debug"))
		}
		if param.Role == binding.Pointer {
			tests = append(tests, c.driver("IsOffset").Call(jen.Uintptr().Call(c.toC(param))))
		}
		for _, position := range check.NotZero {
			switch name := jen.Id(c.Params[position].Name); c.Params[position].Role {
			case binding.Slice:
				tests = append(tests, jen.Len(name).Op("!=").Lit(0))
			case binding.Pointer:
				tests = append(tests, name.Op("!=").Nil())
			default:
				tests = append(tests, name.Op("!=").Lit(0))
			}
		}
		if statement := call(c.describe(param), jen.Lit(check.Buffer)); len(tests) > 0 {
			body.If(allOf(tests)).Block(statement)
		} else {
			body.Add(statement)
		}
	}
}

func (c call) checkBindings(body *jen.Group) {
	through := func(function string) func(what, buffer jen.Code) *jen.Statement {
		return func(what, buffer jen.Code) *jen.Statement {
			return c.driver("Must").Call(c.driver(function).Call(jen.Id("&"+c.tableName()), what, buffer))
		}
	}
	c.checkBuffers(body, true, through("CheckBound"))
	c.checkBuffers(body, false, through("CheckUnbound"))
}

func (c call) checkArguments(body *jen.Group) {
	for i := range c.Params {
		switch param, name := &c.Params[i], jen.Id(c.Params[i].Name); {
		case param.Required && param.Role == binding.Structure:
			c.check(body, c.driver("CheckNotNil").Call(c.describe(param), jen.Id("addressOf").Call(name)))
		case param.Required:
			c.check(body, c.driver("CheckNotNil").Call(c.describe(param), unsafePointer().Call(name)))
		case param.Role == binding.Slice:
			c.checkExtent(body, param)
		case c.Failure == binding.CannotFail:
			// Converting text panics by itself.
		case param.Role == binding.String || param.Role == binding.UTF16:
			c.check(body, c.driver("CheckText").Call(c.describe(param), name))
		case param.Role == binding.Strings:
			c.check(body, c.driver("CheckText").Call(c.describe(param), name.Op("...")))
		}
	}
	for count := range c.with(binding.Count, binding.Capacity) {
		for _, position := range count.Measured {
			array := &c.Params[position]
			if position != count.Leader {
				c.check(body, c.driver("Check"+optionally(array.Optional, "Length")).Call(c.describe(array), c.countFor(array), c.length(count)))
			}
		}
	}
}

func (c call) checkExtent(body *jen.Group, param *binding.Param) {
	extent, what, slice := param.Extent, c.describe(param), jen.Id(param.Name)
	check := func(function *jen.Statement, arguments ...jen.Code) {
		c.check(body, function.Call(append([]jen.Code{what}, arguments...)...))
	}
	checkCount := func(function string) {
		test := c.driver(function).Call(what, jen.Len(slice), c.elements(extent))
		if param.Optional {
			body.If(jen.Len(slice).Op(">").Lit(0)).BlockFunc(func(inner *jen.Group) { c.check(inner, test) })
		} else {
			c.check(body, test)
		}
	}
	switch receiver := jen.Id(c.table.Receiver); extent.Kind {
	case binding.Multiple:
		if extent.N > 1 {
			check(c.driver("CheckMultiple"), jen.Len(slice), jen.Lit(extent.N))
		}
	case binding.Fixed, binding.RoundedUp, binding.InField:
		if extent.Written {
			checkCount("CheckAtLeast")
		} else {
			checkCount("CheckExactly")
		}
	case binding.Computed:
		check(c.driver("CheckAtLeast"), jen.Len(slice), receiver.Dot(extent.Paths[0]).Call(asUint64s(extent.Paths[1:])...))
	case binding.Compressed:
		check(receiver.Dot("checkCompressed"), append([]jen.Code{slice}, c.names(extent.Of)...)...)
	case binding.Pixel:
		check(jen.Id("checkPixel"), append([]jen.Code{slice}, c.names(extent.Of)...)...)
	case binding.TextureLevel:
		check(receiver.Dot("checkLevel"), append([]jen.Code{slice}, c.names(extent.Of)...)...)
	case binding.Image, binding.Bitmap:
		arguments := c.names(extent.Of)
		if extent.Kind == binding.Bitmap {
			arguments = append([]jen.Code{jen.Lit(0), jen.Id("typeBitmap")}, arguments...)
		}
		check(receiver.Dot("checkImage"), slice, jen.Id("imageOf").Call(slices.Concat([]jen.Code{jen.Lit(extent.Written), jen.Lit(param.Optional)}, arguments)...))
	default:
	}
}

func (c call) names(positions []int) []jen.Code {
	list := make([]jen.Code, len(positions))
	for i, position := range positions {
		list[i] = jen.Id(c.Params[position].Name)
	}
	return list
}

// prepareStructs fills in STypes, checks arrays, and holds on to every chain until the method returns.
func (c call) prepareStructs(body *jen.Group) {
	for param := range c.with(binding.Output) {
		if param.Extent.Kind == binding.InField {
			// The form for one object works on a copy of the struct, in which a count of 0 becomes 1.
			info, count := c.Params[param.Extent.Of[0]].Name, "one."+param.Extent.Paths[0]
			body.Id("one").Op(":=").Op("*").Id(info)
			body.List(jen.Id(count), jen.Id(info)).Op("=").List(jen.Max(jen.Id(count), jen.Lit(1)), jen.Id("&one"))
			c.check(body, c.driver("CheckExactly").Call(c.describe(param), jen.Int().Call(jen.Id(count)), jen.Lit(1)))
		}
	}
	var steps []jen.Code
	for param := range c.with(binding.Pointer, binding.Structure, binding.Slice) {
		if param.Prepare && param.Role == binding.Slice {
			steps = append(steps, prepareEach(jen.Id(param.Name), "&prepared"))
		} else if param.Prepare {
			steps = append(steps, jen.Id(param.Name).Dot("prepare").Call(jen.Id("&prepared")))
		}
	}
	if len(steps) == 0 && c.deferredOperation() == nil {
		return
	}
	body.Var().Id("prepared").Id("inputs")
	body.Defer().Id("prepared.release").Call()
	for _, step := range steps {
		body.Add(step)
	}
	c.check(body, jen.Id("prepared.err"))
}

func (c call) deferredOperation() *binding.Param {
	if at := slices.IndexFunc(c.Params, func(p binding.Param) bool { return p.Defers }); at >= 0 {
		return &c.Params[at]
	}
	return nil
}

// allOf joins conditions.
func allOf(conditions []jen.Code) *jen.Statement {
	return jen.Custom(jen.Options{Separator: "&&"}, conditions...)
}
