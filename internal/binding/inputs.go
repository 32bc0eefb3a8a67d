package binding

import (
	"slices"
	"strings"

	"github.com/glxgen/glxgen/internal/abi"
	"github.com/glxgen/glxgen/internal/overrides"
)

// isInput reports whether the driver only reads a parameter's data, and only during the call, so that a copy will do.
func (c *commandBinder) isInput(m *member, param *Param) bool {
	if param.Class != abi.Pointer || param.Extent.Written || param.Retained || m.pointers() > 1 || !c.isFlat(m.resolved) {
		return false
	}
	if slices.ContainsFunc(c.members, func(sibling member) bool { return overrides.IsDeferredOperation(sibling.Type.Base) }) {
		return false
	}
	switch kind := param.Extent.Kind; param.Role {
	case Element, Settings:
		return true
	case Slice:
		// How much of an image is read depends on state, which a batch cannot know.
		return kind != NoExtent && kind != Image && kind != Bitmap && kind != Indices
	case Pointer:
		// A pointer that may really be an offset into a buffer cannot be copied from.
		return (kind == Fixed || kind == Multiple || kind == RoundedUp) && (!m.facts.Is(overrides.Offset) || m.facts.Is(overrides.NeverOffset))
	default:
		return false
	}
}

// isFlat reports whether a type's base holds no pointer.
func (b *binder) isFlat(r resolved) bool {
	if r.sort != compositeBase {
		return r.sort == scalarBase || r.sort == voidBase || r.sort == charBase
	}
	layout, err := b.layoutOf(r.definition)
	return err == nil && !slices.ContainsFunc(layout.members, func(m member) bool { return m.pointers() > 0 || !b.isFlat(m.resolved) })
}

func (b *binder) isBatchable(method *Method, cName string, table *Table) bool {
	recordable := !slices.ContainsFunc(method.Params, func(p Param) bool {
		return p.Class == abi.Pointer || p.Role == Func || p.Role == UserData || p.Role == Receiver
	})
	recorded := table.Batches && strings.HasPrefix(cName, table.BatchPrefix)
	return recordable && recorded && method.Result.Class == abi.Void && !method.Unusable &&
		!slices.Contains(b.supportMethods(overrides.Table{Type: "Batch"}), method.Name)
}
