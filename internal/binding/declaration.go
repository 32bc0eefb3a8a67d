package binding

import (
	"strings"

	"github.com/glxgen/glxgen/internal/overrides"
	"github.com/glxgen/glxgen/internal/selection"
	"github.com/glxgen/glxgen/registry"
)

// Owners gives the C name behind each Go name that the package declares for a symbol. A command's
// method is spelled Type.Method. A generated type's methods go with that type, and are not listed.
func (p *Package) Owners() map[string]string {
	owners := map[string]string{}
	for _, constant := range p.Constants {
		owners[constant.Name] = constant.CName
	}
	for _, named := range p.Named {
		owners[named.Name] = named.CName
	}
	for _, named := range p.Named {
		// An alias of a struct has an alias of that struct's interface beside it.
		if alias, ok := ExtendedStruct(named.Name); ok && named.CName == "" {
			owners[named.Name] = owners[alias]
		}
	}
	for _, callback := range p.Callbacks {
		owners[callback.Name] = callback.CName
	}
	for i := range p.Structs {
		s := &p.Structs[i]
		owners[s.Name] = s.CName
		if s.Extension != "" {
			owners[s.Extension] = s.CName
		}
	}
	for _, table := range p.Tables {
		for _, command := range table.Commands {
			for _, method := range command.Methods {
				owners[strings.TrimPrefix(table.Type+"."+method.Name, ".")] = command.CName
				if method.Batchable {
					owners["Batch."+method.Name] = command.CName
				}
			}
		}
	}
	return owners
}

// ExtendedStruct takes the name of an interface such as ExtendsImageCreateInfo back to its struct's.
func ExtendedStruct(name string) (root string, ok bool) {
	return strings.CutPrefix(name, extensionInterface(""))
}

// Spelling is the Go type that stands for a C type which gets no declaration of its own, as uint32
// does for GLenum. It is empty for a type that Go code never holds.
func Spelling(selected *selection.Selection, face Face, typeName string) string {
	b := newBinder(selected)
	r, err := b.resolve(registry.CType{Base: typeName})
	if err != nil {
		return ""
	}
	stored, err := b.storedType(r, overrides.Facts{})
	switch {
	case err != nil:
		return ""
	case face != GoGL || !selected.Index.API.GoGL:
		return stored.String()
	case r.sort == functionBase && !overrides.IsPointerInGoGL(typeName):
		return "DebugProc"
	}
	return b.goGLType(typeName, r, stored).String()
}
