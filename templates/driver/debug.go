package driver

// Logger is the part of *slog.Logger that debug mode needs.
type Logger interface {
	Debug(message string, attributes ...any)
	Error(message string, attributes ...any)
}
