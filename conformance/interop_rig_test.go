package conformance_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/glxgen/glxgen/conformance/internal/rig"
	"github.com/glxgen/glxgen/conformance/internal/runner"
	"github.com/glxgen/glxgen/generated/gl"
	"github.com/glxgen/glxgen/interop"
)

// The TestInterop tests use package interop as an application does. Each runs on every route that the
// machine has.

const interopGroup = "Package interop"

// An interopAPI is one of the APIs that share with OpenGL.
type interopAPI struct {
	name   string
	routes []interop.RouteKind
	// rawTests has, for each route, the tests that do the same without package interop.
	rawTests map[interop.RouteKind][]string
	// connect makes a context and a device, or skips the test.
	connect func(t testing.TB) *interopPeer
}

// An interopPeer is a device of such an API, beside a context.
type interopPeer struct {
	gl *rig.GL
	// routes are all of the API's, once onEachRoute has connected.
	routes []interop.RouteKind
	// format is the one that the peer reads and writes, and order is its name in OpenGL.
	format interop.Format
	order  uint32
	open   func(options ...interop.LoadOption) (*interopBridge, error)
	// own makes a texture as an application would for the route.
	own func(t testing.TB, route interop.RouteKind) *interopSource
}

type interopBridge struct {
	close, abandon func() error
	newTexture     func(width, height int, format interop.Format, access interop.Access, options ...interop.Option) (*interopTexture, error)
	// importTexture shares what own made.
	importTexture func(source *interopSource, access interop.Access, options ...interop.Option) (*interopTexture, error)
}

// An interopSource is a Direct3D resource or a Vulkan image.
type interopSource struct {
	resource uintptr
	image    interop.VulkanImage
	options  []interop.Option
}

type interopTexture struct {
	*interop.Texture
	// write and read are a turn of the other API's. write need not wait for its work.
	write func(t testing.TB, pixels []byte)
	read  func(t testing.TB) []byte
	// idle is a turn with no work, for an API that needs a call to take one.
	idle func() error
}

// bridgeOnRoute is a bridge on which a route works.
type bridgeOnRoute struct {
	*interopPeer
	*interopBridge
	kind interop.RouteKind
}

func interopLibraries() []interop.LoadOption {
	return []interop.LoadOption{
		interop.WithOpenGLLibrary(rig.OpenGLLibrary()), interop.WithVulkanLibrary(rig.VulkanLibrary()), interop.WithDirect3DLibrary(rig.StandIn()),
	}
}

// openBridge gives a bridge that is closed when the test ends.
func (p *interopPeer) openBridge(t testing.TB, options ...interop.LoadOption) *interopBridge {
	t.Helper()
	p.gl.NeedVersion(t, 3, 3)
	b, err := p.open(append(interopLibraries(), options...)...)
	rig.Check(t, "opening a bridge", err)
	rig.AtEnd(t, func() { rig.Check(t, "closing the bridge", b.close()) })
	return b
}

func (r bridgeOnRoute) allocate(t testing.TB, access interop.Access, options ...interop.Option) *interopTexture {
	t.Helper()
	texture, err := r.newTexture(rig.Side, rig.Side, r.format, access, append(options, interop.WithRoute(r.kind))...)
	rig.Check(t, "NewTexture", err)
	return texture
}

func (r bridgeOnRoute) share(t testing.TB, source *interopSource, options ...interop.Option) *interopTexture {
	t.Helper()
	texture, err := r.importTexture(source, interop.ReadWrite, append(options, interop.WithRoute(r.kind))...)
	rig.Check(t, "Import", err)
	return texture
}

// refusal says why the machine lacks the route, or is nil. The route tests judge whether it should.
func (r bridgeOnRoute) refusal(t testing.TB) *interop.Refusal {
	t.Helper()
	texture, err := r.newTexture(rig.Side, rig.Side, r.format, interop.ReadWrite, interop.WithRoute(r.kind))
	if failure := new(interop.NoRouteError); errors.As(err, &failure) {
		return &failure.Tried[0]
	}
	rig.Check(t, "NewTexture", err)
	rig.Check(t, "Close", texture.Close())
	return nil
}

// onEachRoute runs body on the routes of the APIs, or of all if none is given.
func onEachRoute(t *testing.T, section string, body func(t testing.TB, r bridgeOnRoute), apis ...interopAPI) {
	runner.Covers(t, interopGroup, section)
	if apis == nil {
		apis = interopAPIs
	}
	if rig.Profile() != "" && section == "Errors" {
		t.Skip("a profile changes none of these errors")
	}
	ran, why := false, []string{"the machine has no route for this test"}
	for _, api := range apis {
		// The route test has Vulkan's pixels under each profile, and no profile changes more of it.
		if rig.Profile() != "" && api.name == interopVulkan.name {
			if len(apis) == 1 {
				why[0] = "a profile changes nothing in Vulkan"
			}
			continue
		}
		t.Run(api.name, func(t *testing.T) {
			peer := api.connect(t)
			peer.routes = api.routes
			for _, kind := range api.routes {
				rig.Scoped(t, func(t testing.TB) {
					defer func() {
						if t.Failed() {
							t.Logf("that was from %s by %v", api.name, kind)
						}
					}()
					r := bridgeOnRoute{peer, peer.openBridge(t), kind}
					if refusal := r.refusal(t); refusal != nil {
						why = append(why, fmt.Sprintf("from %s, %v", api.name, refusal))
						return
					}
					body(t, r)
					ran = true
					peer.gl.Check(t, "at the end")
				})
			}
		})
	}
	if !ran && !t.Failed() {
		t.Skip(strings.Join(why, "\n"))
	}
}

// inGL runs use in a turn of OpenGL's, with the texture bound.
func (p *interopPeer) inGL(t testing.TB, texture *interopTexture, use func()) {
	t.Helper()
	rig.Check(t, "Acquire", texture.Acquire(rig.Timeout))
	p.gl.BindTexture(gl.TEXTURE_2D, texture.Name())
	use()
	p.gl.BindTexture(gl.TEXTURE_2D, 0)
	rig.Check(t, "Release", texture.Release())
	p.gl.Check(t, "OpenGL's turn")
}

func (p *interopPeer) readBound() []byte {
	pixels := make([]byte, rig.ImageSize)
	p.gl.GetTexImageSlice(gl.TEXTURE_2D, 0, p.order, gl.UNSIGNED_BYTE, pixels)
	return pixels
}

func (p *interopPeer) writeBound(pixels []byte) {
	p.gl.TexSubImage2DSlice(gl.TEXTURE_2D, 0, 0, 0, rig.Side, rig.Side, p.order, gl.UNSIGNED_BYTE, pixels)
}

// exchange passes new pixels to OpenGL and other new ones back, in each frame.
func (p *interopPeer) exchange(t testing.TB, texture *interopTexture, frames int) {
	t.Helper()
	for frame := range frames {
		there, back := rig.Pattern(2*frame), rig.Pattern(2*frame+1)
		texture.write(t, there)
		p.inGL(t, texture, func() {
			rig.Same(t, "what OpenGL read", p.readBound(), there)
			p.writeBound(back)
		})
		rig.Same(t, "what the other API read", texture.read(t), back)
	}
}

var interopErrors = []error{
	interop.ErrAcquired, interop.ErrNotAcquired, interop.ErrClosed, interop.ErrWrongGPU, interop.ErrFormat, interop.ErrTimeout, interop.ErrNoContext,
	interop.ErrPeerGone, interop.ErrLost, interop.ErrAbandoned, interop.ErrMessage,
}

// wantInteropError ends the test unless err matches want, and none of the package's other errors.
func wantInteropError(t testing.TB, what string, err, want error) {
	t.Helper()
	for _, kind := range append(interopErrors, want) {
		if errors.Is(err, kind) != errors.Is(want, kind) {
			t.Fatalf("%s gave %v, want only %q", what, err, want)
		}
	}
}

func wantInteropText(t testing.TB, what string, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Fatalf("%s gave %v, want an error with %q", what, err, part)
	}
}
