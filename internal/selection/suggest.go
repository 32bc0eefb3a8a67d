package selection

import (
	"cmp"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

// DidYouMean gives a clause with the known names nearest to a typed one, or "" if none is near.
func DidYouMean(typed string, known []string) string {
	const mostSuggestions, longestName = 3, 200
	if len(typed) > longestName {
		return ""
	}
	typed = strings.ToUpper(typed)
	tolerance := max(2, len(typed)/6)
	distances := map[string]int{}
	var near []string
	for _, name := range known {
		upper := strings.ToUpper(name)
		_, bare, _ := strings.Cut(upper, "_")
		distance := min(levenshtein.ComputeDistance(typed, upper), levenshtein.ComputeDistance(typed, bare))
		if len(typed) > 5 && strings.Contains(upper, typed) {
			distance = min(distance, tolerance)
		}
		if _, seen := distances[name]; !seen && distance <= tolerance {
			distances[name] = distance
			near = append(near, name)
		}
	}
	if len(near) == 0 {
		return ""
	}
	slices.SortFunc(near, func(a, b string) int { return cmp.Or(distances[a]-distances[b], strings.Compare(a, b)) })
	return " (did you mean " + strings.Join(near[:min(len(near), mostSuggestions)], " or ") + "?)"
}

// NotFoundIn gives a clause that names the registries searched and, if one is built in, the way to a
// newer one.
func NotFoundIn(searched ...*Index) string {
	var names []string
	advice := ""
	for _, index := range searched {
		if name := index.Describe(); !slices.Contains(names, name) {
			names = append(names, name)
		}
		if index.BuiltIn {
			advice = `; for newer registries, run "glxgen fetch --out DIR" and add --registry DIR`
		}
	}
	return " in " + strings.Join(names, ", ") + advice
}
