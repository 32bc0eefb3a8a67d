// Package driver is the run-time support that the generated packages share: tables of commands,
// their errors, and the memory that crosses to a driver.
package driver

import (
	"slices"
	"strings"

	"github.com/glxgen/glxgen/templates/ffi"
)

// Command is a command's position in its Catalog.
type Command uint16

// Table holds one driver's address for each command of a Catalog. It does not change once loaded,
// so any goroutine may read it.
type Table struct {
	debug   debugState
	procs   []uintptr
	catalog *Catalog
	offered map[string]bool
}

// Resolver is what a driver says of itself.
type Resolver struct {
	// Offered has the versions and extensions that the driver advertises.
	Offered map[string]bool
	// Address gives a command's address, or 0.
	Address func(name string) uintptr
}

// Load resolves the commands of catalog that the driver provides.
func Load(catalog *Catalog, resolver Resolver) Table {
	usable := make([]bool, len(catalog.Providers))
	for i, provider := range catalog.Providers {
		usable[i] = i < catalog.ByAddress || resolver.Offered[provider]
	}
	procs := make([]uintptr, 0, strings.Count(catalog.Commands, "\n"))
	for line := range strings.Lines(catalog.Commands) {
		procs = append(procs, resolve(entry(line), catalog, usable, resolver))
	}
	return Table{debug: newDebugState(catalog, procs, resolver), procs: procs, catalog: catalog, offered: resolver.Offered}
}

// resolve tries the names that the driver advertises first. Only if one of a command's names is
// usable do the others count, as some drivers give an address for any name.
func resolve(command entry, catalog *Catalog, usable []bool, resolver Resolver) uintptr {
	var advertised, others [8]string
	first, second := advertised[:0], others[:0]
	provided := false
	for name, providers := range command.names() {
		offered := false
		for provider := range providers.all() {
			provided = provided || usable[provider]
			offered = offered || usable[provider] && resolver.Offered[catalog.Providers[provider]]
		}
		if offered {
			first = append(first, name)
		} else {
			second = append(second, name)
		}
	}
	if !provided || !ffi.CanCall(command.signature()) {
		return 0
	}
	for _, name := range append(first, second...) {
		if address := Address(resolver.Address(name)); address != 0 {
			return address
		}
	}
	return 0
}

// Address gives 0 for each of the values with which wglGetProcAddress says that it has no address.
func Address(answer uintptr) uintptr {
	if answer <= 3 || answer == ^uintptr(0) {
		return 0
	}
	return answer
}

// Has reports whether the driver advertises a version or an extension.
func (t *Table) Has(name string) bool { return t.offered[name] }

// Offered lists what the driver advertises, sorted.
func (t *Table) Offered() []string {
	names := make([]string, 0, len(t.offered))
	for name := range t.offered {
		names = append(names, name)
	}
	slices.Sort(names)
	return names
}

// Proc gives a command's address, and panics with an UnavailableError if it has none.
// It is worded to fit the compiler's budget for inlining, which a test holds it to.
func (t *Table) Proc(command Command) (address uintptr) {
	if int(command) < len(t.procs) {
		address = t.procs[command]
	}
	if address != 0 {
		return
	}
	panic(t.Unavailable(command))
}

// Check gives an UnavailableError if the table lacks a command.
func (t *Table) Check(command Command) error {
	if int(command) < len(t.procs) && t.procs[command] != 0 {
		return nil
	}
	return t.Unavailable(command)
}
