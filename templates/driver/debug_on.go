//go:build glxgen_debug

package driver

import (
	"log/slog"
	"runtime"

	"github.com/glxgen/glxgen/templates/ffi"
)

// Debug says whether the program is built in debug mode.
const Debug = true

// debugState is what debug mode knows of a table. Its fields are nil where they do not apply.
type debugState struct {
	described *described
	gl        *glTable
}

func newDebugState(catalog *Catalog, procs []uintptr, resolver Resolver) debugState {
	describe := descriptions[catalog]
	if describe == nil {
		return debugState{}
	}
	state := debugState{described: describe()}
	if state.described.FindContext != nil {
		state.gl = newGLTable(state.described, procs, resolver)
	}
	return state
}

// Watched takes the place of ffi.Direct, and checks and traces the call.
type Watched struct {
	state   *debugState
	command Command
	// recordedAt is the site of a batched call.
	recordedAt site
}

// Via gives the way to call a command.
func (t *Table) Via(command Command) Watched { return Watched{state: &t.debug, command: command} }

// Invoke is ffi.Direct's.
func (w Watched) Invoke(signature ffi.Signature, frame ...uint64) uint32 {
	result, _ := w.InvokeWide(signature, frame...)
	return uint32(result)
}

// InvokeWide is ffi.Direct's.
func (w Watched) InvokeWide(signature ffi.Signature, frame ...uint64) (result uint64, lastError uint32) {
	if w.state.described == nil {
		return ffi.Direct{}.InvokeWide(signature, frame...)
	}
	c := &call{commandDescription: &w.state.described.commands[w.command], signature: signature, frame: frame, recordedAt: w.recordedAt}
	if w.state.gl == nil {
		c.run()
		c.trace()
		return c.result, c.lastError
	}
	// The checks must be made on the thread of the call, even if the program has not locked it.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	w.state.gl.run(c)
	return c.result, c.lastError
}

// call is a call under way.
type call struct {
	*commandDescription
	signature  ffi.Signature
	frame      []uint64
	recordedAt site

	returned  bool
	result    uint64
	lastError uint32
}

func (c *call) run() {
	c.result, c.lastError = ffi.Direct{}.InvokeWide(c.signature, c.frame...)
	c.returned = true
}

func (c *call) trace() {
	if logger := currentLogger(); enabled(logger, slog.LevelDebug) {
		c.log(logger, slog.LevelDebug, c.name)
	}
}

func (c *call) report(problem string, details ...slog.Attr) {
	if logger := currentLogger(); enabled(logger, slog.LevelError) {
		c.log(logger, slog.LevelError, problem, append(details, slog.String("command", c.name))...)
	}
}

func (c *call) log(logger Logger, level slog.Level, message string, attributes ...slog.Attr) {
	// In a group, parameters called level or source do not clash with a record's own keys.
	args := make([]slog.Attr, len(c.params))
	for i, word := range c.frame[len(c.frame)-len(args):] {
		args[i] = slog.Attr{Key: c.params[i].name, Value: c.params[i].value(word, c.returned)}
	}
	if len(args) > 0 {
		attributes = append(attributes, slog.Attr{Key: "args", Value: slog.GroupValue(args...)})
	}
	if c.returned && c.returns.goType != "" {
		attributes = append(attributes, slog.Attr{Key: "result", Value: c.returns.value(c.result, true)})
	}
	at := c.recordedAt
	if at == 0 {
		at = callSite()
	} else {
		attributes = append(attributes, slog.Bool("batched", true))
	}
	write(logger, level, message, at, append(attributes, slog.String("at", at.String())))
}
