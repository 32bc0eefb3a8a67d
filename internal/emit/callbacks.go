package emit

import (
	"github.com/dave/jennifer/jen"

	"github.com/glxgen/glxgen/internal/binding"
)

func registerName(callback string) string { return "register" + callback }

func (w writer) callbacks(file *jen.File) {
	for i := range w.Callbacks {
		callback := &w.Callbacks[i]
		declaration := documented(file, callback.Doc...).Type().Id(callback.Name).Func().ParamsFunc(func(list *jen.Group) {
			for _, param := range callback.Params {
				if param.Role.IsArgument() {
					list.Id(param.Name).Add(w.goType(param.Type))
				}
			}
		})
		if callback.Result.Role != binding.Null {
			declaration.Add(w.goType(callback.Result.Type))
		}
		w.register(file, callback)
		w.dispatch(file, callback)
	}
}

// register writes the function that gives a Go func its C address and user data.
func (w writer) register(file *jen.File, callback *binding.Callback) {
	trampoline := "trampoline" + callback.Name
	documented(file).Var().Id(trampoline).Add(w.driver("Trampoline"))
	documented(file).Func().Id(registerName(callback.Name)).
		Params(jen.Id("callback").Id(callback.Name), jen.Id("earlier").Uintptr()).Params(jen.Uintptr(), w.driver("Callback")).Block(
		jen.If(jen.Id("callback").Op("==").Nil()).Block(jen.Return(jen.Lit(0), w.driver("Callback").Values())),
		jen.Return(
			jen.Id(trampoline).Dot("Address").Call(jen.Lit(string(callback.Signature)), jen.Id("dispatch"+callback.Name)),
			w.driver("Register").Call(jen.Id("callback"), jen.Id("earlier"))),
	)
}

func (w writer) dispatch(file *jen.File, callback *binding.Callback) {
	var userData jen.Code
	var arguments []jen.Code
	for i, param := range callback.Params {
		raw := jen.Id("args").Index(jen.Lit(i))
		if param.Role == binding.UserData {
			userData = jen.Uintptr().Call(raw)
		} else if param.Role.IsArgument() {
			arguments = append(arguments, w.fromCarrier(raw, "uint64", param.Role, param.Type, param.Class))
		}
	}
	invocation := jen.Id("callback").Call(arguments...)
	switch callback.Result.Role {
	case binding.Null:
	case binding.Bool:
		invocation = jen.Return(jen.Uintptr().Call(w.driver("Bit").Call(invocation)))
	case binding.Pointer:
		invocation = jen.Return(jen.Uintptr().Call(unsafePointer().Call(invocation)))
	default:
		invocation = jen.Return(jen.Uintptr().Call(invocation))
	}
	found := jen.List(jen.Id("callback"), jen.Id("found")).Op(":=").Add(w.driver("Registered")).Types(jen.Id(callback.Name)).Call(userData)
	documented(file).Func().Id("dispatch"+callback.Name).Params(jen.Id("args").Index().Uint64()).Uintptr().Block(
		jen.If(found, jen.Id("found")).Block(invocation),
		jen.Return(jen.Lit(0)),
	)
}
