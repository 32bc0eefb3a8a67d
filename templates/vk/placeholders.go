// Package vk is the written part of the generated package. This file stands in for the rest.
package vk

import "github.com/glxgen/glxgen/templates/driver"

var libraryCatalog, instanceCatalog, deviceCatalog driver.Catalog

// What only the generated part uses.
var (
	_, _, _, _ = mark, (*link).extend, (*Library).adopt, (*Instance).adopt
	_, _, _    = prepareAll[DeviceCreateInfo], prepareEach[DeviceCreateInfo], enumerate[uint32]
)

func (*DeviceCreateInfo) prepare() *link { return nil }

//nolint:revive // These are the types that every selection has, with the fields that the written code reads.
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
