package registry

import (
	"cmp"
	"strconv"
	"strings"
)

// String gives the type as C writes it in a cast, such as "const char *const *".
func (t CType) String() string { return t.declare("") }

func (t CType) declare(name string) string {
	var text strings.Builder
	if t.Const {
		text.WriteString("const ")
	}
	if t.Struct {
		text.WriteString("struct ")
	}
	text.WriteString(t.Base + " ")
	for _, pointer := range t.Pointers {
		text.WriteString("*")
		if pointer.Const {
			text.WriteString("const ")
		}
	}
	declared := strings.TrimSuffix(text.String()+name, " ")
	if len(t.Dimensions) > 0 {
		declared += "[" + strings.Join(t.Dimensions, "][") + "]"
	}
	return declared
}

// String gives the declaration in C, such as "const void *name".
func (d Declaration) String() string {
	if d.BitWidth != 0 {
		return d.Type.declare(d.Name) + ":" + strconv.Itoa(d.BitWidth)
	}
	return d.Type.declare(d.Name)
}

// Prototype gives the command in C, with no semicolon. It lists all of Params, so where they have
// twins for different APIs, leave only one API's first.
func (c Command) Prototype() string {
	params := make([]string, len(c.Params))
	for i, param := range c.Params {
		params[i] = param.String()
	}
	return c.Result.declare(c.Name) + "(" + cmp.Or(strings.Join(params, ", "), "void") + ")"
}

// String gives the version as "major.minor".
func (v Version) String() string { return strconv.Itoa(v.Major) + "." + strconv.Itoa(v.Minor) }

// Compare returns -1, 0 or 1 as v is older than other, the same, or newer.
func (v Version) Compare(other Version) int {
	return cmp.Or(cmp.Compare(v.Major, other.Major), cmp.Compare(v.Minor, other.Minor))
}

// String gives the value as a literal with no suffix and no cast, such as -1, 0x8D40, 1000.0 or
// "text". It is empty for NoValue.
func (v Value) String() string {
	switch v.Kind {
	case Integer:
		digits := strconv.FormatUint(v.Magnitude, 10)
		if v.Hex {
			digits = "0x" + strings.ToUpper(strconv.FormatUint(v.Magnitude, 16))
		}
		if v.Negative {
			return "-" + digits
		}
		return digits
	case Float:
		digits := strconv.FormatFloat(v.Float, 'g', -1, 64)
		if !strings.ContainsAny(digits, ".e") {
			digits += ".0"
		}
		return digits
	case Text:
		return strconv.Quote(v.Text)
	default:
		return ""
	}
}

// key makes the list comparable.
func (list APIs) key() string {
	if len(list) == 0 {
		return ""
	}
	names := make([]string, len(list))
	for i, api := range list {
		names[i] = string(api)
	}
	return strings.Join(names, ",")
}
