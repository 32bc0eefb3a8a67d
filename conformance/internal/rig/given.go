package rig

import (
	"fmt"
	"testing"
)

// skipOnFailure is a test whose Fatalf skips it.
type skipOnFailure struct {
	testing.TB
	why string
}

func (s skipOnFailure) Fatalf(format string, args ...any) {
	s.Helper()
	s.Skipf("%s: %s", s.why, fmt.Sprintf(format, args...))
}

// Given wraps t for a set-up step that the test needs and does not judge. If that step fails, the test
// is skipped, with why at the start of the reason.
func Given(t testing.TB, why string) testing.TB { return skipOnFailure{t, why} }

// Unspecified skips the test because the driver did something that applications trip over and that no specification
// forbids. It takes a message, not a step to run, so that it cannot hide any other failure.
func Unspecified(t testing.TB, format string, args ...any) {
	t.Helper()
	t.Skipf("no sentence of the specification forbids this: %s", fmt.Sprintf(format, args...))
}

// optionalStep is the test as Try's body sees it: a failure or a skip ends only the body. Clean-ups keep
// it after the body has returned, and their failures are the test's.
type optionalStep struct {
	testing.TB
	returned bool
}

// stepEnded is the panic that ends an optional step, with the reason.
type stepEnded string

func (s *optionalStep) Fatalf(format string, args ...any) {
	s.Helper()
	if s.returned {
		s.TB.Fatalf(format, args...)
	}
	panic(stepEnded(fmt.Sprintf(format, args...)))
}

func (s *optionalStep) Skipf(format string, args ...any) {
	s.Helper()
	if s.returned {
		s.TB.Skipf(format, args...)
	}
	panic(stepEnded(fmt.Sprintf(format, args...)))
}

func (s *optionalStep) Skip(args ...any) { s.Skipf("%s", fmt.Sprint(args...)) }

// Try runs a step that the test can do without. It returns why the step failed or skipped, or "".
func Try(t testing.TB, body func(t testing.TB)) (problem string) {
	step := &optionalStep{TB: t}
	defer func() {
		step.returned = true
		switch stop := recover().(type) {
		case nil:
		case stepEnded:
			problem = string(stop)
		default:
			panic(stop)
		}
	}()
	body(step)
	return ""
}
