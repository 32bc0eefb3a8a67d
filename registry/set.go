package registry

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
)

// Set has one registry of each kind: from a file if it was given one, and otherwise built in.
// It is safe for concurrent use.
type Set struct {
	entries map[Kind]*entry
}

type entry struct {
	path   string
	sha256 string
	// named says that the user named the file itself, and not only its folder.
	named bool
	load  func() (*Registry, error)
}

// candidate is a file that may be a registry.
type candidate struct {
	path string
	// argument is the path given to Open that led to it.
	argument string
	document document
	err      error
}

func (c *candidate) named() bool { return c.path == c.argument }

// Open finds the registries among files and folders, and parses none of them yet.
//
// In a folder, it looks at the *.xml and *.xml.gz files, and at those in the subfolders xml, api
// and registry, where Khronos's repositories keep them. It passes over unrelated XML there. A named
// file that is no registry, a damaged registry, a folder with none, and two different files of one
// kind are errors.
func Open(paths ...string) (*Set, error) {
	candidates, err := findCandidates(paths)
	if err != nil {
		return nil, err
	}
	scanAll(candidates)
	set := &Set{entries: map[Kind]*entry{}}
	fruitful := map[string]bool{}
	for _, found := range candidates {
		if found.err == nil {
			if err := set.add(found); err != nil {
				return nil, err
			}
			fruitful[found.argument] = true
		} else if found.named() || found.document.damaged || isNamedLikeRegistry(found.path) {
			return nil, found.err
		}
	}
	for _, path := range paths {
		if !fruitful[path] {
			return nil, &Error{File: path, Err: errors.New("the folder has no registry, such as gl.xml or vk.xml")}
		}
	}
	for _, kind := range Kinds() {
		if set.entries[kind] == nil {
			set.entries[kind] = &entry{load: sync.OnceValues(func() (*Registry, error) { return Builtin(kind) })}
		}
	}
	return set, nil
}

func findCandidates(paths []string) ([]*candidate, error) {
	var candidates []*candidate
	for _, path := range paths {
		if path == "" {
			return nil, errors.New("the path of a registry is empty")
		}
		info, err := os.Stat(path)
		if err != nil {
			return nil, fileError(path, err)
		}
		files := []string{path}
		if info.IsDir() {
			if files, err = xmlFiles(path); err != nil {
				return nil, err
			}
		}
		for _, file := range files {
			candidates = append(candidates, &candidate{path: file, argument: path})
		}
	}
	return candidates, nil
}

func xmlFiles(root string) ([]string, error) {
	var files []string
	for _, subfolder := range []string{"", "xml", "api", "registry"} {
		folder := filepath.Join(root, subfolder)
		if info, err := os.Stat(folder); err != nil || !info.IsDir() {
			continue
		}
		entries, err := os.ReadDir(folder)
		if err != nil {
			return nil, fileError(folder, err)
		}
		for _, found := range entries {
			path := filepath.Join(folder, found.Name())
			if _, isXML := xmlStem(path); !isXML {
				continue
			}
			// Opening a pipe would wait for ever. A broken link is reported when it is read.
			if info, err := os.Stat(path); err != nil || info.Mode().IsRegular() {
				files = append(files, path)
			}
		}
	}
	return files, nil
}

func xmlStem(path string) (stem string, isXML bool) {
	return strings.CutSuffix(strings.TrimSuffix(strings.ToLower(filepath.Base(path)), ".gz"), ".xml")
}

func isNamedLikeRegistry(path string) bool {
	stem, _ := xmlStem(path)
	return slices.Contains(Kinds(), Kind(stem))
}

func scanAll(candidates []*candidate) {
	inParallel(len(candidates), func(i int) {
		found := candidates[i]
		var data []byte
		if data, found.err = readFile(found.path); found.err == nil {
			found.document, found.err = scan(found.path, data)
		}
	})
}

func (s *Set) add(found *candidate) error {
	kind, digest := found.document.kind, found.document.source.SHA256
	earlier := s.entries[kind]
	switch {
	case earlier == nil:
		// OnceValues drops the function when it has run, and the text with it.
		s.entries[kind] = &entry{path: found.path, sha256: digest, named: found.named(), load: sync.OnceValues(found.document.parse)}
	case earlier.sha256 == digest:
		earlier.named = earlier.named || found.named()
	default:
		return fmt.Errorf("%s and %s are two different %s registries; give only one", printable(earlier.path), printable(found.path), kind)
	}
	return nil
}

// Get returns a registry, which it loads once. Callers share it, and must not change it.
func (s *Set) Get(kind Kind) (*Registry, error) {
	if found := s.entries[kind]; found != nil {
		return found.load()
	}
	return Builtin(kind)
}

// Path returns the file that a registry comes from, or "" if it is built in.
func (s *Set) Path(kind Kind) string {
	if found := s.entries[kind]; found != nil {
		return found.path
	}
	return ""
}

// Verify parses the files that were named to Open, in parallel, so that a broken one is an error
// even if nothing needs it.
func (s *Set) Verify() error {
	kinds := Kinds()
	failures := make([]error, len(kinds))
	inParallel(len(kinds), func(i int) {
		if found := s.entries[kinds[i]]; found != nil && found.named {
			_, failures[i] = found.load()
		}
	})
	return cmp.Or(failures...)
}
