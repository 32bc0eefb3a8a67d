// Package templates embeds the run-time support, which glxgen copies into its output.
//
// The folders driver, ffi and platform become the output's internal packages. Each other folder is
// the support code of one API's package, or of all. Its placeholders.go declares what is otherwise
// generated, so that it builds here, and its usage.txt goes into the package's comment.
package templates

import (
	"embed"
	"io/fs"
	"path"
	"strings"
)

// ImportPath is how the files refer to each other.
const ImportPath = "github.com/glxgen/glxgen/templates"

// The folders that are not named after a registry or an internal package.
const (
	// Common is copied into every API's package.
	Common = "common"
	// GoGL takes the place of gl in a package with go-gl's functions.
	GoGL = "gogl"
)

// Internal has the folders that become the output's internal packages.
var Internal = []string{"driver", "ffi", "platform"}

//go:embed */*.go */*.s */usage.txt
var files embed.FS

// File is a source file to copy.
type File struct {
	Name    string
	Content []byte
}

// Folder gives a folder's files, without its tests and placeholders.
func Folder(name string) ([]File, error) {
	entries, err := fs.ReadDir(files, name)
	if err != nil {
		return nil, err
	}
	var sources []File
	for _, entry := range entries {
		if entry.Name() == "placeholders.go" || entry.Name() == usageFile || strings.HasSuffix(entry.Name(), "_test.go") {
			continue
		}
		content, err := files.ReadFile(path.Join(name, entry.Name()))
		if err != nil {
			return nil, err
		}
		sources = append(sources, File{entry.Name(), content})
	}
	return sources, nil
}

const usageFile = "usage.txt"

// Usage gives the lines of a package's comment that say how to use it. It panics if there is no such folder.
func Usage(folder string) []string {
	text := string(must(files.ReadFile(path.Join(folder, usageFile)))) + "\n" + string(must(files.ReadFile(path.Join(Common, usageFile))))
	return strings.Split(strings.TrimSpace(strings.ReplaceAll(text, "\r", "")), "\n")
}
