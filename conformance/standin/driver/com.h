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
	void *owner, *device; /* not references; only a shared resource has its device here */
	Mirror mirror; /* A fence uses only its shared object. */
	bool registered; /* with WGL_NV_DX_interop */
	bool share_handle_set;
	UINT flags;    /* a Direct3D 11 texture's sharing flags or device's creation flags, or whether a Direct3D 12 object may be shared */
	bool exported; /* as an NT handle */
	HANDLE last;   /* the thread of the newest work that a queue or an immediate context holds back */
	bool executed; /* A queue has run commands since it last published. */
} Attachment;

extern const GUID ATTACHMENT_KEY;

/* The caller stores it, and then releases it. */
Attachment *attachment_create(void *owner);
Attachment *attachment_of(void *owner);
/* Finds or makes the attachment of a DXGI, Direct3D 11 or Direct3D 12 object. */
#define ATTACH(object) attach_with((object), (StoreInterface *)(object)->lpVtbl->SetPrivateDataInterface)
typedef HRESULT WINAPI StoreInterface(void *object, REFGUID key, const IUnknown *data);
Attachment *attach_with(void *owner, StoreInterface *store);
/* Calls visit for each of a device's mirrors that has no keyed mutex. */
void each_mirror(void *device, void (*visit)(Mirror *));

/* A facet is an interface that Wine's object lacks. Methods that the suite never calls are NULL. */
typedef struct {
	const void *methods;
	LONG references;
	IUnknown *owner;
} Facet;

HRESULT facet_create(const void *methods, void *owner, void **facet);
HRESULT WINAPI facet_query(Facet *facet, REFIID iid, void **found);
ULONG WINAPI facet_add_reference(Facet *facet);
ULONG WINAPI facet_release(Facet *facet);
#define FACET_BASICS .QueryInterface = (void *)facet_query, .AddRef = (void *)facet_add_reference, .Release = (void *)facet_release
#define OWNER(facet) ((void *)((Facet *)(facet))->owner)

/* A Direct3D resource, as WGL_NV_DX_interop sees it. */
typedef struct {
	enum { SURFACE, TEXTURE, ARRAY, CUBE, VOLUME, BUFFER } dimension;
	Image image;
	Transfer *transfer;
	Attachment *attachment;
	void *device; /* not a reference */
	bool d3d9;
} Description;

/* These give false for a resource of another version, or one that cannot be shared. */
bool d3d9_describe(IUnknown *resource, Description *description);
bool d3d11_describe(IUnknown *resource, Description *description);
