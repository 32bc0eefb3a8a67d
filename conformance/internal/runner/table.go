package runner

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Table renders the report: a table for each extension, then the platforms and the totals.
func (r *Report) Table() string {
	groups := map[string][]Test{}
	nameWidth := 0
	for _, test := range r.Tests {
		heading := fmt.Sprintf("%s (%s)", test.Extension, test.RanOn)
		groups[heading] = append(groups[heading], test)
		nameWidth = max(nameWidth, len(test.Name))
	}
	var out strings.Builder
	for _, heading := range slices.Sorted(maps.Keys(groups)) {
		fmt.Fprintf(&out, "\n%s: %s\n", heading, totals(groups[heading]))
		for _, test := range groups[heading] {
			result := string(test.Result)
			if test.Result == Fail {
				result = strings.ToUpper(result)
			}
			fmt.Fprintf(&out, "  %s  %-*s  %s\n", result, nameWidth, test.Name, test.Section)
			for line := range strings.Lines(test.Reason) {
				fmt.Fprintf(&out, "          %s\n", strings.TrimSpace(line))
			}
		}
	}
	for _, platform := range append([]Platform{r.Platform}, r.Included...) {
		fmt.Fprintf(&out, "\n%s: %s\n  GPU     %s\n  Driver  %s\n  OS      %s\n", platform.Name, platform.Note, platform.GPU, platform.Driver, platform.OS)
	}
	fmt.Fprintf(&out, "\nIn all: %s\n", totals(r.Tests))
	return out.String()
}

func totals(tests []Test) string {
	return fmt.Sprintf("%d passed, %d failed, %d skipped", count(tests, Pass), count(tests, Fail), count(tests, Skip))
}
