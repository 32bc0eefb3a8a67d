package output

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"
)

// A stage is a folder inside the output, and so on its file system, where new
// content waits until all of it is written. Go ignores it for its leading dot.
const (
	stagePrefix = ".glxgen-stage-"
	// folderList, in a stage, names the folders that its run may leave empty.
	folderList = "folders"
)

// apply carries out changes. It leaves a stage for discardStages, as a killed run does.
func (out folder) apply(files []File, changes Changes) error {
	files = slices.DeleteFunc(slices.Clone(files), func(file File) bool {
		return slices.Contains(changes.Unchanged, file.Path)
	})
	newFolders := slices.DeleteFunc(parents(changes.Added), func(dir string) bool {
		_, err := out.Lstat(dir)
		return err == nil
	})

	stage := stagePrefix + rand.Text()
	staged := func(index int) string { return path.Join(stage, strconv.Itoa(index)) }
	if err := out.Mkdir(stage, 0o777); err != nil {
		return failure("write in", out.Name(), err)
	}
	var list strings.Builder
	for _, dir := range slices.Concat(newFolders, parents(changes.Removed)) {
		list.WriteString(dir + "\n")
	}
	if err := out.WriteFile(path.Join(stage, folderList), []byte(list.String()), 0o666); err != nil {
		return failure("write in", out.Name(), err)
	}
	for i, file := range files {
		if err := out.WriteFile(staged(i), file.Content, 0o666); err != nil {
			return failure("write", out.show(file.Path), err)
		}
	}
	for _, dir := range newFolders {
		if err := out.Mkdir(dir, 0o777); err != nil {
			return failure("make the folder", out.show(dir), err)
		}
	}

	for i, file := range files {
		if err := out.rename(staged(i), file.Path); err != nil {
			return failure("replace", out.show(file.Path), err)
		}
	}
	for _, name := range changes.Removed {
		if err := out.remove(name); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return failure("remove", out.show(name), err)
		}
	}
	return nil
}

// discardStages removes every stage, and the folders that their runs left empty.
func (out folder) discardStages() error {
	stages, err := fs.Glob(out.FS(), stagePrefix+"*")
	if err != nil {
		return failure("read", out.Name(), err)
	}
	for _, stage := range stages {
		out.pruneFolders(stage)
		entries, err := fs.ReadDir(out.FS(), stage)
		if err != nil {
			return failure("read", out.show(stage), err)
		}
		var names []string
		for _, entry := range entries {
			names = append(names, path.Join(stage, entry.Name()))
		}
		for _, name := range append(names, stage) {
			if err := out.remove(name); err != nil {
				return failure("remove", out.show(name), err)
			}
		}
	}
	return nil
}

// pruneFolders does what it can: an empty folder that stays harms nothing.
func (out folder) pruneFolders(stage string) {
	list, _ := out.ReadFile(path.Join(stage, folderList))
	dirs := strings.Split(string(list), "\n")
	dirs = dirs[:len(dirs)-1] // empty, or cut short by a kill
	slices.Sort(dirs)
	for _, dir := range slices.Backward(dirs) {
		if exists, _ := out.holds(dir, fs.ModeDir); !exists {
			continue
		}
		if entries, err := fs.ReadDir(out.FS(), dir); err == nil && len(entries) == 0 {
			_ = out.remove(dir)
		}
	}
}
