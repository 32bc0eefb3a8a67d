package registry

import (
	_ "embed"
	"fmt"
)

// They are embedded as strings so that loading one copies no text. scripts/update-registries
// writes them.
var (
	//go:embed builtin/gl.bin
	builtinGL string
	//go:embed builtin/wgl.bin
	builtinWGL string
	//go:embed builtin/glx.bin
	builtinGLX string
	//go:embed builtin/egl.bin
	builtinEGL string
	//go:embed builtin/vk.bin
	builtinVulkan string
	//go:embed builtin/video.bin
	builtinVideo string
)

func builtinData(kind Kind) (string, error) {
	data, known := map[Kind]string{
		GL: builtinGL, WGL: builtinWGL, GLX: builtinGLX, EGL: builtinEGL, Vulkan: builtinVulkan, Video: builtinVideo,
	}[kind]
	if !known {
		return "", fmt.Errorf("no registry is called %s", quote(string(kind)))
	}
	return data, nil
}

// Builtin loads a new copy of a built-in registry.
func Builtin(kind Kind) (*Registry, error) {
	data, err := builtinData(kind)
	if err != nil {
		return nil, err
	}
	registry := new(Registry)
	if err := registry.unmarshal(data); err != nil {
		return nil, fmt.Errorf("built-in %s registry: %w", kind, err)
	}
	return registry, nil
}

// BuiltinSource identifies a built-in registry without loading it.
func BuiltinSource(kind Kind) (Source, error) {
	data, err := builtinData(kind)
	if err != nil {
		return Source{}, err
	}
	var source Source
	decoder := newDecoder(data)
	if decoder.source(&source); decoder.failed {
		return Source{}, fmt.Errorf("built-in %s registry: %w", kind, errDamaged)
	}
	return source, nil
}
