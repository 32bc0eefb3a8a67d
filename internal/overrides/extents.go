package overrides

import (
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// An Extent is written as a len attribute is, or as one of these.
const (
	// UnknownExtent says that the len attribute is not to be trusted.
	UnknownExtent = "?"
	// InBytes goes before the name of a count that is in bytes, whatever the elements are.
	InBytes = "bytes:"
)

var extentRules = []Rule{
	// The registry has no len, a wrong one, or a COMPSIZE that hides a plain multiple.
	{Owners: "glDepthRangeArray*", Names: "v", Extent: "count*2"},
	{Owners: "glViewportArray* glScissor*Array* glMulticast*Arrayv* glWindowRectanglesEXT", Names: "v box", Extent: "count*4"},
	{Owners: "gl*FramebufferSampleLocationsfv*", Names: "v", Extent: "count*2"},
	{Owners: "glProgramBufferParameters*", Names: "params", Extent: UnknownExtent},
	{Owners: "glVertexAttribs2hvNV", Names: "v", Extent: "n*2"},
	{Owners: "glVertexAttribs3hvNV", Names: "v", Extent: "n*3"},
	{Owners: "glVertexAttribs4hvNV", Names: "v", Extent: "n*4"},
	{Owners: "glTransformFeedback*AttribsNV", Names: "attribs", Extent: "count*3"},
	{Owners: "glMatrix*3x2fNV", Names: "m", Extent: "6"},
	{Owners: "glMatrix*3x3fNV", Names: "m", Extent: "9"},
	{Owners: "glVertexAttribL1ui64vARB glReplacementCodeu?vSUN", Names: "v code", Extent: "1"},
	{Owners: "gl*ProgramNamedParameter*", Names: "name", Extent: "len"},
	{Owners: "glDrawBuffersIndexedEXT", Names: "indices", Extent: "n"},
	{Owners: "glDrawCommands*NV", Names: "indirects sizes states fbos", Extent: "count"},
	{Owners: "gl*SemaphoreEXT", Names: "buffers", Extent: "numBufferBarriers"},
	{Owners: "gl*SemaphoreEXT", Names: "textures srcLayouts dstLayouts", Extent: "numTextureBarriers"},
	{Owners: "glGetActiveUniformsiv", Names: "params", Extent: "uniformCount"},
	{Owners: "glLGPUNamedBufferSubDataNVX glMulticastBufferSubDataNV", Names: "data", Extent: "size"},
	{Owners: "glGetnUniform* glGetnMap* glGetnPixelMap*", Names: "params v values", Extent: InBytes + "bufSize"},
	{Owners: "glGetPerfMonitorCounterDataAMD", Names: "data", Extent: InBytes + "dataSize"},
	{Owners: "glDrawElements* glDrawRangeElements*", Names: "indices", Extent: "COMPSIZE(count,type)"},
	{Owners: "glTextureSubImage1D", Names: "pixels", Extent: "COMPSIZE(format,type,width)"},
	{Owners: "glTextureSubImage2D", Names: "pixels", Extent: "COMPSIZE(format,type,width,height)"},
	{Owners: "glTextureSubImage3D", Names: "pixels", Extent: "COMPSIZE(format,type,width,height,depth)"},
	{Owners: "glClearNamedBuffer*Data", Names: "data", Extent: "COMPSIZE(format,type)"},
	{Owners: "glGetIntegeri_vEXT", Names: "data", Extent: "COMPSIZE(target)"},

	// What these reach is not bounded by what the len attribute names.
	{Owners: "glGetDetailTexFuncSGIS glGetSharpenTexFuncSGIS", Names: "points", Extent: UnknownExtent},
	{Owners: "glGetMultiTexImageEXT glGetTextureImageEXT", Names: "pixels", Extent: UnknownExtent},
	{Owners: "glStringMarkerGREMEDY", Names: "string", Extent: UnknownExtent},
	// This names a range of memory that the driver already uses, so a copy would be wrong.
	{Owners: "glFlushVertexArrayRangeAPPLE", Names: "pointer", Extent: UnknownExtent},

	{Owners: "eglSwapBuffersWithDamage* eglSetDamageRegionKHR", Names: "rects", Extent: "n_rects*4"},
	{Owners: "eglSwapBuffersRegion*NOK", Names: "rects", Extent: "numRects*4"},
	{Owners: "eglQueryDeviceBinaryEXT", Names: "value", Extent: "max_size"},
	{Owners: "eglQueryDeviceBinaryEXT", Names: "size", Extent: "1"},
	{Owners: "eglQueryDmaBufModifiersEXT", Names: "modifiers external_only", Extent: "max_modifiers"},
	{Owners: "eglQuerySupportedCompressionRatesEXT", Names: "rates", Extent: "rate_size"},
	{Owners: "eglQuerySupportedCompressionRatesEXT", Names: "num_rates", Extent: "1"},
	{Owners: "eglStreamImageConsumerConnectNV", Names: "modifiers", Extent: "num_modifiers"},
	{Owners: "eglGetOutputLayersEXT", Names: "layers", Extent: "max_layers"},
	{Owners: "eglGetOutputPortsEXT", Names: "ports", Extent: "max_ports"},
	{Owners: "eglGetOutput*sEXT", Names: "num_layers num_ports", Extent: "1"},
	{Owners: "eglGetFrameTimestampsANDROID eglGetCompositorTimingANDROID", Names: "timestamps names values", Extent: "numTimestamps"},
	{Owners: "wglGetGPUIDsAMD glXGetGPUIDsAMD", Names: "ids", Extent: "maxCount"},
	{Owners: "wgl?etLayerPaletteEntries", Names: "pcr", Extent: "cEntries"},

	// Older registries do not say which member counts a fixed array.
	{Owners: "VkPhysicalDeviceMemoryProperties", Names: "memoryTypes", Extent: "memoryTypeCount"},
	{Owners: "VkPhysicalDeviceMemoryProperties", Names: "memoryHeaps", Extent: "memoryHeapCount"},
	{Owners: "VkPhysicalDeviceGroupProperties", Names: "physicalDevices", Extent: "physicalDeviceCount"},
	{Owners: "VkQueueFamilyGlobalPriorityProperties*", Names: "priorities", Extent: "priorityCount"},
	{Owners: "VkShaderModuleIdentifierEXT", Names: "identifier", Extent: "identifierSize"},
}

var uniformVector = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^gl(?:Program)?Uniform(Matrix)?([1-4])(?:x([2-4]))?(?:u?i(?:64)?|f|d)v`)
})

// UniformExtent reads a uniform's width from its command's name, as older registries have many wrong.
func UniformExtent(command string) (string, bool) {
	if !strings.Contains(command, "Uniform") {
		return "", false
	}
	match := uniformVector().FindStringSubmatch(command)
	if match == nil {
		return "", false
	}
	columns, rows := int(match[2][0]-'0'), 1
	if match[3] != "" {
		rows = int(match[3][0] - '0')
	} else if match[1] != "" {
		rows = columns
	}
	return "count*" + strconv.Itoa(columns*rows), true
}
