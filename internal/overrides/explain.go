package overrides

import (
	"slices"
	"strings"

	"github.com/glxgen/glxgen/registry"
)

// explainers are the support methods that find out what a command's result code means in one call.
// Each takes the Result and then Args, which are Go expressions, and returns an error.
var explainers = map[string]Hook{
	"vkCreateInstance": {Method: "explainInstance", Args: []string{"pCreateInfo.EnabledLayerNames()", "pCreateInfo.EnabledExtensionNames()"}},
	"vkCreateDevice": {Method: "explainDevice", Args: []string{
		"physicalDevice", "pCreateInfo.EnabledExtensionNames()", "unsafe.Pointer(pCreateInfo.PEnabledFeatures)", "pCreateInfo.PNext",
	}},
}

// ExplainerOf gives the method that names the cause of a command's failure.
func ExplainerOf(command *registry.Command) (Hook, bool) {
	explainer, ok := explainers[command.Name]
	return explainer, ok && slices.ContainsFunc(command.Params, func(p registry.Declaration) bool { return p.Name == "pCreateInfo" })
}

// CoreFeatures is the struct that has the features of Vulkan 1.0.
const CoreFeatures = "VkPhysicalDeviceFeatures"

// ChainsFeatures reports whether the structs that extend a struct are sets of features.
func ChainsFeatures(root string) bool { return strings.HasPrefix(root, CoreFeatures+"2") }

// EnabledIn gives the struct in which a program enables an extension, or "" if it need not.
func EnabledIn(scope registry.Scope) string {
	return map[registry.Scope]string{registry.InstanceScope: "VkInstanceCreateInfo", registry.DeviceScope: "VkDeviceCreateInfo"}[scope]
}

// IsAPIVersion reports whether a member holds a version as VK_MAKE_API_VERSION packs it. An extension's
// specVersion is a plain number, and each vendor packs its driverVersion in its own way.
func IsAPIVersion(owner, member string) bool {
	return owner == "VkPhysicalDeviceProperties" && member == "apiVersion" || owner == "VkLayerProperties" && member == "specVersion"
}
