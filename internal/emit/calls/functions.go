package calls

import (
	"slices"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/glxgen/glxgen/internal/abi"
)

type writer struct {
	// The import paths of the run-time support.
	driver, ffi string
	// operands are shared by all functions: building each anew takes as long as rendering it.
	operands map[position]operand
}

type position struct {
	index int
	class abi.Class
}

// operand is an argument in each of its forms.
type operand struct{ name, declaration, word jen.Code }

func (w writer) operand(index int, class abi.Class) operand {
	known, ok := w.operands[position{index, class}]
	if !ok {
		name := jen.Id("a" + strconv.Itoa(index))
		known = operand{name: name, declaration: jen.Add(name, goType(class)), word: toBits(class, name)}
		if class == abi.Input {
			size := jen.Id("n" + strconv.Itoa(index))
			known.declaration, known.word = jen.List(known.declaration, jen.Add(size).Int()), jen.Id("data").Dot("Of").Call(name, size)
		}
		w.operands[position{index, class}] = known
	}
	return known
}

func (w writer) newFile(packageName string) *jen.File {
	file := jen.NewFile(packageName)
	file.ImportNames(map[string]string{w.driver: "driver", w.ffi: "ffi"})
	return file
}

func (w writer) call(stub Stub) jen.Code {
	class := stub.Signature.Result()
	var types, values []jen.Code
	result, lastError := "_", "_"
	if class != abi.Void {
		result = "r"
		types, values = append(types, goType(class)), append(values, w.fromBits(stub, jen.Id(result)))
	}
	if stub.LastError {
		lastError = "e"
		types, values = append(types, jen.Uint32()), append(values, jen.Id(lastError))
	}

	var body []jen.Code
	inputs := w.argsOf(abi.Input, stub.Signature)
	if len(inputs) > 0 {
		body = append(body, jen.Var().Id("data").Qual(w.ffi, "Inputs"))
	}
	switch invocation := w.invocation(stub); {
	case isWide(stub):
		body = append(body, jen.List(jen.Id(result), jen.Id(lastError)).Op(":=").Add(invocation))
	case class == abi.Void:
		body = append(body, invocation)
	default:
		body = append(body, jen.Id(result).Op(":=").Add(invocation))
	}
	if len(inputs) > 0 {
		body = append(body, jen.Id("data").Dot("End").Call())
	}
	for _, input := range inputs {
		body = append(body, jen.Qual("runtime", "KeepAlive").Call(input))
	}
	if pointers := w.argsOf(abi.Pointer, stub.Signature); len(pointers) > 0 {
		body = append(body, jen.If(jen.Qual(w.ffi, "Never")).Block(jen.Qual(w.ffi, "Keep").Call(pointers...)))
	}

	function := jen.Func().Id(stub.Func()).Params(w.params("t", "Table", stub.Signature)...)
	if len(types) > 0 {
		function.Params(types...)
		body = append(body, jen.Return(values...))
	}
	return function.Block(body...)
}

// invocation is the one expression by which a call leaves an API package. Table.Via gives the
// direct way, or in debug mode one that watches the call.
func (w writer) invocation(stub Stub) jen.Code {
	invoke := "t.Via(c).Invoke"
	if isWide(stub) {
		invoke = "t.Via(c).InvokeWide"
	}
	address := jen.Uint64().Call(jen.Id("t").Dot("Proc").Call(jen.Id("c")))
	head := []jen.Code{literal(stub.Signature), address, argInfo(stub.Signature)}
	return jen.Id(invoke).Call(append(head, w.words(stub.Signature)...)...)
}

// isWide reports whether more comes back than ffi.Invoke can give.
func isWide(stub Stub) bool {
	class := stub.Signature.Result()
	return stub.LastError || class != abi.Void && class != abi.Bits32
}

func (w writer) record(signature abi.Signature) jen.Code {
	if signature.Result() != abi.Void || slices.Contains(signature.Args(), abi.Pointer) {
		panic("calls: a batch cannot hold the signature " + signature)
	}
	room := jen.Id("b.For(c).Add").Call(literal(signature), jen.Id("b.Table.Proc(c)"), argInfo(signature))
	if len(signature.Args()) > 0 {
		room = jen.Id("w").Op(":=").Add(room)
	}
	body := []jen.Code{jen.Id("b.For(c).Reserve()"), room}
	if slices.Contains(signature.Args(), abi.Input) {
		body = append(body, jen.Id("data").Op(":=").Id("b").Dot("Data").Call())
	}
	for i, word := range w.words(signature) {
		body = append(body, jen.Id("w").Index(jen.Lit(i)).Op("=").Add(word))
	}
	return jen.Func().Id(RecordFunc(signature)).Params(w.params("b", "Batch", signature)...).Block(body...)
}

func (w writer) params(name, driverType string, signature abi.Signature) []jen.Code {
	params := []jen.Code{jen.Id(name).Op("*").Qual(w.driver, driverType), jen.Id("c").Qual(w.driver, "Command")}
	args := signature.Args()
	for i, class := range args {
		if i+1 < len(args) && args[i+1] == class && class != abi.Input {
			params = append(params, w.operand(i, class).name)
		} else {
			params = append(params, w.operand(i, class).declaration)
		}
	}
	return params
}

// argInfo counts the arguments in its low byte, and has a bit above that for each float.
func argInfo(signature abi.Signature) jen.Code {
	args := signature.Args()
	bits := uint64(len(args))
	for i, class := range args {
		if class == abi.Float32 || class == abi.Float64 {
			bits |= 1 << (8 + i)
		}
	}
	return jen.Id("0x" + strconv.FormatUint(bits, 16))
}

// words are the arguments as a frame holds them.
func (w writer) words(signature abi.Signature) []jen.Code {
	args := signature.Args()
	codes := make([]jen.Code, len(args))
	for i, class := range args {
		codes[i] = w.operand(i, class).word
	}
	return codes
}

func toBits(class abi.Class, value jen.Code) jen.Code {
	switch class {
	case abi.Bits64:
		return value
	case abi.Float64:
		return jen.Qual("math", "Float64bits").Call(value)
	case abi.Float32:
		return jen.Uint64().Call(jen.Qual("math", "Float32bits").Call(value))
	case abi.Pointer:
		return jen.Uint64().Call(jen.Uintptr().Call(value))
	default:
		return jen.Uint64().Call(value)
	}
}

func (w writer) fromBits(stub Stub, bits jen.Code) jen.Code {
	switch class := stub.Signature.Result(); {
	case !isWide(stub) || class == abi.Bits64:
		return bits
	case class == abi.Float64:
		return jen.Qual("math", "Float64frombits").Call(bits)
	case class == abi.Float32:
		return jen.Qual("math", "Float32frombits").Call(jen.Uint32().Call(bits))
	case class == abi.Pointer:
		return jen.Qual(w.ffi, "Pointer").Call(jen.Uintptr().Call(bits))
	default:
		return goType(class).Call(bits)
	}
}

func (w writer) argsOf(wanted abi.Class, signature abi.Signature) []jen.Code {
	var pointers []jen.Code
	for i, class := range signature.Args() {
		if class == wanted {
			pointers = append(pointers, w.operand(i, class).name)
		}
	}
	return pointers
}

func literal(signature abi.Signature) jen.Code { return jen.Lit(string(signature.InC())) }

func goType(class abi.Class) *jen.Statement {
	if class == abi.Pointer || class == abi.Input {
		return jen.Qual("unsafe", "Pointer")
	}
	return jen.Id(class.GoType())
}
