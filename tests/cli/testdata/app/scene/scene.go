// Package scene calls commands without importing their package.
package scene

import "example.com/app/render"

func Paint(canvas render.Canvas) {
	setColor := canvas.ClearColor
	setColor(1, 0, 1, 1)
	batch := canvas.Batch()
	batch.Clear(render.Color)
	batch.Flush()
}

func Draw(canvas render.Canvas) { canvas.DrawElementsWithOffset(0, 0, 0, 0) }
