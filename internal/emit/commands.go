package emit

import (
	"iter"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/glxgen/glxgen/internal/abi"
	"github.com/glxgen/glxgen/internal/binding"
)

// call writes one method of a table.
type call struct {
	writer
	*binding.Method
	table   *binding.Table
	command *binding.Command
}

func (w writer) calls() iter.Seq[call] {
	return func(yield func(call) bool) {
		for t := range w.Tables {
			table := &w.Tables[t]
			for c := range table.Commands {
				command := &table.Commands[c]
				for m := range command.Methods {
					if !yield(call{w, &command.Methods[m], table, command}) {
						return
					}
				}
			}
		}
	}
}

func (w writer) commands(file *jen.File) {
	for c := range w.calls() {
		start := documented(file, c.Doc...)
		if w.Face == binding.GoGL {
			start.Func().Id(c.Name)
		} else {
			method(start, c.table.Receiver, c.table.Type, c.Name)
		}
		start.Params(c.parameters()...)
		if results := c.results(); len(results) > 0 {
			start.Params(results...)
		}
		start.BlockFunc(c.body)
	}
}

func (c call) with(roles ...binding.Role) iter.Seq[*binding.Param] {
	return func(yield func(*binding.Param) bool) {
		for i := range c.Params {
			if slices.Contains(roles, c.Params[i].Role) && !yield(&c.Params[i]) {
				return
			}
		}
	}
}

// first gives the first parameter with a role, or nil.
func (c call) first(role binding.Role) *binding.Param {
	for param := range c.with(role) {
		return param
	}
	return nil
}

func (c call) parameters() []jen.Code {
	var list []jen.Code
	for _, param := range c.Params {
		if param.Role.IsArgument() {
			list = append(list, jen.Id(param.Name).Add(c.goType(param.Type)))
		}
	}
	return list
}

// isSimple reports whether the call's own result is all that the method returns.
func (c call) isSimple() bool {
	return c.Failure == binding.CannotFail && !slices.ContainsFunc(c.Params, func(p binding.Param) bool { return p.Role.IsResult() })
}

// results has Vulkan's outputs before its status, and elsewhere the function's own result first.
func (c call) results() []jen.Code {
	var own, outputs []jen.Code
	switch {
	case c.Result.Role == binding.Null:
	case c.isSimple():
		return []jen.Code{c.goType(c.Result.Type)}
	default:
		own = append(own, jen.Id("result").Add(c.goType(c.Result.Type)))
	}
	for _, param := range c.Params {
		if param.Role.IsResult() {
			outputs = append(outputs, jen.Id(param.Name).Add(c.goType(param.Type)))
		}
	}
	switch c.Failure {
	case binding.CannotFail:
		return append(own, outputs...)
	case binding.NegativeResult:
		return slices.Concat(outputs, own, []jen.Code{jen.Err().Error()})
	default:
		return slices.Concat(own, outputs, []jen.Code{jen.Err().Error()})
	}
}

func (c call) body(body *jen.Group) {
	c.checks(body)
	c.setUp(body)
	switch {
	case c.first(binding.Tally) != nil:
		c.enumerate(body)
	case c.first(binding.Text) != nil:
		c.readText(body)
	case c.Result.Class == abi.Void:
		body.Add(c.invocation())
	case c.isSimple():
		body.Return(c.fromC(c.invocation()))
		return
	default:
		c.callAndJudge(body)
	}
	c.tearDown(body)
	if !c.isSimple() {
		body.Return()
	}
}

func (c call) tableField() *jen.Statement { return jen.Id(c.table.Receiver + ".table") }

func (c call) invocation() *jen.Statement {
	return jen.Id(shapeOf(c.Method).Func()).Call(c.arguments(jen.Id("&" + c.table.Receiver + ".table"))...)
}

// checks refuses a call before the driver sees it: by returning an error, or else by a panic.
func (c call) checks(body *jen.Group) {
	check := func(test *jen.Statement) {
		if c.Failure == binding.CannotFail {
			body.Add(c.driver("Must")).Call(test)
		} else {
			body.If(jen.Err().Op("=").Add(test), jen.Err().Op("!=").Nil()).Block(jen.Return())
		}
	}
	if c.Failure != binding.CannotFail {
		check(c.tableField().Dot("Check").Call(jen.Id(c.command.ID)))
		for param := range c.with(binding.String, binding.UTF16) {
			check(c.driver("CheckText").Call(c.describe(param), jen.Id(param.Name)))
		}
		for param := range c.with(binding.Strings) {
			check(c.driver("CheckText").Call(c.describe(param), jen.Id(param.Name).Op("...")))
		}
	}
	for count := range c.with(binding.Count, binding.Capacity) {
		if len(count.Measured) == 1 {
			continue
		}
		for _, position := range count.Measured {
			switch array := &c.Params[position]; {
			case array.Optional:
				check(c.driver("CheckOptionalLength").Call(c.describe(array), jen.Len(jen.Id(array.Name)), c.length(count)))
			case array != c.firstRequired(count):
				check(c.driver("CheckLength").Call(c.describe(array), jen.Len(jen.Id(array.Name)), c.length(count)))
			}
		}
	}
}

func (c call) describe(param *binding.Param) *jen.Statement {
	return jen.Lit(c.command.CName + ": " + param.CName)
}

// scratchName names the memory that the driver writes an output to.
func scratchName(param *binding.Param) *jen.Statement { return jen.Id(param.Name + "Out") }

func (c call) setUp(body *jen.Group) {
	for i := range c.Params {
		param := &c.Params[i]
		switch param.Role {
		case binding.Pointer:
			if param.Prepare {
				body.Id(param.Name).Dot("prepare").Call()
			}
		case binding.Slice:
			if param.Prepare {
				body.Id("prepareAll").Call(jen.Id(param.Name))
			}
		case binding.Output, binding.Adopted, binding.Capacity:
			body.Add(scratchName(param)).Op(":=").Add(c.driver("NewOutput")).Types(c.goType(param.Stored)).Call()
			if param.Role == binding.Capacity {
				body.Op("*").Add(scratchName(param)).Op("=").Add(c.count(param))
			}
		case binding.Func:
			if c.Face == binding.GoGL {
				body.Id("trampoline").Op(":=").Id("installDebugProc").Call(jen.Id(param.Name))
				continue
			}
			body.List(jen.Id("trampoline"), jen.Id("registered")).Op(":=").Id(registerName(param.Type.Name)).Call(jen.Id(param.Name), jen.Lit(0))
		default:
		}
	}
	if c.Failure == binding.ZeroWithEGLError {
		body.Qual("runtime", "LockOSThread").Call()
		body.Defer().Qual("runtime", "UnlockOSThread").Call()
	}
}

func (c call) callAndJudge(body *jen.Group) {
	targets := jen.Id("raw")
	if c.Failure == binding.ZeroWithLastError {
		targets = jen.List(targets, jen.Id("lastError"))
	}
	body.Add(targets).Op(":=").Add(c.invocation())
	if c.Result.Role != binding.Null {
		body.Id("result").Op("=").Add(c.fromC(jen.Id("raw")))
	}
	name := jen.Lit(c.command.CName)
	failed := definedBits(jen.Id("raw"), c.Result.Class).Op("==").Lit(0)
	switch c.Failure {
	case binding.CannotFail:
	case binding.NegativeResult:
		body.Err().Op("=").Id("Result").Call(jen.Id("raw")).Dot("asError").Call()
	case binding.ZeroWithLastError:
		body.If(failed).Block(jen.Err().Op("=").Id("failure").Call(name, jen.Id("lastError")))
	case binding.ZeroWithEGLError:
		body.If(failed).Block(jen.Err().Op("=").Id(c.table.Receiver).Dot("failure").Call(name))
	}
}

func (c call) enumerate(body *jen.Group) {
	tally := c.first(binding.Tally)
	targets := []jen.Code{jen.Id(tally.Name), jen.Id("_"), jen.Id("_")}
	if c.Result.Role != binding.Null {
		targets[1] = jen.Id("result")
	}
	if c.Failure != binding.CannotFail {
		targets[2] = jen.Err()
	}
	fill := jen.Func().Params(scratchName(tally).Op("*").Add(c.goType(tally.Stored))).Id("Result").BlockFunc(func(fill *jen.Group) {
		for items := range c.with(binding.Items) {
			fill.Id(items.Name).Op("=").Make(c.goType(items.Type), jen.Op("*").Add(scratchName(tally)))
			if items.Prepare {
				fill.Id("prepareAll").Call(jen.Id(items.Name))
			}
		}
		if c.Result.Class == abi.Void {
			fill.Add(c.invocation())
			fill.Return(jen.Lit(0))
		} else {
			fill.Return(jen.Id("Result").Call(c.invocation()))
		}
	})
	body.List(targets...).Op(":=").Id("enumerate").Call(fill)
	for items := range c.with(binding.Items) {
		body.Id(items.Name).Op("=").Id(items.Name).Index(jen.Empty(), jen.Id(tally.Name))
	}
}

func (c call) readText(body *jen.Group) {
	size, length, text := c.first(binding.TextSize), c.first(binding.TextLength), c.first(binding.Text)
	invocation := c.invocation()
	if c.Result.Role != binding.Null {
		invocation = jen.Id("result").Op("=").Add(c.fromC(invocation))
	}
	read := jen.Func().Params(jen.Id(size.Name).Int32(), scratchName(length).Op("*").Int32(), scratchName(text).Op("*").Byte()).Block(invocation)
	body.Id(text.Name).Op("=").Add(c.driver("ReadText")).Call(read)
}

func (c call) tearDown(body *jen.Group) {
	for param := range c.with(binding.Output, binding.Capacity, binding.Adopted) {
		taken := c.driver("TakeOutput").Call(scratchName(param))
		switch {
		case param.Role == binding.Adopted:
			body.If(jen.Id("handle").Op(":=").Add(taken), jen.Err().Op("==").Nil()).Block(
				jen.Id(param.Name).Op("=").Id(c.table.Receiver).Dot("adopt").Call(c.adoptArguments()...))
		case param.Type.String() != param.Stored.String():
			body.Id(param.Name).Op("=").Add(taken).Op("!=").Lit(0)
		default:
			body.Id(param.Name).Op("=").Add(taken)
		}
	}
	if c.first(binding.UserData) != nil {
		body.Id(c.table.Receiver).Dot("installed").Dot("Replace").Call(jen.Id(c.command.ID), jen.Id("registered"))
	}
}

// adoptArguments are a creating command's arguments up to its create info, and then the new handle.
func (c call) adoptArguments() []jen.Code {
	var list []jen.Code
	for _, param := range c.Params {
		list = append(list, jen.Id(param.Name))
		if param.Prepare {
			break
		}
	}
	return append(list, jen.Id("handle"))
}
