/* Makes and copies the storage of OpenGL objects, without changing what the application has bound. */
#include "gl.h"

static void bind_once(GLenum target, GLenum binding, GLuint name, void(APIENTRY *bind)(GLenum, GLuint)) {
	GLint before;
	glGetIntegerv(binding, &before);
	bind(target, name);
	bind(target, before);
}

static GLenum texture_binding(GLenum target) {
	switch (target) {
	case GL_TEXTURE_3D: return GL_TEXTURE_BINDING_3D;
	case GL_TEXTURE_CUBE_MAP: return GL_TEXTURE_BINDING_CUBE_MAP;
	case GL_TEXTURE_RECTANGLE: return GL_TEXTURE_BINDING_RECTANGLE;
	default: return GL_TEXTURE_BINDING_2D;
	}
}

/* A name that was only generated becomes an object when it is first bound. */
void storage_allocate(const Storage *s) {
	if (s->target == GL_NONE) {
		bind_once(GL_ARRAY_BUFFER, GL_ARRAY_BUFFER_BINDING, s->name, WINE_GL(PFNGLBINDBUFFERPROC, glBindBuffer));
		WINE_GL(PFNGLNAMEDBUFFERDATAPROC, glNamedBufferData)(s->name, s->width, NULL, GL_DYNAMIC_DRAW);
	} else if (s->target == GL_RENDERBUFFER) {
		bind_once(s->target, GL_RENDERBUFFER_BINDING, s->name, WINE_GL(PFNGLBINDRENDERBUFFERPROC, glBindRenderbuffer));
		WINE_GL(PFNGLNAMEDRENDERBUFFERSTORAGEPROC, glNamedRenderbufferStorage)(s->name, GL_RGBA8, s->width, s->height);
	} else {
		bind_once(s->target, texture_binding(s->target), s->name, glBindTexture);
		if (s->target == GL_TEXTURE_3D)
			WINE_GL(PFNGLTEXTURESTORAGE3DPROC, glTextureStorage3D)(s->name, 1, GL_RGBA8, s->width, s->height, s->depth);
		else
			WINE_GL(PFNGLTEXTURESTORAGE2DPROC, glTextureStorage2D)(s->name, 1, GL_RGBA8, s->width, s->height);
	}
}

static void transfer_texture(const Storage *s, Direction direction, uint8_t *bytes) {
	if (direction == FROM_RESOURCE)
		WINE_GL(PFNGLGETTEXTUREIMAGEPROC, glGetTextureImage)(s->name, 0, s->format, GL_UNSIGNED_BYTE, s->width * s->height * s->depth * BYTES_PER_PIXEL, bytes);
	else if (s->target == GL_TEXTURE_3D || s->target == GL_TEXTURE_CUBE_MAP)
		WINE_GL(PFNGLTEXTURESUBIMAGE3DPROC, glTextureSubImage3D)(s->name, 0, 0, 0, 0, s->width, s->height, s->depth, s->format, GL_UNSIGNED_BYTE, bytes);
	else
		WINE_GL(PFNGLTEXTURESUBIMAGE2DPROC, glTextureSubImage2D)(s->name, 0, 0, 0, s->width, s->height, s->format, GL_UNSIGNED_BYTE, bytes);
}

static void copy_image(const Storage *to, const Storage *from) {
	WINE_GL(PFNGLCOPYIMAGESUBDATAPROC, glCopyImageSubData)(from->name, from->target, 0, 0, 0, 0, to->name, to->target, 0, 0, 0, 0, to->width, to->height, 1);
}

static void transfer_renderbuffer(const Storage *s, Direction direction, uint8_t *bytes) {
	Storage texture = *s;
	texture.target = GL_TEXTURE_2D;
	glGenTextures(1, &texture.name);
	storage_allocate(&texture);
	if (direction == FROM_RESOURCE) copy_image(&texture, s);
	transfer_texture(&texture, direction, bytes);
	if (direction == TO_RESOURCE) copy_image(s, &texture);
	glDeleteTextures(1, &texture.name);
}

void storage_transfer(void *storage, Direction direction, uint8_t *bytes) {
	const Storage *s = storage;
	if (s->target == GL_RENDERBUFFER)
		transfer_renderbuffer(s, direction, bytes);
	else if (s->target != GL_NONE)
		transfer_texture(s, direction, bytes);
	else if (direction == FROM_RESOURCE)
		WINE_GL(PFNGLGETNAMEDBUFFERSUBDATAPROC, glGetNamedBufferSubData)(s->name, 0, s->width, bytes);
	else
		WINE_GL(PFNGLNAMEDBUFFERSUBDATAPROC, glNamedBufferSubData)(s->name, 0, s->width, bytes);
}
