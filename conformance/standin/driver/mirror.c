#include "mirror.h"

static uint8_t *contents(Mirror *mirror) { return mirror->shared->contents + mirror->offset; }

void mirror_start(Mirror *mirror, Direction first) {
	mirror->last = allocate(mirror->size);
	memcpy(mirror->last, contents(mirror), mirror->size);
	if (first == TO_RESOURCE)
		mirror->transfer(mirror->resource, TO_RESOURCE, mirror->last);
	else
		mirror_publish(mirror);
}

void mirror_stop(Mirror *mirror) {
	shared_release(mirror->shared);
	free(mirror->last);
}

void mirror_publish(Mirror *mirror) {
	uint8_t *now = allocate(mirror->size);
	mirror->transfer(mirror->resource, FROM_RESOURCE, now);
	if (memcmp(now, mirror->last, mirror->size)) memcpy(contents(mirror), now, mirror->size);
	free(mirror->last);
	mirror->last = now;
}

void mirror_refresh(Mirror *mirror) {
	if (!memcmp(mirror->last, contents(mirror), mirror->size)) return;
	memcpy(mirror->last, contents(mirror), mirror->size);
	mirror->transfer(mirror->resource, TO_RESOURCE, mirror->last);
}
