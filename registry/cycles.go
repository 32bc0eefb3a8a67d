package registry

import (
	"fmt"
	"slices"
	"strings"
)

// graph says which definitions need which.
type graph struct {
	// names has those that need any, in document order.
	names []string
	needs map[string][]string
}

func (g *graph) add(name string, needed ...string) {
	for _, target := range needed {
		if target == "" {
			continue
		}
		if g.needs == nil {
			g.needs = map[string][]string{}
		}
		if g.needs[name] == nil {
			g.names = append(g.names, name)
		}
		g.needs[name] = append(g.needs[name], target)
	}
}

// findCycle finds definitions that would send a reader of the model round for ever, or gives nil.
func findCycle(registry *Registry) *cycleError {
	// Types have two graphs, because a cycle of them is sound if it has both a pointer and a struct.
	var constants, commands, definedBy, contains graph
	for i := range registry.Constants {
		constants.add(registry.Constants[i].Name, registry.Constants[i].AliasOf)
	}
	for i := range registry.Commands {
		commands.add(registry.Commands[i].Name, registry.Commands[i].AliasOf)
	}
	for i := range registry.Types {
		defined := &registry.Types[i]
		definedBy.add(defined.Name, defined.AliasOf, defined.Underlying.Base, defined.Result.Base, defined.Parent)
		contains.add(defined.Name, defined.AliasOf, heldByValue(defined.Underlying))
		for j := range defined.Members {
			if member := defined.Members[j].Type; defined.Category == FunctionPointer {
				definedBy.add(defined.Name, member.Base)
			} else {
				contains.add(defined.Name, heldByValue(member))
			}
		}
	}
	for _, check := range []struct {
		what string
		graph
	}{
		{"cyclic aliases of constants", constants},
		{"cyclic aliases of commands", commands},
		{"cyclic aliases or types", definedBy},
		{"cyclic types, each containing the next", contains},
	} {
		if names := check.cycle(); names != nil {
			return &cycleError{check.what, names}
		}
	}
	return nil
}

func heldByValue(t CType) string {
	if t.Pointers != nil {
		return ""
	}
	return t.Base
}

// cycle returns names that each need the next, and the last the first, or else nil. It uses the
// graph up, so that it follows each edge once.
func (g *graph) cycle() []string {
	onPath := map[string]bool{}
	for _, start := range g.names {
		for path := []string{start}; len(path) > 0; {
			last := path[len(path)-1]
			left := g.needs[last]
			if len(left) == 0 {
				path = path[:len(path)-1]
				delete(onPath, last)
				continue
			}
			g.needs[last], onPath[last] = left[1:], true
			if onPath[left[0]] {
				return path[slices.Index(path, left[0]):]
			}
			path = append(path, left[0])
		}
	}
	return nil
}

type cycleError struct {
	what  string
	names []string
}

// at blames the first definition in the cycle that is among places.
func (e *cycleError) at(places map[string]place) error {
	for _, name := range e.names {
		if found, ok := places[name]; ok {
			return &Error{File: found.path, Line: found.line, Err: e}
		}
	}
	return e
}

func (e *cycleError) Error() string {
	const shown = 8
	steps := slices.Clip(e.names)
	if len(steps) > shown+1 {
		steps = append(steps[:shown:shown], fmt.Sprintf("(%d more)", len(steps)-shown))
	}
	return e.what + ": " + strings.Join(append(steps, steps[0]), " -> ")
}
