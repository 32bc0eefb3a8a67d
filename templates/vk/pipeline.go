package vk

import (
	"slices"
	"unsafe"

	"github.com/glxgen/glxgen/templates/driver"
)

// Whether a driver reads an array of a graphics pipeline depends on the rest of that pipeline. A selection
// may lack the structs and constants that tell, so they are mirrored here.

// pipelinePart is a set of the kinds of state that a driver reads when it makes a pipeline.
type pipelinePart uint8

const (
	shaderStages pipelinePart = 1 << iota
	rasterState
	outputState
	// renderingState takes the place of a render pass.
	renderingState
	// blendState is set only where the structs show that there is a colour attachment.
	blendState
)

type pipelineState struct {
	parts   pipelinePart
	dynamic []int32
}

// wordOf reads one of the 32-bit members that follow a struct's pNext, and gives 0 for no struct.
func wordOf(structure unsafe.Pointer, position uintptr) uint32 {
	if structure == nil {
		return 0
	}
	return *(*uint32)(unsafe.Add(structure, unsafe.Sizeof(link{})+4*position))
}

// enterPipeline works out which parts of a VkGraphicsPipelineCreateInfo the driver reads.
func (in *inputs) enterPipeline(chain unsafe.Pointer, flags uint64, rasterization, dynamic unsafe.Pointer, renderPass uint64) {
	const renderingType, librariesType, libraryPartsType, flags2Type = 1000044002, 1000290000, 1000320002, 1000470005
	const preRasterization, fragmentShader, fragmentOutput, isLibrary, dynamicDiscard = 0x2, 0x4, 0x8, 0x800, 1000377001
	type dynamicState struct {
		link
		_, count uint32
		states   *int32
	}
	if in == nil {
		return
	}
	in.pipeline = pipelineState{}
	if state := (*dynamicState)(dynamic); state != nil {
		in.pipeline.dynamic = driver.Slice(state.states, state.count)
	}
	if flags2 := chained(chain, flags2Type); flags2 != nil {
		flags = uint64(wordOf(flags2, 0))
	}
	subsets := uint32(preRasterization | fragmentShader | fragmentOutput)
	if parts := chained(chain, libraryPartsType); parts != nil || flags&isLibrary != 0 || wordOf(chained(chain, librariesType), 0) != 0 {
		subsets = wordOf(parts, 0)
	}
	rasterizes := wordOf(rasterization, 2) == 0 || slices.Contains(in.pipeline.dynamic, dynamicDiscard)
	outputs := subsets&fragmentOutput != 0 && rasterizes
	add := func(part pipelinePart, read bool) {
		if read {
			in.pipeline.parts |= part
		}
	}
	add(shaderStages, subsets&(preRasterization|fragmentShader) != 0)
	add(rasterState, subsets&preRasterization != 0 && rasterizes)
	add(outputState, outputs)
	add(renderingState, outputs && renderPass == 0)
	add(blendState, outputs && renderPass == 0 && wordOf(chained(chain, renderingType), 1) != 0)
}

// reads reports whether the driver reads a part of the pipeline, which any of some dynamic states replaces.
func (in *inputs) reads(part pipelinePart, replacedBy ...int32) bool {
	return in != nil && in.pipeline.parts&part != 0 &&
		!slices.ContainsFunc(replacedBy, func(state int32) bool { return slices.Contains(in.pipeline.dynamic, state) })
}
