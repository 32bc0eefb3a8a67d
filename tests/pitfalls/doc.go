// Package pitfalls runs two suites in each build where a call can go wrong in a way of its own: with
// the race detector, under the profiler, with and without cgo, on both call paths and on other targets.
//
// The suite in committed tests generated/. The one in testdata/extra has what needs a wider selection.
package pitfalls
