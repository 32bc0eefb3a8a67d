package binding

import (
	"errors"
	"fmt"

	"github.com/glxgen/glxgen/internal/abi"
	"github.com/glxgen/glxgen/registry"
)

// DataModel is a family of targets on which C lays structs out alike.
type DataModel int

// The data models. Go agrees with C on the first two.
const (
	// Wide is every 64-bit target.
	Wide DataModel = iota
	// Narrow is linux/386, where nothing aligns to more than 4.
	Narrow
	// NarrowAligned is windows/386 and ARM, where C aligns 64-bit values to 8 and Go to 4.
	NarrowAligned
	dataModels
)

// typeSize is a C type's size and alignment in one data model.
type typeSize struct{ size, align int }

// typeSizes has a type's size and alignment in each data model.
type typeSizes [dataModels]typeSize

var (
	wordSizes = typeSizes{{8, 8}, {4, 4}, {4, 4}}
	errNoSize = errors.New("it holds a value whose size the registry does not give")
)

const largestStruct = 1 << 28

func scalarSizes(class abi.Class) typeSizes {
	same := func(size int) typeSizes { return typeSizes{{size, size}, {size, size}, {size, size}} }
	switch class {
	case abi.Int8, abi.Uint8:
		return same(1)
	case abi.Int16, abi.Uint16:
		return same(2)
	case abi.Bits32, abi.Float32:
		return same(4)
	case abi.Bits64, abi.Float64:
		return typeSizes{{8, 8}, {8, 4}, {8, 8}}
	default:
		return wordSizes
	}
}

func (b *binder) sizesOf(r resolved) (typeSizes, error) {
	own := wordSizes
	switch {
	case r.pointers() > 0:
	case r.sort == compositeBase:
		layout, err := b.layoutOf(r.definition)
		if err != nil {
			return own, err
		}
		own = layout.sizes
	default:
		own = scalarSizes(r.class)
	}
	for _, dimension := range r.dimensions {
		length, err := b.dimension(dimension)
		if err != nil {
			return own, err
		}
		if own[Wide].size > largestStruct/length {
			return own, fmt.Errorf("it has an array of more than %d bytes", largestStruct)
		}
		for model := range own {
			own[model].size *= length
		}
	}
	return own, nil
}

func roundUp(n, unit int) int { return (n + unit - 1) / unit * unit }

// layOutStruct places the fields as C does, and finds where Go must be told to pad.
func layOutStruct(fields []typeSizes) (whole typeSizes, padding []int) {
	const goAlignment = 4
	padding = make([]int, len(fields)+1)
	padded := false
	for model := range dataModels {
		offset, align := 0, 1
		advance := func(position, unit int) {
			if gap := roundUp(offset, unit) - offset; model == NarrowAligned && gap != roundUp(offset, min(unit, goAlignment))-offset {
				padding[position], padded = gap, true
			}
			offset = roundUp(offset, unit)
		}
		for i, field := range fields {
			advance(i, field[model].align)
			offset += field[model].size
			align = max(align, field[model].align)
		}
		advance(len(fields), align)
		whole[model] = typeSize{offset, align}
	}
	if !padded {
		padding = nil
	}
	return whole, padding
}

func layOutUnion(members []typeSizes) (whole typeSizes) {
	for model := range whole {
		size, align := 0, 1
		for _, member := range members {
			size, align = max(size, member[model].size), max(align, member[model].align)
		}
		whole[model] = typeSize{roundUp(size, align), align}
	}
	return whole
}

// bitPacker gathers bit fields into 32-bit units. It refuses the cases where gcc and Microsoft's
// compiler disagree.
type bitPacker struct {
	// used is the number of bits taken in the open unit, or 0 if none is open.
	used  int
	units int
}

const unitBits = 32

// place gives a bit field's shift, and whether it starts a unit.
func (p *bitPacker) place(member *registry.Declaration, r resolved, unsigned bool) (shift int, opens bool, err error) {
	if !r.isInteger() || r.class != abi.Bits32 || !unsigned || member.BitWidth > unitBits {
		return 0, false, fmt.Errorf("the bit field %s is not part of an unsigned 32-bit integer", member.Name)
	}
	if p.used == 0 || p.used+member.BitWidth > unitBits {
		p.used, opens = 0, true
		p.units++
	}
	shift = p.used
	p.used += member.BitWidth
	return shift, opens, nil
}

// close ends the open unit before an ordinary member.
func (p *bitPacker) close(member *registry.Declaration, next typeSizes) error {
	// gcc would put a narrow member into the unit's free bytes.
	if p.used > 0 && roundUp(p.used, 8*next[Wide].align) < unitBits {
		return fmt.Errorf("compilers disagree on where %s goes after a bit field", member.Name)
	}
	p.used = 0
	return nil
}
