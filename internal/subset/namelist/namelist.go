// Package namelist reads the lists of names that people keep in files.
package namelist

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"

	"github.com/glxgen/glxgen/internal/textfile"
)

// largestList is far more than every name in every registry.
const largestList = 16 << 20

var errEmpty = errors.New("the file is empty")

// Entry is a name or a glob, and where it was written.
type Entry struct {
	Name string
	// Place is "file:line", or the file alone.
	Place string
	// Comment is that of its line, without the mark that starts it.
	Comment string
}

// Read gives the names and globs in a file. White space, commas and semicolons part them, quotes
// around one are dropped, and # or // starts a comment.
func Read(path string) ([]Entry, error) {
	text, err := readText(path)
	if err != nil {
		return nil, err
	}
	return parse(path, text)
}

// Names gives the name or glob of each entry.
func Names(entries []Entry) []string {
	var names []string
	for _, entry := range entries {
		names = append(names, entry.Name)
	}
	return names
}

// Expand splits values of a flag into names, and replaces each @file with that file's.
func Expand(values []string) ([]Entry, error) {
	var entries []Entry
	for _, value := range values {
		// A path may have a comma, so a whole value is tried as one first.
		parts := strings.Split(value, ",")
		if _, err := os.Stat(strings.TrimPrefix(value, "@")); err == nil && strings.HasPrefix(value, "@") {
			parts = []string{value}
		}
		for _, part := range parts {
			path, isFile := strings.CutPrefix(strings.Trim(strings.TrimSpace(part), quotes), "@")
			if !isFile {
				for _, name := range split(part) {
					entries = append(entries, Entry{Name: name})
				}
				continue
			}
			listed, err := Read(path)
			if err != nil {
				return nil, err
			}
			entries = append(entries, listed...)
		}
	}
	return entries, nil
}

func readText(path string) (string, error) {
	data, err := readAtMost(path)
	if err == nil {
		data, err = textfile.Decode(data)
	}
	// A script that failed may leave an empty file, and taking that for a list would drop every binding.
	if err == nil && len(bytes.TrimSpace(data)) == 0 {
		err = errEmpty
	}
	if err != nil {
		return "", fileError(path, err)
	}
	return string(data), nil
}

func readAtMost(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	data, err := io.ReadAll(io.LimitReader(file, largestList+1))
	if len(data) > largestList {
		return nil, fmt.Errorf("more than %d MiB is too much for a list of names", largestList>>20)
	}
	return data, err
}

func parse(path, text string) ([]Entry, error) {
	var entries []Entry
	for number, line := range strings.Split(text, "\n") {
		names, _, _ := strings.Cut(line, "#")
		names, _, _ = strings.Cut(names, "//")
		comment := strings.TrimSpace(strings.TrimLeft(line[len(names):], "#/"))
		for _, name := range split(names) {
			place := fmt.Sprintf("%s:%d", path, number+1)
			if strings.ContainsFunc(name, isForeign) {
				return nil, fmt.Errorf("%s: %.60q is not a name", place, name)
			}
			entries = append(entries, Entry{name, place, comment})
		}
	}
	return entries, nil
}

const quotes = `"'“”‘’`

func split(line string) []string {
	return strings.FieldsFunc(line, func(r rune) bool {
		// Text copied from a web page can have invisible marks.
		return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) || strings.ContainsRune(",;"+quotes, r)
	})
}

func isForeign(r rune) bool {
	return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_.*?[]^-", r)
}
