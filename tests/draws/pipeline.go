package draws

import (
	_ "embed" // for the shaders
	"encoding/binary"

	"github.com/glxgen/glxgen/generated/vk"
)

// After a change to the GLSL: glslangValidator -V -g0 -o point.vert.spv point.vert, and the same for frag.
var (
	//go:embed point.vert.spv
	vertexShader []byte
	//go:embed point.frag.spv
	fragmentShader []byte
)

func (s *Scene) createPipeline() error {
	stages := []vk.PipelineShaderStageCreateInfo{{Stage: vk.SHADER_STAGE_VERTEX_BIT}, {Stage: vk.SHADER_STAGE_FRAGMENT_BIT}}
	for i, spirv := range [][]byte{vertexShader, fragmentShader} {
		words := make([]uint32, len(spirv)/4)
		if _, err := binary.Decode(spirv, binary.LittleEndian, words); err != nil {
			return err
		}
		var info vk.ShaderModuleCreateInfo
		info.SetCode(words)
		module, err := s.CreateShaderModule(&info, nil)
		if err != nil {
			return err
		}
		s.AtClose(func() { s.DestroyShaderModule(module, nil) })
		stages[i].Module = module
		stages[i].SetName("main")
	}
	layout, err := s.CreatePipelineLayout(&vk.PipelineLayoutCreateInfo{}, nil)
	if err != nil {
		return err
	}
	s.AtClose(func() { s.DestroyPipelineLayout(layout, nil) })

	var viewport vk.PipelineViewportStateCreateInfo
	viewport.SetViewports([]vk.Viewport{{Width: side, Height: side, MaxDepth: 1}})
	viewport.SetScissors([]vk.Rect2D{{Extent: s.Target.Extent}})
	var blend vk.PipelineColorBlendStateCreateInfo
	blend.SetAttachments([]vk.PipelineColorBlendAttachmentState{{
		ColorWriteMask: vk.COLOR_COMPONENT_R_BIT | vk.COLOR_COMPONENT_G_BIT | vk.COLOR_COMPONENT_B_BIT | vk.COLOR_COMPONENT_A_BIT,
	}})
	info := vk.GraphicsPipelineCreateInfo{
		PVertexInputState:   &vk.PipelineVertexInputStateCreateInfo{},
		PInputAssemblyState: &vk.PipelineInputAssemblyStateCreateInfo{Topology: vk.PRIMITIVE_TOPOLOGY_POINT_LIST},
		PViewportState:      &viewport,
		PRasterizationState: &vk.PipelineRasterizationStateCreateInfo{LineWidth: 1},
		PMultisampleState:   &vk.PipelineMultisampleStateCreateInfo{RasterizationSamples: vk.SAMPLE_COUNT_1_BIT},
		PColorBlendState:    &blend,
		Layout:              layout,
		RenderPass:          s.Target.RenderPass,
	}
	info.SetStages(stages)
	var pipelines [1]vk.Pipeline
	if _, err := s.CreateGraphicsPipelines(0, []vk.GraphicsPipelineCreateInfo{info}, nil, pipelines[:]); err != nil {
		return err
	}
	s.pipeline = pipelines[0]
	s.AtClose(func() { s.DestroyPipeline(s.pipeline, nil) })
	return nil
}
