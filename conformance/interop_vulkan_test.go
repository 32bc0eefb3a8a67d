package conformance_test

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/glxgen/glxgen/conformance/internal/rig"
	"github.com/glxgen/glxgen/conformance/internal/runner"
	"github.com/glxgen/glxgen/generated/gl"
	"github.com/glxgen/glxgen/generated/vk"
	"github.com/glxgen/glxgen/interop"
)

// onVulkanRoutes is onEachRoute for the calls that only Vulkan has.
func onVulkanRoutes(t *testing.T, section string, body func(t testing.TB, s *vulkanSide, b *interop.VulkanBridge, route interop.Option)) {
	var side *vulkanSide
	api := interopVulkan
	api.connect = func(t testing.TB) *interopPeer {
		side = connectVulkanSide(t)
		return side.peer()
	}
	onEachRoute(t, section, func(t testing.TB, r bridgeOnRoute) {
		b, err := interop.OpenVulkan(side.found, interopLibraries()...)
		rig.Check(t, "OpenVulkan", err)
		body(t, side, b, interop.WithRoute(r.kind))
		rig.Check(t, "closing the bridge", b.Close())
	}, api)
}

func (s *vulkanSide) readInGL(t testing.TB, texture *interop.VulkanTexture, level int32, format, kind uint32, size int) []byte {
	t.Helper()
	pixels := make([]byte, size)
	s.peer().inGL(t, &interopTexture{Texture: texture.Texture}, func() {
		s.gl.PixelStorei(gl.PACK_ALIGNMENT, 1)
		s.gl.GetTexImageSlice(gl.TEXTURE_2D, level, format, kind, pixels)
	})
	return pixels
}

func TestInteropVulkanTimesOut(t *testing.T) {
	onVulkanRoutes(t, "Errors", func(t testing.TB, s *vulkanSide, b *interop.VulkanBridge, route interop.Option) {
		texture, err := b.NewTexture(rig.Side, rig.Side, interop.RGBA8, interop.ReadWrite, route)
		rig.Check(t, "NewTexture", err)
		copy(s.mapped, rig.Pattern(1))
		s.record(t, texture, 0, true)
		var late interop.Submission
		rig.Check(t, "SubmitWith", texture.SubmitWith(0, func(turn interop.Submission) error { late = turn; return nil }))
		for _, timeout := range []time.Duration{-1, 0, 20 * time.Millisecond} {
			wantInteropError(t, "Acquire before the submission", texture.Acquire(timeout), interop.ErrTimeout)
			wantInteropError(t, "Submit before the submission", texture.Submit(timeout), interop.ErrTimeout)
		}
		rig.Check(t, "vkQueueSubmit", s.submit(late))
		rig.Same(t, "what OpenGL read in the end", s.readInGL(t, texture, 0, gl.RGBA, gl.UNSIGNED_BYTE, rig.ImageSize), rig.Pattern(1))
	})
}

// Close must neither hang nor free what the GPU may still use.
func TestInteropVulkanCloseTimesOut(t *testing.T) {
	waited := false
	onVulkanRoutes(t, "Errors", func(t testing.TB, s *vulkanSide, b *interop.VulkanBridge, route interop.Option) {
		if waited {
			return // It takes ten seconds, and both routes have the same code for it.
		}
		waited = true
		texture, err := b.NewTexture(rig.Side, rig.Side, interop.RGBA8, interop.ReadWrite, route)
		rig.Check(t, "NewTexture", err)
		s.record(t, texture, 0, true)
		var late interop.Submission
		rig.Check(t, "SubmitWith", texture.SubmitWith(0, func(turn interop.Submission) error { late = turn; return nil }))
		wantInteropError(t, "closing the bridge before the submission", b.Close(), interop.ErrTimeout)
		wantInteropError(t, "Acquire after that", texture.Acquire(0), interop.ErrClosed)
		rig.Check(t, "vkQueueSubmit", s.submit(late))
	})
}

func TestInteropVulkanTurnsOutOfOrder(t *testing.T) {
	onVulkanRoutes(t, "Errors", func(t testing.TB, s *vulkanSide, b *interop.VulkanBridge, route interop.Option) {
		texture, err := b.NewTexture(rig.Side, rig.Side, interop.RGBA8, interop.ReadWrite, route)
		rig.Check(t, "NewTexture", err)
		rig.Check(t, "Acquire", texture.Acquire(rig.Timeout))
		wantInteropError(t, "Submit in OpenGL's turn", texture.Submit(0), interop.ErrAcquired)
		rig.Check(t, "Release", texture.Release())
		wantInteropText(t, "a null command buffer", texture.Submit(0, 0), "null")

		changeOfMind := errors.New("nothing was submitted")
		err = texture.SubmitWith(0, func(interop.Submission) error {
			wantInteropError(t, "Acquire in Vulkan's turn", texture.Acquire(0), interop.ErrAcquired)
			wantInteropError(t, "Close in Vulkan's turn", texture.Close(), interop.ErrAcquired)
			return changeOfMind
		})
		wantInteropError(t, "SubmitWith", err, changeOfMind)
		wrapped, _ := s.wrap(texture, nil)
		s.peer().exchange(t, wrapped, 2)

		rig.Check(t, "Close", texture.Close())
		wantInteropError(t, "Submit after Close", texture.Submit(0), interop.ErrClosed)
		_, err = b.NewTexture(1, 1, interop.RGBA8, interop.ReadWrite, interop.WithKeys(0, 1))
		wantInteropText(t, "keys for Vulkan", err, "WithKeys")
	})
}

// The size is odd, so the two APIs must agree on more than the tightest layout.
func TestInteropVulkanFormats(t *testing.T) {
	const width, height = 31, 17
	onVulkanRoutes(t, "Pixels", func(t testing.TB, s *vulkanSide, b *interop.VulkanBridge, route interop.Option) {
		for format := interop.RGBA8; format <= interop.RG8; format++ {
			inGL := glLayouts[format]
			texture, err := b.NewTexture(width, height, format, interop.ReadOnly, route, interop.WithSwizzle())
			if _, known := knownRoutes(s.gl, interopVulkan); !known && errors.Is(err, interop.ErrFormat) {
				continue
			}
			rig.Check(t, format.String(), err)
			pixels := rig.Noise(int(format), width*height*inGL.size)
			for i := range pixels {
				pixels[i] = pixels[i]&0x3F | 0x04 // so that every float is an ordinary one
			}
			s.write(t, texture, 0, pixels)
			rig.Same(t, "what OpenGL read of "+format.String(), s.readInGL(t, texture, 0, inGL.order, inGL.kind, len(pixels)), pixels)
		}
	})
}

func TestInteropVulkanMipLevels(t *testing.T) {
	const levels = 3
	onVulkanRoutes(t, "Pixels", func(t testing.TB, s *vulkanSide, b *interop.VulkanBridge, route interop.Option) {
		plan := rig.Plain
		plan.Levels = levels
		image := s.newImage(t, plan)
		texture, err := b.Import(image, interop.ReadOnly, route)
		rig.Check(t, "Import", err)
		for level := range levels {
			s.write(t, texture, level, rig.Pattern(level))
		}
		for level := range levels {
			size := rig.ImageSize >> (2 * level)
			rig.Same(t, "what OpenGL read of a level", s.readInGL(t, texture, int32(level), gl.RGBA, gl.UNSIGNED_BYTE, size), rig.Pattern(level)[:size])
		}
		image.Levels = 8
		_, err = b.Import(image, interop.ReadOnly)
		wantInteropError(t, "too many levels", err, interop.ErrFormat)
	})
}

// Windows exports memory only once, and the second try needs it too.
func TestInteropVulkanImportFallsBack(t *testing.T) {
	runner.Covers(t, interopGroup, "Trying a route")
	s := connectVulkanSide(t)
	peer := s.peer()
	broken := peer.openBridge(t, withReplaced(t, "glSignalSemaphoreEXT", "glEnable"))
	texture, err := broken.importTexture(&interopSource{image: s.newImage(t, rig.Plain)}, interop.ReadWrite)
	if errors.Is(err, interop.ErrNoRoute) && (bridgeOnRoute{peer, broken, interop.CPUWaits}).refusal(t) != nil {
		t.Skip(err)
	}
	rig.Check(t, "Import", err)
	peer.exchange(t, texture, 3)
	rig.Check(t, "Close", texture.Close())
}

func TestInteropVulkanRefusesTheWrongDevice(t *testing.T) {
	runner.Covers(t, interopGroup, "Errors")
	s := connectVulkanSide(t)
	// This leaves the driver's UUID at zero.
	otherDriver := append(interopLibraries(), withReplaced(t, "glGetUnsignedBytevEXT", "glFlush"))
	_, err := interop.FindVulkanDevice(s.found.Instance, otherDriver...)
	wantInteropError(t, "FindVulkanDevice", err, interop.ErrWrongGPU)
	_, err = interop.OpenVulkan(s.found, otherDriver...)
	wantInteropError(t, "OpenVulkan", err, interop.ErrWrongGPU)

	bare := s.found
	bare.Extensions = nil
	b, err := interop.OpenVulkan(bare, interopLibraries()...)
	rig.Check(t, "OpenVulkan", err)
	_, err = b.NewTexture(1, 1, interop.RGBA8, interop.ReadWrite)
	wantInteropError(t, "a device with no extensions", err, interop.ErrNoRoute)
	wantInteropText(t, "a device with no extensions", err, "made without VK_KHR_external_memory_")
	rig.Check(t, "Close", b.Close())

	bare.QueueFamily = vk.QUEUE_FAMILY_IGNORED
	_, err = interop.OpenVulkan(bare, interopLibraries()...)
	wantInteropText(t, "a queue family that is none", err, "the queue family is")
}

// A driver need not get these right, but where it does in the raw tests it must here too.
func TestInteropVulkanPlacement(t *testing.T) {
	var problems []string
	worked := false
	onVulkanRoutes(t, "Pixels", func(t testing.TB, s *vulkanSide, b *interop.VulkanBridge, route interop.Option) {
		for _, test := range []struct {
			plan          rig.Plan
			what, rawTest string
		}{
			{rig.Plan{ImageDesc: rig.Square, Offset: true}, "at an offset", "TestGLMemoryAtAnOffset"},
			{rig.Plan{ImageDesc: rig.Square, Linear: true}, "with linear tiling", "TestGLMemoryLinearTiling"},
		} {
			var texture *interopTexture
			problem := rig.Try(t, func(t testing.TB) {
				if test.plan.Linear {
					s.gl.NeedLinearTiling(t, rig.RGBA8)
				}
				var err error
				texture, err = s.wrap(b.Import(s.newImage(t, test.plan), interop.ReadWrite, route))
				rig.Check(t, "Import", err)
				s.peer().exchange(t, texture, 2)
			})
			if s.gl.BindTexture(gl.TEXTURE_2D, 0); texture != nil {
				rig.Check(t, "Close", texture.Close())
			}
			if worked = worked || problem == ""; problem != "" {
				problems = append(problems, "an image "+test.what+": "+problem)
				runner.FailsIfAllPass(t, problems[len(problems)-1], test.rawTest)
			}
		}
	})
	if text := strings.Join(slices.Compact(slices.Sorted(slices.Values(problems))), "\n"); worked {
		runner.Note(t, text)
	} else if !t.Failed() {
		t.Skip(text)
	}
}

// With too little memory behind it, OpenGL would die of SIGBUS at the first use.
func TestInteropVulkanRefusesAnImageBeyondItsMemory(t *testing.T) {
	onVulkanRoutes(t, "Errors", func(t testing.TB, s *vulkanSide, b *interop.VulkanBridge, route interop.Option) {
		source := s.peer().own(t, 0)
		for what, change := range map[string]func(*interop.VulkanImage){
			"twice as high":           func(image *interop.VulkanImage) { image.Height *= 2 },
			"wider pixels":            func(image *interop.VulkanImage) { image.Format = interop.RGBA32F },
			"an offset near the end":  func(image *interop.VulkanImage) { image.Offset = image.MemorySize - 1 },
			"less memory than it has": func(image *interop.VulkanImage) { image.MemorySize /= 2 },
		} {
			image := source.image
			image.MemorySize = min(image.MemorySize, 2*rig.ImageSize-1)
			change(&image)
			_, err := b.Import(image, interop.ReadWrite, append(source.options, route)...)
			wantInteropError(t, what, err, interop.ErrSize)
		}
		texture, err := s.wrap(b.Import(source.image, interop.ReadWrite, append(source.options, route)...))
		rig.Check(t, "importing it as it is", err)
		s.peer().exchange(t, texture, 1)
	})
}

// Either API may be told that it is the other's turn, and nothing else.
func TestInteropVulkanSubmitsFromAnotherGoroutine(t *testing.T) {
	onVulkanRoutes(t, "Goroutines", func(t testing.TB, _ *vulkanSide, b *interop.VulkanBridge, route interop.Option) {
		texture, err := b.NewTexture(rig.Side, rig.Side, interop.RGBA8, interop.ReadWrite, route)
		rig.Check(t, "NewTexture", err)
		takeTurns := func(turn func() error) error {
			for done := 0; done < 200; time.Sleep(time.Microsecond) {
				if err := turn(); err == nil {
					done++
				} else if !errors.Is(err, interop.ErrAcquired) {
					return err
				}
			}
			return nil
		}
		submitted := make(chan error)
		go func() { submitted <- takeTurns(func() error { return texture.Submit(rig.Timeout) }) }()
		err = takeTurns(func() error {
			if err := texture.Acquire(rig.Timeout); err != nil {
				return err
			}
			return texture.Release()
		})
		rig.Check(t, "the turns", errors.Join(err, <-submitted))
	})
}
