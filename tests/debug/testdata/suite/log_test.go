package suite

import (
	"bytes"
	"fmt"
	"log/slog"
	"runtime"
	"strings"
	"testing"

	"example.com/debug/gfx/gl"
)

// journal is a log as text, with no times.
type journal struct {
	t    *testing.T
	text bytes.Buffer
}

func (j *journal) logger(level slog.Level) *slog.Logger {
	return slog.New(slog.NewTextHandler(&j.text, &slog.HandlerOptions{Level: level, ReplaceAttr: func(groups []string, a slog.Attr) slog.Attr {
		if len(groups) == 0 && (a.Key == slog.TimeKey || a.Key == "thread" || a.Key == "loadedOn") {
			return slog.Attr{}
		}
		return a
	}}))
}

func record(t *testing.T, level slog.Level) *journal {
	j := &journal{t: t}
	gl.SetDebugLogger(j.logger(level))
	t.Cleanup(func() { gl.SetDebugLogger(nil) })
	return j
}

// line is the site some lines above its caller.
func line(above int) string {
	_, file, number, _ := runtime.Caller(1)
	return fmt.Sprintf(" at=%s:%d", file, number-above)
}

// expect takes the log so far, each line of which must have the text given for it.
func (j *journal) expect(want ...string) {
	j.t.Helper()
	got := strings.FieldsFunc(j.text.String(), func(r rune) bool { return r == '\n' })
	j.text.Reset()
	same := len(got) == len(want)
	for i := 0; same && i < len(want); i++ {
		same = strings.Contains(got[i], want[i])
	}
	if !same {
		j.t.Errorf("the log has\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func expectErrors(t *testing.T, getError func() uint32, want ...uint32) {
	t.Helper()
	for i, code := range append(want, gl.NO_ERROR) {
		if got := getError(); got != code {
			t.Errorf("GetError number %d gave %#x, want %#x", i+1, got, code)
		}
	}
}

// lockThread lasts through the test's other clean-ups.
func lockThread(t *testing.T) {
	runtime.LockOSThread()
	t.Cleanup(runtime.UnlockOSThread)
}

// onOtherThread needs its caller's thread to be locked.
func onOtherThread(run func()) {
	done := make(chan struct{})
	go func() {
		defer close(done)
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		run()
	}()
	<-done
}
