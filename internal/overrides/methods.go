package overrides

// Hook is a method of the support code that a generated method calls once its command has succeeded. If the command
// cannot fail, the hook is called before it: a destroyed handle may at once be reused on another goroutine. Args are
// the command's parameters or their fields, by their Go names, each passed as a uint64.
type Hook struct {
	Method string
	Args   []string
}

var hooks = map[string]Hook{
	"vkAllocateMemory":              {"memoryAllocated", []string{"pMemory", "pAllocateInfo.AllocationSize"}},
	"vkFreeMemory":                  {"memoryFreed", []string{"memory"}},
	"vkDestroyDeferredOperationKHR": {"operationDestroyed", []string{"operation"}},
	"vkCreateQueryPool":             {"queryPoolCreated", []string{"pQueryPool", "pCreateInfo.QueryType", "pCreateInfo.PipelineStatistics"}},
	"vkDestroyQueryPool":            {"queryPoolDestroyed", []string{"queryPool"}},
	"vkDestroyDevice":               {"forgetObjects", nil},
	"glPixelStorei":                 {"notePixelStore", []string{"pname", "param"}},
	"glPixelStoref":                 {"notePixelStore", []string{"pname", "param"}},
}

// HookOf gives what a table must note after a command.
func HookOf(command string) (Hook, bool) {
	hook, ok := hooks[command]
	return hook, ok
}

// sizers has the commands whose drivers ignore the size of the bytes that they write to.
var sizers = map[string]Hook{
	"vkGetQueryPoolResults":                             {"queryResultsSize", []string{"queryPool", "queryCount", "stride", "flags"}},
	"vkWriteAccelerationStructuresPropertiesKHR":        {"structurePropertiesSize", []string{"len(pAccelerationStructures)", "stride"}},
	"vkWriteMicromapsPropertiesEXT":                     {"structurePropertiesSize", []string{"len(pMicromaps)", "stride"}},
	"vkGetAccelerationStructureHandleNV":                {"structureHandleSize", nil},
	"vkGetRayTracingShaderGroupHandlesKHR":              {"groupHandlesSize", []string{"groupCount"}},
	"vkGetRayTracingShaderGroupHandlesNV":               {"groupHandlesSize", []string{"groupCount"}},
	"vkGetRayTracingCaptureReplayShaderGroupHandlesKHR": {"replayHandlesSize", []string{"groupCount"}},
	"vkGetDescriptorEXT":                                {"descriptorSize", []string{"pDescriptorInfo.Type"}},
}

// SizerOf gives the support method that says how many bytes a command writes.
func SizerOf(command string) (Hook, bool) {
	sizer, ok := sizers[command]
	return sizer, ok
}

// IsAmount reports whether an OpenGL parameter says how much a command reads or writes, so that with zero
// the command touches no memory.
func IsAmount(param string) bool {
	switch param {
	case "count", "drawcount", "drawCount", "maxdrawcount", "primcount", "instancecount", "width", "height", "depth", "imageSize", "bufSize":
		return true
	}
	return false
}

// IsDeferredOperation reports whether a command that is given an object of the type may go on using
// its other arguments.
func IsDeferredOperation(typeName string) bool { return typeName == "VkDeferredOperationKHR" }

// Mapping says how long the memory is that a command maps. One of its forms is set.
type Mapping struct {
	// Length is the parameter that has it.
	Length string
	// Query is the command that gives the size of the buffer that the first parameter stands for.
	Query string
	// Range has Vulkan's memory, offset and size, written as a Hook's arguments are.
	Range []string
}

var mappings = []struct {
	commands string
	Mapping
}{
	{"glMap*BufferRange*", Mapping{Length: "length"}},
	{"glMapBuffer glMapBufferARB glMapBufferOES", Mapping{Query: "glGetBufferParameteriv"}},
	{"glMapNamedBuffer", Mapping{Query: "glGetNamedBufferParameteriv"}},
	{"glMapNamedBufferEXT", Mapping{Query: "glGetNamedBufferParameterivEXT"}},
	{"vkMapMemory", Mapping{Range: []string{"memory", "offset", "size"}}},
	{"vkMapMemory2*", Mapping{Range: []string{"pMemoryMapInfo.Memory", "pMemoryMapInfo.Offset", "pMemoryMapInfo.Size"}}},
}

// MappingOf reports whether a command maps memory.
func MappingOf(command string) (Mapping, bool) {
	for _, mapping := range mappings {
		if matches(mapping.commands, command) {
			return mapping.Mapping, true
		}
	}
	return Mapping{}, false
}

// oneValueNames has the queries for which the rule gives another query's name.
var oneValueNames = map[string]string{
	"glGetTransformFeedbacki_v":   "GetTransformFeedbackIndexedi",
	"glGetTransformFeedbacki64_v": "GetTransformFeedbackIndexedi64",
}

// OneValueName gives the name of a query's method for one value, where it is an exception.
func OneValueName(command string) (string, bool) {
	name, ok := oneValueNames[command]
	return name, ok
}
