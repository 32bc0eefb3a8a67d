package registry

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Two definitions agree if they mean the same to a C compiler. The names of parameters do not count,
// nor does what only annotates, such as len and group: the first definition's are kept.

// facts describe a definition, one phrase for each property, in a fixed order. A property that it does not state is
// empty.
type facts []string

func (f *facts) add(label, value string) {
	if value != "" {
		value = label + " " + value
	}
	*f = append(*f, value)
}

// byFacts compares definitions by their first fact that both state, and state differently.
func byFacts[T any](state func(*T) (problem string, stated facts)) func(a, b *T) (string, string) {
	return func(a, b *T) (string, string) {
		aProblem, inA := state(a)
		bProblem, inB := state(b)
		if aProblem != "" || bProblem != "" {
			return problemPhrase(aProblem), problemPhrase(bProblem)
		}
		for i := range min(len(inA), len(inB)) {
			if inA[i] != inB[i] && inA[i] != "" && inB[i] != "" {
				return inA[i], inB[i]
			}
		}
		return "", ""
	}
}

func problemPhrase(problem string) string {
	if problem == "" {
		return "a sound definition"
	}
	return "a fault (" + problem + ")"
}

func spelled(t CType) string {
	t.Struct = false
	if t.Base == "GLvoid" {
		t.Base = "void"
	}
	return t.String()
}

func (f *facts) addDeclarations(what string, all []Declaration) {
	own := slices.DeleteFunc(slices.Clone(all), func(d Declaration) bool { return !d.APIs.Includes(vulkanAPI) })
	f.add("a count of "+what+"s of", strconv.Itoa(len(own)))
	for i, declared := range own {
		label := fmt.Sprintf("%s %d", what, i+1)
		f.add(label+" of type", spelled(declared.Type))
		if what == "member" {
			f.add(label+" called", declared.Name)
			f.add(label+" of bit width", strconv.Itoa(declared.BitWidth))
			f.add(label+" fixed at", declared.FixedValue)
		}
	}
}

var categoryNames = map[Category]string{
	Directive: "a directive", Define: "a macro", Alias: "an alias", Typedef: "a typedef", Handle: "a handle", Enum: "an enumeration",
	Bitmask: "flags", Struct: "a struct", Union: "a union", FunctionPointer: "a function pointer",
}

var typeRules = mergeRules[Type]{
	identify: func(t *Type) (string, *APIs) { return t.Name, &t.APIs },
	problem:  func(t *Type) *string { return &t.Problem },
	weight: func(t *Type) int {
		if weight := slices.Index([]Category{External, Opaque}, t.Category); weight >= 0 && t.Problem == "" {
			return weight
		}
		return fullWeight
	},
	compare: byFacts(func(t *Type) (problem string, f facts) {
		f.add("the form of", categoryNames[t.Category])
		f.add("the meaning", cmp.Or(t.AliasOf, spelled(t.Underlying)))
		f.add("the value", canonicalText(t.Value))
		f.add("the bits", t.Bits)
		f.add("the parent", t.Parent)
		f.add("the width of", map[bool]string{false: "a pointer", true: "64 bits"}[t.NonDispatchable])
		f.add("the result", spelled(t.Result))
		if t.Category == FunctionPointer {
			f.addDeclarations("parameter", t.Members)
		} else {
			f.addDeclarations("member", t.Members)
		}
		return t.Problem, f
	}),
	combine: func(earlier, later *Type) {
		earlier.Bits = cmp.Or(earlier.Bits, later.Bits)
		for _, root := range later.Extends {
			if !slices.Contains(earlier.Extends, root) {
				earlier.Extends = append(slices.Clip(earlier.Extends), root)
			}
		}
	},
}

func alwaysFull[T any](*T) int { return fullWeight }

// groupRules merge groups of constants. If two disagree, the problem is noted on the type of the same name.
func groupRules(r *Registry) mergeRules[Group] {
	return mergeRules[Group]{
		identify: func(g *Group) (string, *APIs) { return g.Name, nil },
		problem: func(g *Group) *string {
			if at := slices.IndexFunc(r.Types, func(t Type) bool { return t.Name == g.Name }); at >= 0 {
				return &r.Types[at].Problem
			}
			return new(string)
		},
		weight: alwaysFull[Group],
		compare: byFacts(func(g *Group) (problem string, f facts) {
			f.add("the type", map[bool]string{false: "enum", true: "bitmask"}[g.Bitmask])
			f.add("the bitwidth", strconv.Itoa(g.BitWidth))
			return "", f
		}),
	}
}

var commandRules = mergeRules[Command]{
	identify: func(c *Command) (string, *APIs) { return c.Name, &c.APIs },
	problem:  func(c *Command) *string { return &c.Problem },
	weight:   alwaysFull[Command],
	compare: byFacts(func(c *Command) (problem string, f facts) {
		f.add("the result", spelled(c.Result))
		f.addDeclarations("parameter", c.Params)
		return c.Problem, f
	}),
}

// canonicalText gives equal values the same text, whether they were written in decimal or in hexadecimal.
func canonicalText(value Value) string {
	value.Hex = value.Magnitude > 9
	return value.String()
}

// constantRules see through aliases, which may lead into any of the layers.
func constantRules(layers []*layer) mergeRules[Constant] {
	first := map[string]Constant{}
	for _, l := range slices.Backward(layers) {
		for _, constant := range slices.Backward(l.Constants) {
			first[constant.Name] = constant
		}
	}
	return mergeRules[Constant]{
		identify: func(c *Constant) (string, *APIs) { return c.Name, &c.APIs },
		problem:  func(c *Constant) *string { return &c.Problem },
		weight:   alwaysFull[Constant],
		compare: byFacts(func(c *Constant) (problem string, f facts) {
			target := *c
			for step := 0; step < MaxDepth && first[target.AliasOf].Name != ""; step++ {
				target = first[target.AliasOf]
			}
			f.add("the value", cmp.Or(canonicalText(target.Value), target.AliasOf))
			f.add("the enumeration", c.Group)
			return c.Problem, f
		}),
	}
}

func (e *Extension) isDisabled() bool { return e.Supported[0] == disabledAPI }

// required lists the names in the require blocks.
func required(blocks []Block) map[string]bool {
	names := map[string]bool{}
	for _, block := range blocks {
		for _, reference := range block.Symbols {
			if block.Action == Require {
				names[reference.Name] = true
			}
		}
	}
	return names
}

// beyond gives an extension's blocks with only the symbols that another does not require.
func (e *Extension) beyond(other *Extension) (blocks []Block) {
	known := required(other.Blocks)
	for _, block := range e.Blocks {
		block.Symbols = slices.DeleteFunc(slices.Clone(block.Symbols), func(r Reference) bool { return known[r.Name] })
		if block.Action == Require && len(block.Symbols) > 0 {
			blocks = append(blocks, block)
		}
	}
	return blocks
}

var compareExtensionFacts = byFacts(func(e *Extension) (problem string, f facts) {
	f.add("the number", strings.TrimPrefix(strconv.Itoa(e.Number), "0"))
	f.add("the type", string(e.Scope))
	f.add("the dependencies", e.Depends.String())
	return e.Problem, f
})

// One file may list more of an extension than another, as a later revision does.
var extensionRules = mergeRules[Extension]{
	identify: func(e *Extension) (string, *APIs) { return e.Name, nil },
	problem:  func(e *Extension) *string { return &e.Problem },
	weight: func(e *Extension) int {
		if e.isDisabled() {
			return 0
		}
		return fullWeight
	},
	compare: func(a, b *Extension) (string, string) {
		if onlyA, onlyB := a.beyond(b), b.beyond(a); onlyA != nil && onlyB != nil {
			return onlyA[0].Symbols[0].Name, onlyB[0].Symbols[0].Name
		}
		return compareExtensionFacts(a, b)
	},
	combine: func(earlier, later *Extension) {
		earlier.Supported = earlier.Supported.union(later.Supported)
		earlier.Blocks = append(earlier.Blocks, later.beyond(earlier)...)
		earlier.Scope = cmp.Or(earlier.Scope, later.Scope)
		if earlier.Depends.String() == "" {
			earlier.Depends = later.Depends
		}
	},
}
