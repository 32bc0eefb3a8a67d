package binding

import (
	"slices"
	"strings"

	"github.com/glxgen/glxgen/internal/abi"
	"github.com/glxgen/glxgen/internal/overrides"
	"github.com/glxgen/glxgen/internal/selection"
	"github.com/glxgen/glxgen/registry"
)

// The positions of Vulkan's tables.
const (
	libraryTable = iota
	instanceTable
	deviceTable
)

func (b *binder) emptyTables() []Table {
	switch kind := b.index.API.Kind; {
	case b.bound.Face == GoGL:
		return []Table{{Receiver: "current", Catalog: "catalog"}}
	case kind == registry.Vulkan:
		return []Table{
			{Type: "Library", Receiver: "lib", Catalog: "libraryCatalog"},
			{Type: "Instance", Receiver: "inst", Catalog: "instanceCatalog"},
			{Type: "Device", Receiver: "dev", Catalog: "deviceCatalog", Batches: true},
		}
	case kind == registry.GL:
		return []Table{{Type: "Context", Receiver: "ctx", Catalog: "catalog", Batches: true}}
	default:
		return []Table{{Type: "Table", Receiver: "tab", Catalog: "catalog"}}
	}
}

// mostCommands is what the run-time support's command numbers can count.
const mostCommands = 1 << 16

func (b *binder) bindTables() {
	b.bound.Tables = b.emptyTables()
	methods := newScope(dialects[b.index.API.Kind].tableMethods)
	if b.bound.Face == GoGL {
		methods = b.names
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
		}
		if len(table.Commands) == mostCommands {
			return errTooManyCommands
		}
		command.Names = b.loadNames(command, synonyms[b.rootCommand(definition)])
		table.Commands = append(table.Commands, command)
		return nil
	})
	for i := range b.bound.Tables {
		b.listProviders(&b.bound.Tables[i], i)
	}
}

// tableOf goes by the first parameter, as Vulkan's own dispatch does.
func (b *binder) tableOf(command *registry.Command) int {
	if b.index.API.Kind != registry.Vulkan || len(command.Params) == 0 || len(command.Params[0].Type.Pointers) > 0 {
		return libraryTable
	}
	handle := b.index.Resolve(command.Params[0].Type.Base)
	for range deepestTypedef {
		switch {
		case handle == nil || handle.Category != registry.Handle:
			return libraryTable
		case handle.Name == deviceHandle:
			return deviceTable
		case handle.Name == instanceHandle:
			return instanceTable
		}
		parent, _, _ := strings.Cut(handle.Parent, ",")
		handle = b.index.Resolve(parent)
	}
	return libraryTable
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

func (b *binder) loadNames(command Command, synonyms []string) []LoadName {
	providersOf := func(name string) []string {
		return b.index.Providers(selection.Symbol{Kind: registry.CommandSymbol, Name: name})
	}
	names := []LoadName{{command.CName, providersOf(command.CName)}}
	if len(names[0].Providers) == 0 {
		// It came from a block for another API, or as an essential.
		names[0].Providers = []string{b.selection.Reasons[selection.Symbol{Kind: registry.CommandSymbol, Name: command.CName}]}
	}
	for _, name := range synonyms {
		if name != command.CName && len(providersOf(name)) > 0 && b.rawSignature(b.index.Commands[name]) == command.Signature {
			names = append(names, LoadName{name, providersOf(name)})
		}
	}
	if fallback, ok := overrides.Fallback(command.CName); ok {
		names = append(names, LoadName{fallback, names[0].Providers})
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

func (b *binder) listProviders(table *Table, position int) {
	var all []string
	for _, command := range table.Commands {
		for _, name := range command.Names {
			all = append(all, name.Providers...)
		}
	}
	slices.Sort(all)
	var advertised []string
	for _, provider := range slices.Compact(all) {
		if b.addressIsProof(provider, position) {
			table.Providers = append(table.Providers, provider)
		} else {
			advertised = append(advertised, provider)
		}
	}
	table.ByAddress = len(table.Providers)
	table.Providers = append(table.Providers, advertised...)
}

// addressIsProof holds for the core of every API but GL, whose drivers give an address for any
// name. It also holds for what a Vulkan device extension adds to a physical device, which is called
// before anything can be enabled, and for go-gl, whose programs do their own checking.
func (b *binder) addressIsProof(provider string, table int) bool {
	extension := b.index.Extension(provider)
	switch b.index.API.Kind {
	case registry.GL:
		return b.bound.Face == GoGL
	case registry.Vulkan:
		return extension == nil || table == libraryTable || table == instanceTable && extension.Scope == registry.DeviceScope
	default:
		return extension == nil
	}
}
