// Package draws is a Vulkan scene of 10,000 draws, for the test and the benchmark of batches. Each
// draw is one pixel in a colour of its own, and later ones cover some earlier ones, so a draw that is
// lost, changed or out of order shows.
package draws

import (
	"image"
	"image/color"

	"github.com/glxgen/glxgen/examples/offscreen"
	"github.com/glxgen/glxgen/generated/vk"
)

const (
	count = 10_000
	side  = 96 // as in point.vert
)

func pixelOf(draw uint32) uint32 { return draw * 7 % (side * side) }

// Scene has a device and all that the draws need.
type Scene struct {
	*offscreen.Device
	Target   *offscreen.Target
	pipeline vk.Pipeline
	batch    *vk.Batch
}

// Open makes the scene on the first device that can draw. The caller closes it.
func Open() (*Scene, error) {
	device, err := offscreen.Open(offscreen.Options{})
	if err != nil {
		return nil, err
	}
	s := &Scene{Device: device, batch: device.Batch()}
	if s.Target, err = device.NewTarget(side, side, 0); err == nil {
		err = s.createPipeline()
	}
	if err != nil {
		device.Close()
		return nil, err
	}
	return s, nil
}

// Direct records the draws one call at a time.
func (s *Scene) Direct(commands vk.CommandBuffer) {
	s.Target.Begin(commands)
	s.CmdBindPipeline(commands, vk.PIPELINE_BIND_POINT_GRAPHICS, s.pipeline)
	for draw := range uint32(count) {
		s.CmdDraw(commands, 1, 1, draw, pixelOf(draw))
	}
	s.CmdEndRenderPass(commands)
}

// Batched records the same through one batch.
func (s *Scene) Batched(commands vk.CommandBuffer) {
	s.Target.Begin(commands)
	s.batch.CmdBindPipeline(commands, vk.PIPELINE_BIND_POINT_GRAPHICS, s.pipeline)
	for draw := range uint32(count) {
		s.batch.CmdDraw(commands, 1, 1, draw, pixelOf(draw))
	}
	s.batch.CmdEndRenderPass(commands)
	s.batch.Flush()
}

// Render runs what Direct or Batched records, and reads the picture.
func (s *Scene) Render(record func(vk.CommandBuffer)) (*image.RGBA, error) {
	if err := s.Submit(record); err != nil {
		return nil, err
	}
	return s.Target.Read()
}

// Expected paints the picture without Vulkan.
func Expected() *image.RGBA {
	picture := image.NewRGBA(image.Rect(0, 0, side, side))
	for draw := range uint32(count) {
		pixel := int(pixelOf(draw))
		picture.SetRGBA(pixel%side, pixel/side, color.RGBA{R: uint8(draw), G: uint8(draw >> 8), B: 255, A: 255})
	}
	return picture
}
