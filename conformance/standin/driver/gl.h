#pragma once
#include "mirror.h"

#include <GL/gl.h>

#include <GL/glext.h>
#include <GL/wglext.h>

/* Wine's own command. */
void *wine_gl(const char *name);
#define WINE_GL(type, name) ((type)wine_gl(#name))

/* Records an error for glGetError, unless one is waiting. */
void raise_error(GLenum error);

/* The storage of a texture, renderbuffer or buffer (target GL_NONE). */
typedef struct {
	GLenum target, format;
	GLuint name;
	GLsizei width, height, depth; /* A buffer's width is in bytes. */
} Storage;

void storage_allocate(const Storage *storage);
Transfer storage_transfer;

/* These cover everything that this thread has put in memory objects. */
void refresh_bound_storage(void);
void publish_bound_storage(void);

extern const Command memory_commands[], semaphore_commands[], interop_commands[];

/* Checks a command against Khronos's prototype. */
#define GL_COMMAND(type, name, function) {#name, (void *)(1 ? (function) : (type)0)}
