package registry

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// ParseDeclaration parses a C parameter or member, such as "const char *const *names",
// "float matrix[3][4]" or "uint32_t mask:8". It sets Name, Type and BitWidth.
func ParseDeclaration(text string) (Declaration, error) {
	return parseAll("declaration", text, (*tokens).declaration)
}

func (t *tokens) declaration() (Declaration, error) {
	base, err := t.specifiers()
	if err != nil {
		return Declaration{}, err
	}
	return t.declarator(base)
}

// specifiers takes what comes before the first star or the name.
func (t *tokens) specifiers() (CType, error) {
	var base CType
	var builtin []string
	for {
		switch word := t.peek(); {
		case t.accept("const"):
			base.Const = true
		case base.Base != "":
			return base, nil
		case isBuiltinWord(word):
			builtin = append(builtin, word)
			t.skip(1)
		case builtin != nil:
			name, err := builtinName(builtin)
			base.Base = name
			return base, err
		default:
			base.Struct = t.accept("struct")
			name, err := t.name()
			if err != nil {
				return base, t.unexpected("a type")
			}
			base.Base = name
		}
	}
}

// builtinName gives the one spelling of a built-in type, whose words C takes in any order.
func builtinName(words []string) (string, error) {
	var signs, rest []string
	for _, word := range words {
		if word == "signed" || word == "unsigned" {
			signs = append(signs, word)
		} else {
			rest = append(rest, word)
		}
	}
	slices.Sort(rest)
	name, sign := strings.Join(rest, " "), strings.Join(signs, " ")
	switch name {
	case "", "int", "short", "int short", "long", "int long", "long long", "int long long":
		if name = strings.TrimPrefix(name, "int "); name == "" {
			name = "int"
		}
		switch sign {
		case "", "signed":
			return name, nil
		case "unsigned":
			return "unsigned " + name, nil
		}
	case "char":
		if len(signs) <= 1 {
			return strings.TrimSpace(sign + " char"), nil
		}
	case "void", "float", "double":
		if sign == "" {
			return name, nil
		}
	case "double long":
		if sign == "" {
			return "long double", nil
		}
	}
	return "", fmt.Errorf("%s is not a C type", quote(strings.Join(words, " ")))
}

func (t *tokens) pointers() ([]Pointer, error) {
	var pointers []Pointer
	for t.accept("*") {
		if pointers = append(pointers, Pointer{Const: t.accept("const")}); len(pointers) > MaxDepth {
			return nil, errTooDeep
		}
	}
	return pointers, nil
}

// declarator takes the stars, name, array lengths and bit width that follow the specifiers.
func (t *tokens) declarator(base CType) (Declaration, error) {
	var err error
	declared := Declaration{Type: base}
	if declared.Type.Pointers, err = t.pointers(); err != nil {
		return declared, err
	}
	if declared.Name, err = t.name(); err != nil {
		return declared, err
	}
	if declared.Type.Dimensions, err = t.dimensions(); err != nil || !t.accept(":") {
		return declared, err
	}
	if declared.Type.Pointers != nil || declared.Type.Dimensions != nil {
		return declared, errors.New("a bit field must be an integer")
	}
	declared.BitWidth, err = t.count("a bit width from 1 to 64", 64)
	return declared, err
}

func (t *tokens) dimensions() ([]string, error) {
	var dimensions []string
	for t.accept("[") {
		length, err := t.name()
		if err != nil {
			number, err := t.count("an array length", math.MaxInt32)
			if err != nil {
				return nil, err
			}
			length = strconv.Itoa(number)
		}
		if dimensions = append(dimensions, length); len(dimensions) > MaxDepth {
			return nil, errTooDeep
		}
		if err := t.expect("]"); err != nil {
			return nil, err
		}
	}
	return dimensions, nil
}

// count takes an integer literal from 1 to limit.
func (t *tokens) count(wanted string, limit uint64) (int, error) {
	number, err := parseInteger(t.peek(), 64)
	if err != nil || number.bits == 0 || number.bits > limit {
		return 0, t.unexpected(wanted)
	}
	t.skip(1)
	return int(number.bits), nil
}
