package binding

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/glxgen/glxgen/internal/abi"
	"github.com/glxgen/glxgen/internal/overrides"
	"github.com/glxgen/glxgen/registry"
)

// base is what is left of a C type when its pointers and arrays are taken away.
type base struct {
	sort   baseSort
	goType Type
	class  abi.Class
	// boolean says that it is a truth value, and handle that zero is no object.
	boolean, handle bool
	// definition is set for a struct, union or function pointer.
	definition *registry.Type
}

type baseSort uint8

const (
	scalarBase baseSort = iota
	charBase
	voidBase
	foreignBase
	compositeBase // a struct or a union
	functionBase
)

// resolved is a C type with its typedefs seen through.
type resolved struct {
	base
	// constant has an entry for each pointer, from the base outwards: whether its target is const.
	constant   []bool
	dimensions []string
}

func (r resolved) pointers() int { return len(r.constant) }

// readOnly reports whether the outermost pointer's target is const.
func (r resolved) readOnly() bool { return r.pointers() > 0 && r.constant[r.pointers()-1] }

func (r resolved) isVoid() bool { return r.sort == voidBase && r.pointers() == 0 }

func (r resolved) isText() bool { return r.sort == charBase && r.pointers() == 1 && r.constant[0] }

func (r resolved) isTextList() bool { return r.sort == charBase && r.pointers() == 2 && r.constant[0] }

func (r resolved) isInteger() bool {
	return r.sort == scalarBase && r.pointers() == 0 && len(r.dimensions) == 0 && !r.boolean && !r.handle &&
		r.class != abi.Float32 && r.class != abi.Float64
}

var classOfScalar = map[overrides.Scalar]abi.Class{
	"bool": abi.Uint8, "byte": abi.Uint8, "int8": abi.Int8, "uint8": abi.Uint8, "int16": abi.Int16, "uint16": abi.Uint16,
	"int32": abi.Bits32, "uint32": abi.Bits32, "int64": abi.Bits64, "uint64": abi.Bits64,
	"int": abi.Word, "uintptr": abi.Word, "float32": abi.Float32, "float64": abi.Float64,
}

// deepestTypedef is far beyond any real chain, and keeps a hostile one from using up the stack.
const deepestTypedef = 64

func (b *binder) resolve(ctype registry.CType) (resolved, error) { return b.resolveAt(ctype, 0) }

func (b *binder) resolveAt(ctype registry.CType, depth int) (resolved, error) {
	if depth > deepestTypedef {
		return resolved{}, fmt.Errorf("%s is defined through more than %d other types", ctype.Base, deepestTypedef)
	}
	if ctype.Struct && len(ctype.Pointers) > 0 && b.index.Types[ctype.Base] == nil {
		return withDeclarator(resolved{base: base{sort: foreignBase}}, ctype), nil
	}
	inner, known := b.resolved[ctype.Base]
	if !known {
		var err error
		if inner, err = b.resolveName(ctype.Base, depth); err != nil {
			return resolved{}, err
		}
		inner.boolean = inner.boolean || overrides.IsBoolean(ctype.Base)
		b.resolved[ctype.Base] = inner
	}
	if len(inner.dimensions) > 0 {
		return resolved{}, fmt.Errorf("%s is a typedef of an array", ctype.Base)
	}
	return withDeclarator(inner, ctype), nil
}

func withDeclarator(inner resolved, ctype registry.CType) resolved {
	inner.constant = slices.Clip(inner.constant)
	target := ctype.Const
	for _, pointer := range ctype.Pointers {
		inner.constant = append(inner.constant, target)
		target = pointer.Const
	}
	inner.dimensions = ctype.Dimensions
	return inner
}

func (b *binder) resolveName(name string, depth int) (resolved, error) {
	if name == "void" {
		return resolved{base: base{sort: voidBase}}, nil
	}
	if scalar, ok := overrides.ScalarOf(b.index.API.Kind, name); ok {
		return resolved{base: b.scalarBase(name, scalar)}, nil
	}
	definition := b.index.Types[name]
	if definition == nil {
		return resolved{}, fmt.Errorf("the registry does not define %s", name)
	}
	own := base{goType: named(b.typeName(name)), definition: definition}
	switch definition.Category {
	case registry.Opaque:
		own.sort = foreignBase
	case registry.Struct, registry.Union:
		own.sort = compositeBase
	case registry.FunctionPointer:
		own.sort, own.goType, own.class = functionBase, uintptrType, abi.Word
	case registry.Handle:
		own = b.handleBase(name)
		if definition.NonDispatchable {
			own.class = abi.Bits64
		}
	case registry.Enum:
		own.class = abi.Bits32
		if group := b.index.Groups[name]; group != nil && group.BitWidth == 64 {
			own.class = abi.Bits64
		}
		if flags := b.index.FlagsOf[name]; flags != "" {
			own.goType = named(b.typeName(flags))
		}
	case registry.Alias, registry.Typedef, registry.Bitmask:
		return b.resolveSynonym(definition, depth)
	default:
		return resolved{}, fmt.Errorf("the registry does not say what type %s is", name)
	}
	return resolved{base: own}, nil
}

func (b *binder) resolveSynonym(definition *registry.Type, depth int) (resolved, error) {
	target := definition.Underlying
	if definition.Category == registry.Alias {
		target = registry.CType{Base: definition.AliasOf}
	}
	inner, err := b.resolveAt(target, depth+1)
	switch {
	case err != nil:
	case inner.pointers() == 1 && (inner.sort == voidBase || inner.sort == foreignBase):
		inner = resolved{base: b.handleBase(definition.Name)}
	case inner.pointers() == 0 && inner.sort == scalarBase && definition.Category != registry.Alias && b.isNamedType(definition.Name):
		inner.goType = named(b.typeName(definition.Name))
	}
	return inner, err
}

func (b *binder) scalarBase(name string, scalar overrides.Scalar) base {
	switch scalar {
	case overrides.Foreign:
		return base{sort: foreignBase}
	case overrides.Untyped:
		return base{sort: voidBase}
	case overrides.AppleHandle:
		// It is passed as a whole word everywhere: where it is narrower, an argument still takes a register or a stack
		// word.
		return base{goType: named(b.typeName(name)), class: abi.Word}
	}
	own := base{goType: named(string(scalar)), class: classOfScalar[scalar], handle: scalar == "uintptr" && name != "size_t"}
	if name == "char" {
		own.sort = charBase
	}
	return own
}

func (b *binder) handleBase(name string) base {
	own := base{goType: uintptrType, class: abi.Word, handle: true}
	if b.index.API.TypedHandles || b.isNamedType(name) {
		own.goType = named(b.typeName(name))
	}
	return own
}

// isNamedType reports whether a type keeps its name in Go whatever it is a name for.
func (b *binder) isNamedType(name string) bool {
	api := b.index.API
	return api.NamedTypes && strings.HasPrefix(name, api.TypePrefix) || api.IsCodecType(name)
}

// storedType is the Go type with the same memory as a C type.
func (b *binder) storedType(r resolved, facts overrides.Facts) (Type, error) {
	stored, pointers := r.goType, r.pointers()
	if r.sort == voidBase || r.sort == foreignBase {
		if pointers == 0 {
			return Type{}, errNoSize
		}
		stored, pointers = uintptrType, pointers-1
		if r.sort == voidBase && !facts.Is(overrides.Handle) {
			stored = unsafePointerType
		}
	}
	for range pointers {
		stored = pointerTo(stored)
	}
	for _, dimension := range slices.Backward(r.dimensions) {
		if _, err := b.dimension(dimension); err != nil {
			return Type{}, err
		}
		if isLetter(dimension[0]) {
			dimension = b.constantName(dimension)
		}
		stored = arrayOf(dimension, stored)
	}
	return stored, nil
}

// longestArray keeps a struct within what Go compiles on 32-bit targets.
const longestArray = 1 << 20

func (b *binder) dimension(text string) (int, error) {
	length, err := strconv.ParseUint(text, 0, 64)
	if err != nil {
		constant, err := b.index.ResolveConstant(text)
		if err != nil {
			return 0, err
		}
		if constant.Value.Kind == registry.Integer && !constant.Value.Negative {
			length = constant.Value.Magnitude
		}
	}
	if length == 0 || length > longestArray {
		return 0, fmt.Errorf("%s is no usable length for an array", text)
	}
	return int(length), nil
}
