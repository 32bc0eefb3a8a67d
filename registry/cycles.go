package registry

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// graph has links with their names as numbers.
type graph struct {
	names []string
	edges []edge
}

// edge leads to unnumbered if no link starts at that name.
type edge struct {
	from, to int32
	kinds    linkKinds
}

func (l links) graph() graph {
	starts := make([]int, len(l)+1)
	for i, block := range l {
		starts[i+1] = starts[i] + len(block)
	}
	edges := make([]edge, starts[len(l)])
	numbers := newNumbering(l.definitions())
	for i, block := range l {
		batch := numbers.hash(block, func(found *link) string { return found.from })
		for j := range block {
			edges[starts[i]+j] = edge{from: numbers.add(batch[j]), kinds: block[j].kinds}
		}
	}
	inParallel(len(l), func(i int) {
		batch := numbers.hash(l[i], func(found *link) string { return found.to })
		for j := range l[i] {
			edges[starts[i]+j].to = numbers.find(batch[j])
		}
	})
	return graph{numbers.names, edges}
}

// refuseCycles finds the definitions that would send a reader of the model round for ever.
func (g graph) refuseCycles() error {
	checks := []struct {
		what string
		kind linkKinds
	}{
		{"cyclic aliases of constants", constantAlias},
		{"cyclic aliases of commands", commandAlias},
		{"cyclic aliases or types", definedBy},
		{"cyclic types, each containing the next", contains},
	}
	failures := make([]error, len(checks))
	inParallel(len(checks), func(i int) {
		if cycle := g.cycle(checks[i].kind); cycle != nil {
			failures[i] = fmt.Errorf("%s: %s", checks[i].what, g.describe(cycle))
		}
	})
	return cmp.Or(failures...)
}

func (g graph) describe(cycle []int32) string {
	const shown = 8
	var steps []string
	for i, name := range cycle {
		if i == shown && len(cycle) > shown+1 {
			steps = append(steps, fmt.Sprintf("(%d more)", len(cycle)-shown))
			break
		}
		steps = append(steps, g.names[name])
	}
	return strings.Join(append(steps, steps[0]), " -> ")
}

// exit is an edge in the list of those that leave a name. The index 0 ends the list.
type exit struct{ to, next int32 }

// visit holds a name's first exit, so that a step along a chain takes one read from memory.
type visit struct {
	exit
	remain, onPath bool
}

// cycle returns names that each lead to the next, and the last to the first, or else nil. It
// follows each edge of that kind once.
func (g graph) cycle(kind linkKinds) []int32 {
	counts := func(found edge) bool { return found.kinds&kind != 0 && found.to != unnumbered }
	if !slices.ContainsFunc(g.edges, counts) {
		return nil
	}
	visits, later := make([]visit, len(g.names)), make([]exit, 1, 1+len(g.edges)-len(g.names))
	for _, found := range slices.Backward(g.edges) {
		if !counts(found) {
			continue
		}
		from, next := &visits[found.from], int32(0)
		if from.remain {
			next, later = int32(len(later)), append(later, from.exit)
		}
		from.exit, from.remain = exit{found.to, next}, true
	}
	path := make([]int32, 0, len(visits))
	for start := range visits {
		if !visits[start].remain {
			continue
		}
		path, visits[start].onPath = append(path, int32(start)), true
		for len(path) > 0 {
			last := &visits[path[len(path)-1]]
			if !last.remain {
				path, last.onPath = path[:len(path)-1], false
				continue
			}
			to := last.to
			last.exit, last.remain = later[last.next], last.next != 0
			if visits[to].onPath {
				return path[slices.Index(path, to):]
			}
			path, visits[to].onPath = append(path, to), true
		}
	}
	return nil
}
