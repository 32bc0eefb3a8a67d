package runner

import (
	"fmt"
	"slices"
	"strings"
)

// A reason starts with one of these if the result is not the test's own. A baseline of any release has them.
const (
	knownFaultPrefix = "a known fault of this driver: "
	buildsOnPrefix   = "it builds on "
	strictPrefix     = "skipped under -strict: "
)

// outcome is how a test ended, before known faults, failed base tests and -strict change its result.
type outcome struct {
	Test
	buildsOn            []string
	conditionalFailures []conditionalFailure
}

// conditionalFailure is what FailsIfAllPass recorded.
type conditionalFailure struct {
	rawTests []string
	finding  string
}

func (f conditionalFailure) holds(all []outcome) bool {
	return !slices.ContainsFunc(f.rawTests, func(name string) bool {
		return !slices.ContainsFunc(all, func(raw outcome) bool { return raw.Name == name && raw.Result == Pass })
	})
}

// neededTests lists what must run for this test to fail again: itself, and any raw tests that its verdict rests on.
func (o outcome) neededTests() []string {
	names := []string{o.Name}
	for _, f := range o.conditionalFailures {
		if o.Result != Fail {
			names = append(names, f.rawTests...)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func (o outcome) failsWith(base outcome) bool {
	return base.Result == Fail && slices.Contains(o.buildsOn, base.Name)
}

// leadsTo reports whether this test builds on the one named, directly or through other tests that failed.
func (o outcome) leadsTo(name string, all []outcome, seen []string) bool {
	return o.Name == name || !slices.Contains(seen, o.Name) && slices.ContainsFunc(all, func(base outcome) bool {
		return o.failsWith(base) && base.leadsTo(name, all, append(seen, o.Name))
	})
}

// verdict gives the test as the report has it. all has the run's outcomes so far.
func (o outcome) verdict(all []outcome, strict bool) Test {
	test := o.Test
	// Two tests that build on each other must not both be excused.
	failedBase := slices.IndexFunc(all, func(base outcome) bool { return o.failsWith(base) && !base.leadsTo(o.Name, all, nil) })
	switch {
	case test.Result != Fail:
		test.KnownFault = ""
	case test.KnownFault != "":
		test.Result, test.Reason = Skip, knownFaultPrefix+test.KnownFault+"\n"+test.Reason
	case failedBase >= 0:
		test.Result, test.Reason = Skip, fmt.Sprintf("%s%s, which fails too\n%s", buildsOnPrefix, all[failedBase].Name, test.Reason)
	}
	if held := slices.IndexFunc(o.conditionalFailures, func(f conditionalFailure) bool { return f.holds(all) }); held >= 0 && o.Result != Fail {
		f := o.conditionalFailures[held]
		test.Result, test.Reason = Fail, fmt.Sprintf("%s\nthe driver is not to blame, as it passes %s", f.finding, strings.Join(f.rawTests, " and "))
	}
	if strict && test.Result == Skip {
		test.Result, test.Reason = Fail, strictPrefix+test.Reason
	}
	if o.Result != Fail && test.Result != Fail {
		test.Failure = Failure{}
	}
	return test
}
