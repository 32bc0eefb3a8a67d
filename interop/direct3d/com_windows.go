package direct3d

import (
	"errors"
	"fmt"
	"strconv"
	"syscall"
	"unsafe"

	"golang.org/x/sys/windows"
)

var errNot64Bit = fmt.Errorf("calling Direct3D needs a 64-bit program: %w", errors.ErrUnsupported)

// Error is a failed call.
type Error struct {
	// Call is the name of the method or function.
	Call    string
	HRESULT uint32
}

func (e *Error) Error() string {
	return fmt.Sprintf("%s failed with HRESULT 0x%08X", e.Call, e.HRESULT)
}

// Is lets [errors.Is] find ErrDeviceLost in each HRESULT that means it.
func (e *Error) Is(target error) bool {
	switch e.HRESULT {
	case errorDeviceRemoved, errorDeviceHung, errorDeviceReset, errorDriverInternal, errorDeviceLost9, errorDeviceRemoved9, errorDeviceHung9:
		return target == ErrDeviceLost
	}
	return false
}

// method is a position in an interface's vtable.
type method struct {
	owner, name string
	slot        uintptr
}

// check gives the error of the method's HRESULT.
func (m method) check(result uintptr) error {
	if int32(result) >= 0 {
		return nil
	}
	return &Error{Call: m.owner + "::" + m.name, HRESULT: uint32(result)}
}

// iid identifies an interface.
type iid struct {
	guid windows.GUID
	name string
}

func interfaceID(name, text string) *iid {
	guid, err := windows.GUIDFromString("{" + text + "}")
	if err != nil {
		panic(fmt.Sprintf("the GUID of %s: %v", name, err))
	}
	return &iid{guid: guid, name: name}
}

// pointer is the GUID's address, which never moves: every iid is a package variable.
func (id *iid) pointer() uintptr { return uintptr(unsafe.Pointer(&id.guid)) }

// Object is one reference to a COM object.
type Object struct{ this unsafe.Pointer }

// borrow views a caller's interface pointer, and takes no reference.
func borrow(pointer uintptr) Object { return *(*Object)(unsafe.Pointer(&pointer)) }

// Pointer is the interface pointer, as package interop and the wglDX commands take it.
func (o Object) Pointer() uintptr { return uintptr(o.this) }

// Release gives up the reference.
func (o Object) Release() {
	if o.this != nil {
		o.invokeValues(unknownRelease)
	}
}

// invokeValues calls a method with arguments that hold no address of Go's. It allocates nothing.
func (o Object) invokeValues(m method, args ...uintptr) uintptr {
	words := [12]uintptr{o.Pointer()}
	copy(words[1:], args)
	address := *(*uintptr)(unsafe.Add(*(*unsafe.Pointer)(o.this), m.slot*unsafe.Sizeof(o)))
	result, _, _ := syscall.SyscallN(address, words[:1+len(args)]...)
	return result
}

// callValues is invokeValues for a method that returns an HRESULT.
func (o Object) callValues(m method, args ...uintptr) error {
	return m.check(o.invokeValues(m, args...))
}

// invoke calls a method, and returns its result as it is.
//
//go:uintptrescapes
func (o Object) invoke(m method, args ...uintptr) uintptr { return o.invokeValues(m, args...) }

// call invokes a method that returns an HRESULT.
//
//go:uintptrescapes
func (o Object) call(m method, args ...uintptr) error { return o.callValues(m, args...) }

// create calls a method whose last parameter, left out of args, receives a new object.
//
//go:uintptrescapes
func (o Object) create(m method, args ...uintptr) (made Object, err error) {
	err = o.callAppending(m, args, uintptr(unsafe.Pointer(&made)))
	return made, err
}

//go:uintptrescapes
func (o Object) callAppending(m method, args []uintptr, more ...uintptr) error {
	return o.callValues(m, append(args, more...)...)
}

// query gives a new reference to another interface of the object, and so checks what a caller's pointer is.
func (o Object) query(id *iid) (Object, error) {
	if strconv.IntSize != 64 {
		return Object{}, errNot64Bit
	}
	if o.this == nil {
		return Object{}, fmt.Errorf("the %s is null", id.name)
	}
	found, err := o.create(unknownQueryInterface, id.pointer())
	if err != nil {
		return Object{}, fmt.Errorf("asking for %s: %w", id.name, err)
	}
	return found, nil
}

// createAs is create for a method of another of the object's interfaces.
//
//go:uintptrescapes
func (o Object) createAs(id *iid, m method, args ...uintptr) (Object, error) {
	other, err := o.query(id)
	if err != nil {
		return Object{}, err
	}
	defer other.Release()
	return other.create(m, args...)
}

// is compares by IUnknown, the only pointer that COM promises to be an object's own.
func (o Object) is(other Object) bool {
	first, _ := o.query(idUnknown)
	defer first.Release()
	second, _ := other.query(idUnknown)
	defer second.Release()
	return first.this != nil && first == second
}

// checkOwns calls the child's method that gives its device, and refuses a child of any but this one.
func (o Object) checkOwns(what string, child Object, getDevice method, args ...uintptr) error {
	owner, _ := child.create(getDevice, args...) // In Direct3D 11 the method has no result.
	defer owner.Release()
	if !o.is(owner) {
		return fmt.Errorf("the %s cannot be opened: %w", what, ErrForeign)
	}
	return nil
}

// newNTHandle calls a CreateSharedHandle method, whose last parameters are a name and the handle's place.
func (o Object) newNTHandle(m method, name string, args ...uintptr) (handle uintptr, err error) {
	var wide *uint16
	if name != "" {
		if wide, err = windows.UTF16PtrFromString(name); err != nil {
			return 0, fmt.Errorf("object name %q: %w", name, err)
		}
	}
	err = o.callAppending(m, args, uintptr(unsafe.Pointer(wide)), uintptr(unsafe.Pointer(&handle)))
	return handle, err
}

// lossReason calls a device's method that fails once the device is lost. Not every reason is an HRESULT
// that means a loss wherever it comes from.
func (o Object) lossReason(m method, args ...uintptr) error {
	if err := o.callValues(m, args...); err != nil {
		return fmt.Errorf("%w: %w", ErrDeviceLost, err)
	}
	return nil
}
