package fetch

import (
	"fmt"
	"net/url"
	"regexp"
	"strings"

	"github.com/glxgen/glxgen/registry"
)

// Khronos is where the files come from unless a mirror is given.
const Khronos = "https://raw.githubusercontent.com/KhronosGroup"

// A Repository is one of Khronos's on GitHub.
type Repository string

// The repositories that hold the registries.
const (
	OpenGL Repository = "OpenGL-Registry"
	EGL    Repository = "EGL-Registry"
	Vulkan Repository = "Vulkan-Headers"
)

// A Ref is a tag, branch or commit of a repository.
type Ref string

// Latest is the default branch of all three repositories.
const Latest Ref = "main"

var pinnedCommits = map[Repository]Ref{
	OpenGL: "a30033d3e812c9bf10094f1010374a6b15e192eb",
	EGL:    "3d7796b3721d93976b6bfe536aa97bbc4bce8667",
	Vulkan: "f9973cd97e6f3584707e7ef1c425e336f1b92a5b", // v1.4.359
}

// A source is the place of one registry, and its digest at the pinned commit.
type source struct {
	kind         registry.Kind
	repository   Repository
	folder       string
	pinnedSHA256 string
}

var sources = []source{
	{registry.GL, OpenGL, "xml", "5dd1a3bcf16a9ec7da8d24db673ebcfd30190e513d23f0f8c2a36fb77faf8a34"},
	{registry.WGL, OpenGL, "xml", "9172b2f34cff8eb19ee5c1651b040019c0290a7075679df3a6da2a5f6ffd1f73"},
	{registry.GLX, OpenGL, "xml", "e977a1518ad70bde5fd25bf29941361cc7ef76836e2611d8ddcd625b3209a598"},
	{registry.EGL, EGL, "api", "32c90fd4160ea1a6f43d772b1a955f415756583b610d6f5344693adfd178bb82"},
	{registry.Vulkan, Vulkan, "registry", "82bc15aec2889b0058f01d019a0b34d77e3d502da7b71b23f79882a489804957"},
	{registry.Video, Vulkan, "registry", "d018b914014c06605e367a3b929670511e6f6de2f225c405a8b5e2d912408b76"},
}

func fileName(kind registry.Kind) string { return string(kind) + ".xml" }

var refPattern = regexp.MustCompile(`^\w[\w.+-]*(/\w[\w.+-]*)*$`)

// ParseRef checks that text can name a tag, branch or commit, and nothing else in a URL.
func ParseRef(text string) (Ref, error) {
	if !refPattern.MatchString(text) {
		return "", fmt.Errorf("%q is not a tag, branch or commit", text)
	}
	return Ref(text), nil
}

// ParseMirror checks the address of a server that has each file at REPOSITORY/REF/PATH below it.
func ParseMirror(text string) (*url.URL, error) {
	mirror, err := url.Parse(text)
	if err != nil || mirror.Scheme != "http" && mirror.Scheme != "https" || mirror.Hostname() == "" {
		// The text is not repeated, as it may hold a password.
		return nil, fmt.Errorf("not an http or https URL such as %s", Khronos)
	}
	mirror.Path = "/" + strings.TrimPrefix(mirror.Path, "/")
	return mirror, nil
}
