// Package standin has the stand-in driver's source, and the tests that run the conformance suite on
// it: once as it is, and once for each fault that can be switched on.
package standin
