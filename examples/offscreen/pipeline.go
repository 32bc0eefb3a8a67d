package offscreen

import (
	_ "embed" // for the shaders
	"encoding/binary"
	"fmt"

	"github.com/glxgen/glxgen/generated/vk"
)

// After a change to the GLSL, remake the SPIR-V in this folder (Debian has the compiler in glslang-tools):
//
//	glslangValidator -V -g0 -o triangle.vert.spv triangle.vert
//	glslangValidator -V -g0 -o triangle.frag.spv triangle.frag
var (
	//go:embed triangle.vert.spv
	vertexShader []byte
	//go:embed triangle.frag.spv
	fragmentShader []byte
)

// NewPipeline makes a pipeline for the target that draws a triangle from three vertices, with no
// buffers or descriptors.
func (d *Device) NewPipeline(target *Target) (vk.Pipeline, error) {
	vertex, err := d.newStage(vk.SHADER_STAGE_VERTEX_BIT, vertexShader)
	if err != nil {
		return 0, err
	}
	fragment, err := d.newStage(vk.SHADER_STAGE_FRAGMENT_BIT, fragmentShader)
	if err != nil {
		return 0, err
	}
	layout, err := d.CreatePipelineLayout(&vk.PipelineLayoutCreateInfo{}, nil)
	if err != nil {
		return 0, fmt.Errorf("creating a pipeline layout: %w", err)
	}
	d.AtClose(func() { d.DestroyPipelineLayout(layout, nil) })

	var viewport vk.PipelineViewportStateCreateInfo
	viewport.SetViewports([]vk.Viewport{{Width: float32(target.Extent.Width), Height: float32(target.Extent.Height), MaxDepth: 1}})
	viewport.SetScissors([]vk.Rect2D{{Extent: target.Extent}})
	var blend vk.PipelineColorBlendStateCreateInfo
	blend.SetAttachments([]vk.PipelineColorBlendAttachmentState{{
		ColorWriteMask: vk.COLOR_COMPONENT_R_BIT | vk.COLOR_COMPONENT_G_BIT | vk.COLOR_COMPONENT_B_BIT | vk.COLOR_COMPONENT_A_BIT,
	}})
	info := vk.GraphicsPipelineCreateInfo{
		PVertexInputState:   &vk.PipelineVertexInputStateCreateInfo{},
		PInputAssemblyState: &vk.PipelineInputAssemblyStateCreateInfo{Topology: vk.PRIMITIVE_TOPOLOGY_TRIANGLE_LIST},
		PViewportState:      &viewport,
		PRasterizationState: &vk.PipelineRasterizationStateCreateInfo{LineWidth: 1},
		PMultisampleState:   &vk.PipelineMultisampleStateCreateInfo{RasterizationSamples: vk.SAMPLE_COUNT_1_BIT},
		PColorBlendState:    &blend,
		Layout:              layout,
		RenderPass:          target.RenderPass,
	}
	info.SetStages([]vk.PipelineShaderStageCreateInfo{vertex, fragment})

	var pipelines [1]vk.Pipeline
	if _, err := d.CreateGraphicsPipelines(0, []vk.GraphicsPipelineCreateInfo{info}, nil, pipelines[:]); err != nil {
		return 0, fmt.Errorf("creating a pipeline: %w", err)
	}
	d.AtClose(func() { d.DestroyPipeline(pipelines[0], nil) })
	return pipelines[0], nil
}

func (d *Device) newStage(kind vk.ShaderStageFlags, spirv []byte) (vk.PipelineShaderStageCreateInfo, error) {
	stage := vk.PipelineShaderStageCreateInfo{Stage: kind}
	stage.SetName("main")
	// Vulkan wants aligned words, which embedded bytes need not be.
	words := make([]uint32, len(spirv)/4)
	for i := range words {
		words[i] = binary.LittleEndian.Uint32(spirv[4*i:])
	}
	var info vk.ShaderModuleCreateInfo
	info.SetCode(words)
	module, err := d.CreateShaderModule(&info, nil)
	if err != nil {
		return stage, fmt.Errorf("creating a shader module: %w", err)
	}
	d.AtClose(func() { d.DestroyShaderModule(module, nil) })
	stage.Module = module
	return stage, nil
}
