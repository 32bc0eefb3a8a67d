/* Wine's OpenGL and Direct3D cannot use outside memory, so each shared resource has storage of its
 * own. A mirror copies between the two at synchronization points, and only what has changed, so
 * that a side which wrote nothing cannot undo another's writes. */
#pragma once
#include "shared.h"

typedef enum { FROM_RESOURCE, TO_RESOURCE } Direction;

/* Moves all of a resource's contents, tightly packed. */
typedef void Transfer(void *resource, Direction direction, uint8_t *bytes);

typedef struct {
	Shared *shared;
	size_t offset, size;
	Transfer *transfer;
	void *resource;
	uint8_t *last; /* what both sides held at the last copy */
} Mirror;

/* Takes over a reference to shared, and makes the first copy. */
void mirror_start(Mirror *mirror, Direction first);
void mirror_stop(Mirror *mirror);
void mirror_publish(Mirror *mirror);
void mirror_refresh(Mirror *mirror);
