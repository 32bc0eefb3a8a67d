package output_test

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/glxgen/glxgen/internal/dev/testenv"
	"github.com/glxgen/glxgen/internal/output"
)

// A tree maps paths to contents. An empty folder's path ends in a slash.
type tree map[string]string

func marked(body string) string { return output.Marker + "\n\n" + body + "\n" }

func (content tree) files() []output.File {
	var files []output.File
	for _, name := range slices.Sorted(maps.Keys(content)) {
		files = append(files, output.File{Path: name, Content: []byte(content[name])})
	}
	return files
}

func (content tree) with(more tree) tree {
	both := maps.Clone(content)
	maps.Copy(both, more)
	return both
}

// plant makes a new folder with the content, by other means than the package's.
func plant(t testing.TB, content tree) string {
	t.Helper()
	dir := filepath.Join(testenv.TempDir(t), "sortie générée")
	if err := os.Mkdir(dir, 0o777); err != nil {
		t.Fatal(err)
	}
	for name, text := range content {
		if !strings.HasSuffix(name, "/") {
			testenv.WriteFile(t, filepath.Join(dir, name), text)
		} else if err := os.MkdirAll(filepath.Join(dir, name), 0o777); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func survey(t *testing.T, dir string) tree {
	t.Helper()
	found, files := tree{}, os.DirFS(dir)
	err := fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || name == ".":
		case entry.IsDir():
			if entries, _ := fs.ReadDir(files, name); len(entries) == 0 {
				found[name+"/"] = ""
			}
		case entry.Type() == fs.ModeSymlink:
			found[name] = "link"
		default:
			content, err := fs.ReadFile(files, name)
			found[name] = string(content)
			return err
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func expect(t *testing.T, dir string, want tree) {
	t.Helper()
	got := survey(t, dir)
	for name := range got.with(want) {
		gotText, exists := got[name]
		wantText, wanted := want[name]
		if exists != wanted || gotText != wantText {
			t.Errorf("%s: exists %t with %.80q, want %t with %.80q", name, exists, gotText, wanted, wantText)
		}
	}
}

func write(t testing.TB, dir string, content tree) output.Changes {
	t.Helper()
	changes, err := output.Packages.Write(dir, content.files())
	if err != nil {
		t.Fatal(err)
	}
	return changes
}

// expectError checks that Compare and Write both fail with the words, and touch nothing.
func expectError(t *testing.T, dir string, files []output.File, words ...string) {
	t.Helper()
	before := survey(t, filepath.Dir(dir))
	for _, operation := range []func(string, []output.File) (output.Changes, error){output.Packages.Compare, output.Packages.Write} {
		_, err := operation(dir, files)
		for _, word := range words {
			if err == nil || !strings.Contains(err.Error(), word) {
				t.Errorf("got error %v, want one with %q", err, word)
			}
		}
	}
	expect(t, filepath.Dir(dir), before)
}

func TestCompareForetellsWrite(t *testing.T) {
	before := tree{
		"gl/same.go": marked("same"), "gl/edited.go": marked("old"), "gl/gone.go": marked("gone"),
		"vk/vk.go": marked("vk"), "internal/call/deep/call.s": marked("asm"), "internal/call/abi.h": marked("h"),
	}
	after := tree{"gl/same.go": marked("same"), "gl/edited.go": marked("new"), "internal/driver/new.go": marked("new")}
	want := output.Changes{
		Added:     []string{"internal/driver/new.go"},
		Changed:   []string{"gl/edited.go"},
		Removed:   []string{"gl/gone.go", "internal/call/abi.h", "internal/call/deep/call.s", "vk/vk.go"},
		Unchanged: []string{"gl/same.go"},
	}
	dir := plant(t, before)
	if got, err := output.Packages.Compare(dir, after.files()); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("Compare = %+v, %v; want %+v", got, err, want)
	}
	expect(t, dir, before)
	if got := write(t, dir, after); !reflect.DeepEqual(got, want) {
		t.Errorf("Write = %+v, want %+v", got, want)
	}
	expect(t, dir, after)
}

func TestOnlyWriteMakesTheFolder(t *testing.T) {
	parent, content := plant(t, nil), tree{"gl/gl.go": marked("gl")}
	dir := filepath.Join(parent, "a", "b")
	if got, err := output.Packages.Compare(dir, content.files()); err != nil || !slices.Equal(got.Stale(), []string{"gl/gl.go"}) {
		t.Errorf("Compare = %+v, %v", got, err)
	}
	expect(t, parent, tree{})
	write(t, dir, content)
	expect(t, dir, content)
}

func TestUnchangedFilesKeepTheirTime(t *testing.T) {
	before := tree{"gl/lf.go": marked("lf"), "gl/crlf.go": strings.ReplaceAll(marked("crlf"), "\n", "\r\n")}
	dir, past := plant(t, before), time.Date(2001, 2, 3, 4, 5, 6, 0, time.UTC)
	for name := range before {
		if err := os.Chtimes(filepath.Join(dir, name), past, past); err != nil {
			t.Fatal(err)
		}
	}
	write(t, dir, tree{"gl/lf.go": marked("lf"), "gl/crlf.go": marked("crlf"), "gl/new.go": marked("new")})
	for name := range before {
		if info, err := os.Stat(filepath.Join(dir, name)); err != nil || !info.ModTime().Equal(past) {
			t.Errorf("%s was touched (%v)", name, err)
		}
	}
}

func TestMarkerSurvivesAWindowsEditor(t *testing.T) {
	saved := "\uFEFF" + output.Marker + "\r\nold\r\n"
	dir, after := plant(t, tree{"gl/gl.go": saved, "vk/vk.go": saved}), tree{"gl/gl.go": marked("new")}
	write(t, dir, after)
	expect(t, dir, after)
}

func TestOthersFilesStay(t *testing.T) {
	others := tree{
		"main.go": "package main\n", "copy.go": marked("copy"), "egl/": "", "internal/empty/": "",
		"vk/mine.go": "package vk\n", "vk/vk.go.orig": marked("backup"), "vk/_old.go": marked("set aside"),
		"vk/quotes.go": "package vk\n" + marked(""), "vk/longer.go": output.Marker + " Not really.\n",
		"internal/app/testdata/golden.go": marked("golden"),
	}
	for _, nested := range []string{"gfx", "internal", "internal/gfx", "internal/a/b", "gl", "vk/old"} {
		others[nested+"/gl/gl.go"] = marked("nested")
		others[nested+"/internal/call/call.go"] = marked("nested")
	}
	dir, after := plant(t, others.with(tree{"vk/vk.go": marked("old")})), tree{"gl/gl.go": marked("gl")}
	write(t, dir, after)
	expect(t, dir, others.with(after))
}

func TestSomethingInTheWayStopsEverything(t *testing.T) {
	after := tree{"egl/egl.go": marked("new"), "gl/gl.go": marked("new"), "vk/vk.go": marked("new")}
	for _, test := range []struct {
		obstacle tree
		why      string
	}{
		{tree{"vk/vk.go": "package vk\n"}, "vk.go is in the way: glxgen did not write it"},
		{tree{"vk/vk.go": ""}, "vk.go is in the way: glxgen did not write it"},
		{tree{"vk/vk.go/": ""}, "vk.go is in the way: it is not a plain file"},
		{tree{"vk": marked("")}, "vk is in the way: it is not a folder"},
	} {
		dir := plant(t, test.obstacle.with(tree{"gl/gl.go": marked("old"), "wgl/wgl.go": marked("old")}))
		expectError(t, dir, after.files(), test.why)
	}
	expectError(t, filepath.Join(plant(t, tree{"file": "text"}), "file"), after.files(), "cannot", "file")
}

func TestBadFilesAreRefused(t *testing.T) {
	dir := plant(t, nil)
	for _, name := range []string{"", ".", "../gl/x.go", "internal/../../x.go", "/gl/x.go", `gl/..\..\x.go`, "gl/x:y.go", "gl//x.go", "gl/x\x00.go"} {
		expectError(t, dir, tree{name: marked("")}.files(), "not a path inside")
	}
	expectError(t, dir, tree{"other/x.go": marked("")}.files(), "other/x.go")
	expectError(t, dir, tree{"gl/x.go": "package gl\n"}.files(), "does not start with")
	expectError(t, dir, tree{"gl/x.go": marked(""), "gl/X.go": marked("")}.files(), "two output files")
}

// On a file system that ignores case, the old name is the new file too.
func TestNameChangingCase(t *testing.T) {
	dir := plant(t, tree{"gl/GL.go": marked("gl")})
	write(t, dir, tree{"gl/gl.go": marked("gl")})
	if content, err := os.ReadFile(filepath.Join(dir, "gl", "gl.go")); string(content) != marked("gl") || len(survey(t, dir)) != 1 {
		t.Errorf("left %v (%v)", survey(t, dir), err)
	}
}

func TestReplaceAsksFirst(t *testing.T) {
	before, after := tree{"b.xml": "old", "gl/gl.go": marked("gl")}, tree{"a.xml": "new", "b.xml": "new"}
	dir, objection := plant(t, before), errors.New("no")
	_, err := output.Replace(dir, after.files(), func(existing output.File) error {
		return fmt.Errorf("%s %s: %w", existing.Path, existing.Content, objection)
	})
	if !errors.Is(err, objection) || err.Error() != "b.xml old: no" {
		t.Errorf("got error %v", err)
	}
	expect(t, dir, before)
	if _, err := output.Replace(dir, after.files(), func(output.File) error { return nil }); err != nil {
		t.Fatal(err)
	}
	expect(t, dir, before.with(after))
}

func BenchmarkWrite(b *testing.B) {
	selections := [2][]output.File{selectionOf(0, 60).files(), selectionOf(1, 60).files()}
	for name, step := range map[string]int{"unchanged": 0, "changed": 1} {
		b.Run(name, func(b *testing.B) {
			dir := plant(b, selectionOf(0, 60))
			for i := step; b.Loop(); i += step {
				if _, err := output.Packages.Write(dir, selections[i%2]); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
