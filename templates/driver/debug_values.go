//go:build glxgen_debug

package driver

import (
	"log/slog"
	"math"
	"strconv"
	"strings"
	"unicode/utf16"
	"unsafe"

	"github.com/glxgen/glxgen/templates/ffi"
)

// style is how a value prints. With none it is a number, unless its group has a name for it.
type style string

const (
	asHex   style = "hex"
	asBool  style = "bool"
	asText  style = "text"
	asUTF16 style = "utf16"
	asFlags style = "flags"
	// asAnyEnum may be outside its group, since the groups of gl.xml are incomplete.
	asAnyEnum style = "anyenum"
)

// operand is a parameter or a result.
type operand struct {
	name, goType string
	// written says that the argument points to where the driver writes the value.
	written      bool
	style        style
	group, enums names
}

func (o *operand) size() uintptr {
	if bits, err := strconv.Atoi(strings.TrimLeft(o.goType, "uintfloa")); err == nil {
		return uintptr(bits / 8)
	}
	return unsafe.Sizeof(uintptr(0))
}

func (o *operand) signed() bool { return strings.HasPrefix(o.goType, "int") }

// defined drops whatever lies above the value's own bits.
func (o *operand) defined(word uint64) uint64 {
	spare := 64 - 8*o.size()
	if o.signed() {
		return uint64(int64(word<<spare) >> spare)
	}
	return word << spare >> spare
}

// value prints a word of a frame, or a result.
func (o *operand) value(word uint64, returned bool) slog.Value {
	if o.written {
		if word == 0 || !returned {
			return slog.StringValue(hex(word))
		}
		// Every target is little-endian.
		stored := unsafe.Slice((*byte)(ffi.Pointer(uintptr(word))), o.size())
		word = 0
		for i, octet := range stored {
			word |= uint64(octet) << (8 * i)
		}
	}
	word = o.defined(word)
	if name, found := o.group[word]; found {
		return slog.StringValue(name)
	}
	switch o.style {
	case asBool:
		return slog.BoolValue(word != 0)
	case asHex:
		return slog.StringValue(hex(word))
	case asText, asUTF16:
		return slog.StringValue(o.text(uintptr(word)))
	case asFlags:
		return slog.StringValue(o.flags(word))
	case asAnyEnum:
		if name, found := o.enums[word]; found {
			return slog.StringValue(name)
		}
		return slog.StringValue(hex(word))
	default:
		return o.number(word)
	}
}

func hex(word uint64) string { return "0x" + strconv.FormatUint(word, 16) }

func (o *operand) number(word uint64) slog.Value {
	switch {
	case o.goType == "float32":
		// By way of its shortest text, or 0.1 would print as 0.10000000149011612.
		short, _ := strconv.ParseFloat(strconv.FormatFloat(float64(math.Float32frombits(uint32(word))), 'g', -1, 32), 64)
		return slog.Float64Value(short)
	case o.goType == "float64":
		return slog.Float64Value(math.Float64frombits(word))
	case o.signed():
		return slog.Int64Value(int64(word))
	}
	return slog.Uint64Value(word)
}

func (o *operand) text(address uintptr) string {
	switch {
	case address == 0:
		return hex(0)
	case o.style == asText:
		return GoStringAt(address)
	}
	var units []uint16
	for unit := (*uint16)(ffi.Pointer(address)); *unit != 0; unit = (*uint16)(unsafe.Add(unsafe.Pointer(unit), 2)) {
		units = append(units, *unit)
	}
	return string(utf16.Decode(units))
}

func (o *operand) flags(word uint64) string {
	var list strings.Builder
	for bit := uint64(1); bit != 0; bit <<= 1 {
		if name, found := o.group[word&bit]; found && word&bit != 0 {
			list.WriteString(name + "=" + hex(bit) + " ")
		}
	}
	return FlagNames(word, list.String())
}
