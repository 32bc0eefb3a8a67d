package binding

import (
	"errors"
	"slices"

	"github.com/glxgen/glxgen/internal/abi"
	"github.com/glxgen/glxgen/internal/overrides"
	"github.com/glxgen/glxgen/registry"
)

// isCallback reports whether Go funcs can have the type. That takes user data, since there is one
// trampoline for all of them. Any other function pointer is a plain address.
func (b *binder) isCallback(definition *registry.Type) bool {
	return slices.ContainsFunc(definition.Members, func(d registry.Declaration) bool {
		return overrides.For(definition.Name, d.Name).Is(overrides.UserData)
	})
}

func (b *binder) bindCallback(definition *registry.Type) error {
	if !b.isCallback(definition) {
		return nil
	}
	members, err := b.membersOf(definition.Name, definition.Members)
	if err != nil {
		return err
	}
	bound := Callback{Name: b.typeName(definition.Name), CName: definition.Name, Doc: b.typeDoc(definition)}
	if bound.Params, err = b.plainParams(members, ""); err != nil {
		return err
	}
	for i := range members {
		switch param := &bound.Params[i]; {
		case members[i].facts.Is(overrides.UserData):
			param.Role = UserData
		case members[i].facts.Is(overrides.TextLength):
			param.Role = Null
		case members[i].isText():
			param.Role, param.Type = String, stringType
		}
	}
	if bound.Result, _, err = b.plainResult(definition.Result); err != nil {
		return err
	}
	bound.Signature = signatureOf(bound.Result, bound.Params)
	if slices.ContainsFunc([]abi.Class(bound.Signature), isFloat) || bound.Result.Class == abi.Bits64 || bound.Result.Role == String {
		return errors.New("a callback cannot take floats, nor return more than a word")
	}
	b.bound.Callbacks = append(b.bound.Callbacks, bound)
	return b.names.declare(bound.Name, bound.CName)
}

func isFloat(class abi.Class) bool { return class == abi.Float32 || class == abi.Float64 }
