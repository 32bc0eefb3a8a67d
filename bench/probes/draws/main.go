// Draws times a Vulkan command buffer of 10,000 draws, recorded directly and through a batch.
package main

import (
	"bytes"
	"fmt"
	"log"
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
	for range 50 {
		for name, record := range map[string]func(vk.CommandBuffer){"direct": scene.Direct, "batched": scene.Batched} {
			start := time.Now()
			picture, err := scene.Render(func(commands vk.CommandBuffer) {
				start := time.Now()
				record(commands)
				figures.KeepLeast("record "+name, time.Since(start).Seconds())
			})
			figures.KeepLeast("frame "+name, time.Since(start).Seconds())
			if err != nil {
				return nil, err
			}
			if !bytes.Equal(picture.Pix, expected.Pix) {
				return nil, fmt.Errorf("the %s picture is wrong", name)
			}
		}
	}
	return figures, nil
}
