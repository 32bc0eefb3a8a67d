package binding

// Type is a Go type expression.
type Type struct {
	Form Form
	// Name is a name in the package or the universe, or for an array its length.
	Name string
	Elem *Type
}

// Form is the outermost part of a type expression.
type Form uint8

// The forms.
const (
	NamedForm Form = iota
	// SupportForm is a name in the run-time support.
	SupportForm
	UnsafePointerForm
	PointerForm
	SliceForm
	ArrayForm
)

var (
	unsafePointerType = Type{Form: UnsafePointerForm}
	uintptrType       = named("uintptr")
	boolType          = named("bool")
	byteType          = named("byte")
	stringType        = named("string")
)

func named(name string) Type                { return Type{Name: name} }
func pointerTo(elem Type) Type              { return Type{Form: PointerForm, Elem: &elem} }
func sliceOf(elem Type) Type                { return Type{Form: SliceForm, Elem: &elem} }
func arrayOf(length string, elem Type) Type { return Type{Form: ArrayForm, Name: length, Elem: &elem} }

// IsPointer reports whether the collector treats the type as a pointer.
func (t Type) IsPointer() bool { return t.Form == PointerForm || t.Form == UnsafePointerForm }

// element is what a slice in place of the pointer holds.
func (t Type) element() Type {
	if t.Form == UnsafePointerForm {
		return byteType
	}
	return *t.Elem
}

// String spells the type as its own package does.
func (t Type) String() string {
	switch t.Form {
	case SupportForm:
		return "driver." + t.Name
	case UnsafePointerForm:
		return "unsafe.Pointer"
	case PointerForm:
		return "*" + t.Elem.String()
	case SliceForm:
		return "[]" + t.Elem.String()
	case ArrayForm:
		return "[" + t.Name + "]" + t.Elem.String()
	default:
		return t.Name
	}
}
