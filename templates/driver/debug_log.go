//go:build glxgen_debug

package driver

import (
	"context"
	"log/slog"
	"path"
	"runtime"
	"strconv"
	"sync/atomic"
	"time"
)

var chosenLogger atomic.Pointer[Logger]

// SetLogger sets where debug mode logs. Nil stands for slog.Default.
func SetLogger(logger Logger) {
	if standard, ok := logger.(*slog.Logger); logger == nil || ok && standard == nil {
		chosenLogger.Store(nil)
		return
	}
	chosenLogger.Store(&logger)
}

func currentLogger() Logger {
	if logger := chosenLogger.Load(); logger != nil {
		return *logger
	}
	return slog.Default()
}

func enabled(logger Logger, level slog.Level) bool {
	standard, ok := logger.(*slog.Logger)
	return !ok || standard.Enabled(context.Background(), level)
}

// write goes to a *slog.Logger's handler, so that the record's source is the call site.
func write(logger Logger, level slog.Level, message string, at site, attributes []slog.Attr) {
	if standard, ok := logger.(*slog.Logger); ok {
		record := slog.NewRecord(time.Now(), level, message, uintptr(at))
		record.AddAttrs(attributes...)
		_ = standard.Handler().Handle(context.Background(), record) // as slog.Logger does
		return
	}
	pairs := make([]any, 0, 2*len(attributes))
	for _, attribute := range attributes {
		pairs = append(pairs, attribute.Key, attribute.Value)
	}
	if level == slog.LevelDebug {
		logger.Debug(message, pairs...)
	} else {
		logger.Error(message, pairs...)
	}
}

// site is a place in the program, as runtime.Callers gives it.
type site uintptr

func (s site) frame() runtime.Frame {
	frame, _ := runtime.CallersFrames([]uintptr{uintptr(s)}).Next()
	return frame
}

func (s site) String() string {
	frame := s.frame()
	return frame.File + ":" + strconv.Itoa(frame.Line)
}

// ownFolders has the source folders of this package and of each described one. Folders tell frames
// apart better than names do, as inlining renames a closure after its new home.
var ownFolders = map[string]bool{callerFolder(0): true}

func callerFolder(skip int) string {
	_, file, _, _ := runtime.Caller(1 + skip)
	return path.Dir(file)
}

// callSite finds the nearest caller outside the bindings.
func callSite() site {
	var callers [24]uintptr
	for _, caller := range callers[:runtime.Callers(2, callers[:])] {
		if !ownFolders[path.Dir(site(caller).frame().File)] {
			return site(caller)
		}
	}
	return 0
}
