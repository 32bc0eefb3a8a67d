//go:build !windows

package output

import (
	"io"
	"os"

	"github.com/gofrs/flock"
)

// lock waits for its turn in dir. The lock is on the folder itself, so there is
// no file to leave behind, and it ends with the process.
func lock(dir string) (io.Closer, error) {
	held := flock.New(dir, flock.SetFlag(os.O_RDONLY))
	return held, held.Lock()
}

func (out folder) rename(from, to string) error { return out.Rename(from, to) }

func (out folder) remove(name string) error { return out.Remove(name) }
