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
	queries map[string]uintptr
	catalog *Catalog
	offered map[string]bool
	advice  func(providers []string) string
}

// Resolver is what a driver says of itself.
type Resolver struct {
	// Offered has the versions and extensions that the driver advertises.
	Offered map[string]bool
	// Implied has those that it does not advertise, though it has their commands. Has leaves them out.
	Implied map[string]bool
	// Address gives a command's address, or 0.
	Address func(name string) uintptr
	// OfferedOnly says that a provider counts only if it is in Offered, even one with a plus sign in the catalog.
	OfferedOnly bool
	// Elsewhere, if set, is asked for an offered provider's command that Address lacks.
	Elsewhere func(name, provider string) uintptr
	// Advice, if set, says how a program can get one of the providers, or gives no text.
	Advice func(providers []string) string
}

// Load resolves the commands of catalog that the driver provides.
func Load(catalog *Catalog, resolver Resolver) Table {
	procs := make([]uintptr, 0, strings.Count(catalog.Commands, "\n"))
	for line := range strings.Lines(catalog.Commands) {
		procs = append(procs, resolver.resolve(entry(line)))
	}
	queries := map[string]uintptr{}
	for name := range strings.FieldsSeq(catalog.Queries) {
		queries[name] = Address(resolver.Address(name))
	}
	return Table{
		debug: newDebugState(catalog, procs, resolver), procs: procs, queries: queries,
		catalog: catalog, offered: resolver.Offered, advice: resolver.Advice,
	}
}

// resolve gives a command's address, trying first those of its names that the driver advertises. It tries the other
// names only if one is advertised or trusted, since some drivers give an address for any name.
func (r *Resolver) resolve(command entry) uintptr {
	if !ffi.CanCall(command.signature()) {
		return 0
	}
	var room [8]string
	unadvertised, usable := room[:0], false
	for name, providers := range command.names() {
		advertised := false
		for provider, byAddress := range providers.all() {
			if !r.Offered[provider] && !r.Implied[provider] {
				usable = usable || byAddress && !r.OfferedOnly
				continue
			}
			usable, advertised = true, true
			address := Address(r.Address(name))
			if address == 0 && r.Elsewhere != nil {
				address = Address(r.Elsewhere(name, provider))
			}
			if address != 0 {
				return address
			}
		}
		if !advertised {
			unadvertised = append(unadvertised, name)
		}
	}
	for i := 0; usable && i < len(unadvertised); i++ {
		if address := Address(r.Address(unadvertised[i])); address != 0 {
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

// Provides reports whether the table has a command.
func (t *Table) Provides(command Command) bool {
	return int(command) < len(t.procs) && t.procs[command] != 0
}

// Check gives an UnavailableError if the table lacks a command.
func (t *Table) Check(command Command) error {
	if t.Provides(command) {
		return nil
	}
	return t.Unavailable(command)
}
