package binding

import (
	"slices"
	"strings"

	"github.com/glxgen/glxgen/internal/abi"
	"github.com/glxgen/glxgen/internal/overrides"
	"github.com/glxgen/glxgen/internal/selection"
	"github.com/glxgen/glxgen/registry"
	"github.com/glxgen/glxgen/templates"
)

// goGLTable trusts every address, since programs written for go-gl do their own checking.
var goGLTable = overrides.Table{Receiver: "current", Catalog: "catalog", Trusted: overrides.TrustAll}

func (b *binder) emptyTables() []Table {
	if b.bound.Face == GoGL {
		return []Table{{Table: goGLTable}}
	}
	var tables []Table
	for _, table := range b.index.API.Tables {
		tables = append(tables, Table{Table: table})
	}
	return tables
}

// mostCommands is what the run-time support's command numbers can count.
const mostCommands = 1 << 16

func (b *binder) bindTables() {
	b.bound.Tables = b.emptyTables()
	methods := b.names
	if b.bound.Face == Native {
		methods = newScope(b.supportMethods(b.index.API.Tables...))
	}
	synonyms := b.commandSynonyms()
	b.each(registry.CommandSymbol, b.selection.Commands, func(name string) error {
		definition := b.index.Commands[name]
		table := &b.bound.Tables[b.tableOf(definition)]
		command, err := b.bindCommand(definition, table)
		if err != nil {
			return err
		}
		for _, method := range command.Methods {
			if err := methods.declare(method.Name, name); err != nil {
				return err
			}
			table.Queries = append(table.Queries, method.Queries...)
		}
		if len(table.Commands) == mostCommands {
			return errTooManyCommands
		}
		command.Names = b.loadNames(command, synonyms[b.rootCommand(definition)], table.Trusted)
		table.Commands = append(table.Commands, command)
		return nil
	})
	for i := range b.bound.Tables {
		table := &b.bound.Tables[i]
		slices.Sort(table.Queries)
		table.Queries = slices.Compact(table.Queries)
		table.EnabledIn = b.extensionsToEnable(table)
	}
}

// supportMethods gives the methods that the templates declare on some tables.
func (b *binder) supportMethods(tables ...overrides.Table) []string {
	var names []string
	for _, table := range tables {
		names = append(names, templates.Exports(string(b.index.API.Kind)).Methods[table.Type]...)
	}
	return names
}

// tableOf gives the position of a command's table. It follows the parents of the handle in the first
// parameter, as Vulkan's own dispatch does.
func (b *binder) tableOf(command *registry.Command) int {
	if len(command.Params) == 0 || len(command.Params[0].Type.Pointers) > 0 {
		return 0
	}
	handle := b.index.Resolve(command.Params[0].Type.Base)
	for range deepestTypedef {
		if handle == nil || handle.Category != registry.Handle {
			break
		}
		if at := b.index.API.TableOf(handle.Name); at >= 0 {
			return at
		}
		parent, _, _ := strings.Cut(handle.Parent, ",")
		handle = b.index.Resolve(parent)
	}
	return 0
}

func (b *binder) rootCommand(command *registry.Command) string {
	for range deepestTypedef {
		target := b.index.Commands[command.AliasOf]
		if target == nil {
			break
		}
		command = target
	}
	return command.Name
}

// commandSynonyms groups the commands that do the same, by the one that the others are aliases of.
func (b *binder) commandSynonyms() map[string][]string {
	synonyms := map[string][]string{}
	for _, command := range b.index.Commands {
		if root := b.rootCommand(command); root != command.Name {
			synonyms[root] = append(synonyms[root], command.Name)
		}
	}
	for root, aliases := range synonyms {
		slices.Sort(aliases)
		synonyms[root] = append([]string{root}, aliases...)
	}
	return synonyms
}

func (b *binder) loadNames(command Command, synonyms []string, trusted overrides.Trusted) []LoadName {
	names := []LoadName{{Name: command.CName, Providers: b.providersOf(command.CName)}}
	if len(names[0].Providers) == 0 {
		// Nothing provides it for this API, so whatever brought it into the selection counts as its provider.
		names[0].Providers = []string{b.selection.Reasons[selection.Symbol{Kind: registry.CommandSymbol, Name: command.CName}]}
	}
	if overrides.StandsAlone(command.CName, names[0].Providers) {
		synonyms = nil
	}
	for _, name := range synonyms {
		providers := b.providersOf(name)
		if name != command.CName && len(providers) > 0 && !overrides.StandsAlone(name, providers) &&
			b.rawSignature(b.index.Commands[name]) == command.Signature {
			names = append(names, LoadName{Name: name, Providers: providers})
		}
	}
	if fallback, ok := overrides.Fallback(command.CName); ok {
		names = append(names, LoadName{Name: fallback, Providers: names[0].Providers})
	}
	for i := range names {
		names[i].ByAddress = slices.DeleteFunc(slices.Clone(names[i].Providers), func(provider string) bool {
			return !b.trustsAddress(command.CName, provider, trusted)
		})
	}
	return names
}

// rawSignature is empty for a command that cannot be bound.
func (b *binder) rawSignature(command *registry.Command) abi.Signature {
	members, err := b.membersOf(command.Name, command.Params)
	if err != nil || command.Problem != "" {
		return ""
	}
	params, paramsErr := b.plainParams(members, "")
	result, _, resultErr := b.plainResult(command.Result)
	if paramsErr != nil || resultErr != nil {
		return ""
	}
	return signatureOf(result, params)
}

// trustsAddress reports whether a command may be called whenever the driver gives an address for it,
// even if the driver does not advertise the provider.
func (b *binder) trustsAddress(command, provider string, trusted overrides.Trusted) bool {
	extension := b.index.Extension(provider)
	switch trusted {
	case overrides.TrustAll:
		return true
	case overrides.TrustCore:
		return extension == nil
	case overrides.TrustPhysicalDevice:
		return extension == nil && overrides.IsEmulated(command) || extension != nil && extension.Scope == registry.DeviceScope
	default:
		return false
	}
}

// dispatchOf finds the commands that only some physical devices have.
func (b *binder) dispatchOf(command *registry.Command) Dispatch {
	if len(command.Params) == 0 || len(command.Params[0].Type.Pointers) > 0 || !overrides.HasOwnExtensions(command.Params[0].Type.Base) {
		return OwnTable
	}
	variesByDevice := func(provider string) bool {
		if feature := b.index.Feature(provider); feature != nil {
			return feature.Version != registry.Version{Major: 1}
		}
		return b.index.Extension(provider) != nil && b.index.Extension(provider).Scope != registry.InstanceScope
	}
	switch {
	case overrides.IsEmulated(command.Name):
		return DeviceOrEmulation
	case slices.ContainsFunc(slices.Concat(b.providersOf(command.Name), b.providersOf(b.rootCommand(command))), variesByDevice):
		return DeviceTable
	}
	return OwnTable
}

func (b *binder) providersOf(command string) []string {
	return b.index.Providers(selection.Symbol{Kind: registry.CommandSymbol, Name: command})
}
