package registry

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
)

// clues are the names that tell which API a registry describes.
type clues struct {
	feature, extension, constant clue
}

// clue is what the elements of one sort show.
type clue struct {
	kind Kind
	// foreign names the API of the first element, if that is of no known kind.
	foreign string
	looks   int
}

// notice takes a start tag near the root.
func (c *clues) notice(element, tag []byte) {
	switch string(element) {
	case "feature":
		c.feature.notice(tag)
	case "extension":
		c.extension.notice(tag)
	case "enum":
		c.constant.notice(tag)
	}
}

func (c *clue) notice(tag []byte) {
	const enoughLooks = 16
	if c.kind != "" || c.looks == enoughLooks {
		return
	}
	c.looks++
	var name, api string
	for key, value := range attributesIn(string(tag)) {
		switch key {
		case "name":
			name = value
		case "api", "supported":
			api = firstListed(value)
		}
	}
	c.kind = cmp.Or(kindOfName(name), kindOfAPI(API(api)))
	c.foreign = cmp.Or(c.foreign, api, name)
}

func kindOfName(name string) Kind {
	if strings.HasPrefix(name, "vulkan_video_") || strings.HasPrefix(name, "STD_VIDEO_") {
		return Video
	}
	switch prefix, _, _ := strings.Cut(name, "_"); prefix {
	case "GL", "WGL", "GLX", "EGL", "VK":
		return Kind(strings.ToLower(prefix))
	}
	return ""
}

func kindOfAPI(api API) Kind {
	switch api {
	case "gl", "glcore", "gles1", "gles2", "glsc2":
		return GL
	case "wgl", "glx", "egl":
		return Kind(api)
	case "vulkan", "vulkansc", "vulkanbase":
		return Vulkan
	}
	return ""
}

// kind goes by the versions, or else the extensions, or else the constants.
func (c *clues) kind() (Kind, error) {
	for _, found := range []clue{c.feature, c.extension, c.constant} {
		if found.kind != "" {
			return found.kind, nil
		}
		if found.foreign != "" {
			return "", fmt.Errorf("a registry of another API (%s), not of OpenGL, WGL, GLX, EGL or Vulkan", quote(found.foreign))
		}
	}
	return "", errors.New("the registry has no versions, extensions or constants")
}
