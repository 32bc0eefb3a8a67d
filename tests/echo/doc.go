// Package echo proves every generated call against C. It builds a driver whose functions are declared
// by Khronos's headers, calls each one through the bindings, and compares what arrived and came back.
package echo
