// Package examples holds programs to copy from, one to a folder, and the tests that run them and
// check their pixels. Packages glcontext, offscreen and picture are the set-up that they share.
package examples
