package gl

// Clean is the user's own method, inside the generated package.
func (ctx *Context) Clean() bool { ctx.Finish(); return ctx.GetError() == NO_ERROR }
