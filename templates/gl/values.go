package gl

import (
	"sync"
	"unsafe"

	"github.com/glxgen/glxgen/templates/driver"
)

// No registry says how many values go with a pname. So the driver gets a scratch buffer that is large enough for any.

type stateValue interface {
	driver.Integer | ~float32 | ~float64 | ~bool
}

// answerRoom holds the answer to every name but those that listLength counts.
type answerRoom [2048]uint64

var answerRooms = sync.Pool{New: func() any { return new(answerRoom) }}

// listLength gives the name under which a list of any length is counted, or 0.
func listLength(pname uint32) uint32 {
	switch pname {
	case 0x86A3: // COMPRESSED_TEXTURE_FORMATS
		return 0x86A2
	case 0x87FF: // PROGRAM_BINARY_FORMATS
		return 0x87FE
	case 0x8DF8: // SHADER_BINARY_FORMATS
		return 0x8DF9
	case 0x8A43: // UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES
		return 0x8A42
	case 0x8E4B: // COMPATIBLE_SUBROUTINES
		return 0x8E4A
	case 0x92C6: // ATOMIC_COUNTER_BUFFER_ACTIVE_ATOMIC_COUNTER_INDICES
		return 0x92C5
	}
	return 0
}

// askValues makes a query, and fills as much of values as the answer reaches.
func askValues[T stateValue](values []T, pname uint32, ask func(pname uint32, room *T)) {
	pooled, _ := answerRooms.Get().(*answerRoom)
	room := unsafe.Slice((*T)(unsafe.Pointer(pooled)), unsafe.Sizeof(*pooled)/unsafe.Sizeof(values[0]))
	length := len(values)
	if counter := listLength(pname); counter != 0 {
		clear(room[:1])
		ask(counter, &room[0])
		length = max(length, asLength(&room[0]))
	}
	if length > len(room) {
		room = make([]T, length)
	}
	copy(room, values)
	ask(pname, &room[0])
	copy(values, room)
	answerRooms.Put(pooled)
}

// asLength reads a list's length from a query's answer. A bool cannot hold one and gives 0; the scratch buffer has
// room for 16,384 of those.
func asLength[T stateValue](count *T) int {
	switch count := any(count).(type) {
	case *int32:
		return int(*count)
	case *int64:
		return int(*count)
	case *float32:
		return int(*count)
	case *float64:
		return int(*count)
	}
	return 0
}

// valuesRead is how many values a command reads for a name. An extension may have a name with more.
func valuesRead(pname uint32) int {
	switch pname {
	case 0x8E73: // PATCH_DEFAULT_INNER_LEVEL
		return 2
	case 0x1204, 0x1603, 0x8129: // SPOT_DIRECTION, COLOR_INDEXES, POINT_DISTANCE_ATTENUATION
		return 3
	case 0x1800, 0x1004, 0x8E46, 0x8B9D, // COLOR, TEXTURE_BORDER_COLOR, TEXTURE_SWIZZLE_RGBA, TEXTURE_CROP_RECT_OES
		0x8E74,                                         // PATCH_DEFAULT_OUTER_LEVEL
		0x1200, 0x1201, 0x1202, 0x1203, 0x1600, 0x1602, // a light's or a material's colours, and POSITION
		0x0B53, 0x0B66, 0x2201, 0x2501, 0x2502, // LIGHT_MODEL_AMBIENT, FOG_COLOR, TEXTURE_ENV_COLOR and the two planes
		0x80D6, 0x80D7, 0x8014, 0x8015, 0x8154: // the scales, biases and border of colour tables and convolutions
		return 4
	}
	return 1
}

// paddedValues gives a name's values with zeros after them, and panics if they are too few.
func paddedValues[T stateValue](what string, pname uint32, values []T) (padded [16]T) {
	driver.Must(driver.CheckAtLeast(what, len(values), valuesRead(pname)))
	copy(padded[:], values)
	return padded
}
