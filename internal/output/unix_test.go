//go:build unix

package output_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/glxgen/glxgen/internal/dev/testenv"
	"github.com/glxgen/glxgen/internal/output"
)

func link(t *testing.T, destination, name string) {
	t.Helper()
	if err := os.Symlink(destination, name); err != nil {
		t.Fatal(err)
	}
}

func TestLinksAreNotFollowed(t *testing.T) {
	theirs := tree{"gl.go": marked("theirs")}
	outside, dir := plant(t, theirs), plant(t, tree{"vk/": ""})
	link(t, outside, filepath.Join(dir, "gl"))
	link(t, outside, filepath.Join(dir, "internal"))
	link(t, filepath.Join(outside, "gl.go"), filepath.Join(dir, "vk", "vk.go"))
	for _, name := range []string{"gl/gl.go", "internal/call/call.go", "vk/vk.go"} {
		expectError(t, dir, tree{name: marked("new")}.files(), "symbolic link")
	}
	if changes := write(t, dir, tree{"egl/egl.go": marked("new")}); changes.Removed != nil {
		t.Errorf("removed %v", changes.Removed)
	}
	expect(t, outside, theirs)
}

func TestTheFolderItselfMayBeALink(t *testing.T) {
	dir, name, content := plant(t, nil), filepath.Join(t.TempDir(), "link"), tree{"gl/gl.go": marked("gl")}
	link(t, dir, name)
	write(t, name, content)
	expect(t, dir, content)
}

// The kernel's limit on file size cuts a write short, as a full disk does.
func writeWithLittleRoom(t *testing.T, dir string, content tree) error {
	t.Helper()
	var limit syscall.Rlimit
	if err := syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit); err != nil {
		t.Fatal(err)
	}
	if err := syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 16 << 20, Max: limit.Max}); err != nil {
		t.Fatal(err)
	}
	defer func() {
		if err := syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit); err != nil {
			t.Error(err)
		}
	}()
	_, err := output.Packages.Write(dir, content.files())
	return err
}

func TestAFailingWriteChangesNothing(t *testing.T) {
	before := tree{"gl/gl.go": marked("old"), "wgl/wgl.go": marked("old")}
	// The limit is large because it also holds for go test's own log.
	after := tree{"egl/egl.go": marked("new"), "gl/gl.go": marked("new"), "vk/vk.go": marked(strings.Repeat("x", 17<<20))}
	dir := plant(t, before)
	for _, out := range []string{dir, filepath.Join(dir, "not", "yet")} {
		err := writeWithLittleRoom(t, out, after)
		if !errors.Is(err, syscall.EFBIG) || !strings.Contains(err.Error(), filepath.Join(out, "vk", "vk.go")) {
			t.Errorf("got error %v", err)
		}
		expect(t, dir, before)
	}
}

func TestUnderWine(t *testing.T) {
	testenv.Slow(t)
	printed := testenv.Run(t, testenv.WindowsAMD64.Go(t, ".", "test", "-count=1", "-v", "."))
	if !strings.Contains(printed, "--- PASS: TestKilledRunsAreMended") {
		t.Errorf("the tests did not run:\n%s", printed)
	}
}
