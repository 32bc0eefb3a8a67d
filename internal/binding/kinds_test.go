package binding_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/glxgen/glxgen/internal/binding"
	"github.com/glxgen/glxgen/internal/dev/gentest"
	"github.com/glxgen/glxgen/internal/dev/testenv"
	"github.com/glxgen/glxgen/internal/generate"
	"github.com/glxgen/glxgen/internal/selection"
	"github.com/glxgen/glxgen/registry"
)

// A kind is a class of mistake that a binding could make. member finds the commands at risk by their C declarations
// alone, and guarded says whether a command's Go form avoids the mistake.
type kind struct {
	name    string
	member  func(generate.Bound, *registry.Command) bool
	guarded func(*binding.Command) bool
	// builtIn and newest are how many such commands each set of registries has.
	builtIn, newest int
}

func anyParam(test func(registry.Declaration) bool) func(generate.Bound, *registry.Command) bool {
	return func(_ generate.Bound, command *registry.Command) bool {
		return slices.ContainsFunc(command.Params, test)
	}
}

func named(pattern string) func(generate.Bound, *registry.Command) bool {
	compiled := regexp.MustCompile(pattern)
	return func(_ generate.Bound, command *registry.Command) bool { return compiled.MatchString(command.Name) }
}

func plainParam(test func(binding.Param) bool) func(*binding.Command) bool {
	return func(command *binding.Command) bool { return slices.ContainsFunc(command.Methods[0].Params, test) }
}

// documented is plainParam, for a risk that each such method's doc comment must also name.
func documented(words string, test func(binding.Param) bool) func(*binding.Command) bool {
	silent := func(method binding.Method) bool {
		return slices.ContainsFunc(method.Params, test) && !strings.Contains(strings.Join(method.Doc, " "), words)
	}
	return func(command *binding.Command) bool {
		return plainParam(test)(command) && !slices.ContainsFunc(command.Methods, silent)
	}
}

func hasForm(suffix string) func(*binding.Command) bool {
	return func(command *binding.Command) bool {
		return slices.ContainsFunc(command.Methods, func(m binding.Method) bool { return m.Name == command.Methods[0].Name+suffix })
	}
}

func isWritten(param registry.Declaration) bool {
	return len(param.Type.Pointers) == 1 && !param.Type.Const
}

var kinds = []kind{
	{"a physical device's command from a device extension", func(bound generate.Bound, command *registry.Command) bool {
		index := bound.Selection.Index
		return len(command.Params) > 0 && command.Params[0].Type.Base == "VkPhysicalDevice" &&
			slices.ContainsFunc(index.Providers(selection.Symbol{Kind: registry.CommandSymbol, Name: command.Name}), func(provider string) bool {
				return index.Extension(provider) != nil && index.Extension(provider).Scope == registry.DeviceScope
			})
	}, func(c *binding.Command) bool { return c.Methods[0].Dispatch != binding.OwnTable }, 15, 29},
	{"handles counted inside a struct", anyParam(func(p registry.Declaration) bool {
		return isWritten(p) && len(p.Len) > 0 && strings.Contains(p.Len[0], "->")
	}), hasForm("Slice"), 2, 2},
	{"an output that is read", func(bound generate.Bound, command *registry.Command) bool {
		return slices.ContainsFunc(command.Params, func(p registry.Declaration) bool {
			counts := slices.ContainsFunc(command.Params, func(other registry.Declaration) bool { return slices.Contains(other.Len, p.Name) })
			requested := strings.HasPrefix(p.Name, "p") && slices.ContainsFunc(command.Params, func(other registry.Declaration) bool {
				return other.Name == "request"+p.Name[1:]
			})
			return bound.Package.API.Kind == registry.Vulkan && isWritten(p) &&
				(p.Type.Base == "VkBaseOutStructure" || requested || strings.HasSuffix(p.Name, "Count") && !counts)
		})
	}, hasForm("Into"), 1, 4},
	{"a deferred operation", func(_ generate.Bound, command *registry.Command) bool {
		return slices.Contains(command.SuccessCodes, "VK_OPERATION_DEFERRED_KHR") || command.Name == "vkCreateDataGraphPipelinesARM"
	}, documented("Change none of them until it is complete", func(p binding.Param) bool { return p.Defers }), 9, 10},
	{"a list that is consumed", named(`^vkGet(PastPresentationTimingGOOGLE|DeviceFaultReportsKHR)$`),
		plainParam(func(p binding.Param) bool { return p.Consumed }), 1, 2},
	{"memory that the driver keeps", named(`^gl(Select|Feedback|Instruments)Buffer|^gl(PixelData|Texture|VertexArray|AddClientPointer)Range`),
		documented("The driver keeps", func(p binding.Param) bool { return p.Retained }), 8, 9},
	{"a multi-bind", named(`^gl(Bind(Buffers|Textures|Samplers|ImageTextures|VertexBuffers)|VertexArrayVertexBuffers)`), hasForm("WithSize"), 7, 7},
	{"pixels, which may be in a buffer", func(_ generate.Bound, command *registry.Command) bool {
		return !strings.HasPrefix(command.Name, "glClear") && slices.ContainsFunc(command.Params, func(p registry.Declaration) bool {
			return len(p.Len) > 0 && strings.Contains(p.Len[0], "format,type")
		})
	}, hasForm("WithOffset"), 51, 51},
}

func checkKinds(t *testing.T, set *registry.Set, members func(kind) int) {
	bound := gentest.Bind(t, set, gentest.Request(t, "gl:compatibility,vulkan", "all"))
	for _, kind := range kinds {
		found := 0
		for _, api := range bound {
			for command, method := range methodsOf(api.Package) {
				if method.Name != command.Methods[0].Name || !kind.member(api, api.Selection.Index.Commands[command.CName]) {
					continue
				}
				if found++; !kind.guarded(command) {
					t.Errorf("%s has %s, and no guard", command.CName, kind.name)
				}
			}
		}
		if found != members(kind) {
			t.Errorf("%d commands have %s, want %d", found, kind.name, members(kind))
		}
	}
}

func TestEveryKindInTheBuiltInRegistries(t *testing.T) {
	checkKinds(t, gentest.Registries(t), func(k kind) int { return k.builtIn })
}

func TestEveryKindInTheNewestRegistries(t *testing.T) {
	checkKinds(t, gentest.Registries(t, testenv.Data(t, "registries/2026")), func(k kind) int { return k.newest })
}

// docs/forms.md lists these.
func TestCommandsWithNoFormFreeOfRawPointers(t *testing.T) {
	raw := func(t binding.Type) bool { return strings.Contains(t.String(), "unsafe.Pointer") }
	var got []string
	for _, api := range gentest.Bind(t, gentest.Registries(t), gentest.Request(t, "gl:core,vulkan", "VK_*")) {
		safe := map[string]bool{}
		for command, method := range methodsOf(api.Package) {
			safe[command.CName] = safe[command.CName] ||
				!slices.ContainsFunc(method.Returns, func(r binding.Return) bool { return raw(r.Type) }) &&
					!slices.ContainsFunc(method.Params, func(p binding.Param) bool {
						pointers := p.Type.Form == binding.SliceForm && p.Type.Elem.IsPointer()
						return p.Role.IsArgument() && (raw(p.Type) || pointers || p.Role == binding.Pointer && p.Unchecked)
					})
		}
		for name, hasOne := range safe {
			if !hasOne {
				got = append(got, name)
			}
		}
	}
	slices.Sort(got)
	want := strings.Fields(`glGetBufferPointerv glGetNamedBufferPointerv
		vkBuildAccelerationStructuresKHR vkCmdBuildAccelerationStructuresIndirectKHR vkCmdBuildAccelerationStructuresKHR
		vkCmdPushDescriptorSetWithTemplateKHR vkGetAccelerationStructureOpaqueCaptureDescriptorDataEXT
		vkGetBufferOpaqueCaptureDescriptorDataEXT vkGetDescriptorSetHostMappingVALVE vkGetImageOpaqueCaptureDescriptorDataEXT
		vkGetImageViewOpaqueCaptureDescriptorDataEXT vkGetMemoryHostPointerPropertiesEXT vkGetSamplerOpaqueCaptureDescriptorDataEXT
		vkUpdateDescriptorSetWithTemplate vkUpdateDescriptorSetWithTemplateKHR`)
	if !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}
