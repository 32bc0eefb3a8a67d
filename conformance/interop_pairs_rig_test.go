package conformance_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/glxgen/glxgen/conformance/internal/rig"
	"github.com/glxgen/glxgen/conformance/internal/runner"
	"github.com/glxgen/glxgen/interop"
)

// machine is a context, and what a test of ends has found that the driver does and does not do.
type machine struct {
	gl *rig.GL
	// known is set for the drivers that the project is tested on, where a missing route is a failure.
	known         bool
	allPairs, ran bool
	skipReasons   []string
}

// onMachine runs body, and skips the test with the reasons if it could do nothing.
func onMachine(t *testing.T, section string, body func(t testing.TB, m *machine)) {
	runner.Covers(t, interopGroup, section)
	if rig.Profile() != "" && section != pairsSection {
		t.Skip("a profile changes only which pairs have which route")
	}
	m := &machine{gl: rig.NewContext(t), allPairs: rig.StandIn() == "" || section == pairsSection}
	m.gl.NeedVersion(t, 3, 3)
	_, m.known = knownRoutes(m.gl, interopVulkan)
	rig.Scoped(t, func(t testing.TB) { body(t, m) })
	m.gl.Check(t, "at the end")
	if !m.ran {
		t.Skip(strings.Join(append([]string{"the machine has no route for this test"}, m.skipReasons...), "\n"))
	}
}

const pairsSection = "Any API to any other"

// connect opens an end of each API that the machine has.
func (m *machine) connect(t testing.TB, apis ...endAPI) (ends []*testEnd) {
	for _, api := range apis {
		problem := rig.Try(t, func(t testing.TB) {
			end := api.connect(t, m.gl)
			closeAtEnd(t, "the end in "+api.name, end.close)
			ends = append(ends, end)
		})
		if problem != "" && m.known {
			t.Fatalf("connecting to %s: %s", api.name, problem)
		} else if problem != "" {
			m.skipReasons = append(m.skipReasons, api.name+": "+problem)
		}
	}
	return ends
}

// A pair is two ends, with the options to allocate with so that the second can open what the first makes.
type pair struct {
	*machine
	maker, opener *testEnd
	options       []interop.Option
}

func (p pair) String() string { return "from " + p.maker.name + " to " + p.opener.name }

func isDirect3D(e *testEnd) bool { return strings.HasPrefix(e.name, "Direct3D") }

func (m *machine) pairOf(maker, opener *testEnd) pair {
	p := pair{machine: m, maker: maker, opener: opener}
	if isDirect3D(opener) {
		p.options = append(p.options, interop.WithDirect3DMemory())
	}
	if opener.name == "Direct3D 12" {
		p.options = append(p.options, interop.WithRoute(interop.Fence))
	}
	return p
}

// try shares one resource, and gives the error if there is no route for it.
func (p pair) try(t testing.TB, d interop.Description, both []interop.Option, ofMaker ...interop.Option) (made, opened *testResource, err error) {
	t.Helper()
	if made, err = p.maker.allocate(d, slices.Concat(p.options, both, ofMaker)...); err == nil {
		closeAtEnd(t, "what was allocated", made.Close)
		if opened, err = p.opener.open(mustShare(t, made), both...); err == nil {
			closeAtEnd(t, "what was opened", opened.Close)
			p.ran = true
			return made, opened, nil
		}
	}
	if !errors.Is(err, interop.ErrNoRoute) {
		t.Fatalf("%v, %+v: got %q, want success or no route", p, d, err)
	}
	p.skipReasons = append(p.skipReasons, fmt.Sprintf("%v: %v", p, err))
	return nil, nil, err
}

func (p pair) share(t testing.TB, d interop.Description, both ...interop.Option) (made, opened *testResource) {
	t.Helper()
	made, opened, err := p.try(t, d, both)
	rig.Check(t, "sharing "+p.String(), err)
	return made, opened
}

// works reports whether the pair has a route. On a known driver every pair must.
func (p pair) works(t testing.TB) (works bool) {
	t.Helper()
	rig.Scoped(t, func(t testing.TB) {
		_, _, err := p.try(t, plainTexture, nil)
		if works = err == nil; !works && p.known && !profileLacksPair(p.maker.name, p.opener.name) {
			t.Fatalf("%v: %v", p, err)
		}
	})
	return works
}

// mainPairs have each API on each side. The stand-in, which is slow, has the others only in the tests of routes.
var mainPairs = []string{
	"from Vulkan to OpenGL", "from OpenGL to Vulkan", "from Direct3D 11 to Vulkan", "from Direct3D 12 to OpenGL",
	"from Direct3D 11 to OpenGL", "from Vulkan to Direct3D 11", "from Direct3D 11 to Direct3D 12",
}

// workingPairs lists those from each API to each, itself included, that have a route.
func (m *machine) workingPairs(t testing.TB, makers, openers []*testEnd) (pairs []pair) {
	for _, maker := range makers {
		for _, opener := range openers {
			p := m.pairOf(maker, opener)
			if (m.allPairs || slices.Contains(mainPairs, p.String())) && p.works(t) {
				pairs = append(pairs, p)
			}
		}
	}
	return pairs
}

// manyFrames are few on the stand-in, where they would only repeat the same copies.
func manyFrames() int {
	if rig.StandIn() != "" {
		return 2
	}
	return interopFrames
}

// onEachPair gives body two ends, even of one API.
func onEachPair(t *testing.T, section string, body func(t testing.TB, p pair)) {
	onMachine(t, section, func(t testing.TB, m *machine) {
		for _, p := range m.workingPairs(t, m.connect(t, endAPIs...), m.connect(t, endAPIs...)) {
			runner.Parameter(t, "pair", p.String())
			rig.Scoped(t, func(t testing.TB) { body(t, p) })
		}
	})
}
