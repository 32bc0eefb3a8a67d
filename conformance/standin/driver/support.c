#include "standin.h"

#include <stdio.h>

void *find_command(const Command *commands, const char *name) {
	for (; commands->name; commands++)
		if (!strcmp(commands->name, name)) return commands->address;
	return NULL;
}

_Noreturn void give_up(const char *why) {
	fprintf(stderr, "fatal error: stand-in: %s\n", why);
	fflush(stderr);
	TerminateProcess(GetCurrentProcess(), 3);
	abort();
}

void *system_function(const WCHAR *dll, const char *name) {
	HMODULE module = LoadLibraryExW(dll, NULL, LOAD_LIBRARY_SEARCH_SYSTEM32);
	return module ? (void *)GetProcAddress(module, name) : NULL;
}

void *allocate(size_t size) {
	void *memory = calloc(1, size ? size : 1);
	if (!memory) give_up("out of memory");
	return memory;
}

void copy_rows(void *to, size_t to_pitch, const void *from, size_t from_pitch, size_t length, size_t count) {
	for (size_t row = 0; row < count; row++)
		memcpy((char *)to + row * to_pitch, (const char *)from + row * from_pitch, length);
}

bool fault(const char *name) {
	const char *chosen = getenv("GLXGEN_STANDIN_FAULT");
	return chosen && !strcmp(chosen, name);
}
