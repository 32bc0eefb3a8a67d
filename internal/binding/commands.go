package binding

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/glxgen/glxgen/internal/abi"
	"github.com/glxgen/glxgen/internal/overrides"
	"github.com/glxgen/glxgen/internal/selection"
	"github.com/glxgen/glxgen/registry"
)

var errTooManyCommands = errors.New("its table is full")

func (b *binder) bindCommand(definition *registry.Command, table *Table) (Command, error) {
	members, err := b.membersOf(definition.Name, definition.Params)
	if err != nil {
		return Command{}, err
	}
	method := Method{Name: GoName(b.index.API, selection.Symbol{Kind: registry.CommandSymbol, Name: definition.Name})}
	if method.Params, err = b.plainParams(members, table.Receiver); err != nil {
		return Command{}, err
	}
	result, returned, err := b.plainResult(definition.Result)
	if err != nil {
		return Command{}, err
	}
	result.Group, result.CType = definition.ResultGroup, definition.Result.Base
	command := Command{CName: definition.Name, ID: "cmd" + method.Name, Signature: signatureOf(result, method.Params)}
	method.Result, method.Failure = result, b.failureOf(definition, returned)
	if b.bound.Face == GoGL {
		command.Methods, command.Required = b.goGLForms(method, definition, members, returned), b.isCore(definition.Name)
		return command, nil
	}
	b.assignRoles(definition, members, method.Params)
	if method.Failure == NegativeResult && !hasOtherSuccess(definition, method.Params) || method.Failure != CannotFail && result.Role == Bool {
		method.Result.Role = Null
	}
	method.Doc = b.commandDoc(definition, &method)
	command.Methods = append([]Method{method}, otherForms(method, definition, members)...)
	for i := range command.Methods {
		command.Methods[i].Batchable = table.Batches && isBatchable(&command.Methods[i], definition.Name)
	}
	return command, nil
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
		case !param.Prepare && b.needsPreparing(m.resolved):
			return nil, fmt.Errorf("the registry does not say how many structs %s leads to", m.Name)
		case len(m.dimensions) > 0:
			param.Role, param.Type, param.Class = Pointer, pointerTo(m.stored), abi.Pointer
		case m.stored.IsPointer():
			param.Role, param.Class = Pointer, abi.Pointer
		case m.pointers() > 0:
			param.Class = abi.Word
		case m.sort == recordBase:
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
	case r.sort == recordBase:
		err = fmt.Errorf("it returns the struct %s by value", ctype.Base)
	case r.boolean:
		result.Role, result.Type = Bool, boolType
	}
	return result, r, err
}

func signatureOf(result Result, params []Param) abi.Signature {
	classes := make([]abi.Class, len(params))
	for i, param := range params {
		classes[i] = param.Class
	}
	return abi.NewSignature(result.Class, classes)
}

func (b *binder) failureOf(command *registry.Command, returned resolved) Failure {
	kind := b.index.API.Kind
	switch {
	case command.Result.Base == resultType && returned.pointers() == 0:
		return NegativeResult
	case kind != registry.WGL && kind != registry.EGL:
		return CannotFail
	case !overrides.FailsWithZero(command.Name, returned.boolean || returned.handle || returned.pointers() > 0):
		return CannotFail
	case kind == registry.WGL:
		return ZeroWithLastError
	}
	return ZeroWithEGLError
}

// hasOtherSuccess does not count VK_INCOMPLETE where the method retries on it.
func hasOtherSuccess(command *registry.Command, params []Param) bool {
	retries := hasRole(params, Tally)
	return slices.ContainsFunc(command.SuccessCodes, func(code string) bool {
		return code != "VK_SUCCESS" && (code != "VK_INCOMPLETE" || !retries)
	})
}

func hasRole(params []Param, role Role) bool {
	return slices.ContainsFunc(params, func(p Param) bool { return p.Role == role })
}

// batchMethods are the names that a batch has for itself.
var batchMethods = []string{"Flush", "Len", "Reset"}

func isBatchable(method *Method, cName string) bool {
	byValue := !slices.ContainsFunc(method.Params, func(p Param) bool { return p.Role != Value && p.Role != Bool })
	recorded := !strings.HasPrefix(cName, "vk") || strings.HasPrefix(cName, "vkCmd")
	return byValue && recorded && method.Result.Class == abi.Void && !slices.Contains(batchMethods, method.Name)
}
