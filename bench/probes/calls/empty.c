//go:build linux && cgo

// A driver that does nothing. In a file of its own, no caller can inline it.
#include <string.h>

#include "empty.h"

void glDrawArrays_empty(unsigned mode, int first, int count) {}
void glUniform4f_empty(int location, float x, float y, float z, float w) {}
void glBlitFramebuffer_empty(int a, int b, int c, int d, int e, int f, int g, int h, unsigned mask, unsigned filter) {}
void nothing(void) {}

static const char *get_string(unsigned name) { return name == 0x1F02 ? "4.6" : ""; }

void *address_of(const char *name) {
	if (strcmp(name, "glGetString") == 0) return get_string;
	if (strcmp(name, "glDrawArrays") == 0) return glDrawArrays_empty;
	if (strcmp(name, "glUniform4f") == 0) return glUniform4f_empty;
	if (strcmp(name, "glBlitFramebuffer") == 0) return glBlitFramebuffer_empty;
	return nothing;
}
