package ffi

import (
	"slices"
	"strings"
	"testing"
)

// The conventions of targets that run here are checked against C by package calls. These are not.
func TestStackOffsetsOfCompiledOnlyTargets(t *testing.T) {
	x86 := convention{word: 4}
	for _, test := range []struct {
		name       string
		convention convention
		args       string
		want       []int
		words      int
	}{
		// Apple gives a stack argument its natural size and alignment.
		{"Apple, two chars", apple64, "bbbbbbbb" + "bb", []int{0, 1}, 9},
		{"Apple, natural alignment", apple64, "iiiiiiii" + "BsBipi", []int{0, 2, 4, 8, 16, 24}, 12},
		{"Apple, floats", apple64, "ffffffff" + "fdff", []int{0, 8, 16, 20}, 11},
		{"AAPCS64, two chars", arm64, "bbbbbbbb" + "bb", []int{0, 8}, 10},
		{"386", x86, "ilBdfp", []int{0, 4, 12, 16, 24, 28}, 8},
	} {
		p := placer{convention: test.convention}
		var got []int
		for _, class := range []byte(test.args) {
			if s, stack := p.place(class), p.intRegisters*p.word; !s.inFloatRegister && s.offset >= stack {
				got = append(got, s.offset-stack)
			}
		}
		if !slices.Equal(got, test.want) || p.words() != test.words {
			t.Errorf("%s: offsets %v in %d words, want %v in %d", test.name, got, p.words(), test.want, test.words)
		}
	}
}

func TestCanCallRefusesWhatIsMalformedOrTooLong(t *testing.T) {
	for _, signature := range []Signature{"", "x", "vx", "iv", "v" + Signature(strings.Repeat("i", 33))} {
		if CanCall(signature) {
			t.Errorf("CanCall(%q) is true", signature)
		}
	}
}

func TestCallbackRefusesFloats(t *testing.T) {
	if !CanCall("v") {
		t.Skip("no calls on " + target)
	}
	defer func() {
		if message, _ := recover().(string); !strings.Contains(message, "vif") {
			t.Errorf("panicked with %q", message)
		}
	}()
	NewCallback("vif", func([]uint64) uintptr { return 0 })
}
