// Package conformance checks a driver's interop extensions through the generated packages, by the
// pixels and values that come back. See docs/conformance.md.
package conformance
