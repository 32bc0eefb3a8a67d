/* Ways to add behaviour to Wine's COM objects. */
#pragma once
#include "mirror.h"

#include <unknwn.h>

/* Replaces a method for every object of the class, and keeps Wine's own in real. */
#define PATCH(object, method, replacement, real) \
	patch_slot((void **)&(object)->lpVtbl->method, (void *)(1 ? (replacement) : (object)->lpVtbl->method), (void **)&(real))
void patch_slot(void **slot, void *replacement, void **real);

bool implements(void *object, REFIID iid);
void must(HRESULT result, const char *what);

/* What the stand-in knows of one object. It is stored as the object's private data under
 * ATTACHMENT_KEY, so that Wine releases it along with the object. */
typedef struct Attachment {
	IUnknown unknown;
	LONG references;
	struct Attachment *next;
	void *owner; /* not a reference */
	Mirror mirror; /* A fence uses only its shared object. */
	bool registered; /* with WGL_NV_DX_interop */
	bool share_handle_set;
	UINT d3d11_flags;
} Attachment;

extern const GUID ATTACHMENT_KEY;

/* The caller stores it, and then releases it. */
Attachment *attachment_create(void *owner);
Attachment *attachment_of(void *owner);
/* Calls visit for each mirror of a Direct3D 12 resource or heap. */
void each_d3d12_mirror(void (*visit)(Mirror *));

/* A Direct3D resource, as WGL_NV_DX_interop sees it. */
typedef struct {
	enum { SURFACE, TEXTURE, CUBE, VOLUME, BUFFER } shape;
	UINT width, height, depth; /* A buffer's width is in bytes. */
	size_t size;
	bool bgra;
	Transfer *transfer;
	Attachment *attachment;
} Description;

/* These give false for a resource of another version, or one that cannot be shared. */
bool d3d9_describe(IUnknown *resource, Description *description);
bool d3d11_describe(IUnknown *resource, Description *description);
