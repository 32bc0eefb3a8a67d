package binding

import (
	"github.com/glxgen/glxgen/internal/abi"
	"github.com/glxgen/glxgen/internal/overrides"
	"github.com/glxgen/glxgen/internal/selection"
	"github.com/glxgen/glxgen/registry"
)

// goGLForms gives a command the function that go-gl has for it, which takes C's own parameters, and
// a WithOffset form wherever the native face has one. go-gl itself has five of those.
func (c *commandBinder) goGLForms() []Method {
	plain, command, members := c.plain, c.definition, c.members
	for i := range plain.Params {
		m, param := &members[i], &plain.Params[i]
		param.Type = c.goGLType(m.Type.Base, m.resolved, param.Type)
		switch {
		case m.sort == functionBase && !overrides.IsPointerInGoGL(m.Type.Base):
			param.Role, param.Type = Func, named("DebugProc")
		case param.Type.IsPointer():
			param.Role, param.Class = Pointer, abi.Pointer
		}
	}
	if plain.Result.Role == String {
		plain.Result.Type = pointerTo(named("uint8"))
	}
	if plain.Result.Type = c.goGLType(command.Result.Base, c.returned, plain.Result.Type); plain.Result.Type.IsPointer() {
		plain.Result.Role = Pointer
	}
	c.plain = plain
	methods := []Method{plain}
	add := func(form Method, name string) {
		form.Name, form.Doc = name, Doc{}.paragraph(name+" is "+plain.Name+" "+withOffsetDoc)
		methods = append(methods, form)
	}
	if form, ok := c.offsetForm(); ok && !form.Unusable && c.index.Commands[command.Name+withOffsetSuffix] == nil {
		add(form, plain.Name+withOffsetSuffix)
	}
	if overload, ok := overrides.OverloadInGoGL(command.Name); ok && position(members, overload.Param) >= 0 {
		form := plain.clone()
		form.Params[position(members, overload.Param)].Type = pointerTo(pointerTo(uintptrType))
		add(form, overload.Name)
	}
	return methods
}

// goGLType gives the Go type that go-gl has for a C type. native is the one that glxgen's own API has.
func (b *binder) goGLType(cName string, r resolved, native Type) Type {
	inner, pointers := unsafePointerType, r.pointers()
	scalar, _ := overrides.ScalarOf(b.index.API.Kind, cName)
	switch {
	case overrides.IsPointerInGoGL(cName):
	case pointers > 0 && (r.sort == voidBase || r.sort == foreignBase):
		pointers--
	case scalar == overrides.AppleHandle:
		inner = uintptrType
	case r.sort == charBase:
		inner = named("uint8")
	case len(r.dimensions) > 0:
		inner, pointers = r.goType, pointers+1
	default:
		return native
	}
	for range pointers {
		inner = pointerTo(inner)
	}
	return inner
}

// isCore reports whether the selected version has a command, so that Init fails without it.
func (b *binder) isCore(command string) bool {
	return b.index.Feature(b.selection.Reasons[selection.Symbol{Kind: registry.CommandSymbol, Name: command}]) != nil
}
