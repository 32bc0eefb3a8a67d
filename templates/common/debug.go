package common

import "github.com/glxgen/glxgen/templates/driver"

// DebugLogger is the part of *slog.Logger that debug mode needs. Naming that type would link log/slog
// into every program.
type DebugLogger = driver.Logger

// SetDebugLogger sets where a build with the tag glxgen_debug logs, for all the packages that were
// generated with this one: each call at the level Debug, and each OpenGL error or call from the wrong
// thread at Error. The default, which nil restores, is slog.Default. Without the tag it does nothing.
func SetDebugLogger(logger DebugLogger) { driver.SetLogger(logger) }
