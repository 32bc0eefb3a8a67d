package binding

import (
	"slices"
	"strings"

	"github.com/glxgen/glxgen/internal/overrides"
	"github.com/glxgen/glxgen/registry"
)

// checkFor finds the pointers that a driver would follow when they are nil.
func (b *binder) checkFor(owner *registry.Type, m *member, siblings []member) (PointerCheck, bool) {
	if !m.stored.IsPointer() || !b.index.API.Annotated {
		return PointerCheck{}, false
	}
	check, needed := PointerCheck{Field: m.field()}, m.required()
	var reasons []string
	if count, _ := countOf(m, siblings); count != nil {
		check.Count, reasons = count.field(), []string{count.Name + " is not zero"}
	} else {
		// Nil for text works on drivers that do not read it, and programs rely on that, so only debug mode refuses it.
		needed, check.InDebug = needed && b.isAlwaysFollowed(owner, m), m.isText()
	}
	if condition, ok := overrides.ReadWhen(owner.Name, m.Name); ok && !needed {
		check.When, needed = b.bindCondition(condition, siblings)
		reasons = append(reasons, conditionInWords(condition)...)
	}
	if len(reasons) > 0 {
		check.Why = ", though " + list(reasons, "and")
	}
	return check, needed
}

// isAlwaysFollowed reports whether a pointer with no count must be set if the registry does not mark it optional. That
// mark is missing from video.xml, and from types that hide their pointer, such as LPCWSTR. Nor does it tell for a void
// pointer, which may be opaque to the driver, or for a struct that the driver fills in.
func (b *binder) isAlwaysFollowed(owner *registry.Type, m *member) bool {
	return !b.index.API.IsCodecType(owner.Name) && !owner.ReturnedOnly && len(m.Type.Pointers) > 0 &&
		(m.stored.Form == PointerForm || m.facts.Is(overrides.Bytes)) && !m.facts.Is(overrides.Nullable)
}

// bindCondition reports false for a condition that cannot hold with this registry.
func (b *binder) bindCondition(from overrides.Condition, siblings []member) (Condition, bool) {
	bound := Condition{Test: from.Test, Constants: b.spell(from.Constants), Part: from.Part, ReplacedBy: b.spell(from.ReplacedBy)}
	at, lacksConstants := position(siblings, from.Member), len(from.Constants) > 0 && len(bound.Constants) == 0
	switch {
	case from.Member == "" || lacksConstants && from.Test == overrides.LacksBit:
		return bound, true
	case at < 0 || lacksConstants:
		return bound, false
	}
	bound.Field = siblings[at].field().Name
	return bound, true
}

// spell gives each constant that the registry has by its Go name if it is selected, and otherwise as a number.
func (b *binder) spell(constants []string) (spelled []string) {
	for _, name := range constants {
		switch constant, err := b.index.ResolveConstant(name); {
		case err != nil:
		case b.selection.Has(registry.ConstantSymbol, constant.Name):
			spelled = append(spelled, b.constantName(constant.Name))
		default:
			spelled = append(spelled, literal(constant.Value))
		}
	}
	return spelled
}

func conditionInWords(condition overrides.Condition) (words []string) {
	switch member := condition.Member; {
	case member == "":
	case condition.Test == overrides.IsOneOf:
		words = append(words, member+" calls for it")
	case condition.Test == overrides.HasBit:
		words = append(words, member+" has "+condition.Constants[0])
	case condition.Test == overrides.LacksBit:
		words = append(words, member+" lacks "+condition.Constants[0])
	case condition.Test == overrides.IsTrue:
		words = append(words, member+" is true")
	case condition.Test == overrides.IsNil:
		words = append(words, member+" is nil")
	}
	switch {
	case len(condition.ReplacedBy) > 0:
		words = append(words, "the pipeline's dynamic states lack "+condition.ReplacedBy[0])
	case condition.Part != "":
		words = append(words, "the pipeline uses it")
	}
	return words
}

func inspectionOf(owner *registry.Type, members []member) Inspection {
	hook, _ := overrides.InspectionOf(owner.Name)
	inspection := Inspection{Method: hook.Method}
	for _, name := range hook.Args {
		at := position(members, name)
		if at < 0 {
			return Inspection{}
		}
		inspection.Args = append(inspection.Args, members[at].field())
	}
	return inspection
}

// parallelsOf leaves out the structs that are not selected, since a program cannot make those.
func (b *binder) parallelsOf(root *registry.Type, members []member) (parallels []Parallel) {
	for _, rule := range overrides.ParallelsOf(root.Name) {
		count := position(members, rule.Count)
		when, possible := b.bindCondition(rule.When, members)
		for array := range strings.FieldsSeq(rule.Arrays) {
			owner, name, _ := strings.Cut(array, ".")
			definition := b.index.Resolve(owner)
			if count < 0 || !possible || definition == nil || !b.index.API.IsChained(definition) || !b.selection.Has(registry.TypeSymbol, definition.Name) {
				continue
			}
			layout, err := b.layoutOf(definition)
			at := position(layout.members, name)
			if err != nil || at < 0 {
				continue
			}
			if length, _ := countOf(&layout.members[at], layout.members); length != nil {
				parallels = append(parallels, Parallel{
					Count: members[count].field(), When: when, Array: layout.members[at].field(), Length: length.field(),
					Struct: b.typeName(definition.Name), CName: definition.Name, StructureType: b.constantName(definition.Members[0].FixedValue),
				})
			}
		}
	}
	return parallels
}

// repeatableTypes gives the structure types that a chain may have more than once.
func (b *binder) repeatableTypes() []string {
	var constants []string
	for _, definition := range b.index.Types {
		if b.index.API.IsChained(definition) && (definition.AllowDuplicate || overrides.MayRepeat(definition.Name)) {
			constants = append(constants, definition.Members[0].FixedValue)
		}
	}
	slices.Sort(constants)
	return b.spell(constants)
}
