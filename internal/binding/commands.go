package binding

import (
	"errors"
	"fmt"
	"slices"

	"github.com/glxgen/glxgen/internal/abi"
	"github.com/glxgen/glxgen/internal/overrides"
	"github.com/glxgen/glxgen/internal/selection"
	"github.com/glxgen/glxgen/registry"
)

var errTooManyCommands = errors.New("its table is full")

// commandBinder holds what the methods of one command are made from.
type commandBinder struct {
	*binder
	definition *registry.Command
	members    []member
	// result is the C function's, whether or not a method returns it.
	result   Result
	returned resolved
	plain    Method
}

func (b *binder) bindCommand(definition *registry.Command, table *Table) (Command, error) {
	c := commandBinder{binder: b, definition: definition}
	var err error
	if c.members, err = b.membersOf(definition.Name, definition.Params); err != nil {
		return Command{}, err
	}
	c.plain.Name = GoName(b.index.API, selection.Symbol{Kind: registry.CommandSymbol, Name: definition.Name})
	if c.plain.Params, err = b.plainParams(c.members, table.Receiver); err != nil {
		return Command{}, err
	}
	if c.result, c.returned, err = b.plainResult(definition.Result); err != nil {
		return Command{}, err
	}
	c.result.Group, c.result.CType = definition.ResultGroup, definition.Result.Base
	c.plain.Result = c.result
	command := Command{CName: definition.Name, ID: "cmd" + c.plain.Name, Signature: c.plain.Signature()}
	c.measure()
	if b.bound.Face == GoGL {
		command.Methods, command.Required = c.goGLForms(), b.isCore(definition.Name)
	} else {
		b.assignRoles(definition, c.members, c.plain.Params)
		c.decideFailure(&c.plain, c.failure().Plain)
		c.plain.Dispatch = b.dispatchOf(definition)
		command.Methods = c.nativeForms()
	}
	for i := range command.Methods {
		c.finish(&command.Methods[i], table)
	}
	c.document(command.Methods, table)
	return command, nil
}

// finish derives the rest of a method from its parameters' roles: its checks, its results and whether a batch can
// record it.
func (c *commandBinder) finish(method *Method, table *Table) {
	for i := range method.Params {
		m, param := &c.members[i], &method.Params[i]
		param.Prepare = param.Prepare && param.Role != Output
		param.Retained, param.KnownAs = m.facts.Is(overrides.Retained), m.facts.KnownAs
		param.Defers = param.Role == Value && overrides.IsDeferredOperation(m.Type.Base) && hasRole(method.Params, Pointer, Slice) &&
			method.Failure != CannotFail
		param.Required = param.Role == Structure || c.index.API.Annotated && param.Role == Pointer && m.required() &&
			m.sort != voidBase && (param.Extent.Kind == NoExtent || param.Extent.Kind == Fixed)
		if c.bound.Face == GoGL {
			// go-gl's one table serves every context, so glGetPointerv cannot show that all are done with the memory.
			param.KnownAs = 0
		}
		if param.KnownAs != 0 {
			method.Queries = append(method.Queries, overrides.PointerQuery)
		}
		if c.isInput(m, param) {
			param.Class = abi.Input
		}
		param.Leader = leaderOf(param, method.Params)
	}
	if hook, ok := overrides.HookOf(c.definition.Name); ok && c.bound.Face == Native {
		method.Hook = Hook(hook)
	}
	if method.Buffers = c.bufferChecks(method); len(method.Buffers) > 0 {
		method.Queries = append(method.Queries, overrides.IntegerQuery)
	}
	method.Returns, method.OnArgumentError = returnsOf(method), errorResultOf(method)
	method.Batchable = c.isBatchable(method, c.definition.Name, table)
	method.RunsAtFlush = method.Batchable && slices.ContainsFunc(method.Buffers, func(check BufferCheck) bool { return !check.Bound })
}

func leaderOf(count *Param, params []Param) int {
	for _, array := range count.Measured {
		if !params[array].Optional || len(count.Measured) == 1 {
			return array
		}
	}
	return NoLeader
}

// returnsOf has Vulkan's outputs before its status, and elsewhere the function's own result first.
func returnsOf(method *Method) []Return {
	var own, outputs []Return
	if method.Result.Role != Null {
		own = []Return{{"result", method.Result.Type}}
	}
	for _, param := range method.Params {
		if param.Role.IsResult() {
			outputs = append(outputs, Return{param.Name, param.Type})
		}
	}
	failure := []Return{{"err", named("error")}}
	switch method.Failure {
	case CannotFail:
		return slices.Concat(own, outputs)
	case NegativeResult:
		return slices.Concat(outputs, own, failure)
	default:
		return slices.Concat(own, outputs, failure)
	}
}

// plainParams gives each parameter the role that its type alone implies.
func (b *binder) plainParams(members []member, receiver string) ([]Param, error) {
	params := make([]Param, len(members))
	for i := range members {
		m := &members[i]
		param := Param{
			Name: paramName(m.Name, receiver), CName: m.Name, CType: m.Type.Base, Group: m.Group,
			Type: m.stored, Class: m.class, Prepare: m.pointers() == 1 && b.needsPreparing(m.resolved),
		}
		switch {
		case slices.ContainsFunc(params[:i], func(p Param) bool { return p.Name == param.Name }):
			return nil, fmt.Errorf("it has two parameters called %s", param.Name)
		case !param.Prepare && b.leadsToSType(m.resolved):
			return nil, fmt.Errorf("the registry does not say how many structs %s leads to", m.Name)
		case len(m.dimensions) > 0:
			param.Role, param.Type, param.Class = Pointer, pointerTo(m.stored), abi.Pointer
		case m.stored.IsPointer():
			param.Role, param.Class = Pointer, abi.Pointer
		case m.pointers() > 0:
			param.Class = abi.Word
		case m.sort == compositeBase:
			return nil, fmt.Errorf("it takes the struct %s by value", m.Name)
		case m.boolean:
			param.Role, param.Type = Bool, boolType
		}
		params[i] = param
	}
	return params, nil
}

func (b *binder) plainResult(ctype registry.CType) (Result, resolved, error) {
	r, err := b.resolve(ctype)
	if err != nil || r.isVoid() {
		return Result{Role: Null, Class: abi.Void}, r, err
	}
	stored, err := b.storedType(r, overrides.Facts{})
	result := Result{Type: stored, Class: r.class}
	switch {
	// GL spells its text with unsigned bytes.
	case r.pointers() == 1 && r.readOnly() && r.class == abi.Uint8:
		result = Result{Role: String, Type: stringType, Class: abi.Word}
	case stored.IsPointer():
		result.Role, result.Class = Pointer, abi.Word
	case r.pointers() > 0:
		result.Class = abi.Word
	case r.sort == compositeBase:
		err = fmt.Errorf("it returns the struct %s by value", ctype.Base)
	case r.boolean:
		result.Role, result.Type = Bool, boolType
	}
	return result, r, err
}

func hasRole(params []Param, roles ...Role) bool {
	return slices.ContainsFunc(params, func(p Param) bool { return slices.Contains(roles, p.Role) })
}
