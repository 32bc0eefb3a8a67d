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

// first gives the first parameter with one of some roles, or nil.
func (c call) first(roles ...binding.Role) *binding.Param {
	for param := range c.with(roles...) {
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

// returnsTheCall reports whether the body can end in "return call(...)".
func (c call) returnsTheCall() bool {
	return len(c.Returns) == 1 && c.Result.Role != binding.Null && c.Result.Role != binding.Mapped
}

func (c call) results() []jen.Code {
	if c.returnsTheCall() {
		return []jen.Code{c.goType(c.Result.Type)}
	}
	var list []jen.Code
	for _, result := range c.Returns {
		list = append(list, jen.Id(result.Name).Add(c.goType(result.Type)))
	}
	return list
}

func (c call) body(body *jen.Group) {
	switch c.OnArgumentError {
	case binding.UnknownStatusOnError:
		body.Id("result = notCalled")
	case binding.MinusOneOnError:
		body.Id("result = ^").Add(c.goType(c.Result.Type)).Call(jen.Lit(0))
	case binding.ZeroOnError:
	}
	if c.Unusable {
		c.refuse(body)
		return
	}
	c.chooseTable(body)
	c.explainFailure(body)
	if c.Failure != binding.CannotFail {
		c.check(body, jen.Id(c.tableName()).Dot("Check").Call(jen.Id(c.command.ID)))
	} else if slices.ContainsFunc(c.Params, func(p binding.Param) bool { return p.Required || p.Prepare }) {
		// If the driver lacks the command, that is reported before any bad pointer. Proc does it, since Check is not
		// inlined.
		body.Id(c.tableName()).Dot("Proc").Call(jen.Id(c.command.ID))
	}
	c.checkBindings(body)
	c.checkArguments(body)
	c.prepareStructs(body)
	c.setUp(body)
	switch {
	case c.first(binding.ListLength) != nil:
		c.list(body)
	case c.first(binding.Text) != nil:
		c.readText(body)
	case c.first(binding.Answer, binding.FirstValue) != nil:
		c.askValues(body)
	case c.Result.Class == abi.Void:
		body.Add(c.invocation())
	case c.returnsTheCall():
		body.Return(c.fromC(c.invocation()))
		return
	default:
		c.callAndJudge(body)
	}
	c.tearDown(body)
	if len(c.Returns) > 0 {
		body.Return()
	}
}

func (c call) tableName() string {
	if c.Dispatch != binding.OwnTable {
		return "via"
	}
	return c.table.Receiver + ".table"
}

func (c call) chooseTable(body *jen.Group) {
	if c.Dispatch == binding.OwnTable {
		return
	}
	lookUp, arguments := "tableFor", []jen.Code{jen.Id(c.command.ID), jen.Uintptr().Call(jen.Id(c.Params[0].Name))}
	if c.Dispatch == binding.DeviceOrEmulation {
		var chained []jen.Code
		for param := range c.with(binding.Pointer, binding.Slice) {
			if param.Chained && param.Role == binding.Slice {
				chained = append(chained, jen.Id("anyChained").Call(jen.Id(param.Name).Op("...")))
			} else if param.Chained {
				chained = append(chained, jen.Id(param.Name+" != nil && "+param.Name+".PNext != nil"))
			}
		}
		lookUp, arguments = "tableForEmulated", append(arguments, anyOf(chained))
	}
	body.Id("via").Op(":=").Id(c.table.Receiver).Dot(lookUp).Call(arguments...)
}

func (c call) invocation() *jen.Statement {
	table := c.tableName()
	if c.Dispatch == binding.OwnTable {
		table = "&" + table
	}
	return jen.Id(stubOf(c.Method).Func()).Call(c.arguments(jen.Id(table))...)
}

func (c call) callAndJudge(body *jen.Group) {
	targets := jen.Id("raw")
	if c.Failure == binding.LastError {
		targets = jen.List(targets, jen.Id("lastError"))
	}
	body.Add(targets).Op(":=").Add(c.invocation())
	if c.Result.Role != binding.Null {
		body.Id("result").Op("=").Add(c.fromC(jen.Id("raw")))
	}
	name, fail := jen.Lit(c.command.CName), jen.Err().Op("=")
	failed := definedBits(jen.Id("raw"), c.Result.Class).Op("==").Lit(0)
	if c.FailsOn == binding.OnMinusOne {
		failed = jen.Op("^").Id("raw").Op("==").Lit(0)
	}
	switch {
	case c.Failure == binding.CannotFail:
	case c.Failure == binding.NegativeResult:
		body.Add(fail).Id("Result").Call(jen.Id("raw")).Dot("asError").Call()
	case c.Failure == binding.LastError:
		if c.FailsOn == binding.OnZeroWithCode {
			failed.Op("&&").Id("lastError").Op("!=").Lit(0)
		}
		body.If(failed).Block(fail.Id("failure").Call(name, jen.Id("lastError")))
	case c.FailsOn == binding.OnErrorCode:
		body.Add(fail).Id("failureOf").Call(name, jen.Id("Error").Call(jen.Id("raw")))
	case c.FailsOn == binding.OnZeroWithCode:
		body.If(failed).Block(fail.Id(c.table.Receiver).Dot("failureIfAny").Call(name))
	default:
		body.If(failed).Block(fail.Id(c.table.Receiver).Dot("failure").Call(name))
	}
}
