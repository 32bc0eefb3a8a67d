/* GL_EXT_memory_object, GL_EXT_memory_object_win32 and GL_EXT_win32_keyed_mutex. Objects belong to
 * the thread that made them, which stands in for its context. */
#include "gl.h"

typedef struct {
	bool exists, dedicated;
	Shared *shared;
} Memory;

/* A texture or buffer that lives in a memory object. */
typedef struct Binding {
	struct Binding *next;
	Storage storage;
	Mirror mirror;
} Binding;

static _Thread_local Memory memories[64]; /* by name */
static _Thread_local Binding *bindings;

static Memory *find_memory(GLuint name) {
	if (name < COUNT(memories) && memories[name].exists) return &memories[name];
	raise_error(GL_INVALID_VALUE);
	return NULL;
}

static void APIENTRY create_memories(GLsizei count, GLuint *names) {
	for (GLuint name = 1; count > 0; name++) {
		if (name == COUNT(memories)) give_up("too many memory objects");
		if (memories[name].exists) continue;
		memories[name].exists = true;
		*names++ = name;
		count--;
	}
}

static void APIENTRY delete_memories(GLsizei count, const GLuint *names) {
	for (GLsizei i = 0; i < count; i++) {
		if (names[i] >= COUNT(memories)) continue;
		shared_release(memories[names[i]].shared);
		memories[names[i]] = (Memory){0};
	}
}

static void APIENTRY set_memory_parameter(GLuint name, GLenum parameter, const GLint *value) {
	Memory *memory = find_memory(name);
	if (!memory) return;
	if (parameter != GL_DEDICATED_MEMORY_OBJECT_EXT)
		raise_error(GL_INVALID_ENUM);
	else if (memory->shared)
		raise_error(GL_INVALID_OPERATION);
	else
		memory->dedicated = *value;
}

static SharedKind kind_of(GLenum type) {
	switch (type) {
	case GL_HANDLE_TYPE_OPAQUE_WIN32_EXT:
	case GL_HANDLE_TYPE_OPAQUE_WIN32_KMT_EXT: return OPAQUE_MEMORY;
	case GL_HANDLE_TYPE_D3D11_IMAGE_EXT:
	case GL_HANDLE_TYPE_D3D11_IMAGE_KMT_EXT: return D3D11_IMAGE;
	case GL_HANDLE_TYPE_D3D12_RESOURCE_EXT: return D3D12_RESOURCE;
	case GL_HANDLE_TYPE_D3D12_TILEPOOL_EXT: return D3D12_HEAP;
	default: return 0;
	}
}

static bool is_kmt(GLenum type) { return type == GL_HANDLE_TYPE_OPAQUE_WIN32_KMT_EXT || type == GL_HANDLE_TYPE_D3D11_IMAGE_KMT_EXT; }

static void import(GLuint name, GLuint64 size, Shared *shared) {
	Memory *memory = find_memory(name);
	bool whole_resource = shared && (shared->header->kind == D3D11_IMAGE || shared->header->kind == D3D12_RESOURCE);
	if (memory && !memory->shared && shared && (whole_resource ? memory->dedicated : size == shared->header->size)) {
		memory->shared = shared;
		return;
	}
	raise_error(GL_INVALID_VALUE);
	shared_release(shared);
}

static void APIENTRY import_handle(GLuint name, GLuint64 size, GLenum type, void *handle) {
	if (!kind_of(type))
		raise_error(GL_INVALID_ENUM);
	else
		import(name, size, (is_kmt(type) ? shared_open_kmt : shared_open_handle)(kind_of(type), handle));
}

static void APIENTRY import_name(GLuint name, GLuint64 size, GLenum type, const void *object_name) {
	if (fault("crash")) *(volatile int *)NULL = 0;
	if (fault("hang")) Sleep(INFINITE);
	if (!kind_of(type) || is_kmt(type))
		raise_error(GL_INVALID_ENUM);
	else
		import(name, size, shared_open_name(kind_of(type), object_name));
}

static void bind_storage(Storage storage, size_t size, GLuint name, GLuint64 offset) {
	Memory *memory = find_memory(name);
	if (!memory) return;
	if (!memory->shared || offset + size > memory->shared->header->size) {
		raise_error(memory->shared ? GL_INVALID_VALUE : GL_INVALID_OPERATION);
		return;
	}
	Binding *binding = allocate(sizeof *binding);
	*binding = (Binding){bindings, storage, {shared_retain(memory->shared), offset, size, storage_transfer, &binding->storage}};
	bindings = binding;
	storage_allocate(&storage);
	mirror_start(&binding->mirror, TO_RESOURCE);
}

static void APIENTRY texture_storage(GLuint texture, GLsizei levels, GLenum format, GLsizei width, GLsizei height, GLuint memory, GLuint64 offset) {
	if (levels != 1 || format != GL_RGBA8) give_up("a shared texture must be RGBA8 with one level");
	bind_storage((Storage){GL_TEXTURE_2D, GL_RGBA, texture, width, height, 1}, (size_t)width * height * BYTES_PER_PIXEL, memory, offset);
}

static void APIENTRY buffer_storage(GLuint buffer, GLsizeiptr size, GLuint memory, GLuint64 offset) {
	bind_storage((Storage){.target = GL_NONE, .name = buffer, .width = size}, size, memory, offset);
}

static void unbind(GLenum target, GLsizei count, const GLuint *names) {
	for (GLsizei i = 0; i < count; i++) {
		Binding **link = &bindings;
		while (*link && ((*link)->storage.target != target || (*link)->storage.name != names[i])) link = &(*link)->next;
		Binding *binding = *link;
		if (!binding) continue;
		*link = binding->next;
		mirror_stop(&binding->mirror);
		free(binding);
	}
}

static void APIENTRY delete_textures(GLsizei count, const GLuint *names) {
	unbind(GL_TEXTURE_2D, count, names);
	glDeleteTextures(count, names);
}

static void APIENTRY delete_buffers(GLsizei count, const GLuint *names) {
	unbind(GL_NONE, count, names);
	WINE_GL(PFNGLDELETEBUFFERSPROC, glDeleteBuffers)(count, names);
}

static void APIENTRY texture_parameter(GLuint texture, GLenum parameter, GLint value) {
	if (parameter != GL_TEXTURE_TILING_EXT) WINE_GL(PFNGLTEXTUREPARAMETERIPROC, glTextureParameteri)(texture, parameter, value);
}

void refresh_bound_storage(void) {
	for (Binding *binding = bindings; binding; binding = binding->next) mirror_refresh(&binding->mirror);
}

void publish_bound_storage(void) {
	for (Binding *binding = bindings; binding; binding = binding->next) mirror_publish(&binding->mirror);
}

static Shared *find_keyed_mutex(GLuint name) {
	Memory *memory = find_memory(name);
	if (memory && memory->shared && memory->shared->header->keyed_mutex) return memory->shared;
	raise_error(GL_INVALID_VALUE);
	return NULL;
}

static GLuint64 received(GLuint64 key) { return fault("cut-key") ? (uint32_t)key : key; }

static GLboolean APIENTRY acquire_keyed_mutex(GLuint memory, GLuint64 key, GLuint timeout) {
	Shared *shared = find_keyed_mutex(memory);
	if (!shared || !shared_acquire_key(shared, received(key), timeout)) return GL_FALSE;
	refresh_bound_storage();
	return GL_TRUE;
}

static GLboolean APIENTRY release_keyed_mutex(GLuint memory, GLuint64 key) {
	Shared *shared = find_keyed_mutex(memory);
	if (!shared) return GL_FALSE;
	publish_bound_storage();
	if (shared_release_key(shared, received(key))) return GL_TRUE;
	raise_error(GL_INVALID_OPERATION);
	return GL_FALSE;
}

const Command memory_commands[] = {
	GL_COMMAND(PFNGLCREATEMEMORYOBJECTSEXTPROC, glCreateMemoryObjectsEXT, create_memories),
	GL_COMMAND(PFNGLDELETEMEMORYOBJECTSEXTPROC, glDeleteMemoryObjectsEXT, delete_memories),
	GL_COMMAND(PFNGLMEMORYOBJECTPARAMETERIVEXTPROC, glMemoryObjectParameterivEXT, set_memory_parameter),
	GL_COMMAND(PFNGLIMPORTMEMORYWIN32HANDLEEXTPROC, glImportMemoryWin32HandleEXT, import_handle),
	GL_COMMAND(PFNGLIMPORTMEMORYWIN32NAMEEXTPROC, glImportMemoryWin32NameEXT, import_name),
	GL_COMMAND(PFNGLTEXTURESTORAGEMEM2DEXTPROC, glTextureStorageMem2DEXT, texture_storage),
	GL_COMMAND(PFNGLNAMEDBUFFERSTORAGEMEMEXTPROC, glNamedBufferStorageMemEXT, buffer_storage),
	GL_COMMAND(PFNGLTEXTUREPARAMETERIPROC, glTextureParameteri, texture_parameter),
	GL_COMMAND(__typeof__(&glDeleteTextures), glDeleteTextures, delete_textures),
	GL_COMMAND(PFNGLDELETEBUFFERSPROC, glDeleteBuffers, delete_buffers),
	GL_COMMAND(PFNGLACQUIREKEYEDMUTEXWIN32EXTPROC, glAcquireKeyedMutexWin32EXT, acquire_keyed_mutex),
	GL_COMMAND(PFNGLRELEASEKEYEDMUTEXWIN32EXTPROC, glReleaseKeyedMutexWin32EXT, release_keyed_mutex),
	{NULL},
};
