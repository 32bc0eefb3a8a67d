//go:build glxgen_debug

package driver

import (
	"strconv"
	"strings"
	"sync"
)

// Description is what debug mode needs beyond a Catalog.
type Description struct {
	// Commands has a line for each of the catalog's: its name, its result, then each parameter, with
	// spaces between. A result or parameter is name:type:style:group, less any empty fields at the
	// end. The type is a Go number type, after a star if the driver writes one through a pointer.
	Commands string
	// Constants has a line for each: NAME=value, then the groups that it is in.
	Constants string
	// FindContext is set for OpenGL alone. It gives the address of a C function that returns this
	// thread's context, or 0.
	FindContext func(lookup func(name string) uintptr) uintptr
	// AnyContext says that one table serves all of a program's contexts.
	AnyContext bool
}

// descriptions changes only while packages are initialised.
var descriptions = map[*Catalog]func() *described{}

// Describe switches debug mode on for a catalog's tables. An API package calls it from init.
func Describe(catalog *Catalog, description Description) {
	ownFolders[callerFolder(1)] = true
	descriptions[catalog] = sync.OnceValue(description.parse)
}

type described struct {
	Description
	commands []commandDescription
}

type commandDescription struct {
	name    string
	returns operand
	params  []operand
}

func (d Description) parse() *described {
	parsed := &described{Description: d}
	constants := parseConstants(d.Constants)
	for line := range strings.Lines(d.Commands) {
		fields := strings.Fields(line)
		operands := make([]operand, len(fields)-1)
		for i, field := range fields[1:] {
			var parts [4]string
			copy(parts[:], strings.Split(field, ":"))
			goType, written := strings.CutPrefix(parts[1], "*")
			operands[i] = operand{
				name: parts[0], goType: goType, written: written, style: style(parts[2]),
				group: constants.groups[parts[3]], enums: constants.enums,
			}
		}
		parsed.commands = append(parsed.commands, commandDescription{fields[0], operands[0], operands[1:]})
	}
	return parsed
}

// names has a name for each value, with negative values sign-extended.
type names map[uint64]string

// add keeps the shorter of two names, which is the one without a vendor's suffix.
func (n names) add(value uint64, name string) {
	if other, taken := n[value]; !taken || len(name) < len(other) {
		n[value] = name
	}
}

type constants struct {
	groups map[string]names
	// enums has the constants whose value alone tells which is meant.
	enums names
}

func parseConstants(text string) constants {
	const firstUniqueEnum = 0x100
	parsed := constants{map[string]names{}, names{}}
	for line := range strings.Lines(text) {
		fields := strings.Fields(line)
		name, literal, _ := strings.Cut(fields[0], "=")
		magnitude, negative := strings.CutPrefix(literal, "-")
		value, err := strconv.ParseUint(magnitude, 0, 64)
		if err != nil {
			continue
		}
		if negative {
			value = -value
		}
		if value >= firstUniqueEnum && !strings.Contains(name+"_", "_BIT_") {
			parsed.enums.add(value, name)
		}
		for _, group := range fields[1:] {
			if parsed.groups[group] == nil {
				parsed.groups[group] = names{}
			}
			parsed.groups[group].add(value, name)
		}
	}
	return parsed
}
