package fetch

import (
	"fmt"
	"io"
	"time"
)

// Progress prints a line for each file and each retry.
type Progress struct {
	Output io.Writer
	// Live adds a running count of bytes, which only a terminal can redraw.
	Live bool

	liveWidth int
}

const lineFormat = "%-9s  %s"

func (progress *Progress) note(name, text string) {
	fmt.Fprintf(progress.Output, lineFormat+"\n", name, text)
}

// showLive overwrites the unfinished line. It uses no escape codes, which older Windows consoles print.
func (progress *Progress) showLive(line string) {
	if progress.Live {
		fmt.Fprintf(progress.Output, "%-*s\r", progress.liveWidth, line)
		progress.liveWidth = len(line)
	}
}

// A meter shows how many bytes have been written to it.
type meter struct {
	progress        *Progress
	name            string
	received, total int64
	shown           time.Time
}

func (m *meter) Write(data []byte) (int, error) {
	m.received += int64(len(data))
	if time.Since(m.shown) >= 100*time.Millisecond {
		m.shown = time.Now()
		text := size(m.received)
		if m.total > 0 {
			text += " of " + size(m.total)
		}
		m.progress.showLive(fmt.Sprintf(lineFormat, m.name, text))
	}
	return len(data), nil
}

func size(bytes int64) string { return fmt.Sprintf("%d kB", (bytes+999)/1000) }
