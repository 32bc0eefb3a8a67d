// Draws times a Vulkan command buffer of 10,000 draws, recorded directly and through a batch.
package main

import (
	"bytes"
	"fmt"
	"log"
	"slices"
	"time"

	"github.com/glxgen/glxgen/bench/internal/rounds"
	"github.com/glxgen/glxgen/generated/vk"
	"github.com/glxgen/glxgen/tests/draws"
)

func main() {
	figures, err := measure()
	if err != nil {
		log.Fatal(err)
	}
	figures.Print()
}

func measure() (rounds.Figures, error) {
	scene, err := draws.Open()
	if err != nil {
		return nil, err
	}
	defer scene.Close()
	figures, expected := rounds.Figures{}, draws.Expected()
	frames := map[string][]float64{}
	for range 200 {
		for name, record := range map[string]func(vk.CommandBuffer){"direct": scene.Direct, "batched": scene.Batched} {
			start := time.Now()
			picture, err := scene.Render(func(commands vk.CommandBuffer) {
				start := time.Now()
				record(commands)
				figures.KeepLeast("record "+name, time.Since(start).Seconds())
			})
			frames[name] = append(frames[name], time.Since(start).Seconds())
			if err != nil {
				return nil, err
			}
			if !bytes.Equal(picture.Pix, expected.Pix) {
				return nil, fmt.Errorf("the %s picture is wrong", name)
			}
		}
	}
	// The driver's threads share a frame, so the least time is a matter of luck.
	for name, times := range frames {
		slices.Sort(times)
		figures["frame "+name] = times[len(times)/2]
	}
	return figures, nil
}
