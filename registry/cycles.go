package registry

import (
	"fmt"
	"slices"
	"strings"
)

// checkCycles refuses the definitions that would send a reader of the model round for ever.
func checkCycles(registry *Registry) error {
	var constants, commands, definedBy, contains graph
	for i := range registry.Constants {
		constants.add(registry.Constants[i].Name, registry.Constants[i].AliasOf)
	}
	for i := range registry.Commands {
		commands.add(registry.Commands[i].Name, registry.Commands[i].AliasOf)
	}
	for i := range registry.Types {
		addTypeEdges(&registry.Types[i], &definedBy, &contains)
	}
	for _, check := range []struct {
		what  string
		graph *graph
	}{
		{"cyclic aliases of constants", &constants},
		{"cyclic aliases of commands", &commands},
		{"cyclic aliases or types", &definedBy},
		{"cyclic types, each containing the next", &contains},
	} {
		if cycle := check.graph.cycle(); cycle != nil {
			const shown = 8
			if len(cycle) > shown+2 {
				cycle = append(cycle[:shown], fmt.Sprintf("(%d more)", len(cycle)-shown-1), cycle[0])
			}
			return fmt.Errorf("%s: %s", check.what, strings.Join(cycle, " -> "))
		}
	}
	return nil
}

// addTypeEdges needs two graphs because a cycle is sound only if it has both a pointer and a struct.
func addTypeEdges(defined *Type, definedBy, contains *graph) {
	for _, name := range []string{defined.AliasOf, defined.Underlying.Base, defined.Result.Base, defined.Parent} {
		definedBy.add(defined.Name, name)
	}
	contains.add(defined.Name, defined.AliasOf)
	if defined.Underlying.Pointers == nil {
		contains.add(defined.Name, defined.Underlying.Base)
	}
	for i := range defined.Members {
		if member := &defined.Members[i].Type; defined.Category == FunctionPointer {
			definedBy.add(defined.Name, member.Base)
		} else if member.Pointers == nil {
			contains.add(defined.Name, member.Base)
		}
	}
}

// graph has directed edges between names.
type graph struct {
	indexes map[string]int
	names   []string
	edges   [][]int
}

// add ignores an edge that leads nowhere.
func (g *graph) add(from, to string) {
	if to != "" {
		source, target := g.index(from), g.index(to)
		g.edges[source] = append(g.edges[source], target)
	}
}

func (g *graph) index(name string) int {
	index, known := g.indexes[name]
	if !known {
		if g.indexes == nil {
			g.indexes = map[string]int{}
		}
		index = len(g.names)
		g.indexes[name], g.names, g.edges = index, append(g.names, name), append(g.edges, nil)
	}
	return index
}

// cycle returns a path that ends where it starts, or nil. It uses up the edges, each once.
func (g *graph) cycle() []string {
	onPath := make([]bool, len(g.names))
	var path []int
	for start := range g.names {
		path, onPath[start] = append(path, start), true
		for len(path) > 0 {
			last := path[len(path)-1]
			if len(g.edges[last]) == 0 {
				path, onPath[last] = path[:len(path)-1], false
				continue
			}
			next := g.edges[last][0]
			g.edges[last] = g.edges[last][1:]
			if path = append(path, next); onPath[next] {
				var names []string
				for _, index := range path[slices.Index(path, next):] {
					names = append(names, g.names[index])
				}
				return names
			}
			onPath[next] = true
		}
	}
	return nil
}
