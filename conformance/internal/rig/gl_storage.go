package rig

import (
	"testing"
	"unsafe"

	"github.com/glxgen/glxgen/generated/gl"
)

// VolumeDepth is the depth of a 3D texture.
const VolumeDepth = 4

// Storage is a texture, a renderbuffer or a buffer.
type Storage struct {
	Name uint32
	// Target is GL_NONE for a buffer, as in WGL_NV_DX_interop.
	Target uint32
	format uint32
	g      *GL
}

// NewStorage generates a name, with no storage yet. Its pixels are read and written in format.
func (g *GL) NewStorage(t testing.TB, target, format uint32) *Storage {
	create, destroy := g.GenTextures, g.DeleteTextures
	switch target {
	case gl.NONE:
		create, destroy = g.GenBuffers, g.DeleteBuffers
	case gl.RENDERBUFFER:
		create, destroy = g.GenRenderbuffers, g.DeleteRenderbuffers
	}
	return &Storage{Name: g.generate(t, create, destroy), Target: target, format: format, g: g}
}

// Size is the size of the contents in bytes.
func (s *Storage) Size() int {
	switch s.Target {
	case gl.TEXTURE_CUBE_MAP:
		return 6 * ImageSize
	case gl.TEXTURE_3D:
		return VolumeDepth * ImageSize
	}
	return ImageSize
}

// eachImage binds a texture, and calls use with the target and the part of data for each face.
func (s *Storage) eachImage(data []byte, use func(target uint32, pixels unsafe.Pointer)) {
	s.g.BindTexture(s.Target, s.Name)
	if s.Target != gl.TEXTURE_CUBE_MAP {
		use(s.Target, unsafe.Pointer(&data[0]))
		return
	}
	for face := range uint32(6) {
		use(gl.TEXTURE_CUBE_MAP_POSITIVE_X+face, unsafe.Pointer(&data[face*ImageSize]))
	}
}

// Read returns the contents.
func (s *Storage) Read(t testing.TB) []byte {
	t.Helper()
	g, data := s.g, make([]byte, s.Size())
	switch s.Target {
	case gl.NONE:
		g.BindBuffer(gl.COPY_READ_BUFFER, s.Name)
		g.GetBufferSubData(gl.COPY_READ_BUFFER, 0, data)
	case gl.RENDERBUFFER:
		Scoped(t, func(t testing.TB) {
			s.Attach(t, gl.READ_FRAMEBUFFER)
			g.ReadPixels(0, 0, Side, Side, s.format, gl.UNSIGNED_BYTE, unsafe.Pointer(&data[0]))
		})
	default:
		s.eachImage(data, func(target uint32, pixels unsafe.Pointer) {
			g.GetTexImage(target, 0, s.format, gl.UNSIGNED_BYTE, pixels)
		})
	}
	g.Check(t, "reading in OpenGL")
	return data
}

// Write replaces the contents.
func (s *Storage) Write(t testing.TB, data []byte) {
	t.Helper()
	g := s.g
	switch s.Target {
	case gl.NONE:
		// Storage in a memory object is not dynamic, so only a copy may change it.
		g.BindBuffer(gl.COPY_READ_BUFFER, g.NewStorage(t, gl.NONE, 0).Name)
		g.BufferData(gl.COPY_READ_BUFFER, data, gl.STREAM_COPY)
		g.BindBuffer(gl.COPY_WRITE_BUFFER, s.Name)
		g.CopyBufferSubData(gl.COPY_READ_BUFFER, gl.COPY_WRITE_BUFFER, 0, 0, len(data))
	case gl.RENDERBUFFER:
		Scoped(t, func(t testing.TB) {
			source := g.NewTexture(t, s.format)
			source.Write(t, data)
			source.Attach(t, gl.READ_FRAMEBUFFER)
			s.Attach(t, gl.DRAW_FRAMEBUFFER)
			g.BlitFramebuffer(0, 0, Side, Side, 0, 0, Side, Side, gl.COLOR_BUFFER_BIT, gl.NEAREST)
		})
	case gl.TEXTURE_3D:
		s.eachImage(data, func(target uint32, pixels unsafe.Pointer) {
			g.TexSubImage3D(target, 0, 0, 0, 0, Side, Side, VolumeDepth, s.format, gl.UNSIGNED_BYTE, pixels)
		})
	default:
		s.eachImage(data, func(target uint32, pixels unsafe.Pointer) {
			g.TexSubImage2D(target, 0, 0, 0, Side, Side, s.format, gl.UNSIGNED_BYTE, pixels)
		})
	}
	g.Check(t, "writing in OpenGL")
}

// NewTexture makes a 2D texture with storage of its own.
func (g *GL) NewTexture(t testing.TB, format uint32) *Storage {
	texture := g.NewStorage(t, gl.TEXTURE_2D, format)
	g.BindTexture(gl.TEXTURE_2D, texture.Name)
	g.TexStorage2D(gl.TEXTURE_2D, 1, gl.RGBA8, Side, Side)
	return texture
}

// Attach binds a new framebuffer, with a 2D texture or a renderbuffer as its colour.
func (s *Storage) Attach(t testing.TB, binding uint32) {
	t.Helper()
	g := s.g
	g.BindFramebuffer(binding, g.generate(t, g.GenFramebuffers, g.DeleteFramebuffers))
	if s.Target == gl.RENDERBUFFER {
		g.FramebufferRenderbuffer(binding, gl.COLOR_ATTACHMENT0, s.Target, s.Name)
	} else {
		g.FramebufferTexture2D(binding, gl.COLOR_ATTACHMENT0, s.Target, s.Name, 0)
	}
	if status := g.CheckFramebufferStatus(binding); status != gl.FRAMEBUFFER_COMPLETE {
		t.Fatalf("the framebuffer's status is 0x%04X", status)
	}
}

// changeHands calls glWaitSemaphoreEXT or glSignalSemaphoreEXT. Images change hands in the general layout.
func (s *Storage) changeHands(semaphore uint32, command func(semaphore, bufferCount uint32, buffers *uint32, textureCount uint32, textures, layouts *uint32)) {
	if s.Target == gl.NONE {
		command(semaphore, 1, &s.Name, 0, nil, nil)
		return
	}
	layout := uint32(gl.LAYOUT_GENERAL_EXT)
	command(semaphore, 0, nil, 1, &s.Name, &layout)
}

// WaitFor takes the storage over from another API, once that signals the semaphore.
func (s *Storage) WaitFor(t testing.TB, semaphore uint32) {
	t.Helper()
	s.changeHands(semaphore, s.g.WaitSemaphoreEXT)
	s.g.Check(t, "glWaitSemaphoreEXT")
}

// Signal hands the storage to another API. It flushes, as the other may not wait before that.
func (s *Storage) Signal(t testing.TB, semaphore uint32) {
	t.Helper()
	s.changeHands(semaphore, s.g.SignalSemaphoreEXT)
	s.g.Flush()
	s.g.Check(t, "glSignalSemaphoreEXT")
}
