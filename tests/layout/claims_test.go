// Package layout_test checks sizes, offsets and constants against C. Each expected value becomes a
// claim that Go's own compiler judges, so targets that cannot run here are checked too.
package layout_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/glxgen/glxgen/internal/dev/testenv"
)

// claims are constant Go expressions that must be true.
type claims []string

func (c *claims) equal(expression, value string) { *c = append(*c, expression+" == "+value) }

func sizeOf(goType string) string { return "unsafe.Sizeof(" + goType + "{})" }

func offsetOf(goType, field string) string { return "unsafe.Offsetof(" + goType + "{}." + field + ")" }

var failedLine = regexp.MustCompile(`claims\.go:(\d+):\d+: (.*)`)

// refuted compiles the claims into a generated package, and gives those that do not hold.
func (c claims) refuted(t *testing.T, target testenv.Target, module, packageName string) []string {
	t.Helper()
	const firstLine = 2
	var source strings.Builder
	source.WriteString("package " + packageName + `; import "unsafe"; var _ unsafe.Pointer; func _() {` + "\n")
	for _, claim := range c {
		// A false claim repeats a key in a map literal, which the compiler reports.
		fmt.Fprintf(&source, "_ = map[bool]int{false: 0, %s: 0}\n", claim)
	}
	testenv.WriteFile(t, filepath.Join(module, "gfx", packageName, "claims.go"), source.String()+"}\n")
	out, err := target.Go(t, module, "build", "-gcflags=-e -N -l", "./gfx/"+packageName).CombinedOutput()
	var refuted []string
	for _, match := range failedLine.FindAllStringSubmatch(string(out), -1) {
		line, _ := strconv.Atoi(match[1])
		refuted = append(refuted, c[line-firstLine]+" ("+match[2]+")")
	}
	if err != nil && len(refuted) == 0 {
		t.Fatalf("%v\n%s", err, out)
	}
	return refuted
}

func (c claims) check(t *testing.T, target testenv.Target, module, packageName string) {
	t.Helper()
	if refuted := c.refuted(t, target, module, packageName); len(refuted) > 0 {
		t.Errorf("%s: %d of %d claims fail, such as:\n%s", packageName, len(refuted), len(c), strings.Join(refuted[:min(len(refuted), 15)], "\n"))
	}
}

func TestAFalseClaimIsRefuted(t *testing.T) {
	module := testenv.ScratchModule(t, "example.com/layout")
	testenv.WriteFile(t, filepath.Join(module, "gfx", "p", "p.go"), "package p\ntype T struct{ A uint32; B uint64 }\n")
	var c claims
	c.equal(offsetOf("T", "B"), "4")
	c.equal(sizeOf("T"), "16")
	if refuted := c.refuted(t, testenv.Windows386, module, "p"); len(refuted) != 1 || !strings.HasPrefix(refuted[0], c[1]) {
		t.Errorf("refuted %q, want only the size", refuted)
	}
}
