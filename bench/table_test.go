//go:build linux

package main

import (
	"strings"
	"testing"

	"github.com/glxgen/glxgen/bench/internal/rounds"
)

func TestResults(t *testing.T) {
	figures := rounds.Figures{"ours": 0.25, "peer": 2}
	for want, r := range map[string]row{
		"| g/r | w | 0.25 s | p 2 s | 0.125 | ratio ≤ 0.143 (7 times as fast) | met |":         {"r", "w", seconds, "ours", "peer", "p", timesAsFast(7)},
		"| g/r | w | 0.25 s | p 2 s | 0.125 | ratio ≤ 0.100 (10 times as fast) | **missed** |": {"r", "w", seconds, "ours", "peer", "p", timesAsFast(10)},
		"| g/r | w | 250 ms |  |  | < 250 ms | **missed** |":                                   {"r", "w", milliseconds, "ours", "", "", under(250, milliseconds)},
		"| g/r | w |  |  |  | ≤ 0 | not measured |":                                            {"r", "w", plain, "absent", "", "", atMost(0)},
	} {
		if got := r.format("g", figures); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestChoose(t *testing.T) {
	two := []row{{name: "integers"}, {name: "floats"}}
	groups := []group{{name: "call", rows: two}, {name: "load", rows: two}, {name: "windows", rows: two}}
	chosen, err := choose(groups, []string{"windows", "call/floats"})
	if err != nil || len(chosen) != 2 || len(chosen[0].rows) != 1 || chosen[0].rows[0].name != "floats" || len(chosen[1].rows) != 2 {
		t.Errorf("got %v, %v", chosen, err)
	}
	if _, err := choose(groups, []string{"call", "floats"}); err == nil || !strings.Contains(err.Error(), `no row or group "floats"`) {
		t.Errorf("a row without its group gave %v", err)
	}
}
