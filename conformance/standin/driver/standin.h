/* The stand-in driver adds the Win32 interop extensions to Wine's OpenGL, Vulkan and Direct3D, so
 * that the suite can run with no GPU. It handles what the suite does, and is no driver for other
 * programs: images are RGBA8 with one level, and a process has one queue for each Vulkan device. */
#ifndef STANDIN_H
#define STANDIN_H

#define COBJMACROS
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define BYTES_PER_PIXEL 4

typedef struct {
	const char *name;
	void *address;
} Command;

void *find_command(const Command *commands, const char *name); /* The list ends with a NULL name. */
void *system_function(const WCHAR *dll, const char *name);
void *allocate(size_t size); /* zeroed; never NULL */
_Noreturn void give_up(const char *why);
void copy_rows(void *to, size_t to_pitch, const void *from, size_t from_pitch, size_t length, size_t count);

/* Whether GLXGEN_STANDIN_FAULT names this fault. */
bool fault(const char *name);

LUID adapter_luid(void);
/* Every API reports these, so that they agree on the device. */
#define DEVICE_UUID "stand-in device."
#define DRIVER_UUID "stand-in driver."
#define NODE_MASK 1

#endif
