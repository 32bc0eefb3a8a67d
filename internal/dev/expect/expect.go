// Package expect has the assertions that tests share. Each fails the test and lets it go on.
// gentest.ShareSetUp copies it to a program that has bindings of its own.
package expect

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// Equal compares with ==.
func Equal[T comparable](t testing.TB, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %#v, want %#v", what, got, want)
	}
}

// DeepEqual compares with reflect.DeepEqual.
func DeepEqual[T any](t testing.TB, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

// Error wants an error whose text has all of the words.
func Error(t testing.TB, err error, words ...string) {
	t.Helper()
	if err == nil || slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(err.Error(), word) }) {
		t.Errorf("got the error %v, want one with %q", err, words)
	}
}

// Is is Error for an error that must also match target.
func Is(t testing.TB, err, target error, words ...string) {
	t.Helper()
	if !errors.Is(err, target) {
		t.Errorf("got the error %v, want %v", err, target)
	}
	Error(t, err, words...)
}

// ErrorOf drops the first of a call's two results.
func ErrorOf[T any](_ T, err error) error { return err }
