//go:build glxgen_debug

package driver

import (
	"log/slog"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/glxgen/glxgen/templates/ffi"
)

// glTable checks the calls of one OpenGL table.
type glTable struct {
	// getError and getCurrent are C functions, or 0.
	getError   uintptr
	getCurrent atomic.Uintptr
	*Description
	// The context, the thread and the value of glLoads when the table was loaded.
	handle, thread uintptr
	loads          uint64
	context        *glContext
	attributes     attributeWatch
}

var (
	glLoads atomic.Uint64
	// glContexts has a *glContext for each handle, since tables may share a context.
	glContexts sync.Map
)

func contextOf(handle uintptr) *glContext {
	known, found := glContexts.Load(handle)
	if !found {
		known, _ = glContexts.LoadOrStore(handle, new(glContext))
	}
	context, _ := known.(*glContext)
	return context
}

func newGLTable(description *described, procs []uintptr, resolver Resolver) *glTable {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	table := &glTable{Description: &description.Description, thread: currentThread(), loads: glLoads.Add(1), context: new(glContext)}
	if i := slices.IndexFunc(description.commands, func(c commandDescription) bool { return c.name == "glGetError" }); i >= 0 {
		table.getError = procs[i]
	}
	table.attributes.getInteger = Address(resolver.Address("glGetVertexAttribiv"))
	table.attributes.getPointer = Address(resolver.Address("glGetVertexAttribPointerv"))
	if getCurrent := table.FindContext(resolver.Address); getCurrent != 0 {
		table.getCurrent.Store(getCurrent)
		table.handle = ffi.Call(getCurrent)
		table.context = contextOf(table.handle)
		table.context.inPrimitive.Store(false)
	}
	return table
}

// current gives the context that a call will reach, and reports it if that is not the table's.
// usable is false if there may be none.
func (t *glTable) current(c *call) (context *glContext, usable bool) {
	wrongThread := func(cause string) {
		c.report("OpenGL call from the wrong thread", slog.String("cause", cause),
			slog.Uint64("thread", uint64(currentThread())), slog.Uint64("loadedOn", uint64(t.thread)))
	}
	if t.getCurrent.Load() == 0 && t.AnyContext {
		// Such a table may be loaded before there is any context.
		t.getCurrent.CompareAndSwap(0, t.FindContext(func(string) uintptr { return 0 }))
	}
	getCurrent := t.getCurrent.Load()
	if getCurrent == 0 {
		if currentThread() != t.thread {
			wrongThread("the context was loaded on another thread")
			return t.context, false
		}
		return t.context, true
	}
	handle := ffi.Call(getCurrent)
	switch {
	case handle == 0:
		wrongThread("no context is current on this thread")
		return new(glContext), false
	case handle != t.handle && !t.AnyContext:
		wrongThread("another context is current on this thread")
	}
	return contextOf(handle), true
}

// since gives the least heldError.loads of an error that this table may report.
func (t *glTable) since(context *glContext) uint64 {
	if context != t.context {
		return 0
	}
	return t.loads
}

func (t *glTable) run(c *call) {
	context, usable := t.current(c)
	if c.name == "glGetError" {
		t.answerGetError(c, context)
		c.trace()
		return
	}
	// Between glBegin and glEnd, glGetError is itself an error.
	if usable && !context.inPrimitive.Load() {
		t.collect(c, context, "OpenGL error from outside these bindings, before this call")
		t.attributes.watch(c)
	}
	c.run()
	c.trace()
	if !usable {
		return
	}
	problem := "OpenGL error"
	switch c.name {
	case "glBegin":
		context.inPrimitive.Store(true)
	case "glEnd", "glEndList": // a display list may leave its glBegin open
		if context.inPrimitive.Swap(false) {
			problem = "OpenGL error since glBegin"
		}
	}
	if !context.inPrimitive.Load() {
		t.collect(c, context, problem)
	}
}

// collect reports the driver's errors, and holds them for the program.
func (t *glTable) collect(c *call, context *glContext, problem string) {
	var seen []uint32
	for t.getError != 0 {
		code := uint32(ffi.Call(t.getError))
		// A lost context may give its error for ever.
		if code == 0 || slices.Contains(seen, code) {
			return
		}
		seen = append(seen, code)
		context.hold(code, t.since(context))
		c.report(problem, slog.String("error", GLErrorName(code)))
	}
}

// answerGetError gives the held errors first, as they are older than any that the driver has.
func (t *glTable) answerGetError(c *call, context *glContext) {
	if !context.inPrimitive.Load() {
		if code, found := context.take(t.since(context)); found {
			c.result, c.returned = uint64(code), true
			return
		}
	}
	c.run()
	// After a glBegin that worked, the answer is 0.
	if code := uint32(c.result); code != 0 && context.inPrimitive.Swap(false) {
		c.report("OpenGL error since glBegin", slog.String("error", GLErrorName(code)))
		context.hold(code, t.since(context))
		oldest, _ := context.take(t.since(context))
		c.result = uint64(oldest)
	}
}

// glContext is what debug mode keeps for a context.
type glContext struct {
	inPrimitive atomic.Bool
	mutex       sync.Mutex
	// held has the errors that the program has yet to ask for: oldest first, and like a driver's
	// flags each code once.
	held []heldError
}

// heldError is an error that debug mode took from the driver, and keeps for the program's glGetError. loads is glLoads
// at that time. A table loaded later does not report it, as its context may be a new one with a reused handle.
type heldError struct {
	code  uint32
	loads uint64
}

func (c *glContext) hold(code uint32, since uint64) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.held = slices.DeleteFunc(c.held, func(e heldError) bool { return e.code == code && e.loads < since })
	if i := slices.IndexFunc(c.held, func(e heldError) bool { return e.code == code }); i >= 0 {
		c.held[i].loads = glLoads.Load()
		return
	}
	c.held = append(c.held, heldError{code, glLoads.Load()})
}

func (c *glContext) take(since uint64) (code uint32, found bool) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	i := slices.IndexFunc(c.held, func(e heldError) bool { return e.loads >= since })
	if i < 0 {
		return 0, false
	}
	code = c.held[i].code
	c.held = slices.Delete(c.held, i, i+1)
	return code, true
}
