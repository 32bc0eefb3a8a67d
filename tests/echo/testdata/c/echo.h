/* What the definitions of the echo driver are made of. The compiler supplies every size and kind. */
#include <stdint.h>

#include "headers.h"

#define KIND(value) _Generic((value), float: 'f', double: 'f', \
	signed char: 'i', short: 'i', int: 'i', long: 'i', long long: 'i', \
	unsigned char: 'u', unsigned short: 'u', unsigned: 'u', unsigned long: 'u', unsigned long long: 'u', \
	default: '?')

struct type { uint32_t kind, size; };
struct parameter { const void *value; struct type type, element; };

#define TYPE(value) {KIND(value), sizeof(value)}
#define VALUE(name) {&name, TYPE(name), {0, 0}}
#define POINTER(name, extent) {&name, {'?', sizeof(void *)}, {KIND(*name), (extent) * sizeof(*name)}}

uint64_t echo(const char *name, struct type result, const struct parameter *parameters);

#define ECHO_VOID(...) echo(__func__, (struct type){0, 0}, (struct parameter[]){__VA_ARGS__ {0}})
#define ECHO(Result, ...) \
	union { uint64_t bits; Result value; } result; \
	result.bits = echo(__func__, (struct type)TYPE(result.value), (struct parameter[]){__VA_ARGS__ {0}}); \
	return result.value

struct command { const char *name; void *address; };
extern const struct command commands[]; /* sorted */
extern const unsigned commandCount;
