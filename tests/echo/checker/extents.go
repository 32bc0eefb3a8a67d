package checker

import (
	"bytes"
	"reflect"
	"slices"

	"github.com/glxgen/glxgen/internal/binding"
)

// The format and the type of all pixels and indices, and the size of that type.
const (
	rgba          = 0x1908
	unsignedShort = 0x1403
	shortSize     = 2
)

// length gives the value of the count at a position, or of the count of the array there. Different counts get
// different values.
func (t *trial) length(position int) int {
	for count, param := range t.Params {
		if param.Role != binding.Stride && slices.Contains(param.Measured, position) {
			position = count
			break
		}
	}
	if t.has(binding.ListLength) {
		return 3 // some elements are large
	}
	return 2 + position
}

// elements is how many a caller must put behind the pointer at a position.
func (t *trial) elements(position int) int {
	const fieldCount, anyName, anyImage = 3, 4, 1 << 14
	switch extent := t.Params[position].Extent; extent.Kind {
	case binding.Fixed:
		return extent.N
	case binding.Multiple:
		return t.length(extent.Of[0]) * extent.N
	case binding.RoundedUp:
		return 1
	case binding.InField:
		return fieldCount
	case binding.Typed, binding.Indices:
		return t.length(extent.Of[0]) * shortSize
	case binding.ByName:
		return anyName
	case binding.Pixel:
		return 4 * shortSize
	case binding.Image, binding.Bitmap, binding.TextureLevel, binding.Computed:
		return anyImage
	default:
		return t.length(position)
	}
}

// decisive gives the value of an argument that a length depends on, and so cannot be random.
func (t *trial) decisive(position int) (value int, found bool) {
	param := t.Params[position]
	if t.Result.Extent.Kind == binding.Multiple && t.Result.Extent.Of[0] == position || t.has(binding.Mapped) && param.Name == "size" {
		return len(driverText), true
	}
	decides := slices.ContainsFunc(t.Params, func(p binding.Param) bool {
		return p.Extent.Kind != binding.NoExtent && p.Extent.Kind != binding.ByName && slices.Contains(p.Extent.Of, position) ||
			p.Extent.Kind == binding.Computed && slices.Contains(p.Extent.Paths, param.Name)
	})
	switch {
	case param.CType == "GLenum" && param.CName == "format":
		return rgba, decides
	case param.CType == "GLenum":
		return unsignedShort, decides
	}
	return t.length(position), decides
}

// setPointers gives each pointer of a struct some zeroed elements, as Vulkan requires of many.
func setPointers(info reflect.Value, length int) {
	if info.Kind() != reflect.Struct {
		return
	}
	for i := range info.NumField() {
		if field := info.Field(i); field.Kind() == reflect.Pointer && field.CanSet() {
			field.Set(reflect.MakeSlice(reflect.SliceOf(field.Type().Elem()), length, length).Index(0).Addr())
		}
	}
}

// setCounts has a struct count the array that another parameter is for, with arrays of its own to match.
// It reports whether the driver gets the struct itself, and not a copy with a count of one.
func (t *trial) setCounts(position int, info reflect.Value) (itself bool) {
	for other, param := range t.Params {
		if param.Extent.Kind != binding.InField || param.Extent.Of[0] != position {
			continue
		}
		setPointers(info, t.elements(other))
		if param.Role == binding.Output {
			return false
		}
		info.FieldByName(param.Extent.Paths[0]).SetUint(uint64(t.elements(other)))
	}
	return true
}

// wantData checks flat data by its bytes, all of which must arrive. In a direct call it is on the heap,
// so it must also arrive uncopied.
func (t *trial) wantData(position int, elements reflect.Value) func(*argument, *call) {
	t.fill(elements)
	t.data = append(t.data, bytesOf(elements))
	want := bytes.Clone(bytesOf(elements))
	t.read(position, len(want))
	return func(got *argument, _ *call) {
		if got.element != (cType{'?', 1}) {
			t.wantType(position, got.element, elements.Type().Elem())
		}
		if !bytes.HasPrefix(got.read[:], want) {
			t.fault("parameter %d pointed to %x, want %x", position, got.read[:len(want)], want)
		}
		if role := t.Params[position].Role; t.place == direct && (role == binding.Pointer || role == binding.Slice) {
			t.wantBits(position, got.bits, uint64(elements.Pointer()))
		}
	}
}

// passData makes the argument for an abi.Input.
func (t *trial) passData(position int, of reflect.Type) (reflect.Value, func(*argument, *call)) {
	param, element, length := t.Params[position], reflect.TypeFor[byte](), t.elements(position)
	switch {
	case param.Role == binding.Element:
		element, length = of, 1
	case of.Kind() != reflect.UnsafePointer:
		element = of.Elem()
	}
	elements := reflect.MakeSlice(reflect.SliceOf(element), length, length)
	check := t.wantData(position, elements)
	switch {
	case param.Role == binding.Element:
		return elements.Index(0), check
	case of.Kind() == reflect.UnsafePointer:
		return reflect.ValueOf(elements.UnsafePointer()), check
	case of.Kind() == reflect.Pointer:
		return elements.Index(0).Addr(), check
	}
	return elements, check
}
