// Package vk is the support code of the generated package. This file has placeholders for the rest.
package vk

import "github.com/glxgen/glxgen/templates/driver"

var libraryCatalog, instanceCatalog, deviceCatalog driver.Catalog

// What only the generated part uses.
var (
	_, _, _, _ = (*link).extend, (*Library).wrapCreated, (*Instance).wrapCreated, anyChained[link]
	_, _, _, _ = enumerate[uint32], drain[link, uint32], (*Instance).tableFor, (*Instance).tableForEmulated
	_, _, _, _ = (*inputs).chain, (*inputs).refuse, (*inputs).parallel, (*inputs).release
	_, _, _, _ = (*Device).keepFor, (*Device).operationDestroyed, (*Device).memoryAllocated, (*Device).memoryFreed
	_, _, _    = (*Device).mappedSize, addressOf, notCalled
	_, _, _    = (*inputs).checkMapEntries, (*inputs).enterPipeline, (*inputs).reads
	_, _, _    = (*Device).queryPoolCreated, (*Device).queryPoolDestroyed, (*Device).queryResultsSize
	_, _, _    = (*Device).structurePropertiesSize, (*Device).structureHandleSize, (*Device).descriptorSize
	_, _       = (*Device).groupHandlesSize, (*Device).replayHandlesSize
)

var _, _ = (*Library).explainInstance, (*Instance).explainDevice

const coreFeatureNames = ""

func featureNames(StructureType) string { return "" }

func mayRepeat(StructureType) bool { return false }

func prepareExtension(*link, *inputs) bool { return false }

//nolint:revive // These are the types that every selection has, with the fields that the support code reads.
type (
	InstanceHandle uintptr
	DeviceHandle   uintptr
	PhysicalDevice uintptr
	StructureType  int32
	Result         int32

	ApplicationInfo    struct{ ApiVersion uint32 }
	InstanceCreateInfo struct {
		PApplicationInfo        *ApplicationInfo
		EnabledExtensionCount   uint32
		PpEnabledExtensionNames **byte
	}
	DeviceCreateInfo struct {
		EnabledExtensionCount   uint32
		PpEnabledExtensionNames **byte
	}
)

func (v Result) String() string { return driver.EnumName(int64(v), "Result", "") }

func (v StructureType) String() string { return driver.EnumName(int64(v), "StructureType", "") }
