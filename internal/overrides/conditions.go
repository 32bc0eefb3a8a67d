package overrides

import "strings"

// Condition says when a driver reads a member of which the registry does not say so. All of its parts must
// hold, so the zero value always does.
type Condition struct {
	// Member is another member of the struct, which must pass Test.
	Member    string
	Test      Test
	Constants []string
	// Part is the part of a graphics pipeline that must be read, as the templates' pipelinePart names it.
	Part string
	// ReplacedBy has the dynamic states of that pipeline, none of which may be set.
	ReplacedBy []string
}

// Test is what a Condition asks of a member.
type Test uint8

// The tests.
const (
	IsOneOf Test = iota
	HasBit
	LacksBit
	IsTrue
	IsNil
)

func prefixed(prefix, names string) (constants []string) {
	for name := range strings.FieldsSeq(names) {
		constants = append(constants, prefix+name)
	}
	return constants
}

func descriptorTypes(names string) Condition {
	return Condition{Member: "descriptorType", Constants: prefixed("VK_DESCRIPTOR_TYPE_", names)}
}

func concurrent(member string) Condition {
	return Condition{Member: member, Constants: []string{"VK_SHARING_MODE_CONCURRENT"}}
}

func pipeline(part, replacedBy string) Condition {
	return Condition{Part: part, ReplacedBy: prefixed("VK_DYNAMIC_STATE_", replacedBy)}
}

func (c Condition) enabledBy(member string) Condition {
	c.Member, c.Test = member, IsTrue
	return c
}

var conditions = map[string]Condition{
	"VkWriteDescriptorSet.pImageInfo": descriptorTypes("SAMPLER COMBINED_IMAGE_SAMPLER SAMPLED_IMAGE STORAGE_IMAGE INPUT_ATTACHMENT " +
		"SAMPLE_WEIGHT_IMAGE_QCOM BLOCK_MATCH_IMAGE_QCOM"),
	"VkWriteDescriptorSet.pBufferInfo":      descriptorTypes("UNIFORM_BUFFER STORAGE_BUFFER UNIFORM_BUFFER_DYNAMIC STORAGE_BUFFER_DYNAMIC"),
	"VkWriteDescriptorSet.pTexelBufferView": descriptorTypes("UNIFORM_TEXEL_BUFFER STORAGE_TEXEL_BUFFER"),

	"VkBufferCreateInfo.pQueueFamilyIndices":                            concurrent("sharingMode"),
	"VkImageCreateInfo.pQueueFamilyIndices":                             concurrent("sharingMode"),
	"VkTensorCreateInfoARM.pQueueFamilyIndices":                         concurrent("sharingMode"),
	"VkPhysicalDeviceImageDrmFormatModifierInfoEXT.pQueueFamilyIndices": concurrent("sharingMode"),
	"VkSwapchainCreateInfoKHR.pQueueFamilyIndices":                      concurrent("imageSharingMode"),

	"VkRenderPassBeginInfo.pClearValues":           {},
	"VkLayerSettingEXT.pValues":                    {},
	"VkFramebufferCreateInfo.pAttachments":         {Member: "flags", Test: LacksBit, Constants: []string{"VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT_KHR"}},
	"VkImageCompressionControlEXT.pFixedRateFlags": {Member: "flags", Test: HasBit, Constants: []string{"VK_IMAGE_COMPRESSION_FIXED_RATE_EXPLICIT_EXT"}},
	"VkShaderCreateInfoEXT.pName":                  {Member: "codeType", Constants: []string{"VK_SHADER_CODE_TYPE_SPIRV_EXT"}},

	// One of two arrays must be there.
	"VkAccelerationStructureBuildGeometryInfoKHR.pGeometries":             {Member: "ppGeometries", Test: IsNil},
	"VkAccelerationStructureGeometryMicromapDataKHR.pUsageCounts":         {Member: "ppUsageCounts", Test: IsNil},
	"VkAccelerationStructureTrianglesDisplacementMicromapNV.pUsageCounts": {Member: "ppUsageCounts", Test: IsNil},
	"VkAccelerationStructureTrianglesOpacityMicromapEXT.pUsageCounts":     {Member: "ppUsageCounts", Test: IsNil},
	"VkMicromapBuildInfoEXT.pUsageCounts":                                 {Member: "ppUsageCounts", Test: IsNil},

	"VkGraphicsPipelineCreateInfo.pStages":                                     pipeline("shaderStages", ""),
	"VkPipelineViewportStateCreateInfo.pViewports":                             pipeline("rasterState", "VIEWPORT VIEWPORT_WITH_COUNT_EXT"),
	"VkPipelineViewportStateCreateInfo.pScissors":                              pipeline("rasterState", "SCISSOR SCISSOR_WITH_COUNT_EXT"),
	"VkPipelineDiscardRectangleStateCreateInfoEXT.pDiscardRectangles":          pipeline("rasterState", "DISCARD_RECTANGLE_EXT"),
	"VkPipelineViewportExclusiveScissorStateCreateInfoNV.pExclusiveScissors":   pipeline("rasterState", "EXCLUSIVE_SCISSOR_NV"),
	"VkPipelineViewportShadingRateImageStateCreateInfoNV.pShadingRatePalettes": pipeline("rasterState", "VIEWPORT_SHADING_RATE_PALETTE_NV"),
	"VkPipelineViewportWScalingStateCreateInfoNV.pViewportWScalings":           pipeline("rasterState", "VIEWPORT_W_SCALING_NV").enabledBy("viewportWScalingEnable"),
	"VkPipelineCoverageModulationStateCreateInfoNV.pCoverageModulationTable":   pipeline("outputState", "COVERAGE_MODULATION_TABLE_NV").enabledBy("coverageModulationTableEnable"),
	"VkPipelineViewportDepthClampControlCreateInfoEXT.pDepthClampRange": {
		Member: "depthClampMode", Constants: []string{"VK_DEPTH_CLAMP_MODE_USER_DEFINED_RANGE_EXT"},
		Part: "rasterState", ReplacedBy: []string{"VK_DYNAMIC_STATE_DEPTH_CLAMP_RANGE_EXT"},
	},
	"VkPipelineRenderingCreateInfo.pColorAttachmentFormats":  pipeline("renderingState", ""),
	"VkCustomResolveCreateInfoEXT.pColorAttachmentFormats":   pipeline("renderingState", ""),
	"VkAttachmentSampleCountInfoAMD.pColorAttachmentSamples": pipeline("renderingState", ""),
	"VkPipelineColorBlendStateCreateInfo.pAttachments": pipeline("blendState",
		"COLOR_BLEND_ENABLE_EXT COLOR_BLEND_EQUATION_EXT COLOR_BLEND_ADVANCED_EXT COLOR_WRITE_MASK_EXT"),
}

// ReadWhen gives the condition under which a struct's pointer must be there.
func ReadWhen(owner, member string) (Condition, bool) {
	condition, ok := conditions[owner+"."+member]
	return condition, ok
}

// Parallel is an array in a chained struct that has an element for each of the root's Count.
type Parallel struct {
	Count string
	// Arrays has each as VkStruct.member, with spaces between.
	Arrays string
	When   Condition
}

var parallels = map[string][]Parallel{
	"VkSubmitInfo": {
		{Count: "waitSemaphoreCount", Arrays: "VkD3D12FenceSubmitInfoKHR.pWaitSemaphoreValues VkDeviceGroupSubmitInfo.pWaitSemaphoreDeviceIndices"},
		{Count: "signalSemaphoreCount", Arrays: "VkD3D12FenceSubmitInfoKHR.pSignalSemaphoreValues VkDeviceGroupSubmitInfo.pSignalSemaphoreDeviceIndices"},
		{Count: "commandBufferCount", Arrays: "VkDeviceGroupSubmitInfo.pCommandBufferDeviceMasks"},
	},
	"VkPresentInfoKHR": {{Count: "swapchainCount", Arrays: "VkDeviceGroupPresentInfoKHR.pDeviceMasks VkPresentIdKHR.pPresentIds VkPresentId2KHR.pPresentIds " +
		"VkPresentRegionsKHR.pRegions VkPresentTimesInfoGOOGLE.pTimes VkPresentTimingsInfoEXT.pTimingInfos " +
		"VkSwapchainPresentFenceInfoEXT.pFences VkSwapchainPresentModeInfoEXT.pPresentModes"}},
	"VkDescriptorSetAllocateInfo":     {{Count: "descriptorSetCount", Arrays: "VkDescriptorSetVariableDescriptorCountAllocateInfoEXT.pDescriptorCounts"}},
	"VkDescriptorSetLayoutCreateInfo": {{Count: "bindingCount", Arrays: "VkDescriptorSetLayoutBindingFlagsCreateInfoEXT.pBindingFlags"}},
	"VkRenderPassCreateInfo": {
		{Count: "subpassCount", Arrays: "VkRenderPassMultiviewCreateInfo.pViewMasks"},
		{Count: "dependencyCount", Arrays: "VkRenderPassMultiviewCreateInfo.pViewOffsets"},
	},
	"VkWriteDescriptorSet": {
		{"descriptorCount", "VkWriteDescriptorSetInlineUniformBlockEXT.pData", descriptorTypes("INLINE_UNIFORM_BLOCK_EXT")},
		{"descriptorCount", "VkWriteDescriptorSetAccelerationStructureKHR.pAccelerationStructures", descriptorTypes("ACCELERATION_STRUCTURE_KHR")},
		{"descriptorCount", "VkWriteDescriptorSetAccelerationStructureNV.pAccelerationStructures", descriptorTypes("ACCELERATION_STRUCTURE_NV")},
		{"descriptorCount", "VkWriteDescriptorSetPartitionedAccelerationStructureNV.pAccelerationStructures", descriptorTypes("PARTITIONED_ACCELERATION_STRUCTURE_NV")},
		{"descriptorCount", "VkWriteDescriptorSetTensorARM.pTensorViews", descriptorTypes("TENSOR_ARM")},
	},
}

// ParallelsOf gives the arrays in a struct's chain that go by the struct's own counts.
func ParallelsOf(root string) []Parallel { return parallels[root] }

// inspections are methods of the templates' type inputs. Their arguments are members, by their C names.
var inspections = map[string]Hook{
	"VkGraphicsPipelineCreateInfo": {"enterPipeline", []string{"pNext", "flags", "pRasterizationState", "pDynamicState", "renderPass"}},
	"VkSpecializationInfo":         {"checkMapEntries", []string{"pMapEntries", "mapEntryCount", "dataSize"}},
}

// InspectionOf gives the support method that looks at a struct before its members are checked.
func InspectionOf(owner string) (Hook, bool) {
	inspection, ok := inspections[owner]
	return inspection, ok
}

// MayRepeat reports whether a chain may have a struct twice, though registries from before 2020 do not say so.
func MayRepeat(name string) bool { return name == "VkDebugUtilsMessengerCreateInfoEXT" }
