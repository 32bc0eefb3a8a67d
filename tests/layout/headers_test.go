package layout_test

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"fmt"
	"math/bits"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/glxgen/glxgen/internal/binding"
	"github.com/glxgen/glxgen/internal/dev/gentest"
	"github.com/glxgen/glxgen/internal/dev/testenv"
	"github.com/glxgen/glxgen/internal/generate"
)

const vulkanHeaders = `
#define VK_ENABLE_BETA_EXTENSIONS
#define VK_USE_PLATFORM_ANDROID_KHR
#define VK_USE_PLATFORM_IOS_MVK
#define VK_USE_PLATFORM_MACOS_MVK
#define VK_USE_PLATFORM_METAL_EXT
#define VK_USE_PLATFORM_OHOS
#define VK_USE_PLATFORM_VI_NN
#define VK_USE_PLATFORM_WAYLAND_KHR
#ifdef _WIN32
#define VK_USE_PLATFORM_WIN32_KHR
#else
#define VK_USE_PLATFORM_XCB_KHR
#define VK_USE_PLATFORM_XLIB_KHR
#endif
#include <vulkan/vulkan.h>
#include <vk_video/vulkan_video_codecs_common.h>`

// headerSet is the headers of a package, and the fewest claims that they must give on any target.
type headerSet struct {
	includes, goos string
	least          int
}

var headerSets = map[string]headerSet{
	"vk":    {includes: vulkanHeaders},
	"gl":    {"#include <GL/gl.h>\n#include <GL/glext.h>", "", 4900},
	"gles2": {"#include <GLES3/gl32.h>\n#include <GLES2/gl2ext.h>", "", 2300},
	"egl":   {"#include <EGL/egl.h>\n#include <EGL/eglext.h>", "", 550},
	"glx":   {"#include <GL/glx.h>\n#include <GL/glxext.h>", "linux", 300},
	"wgl":   {"#include <windows.h>\n#include <GL/gl.h>\n#include <GL/wglext.h>", "windows", 380},
}

// release is all of a built-in Vulkan, with the folder of its own C headers.
type release struct {
	bound   []generate.Bound
	include string
	// leastClaims and leastBitFields are the fewest that its Vulkan must give on any target.
	leastClaims, leastBitFields int
}

func forEachRelease(t *testing.T, test func(*testing.T, release)) {
	t.Run("1.3 and the other APIs", func(t *testing.T) {
		request := gentest.Request(t, "gl:compatibility,gles2,egl,glx,wgl,vulkan",
			"all,VK_KHR_portability_subset,VK_EXT_video_encode_h264,VK_EXT_video_encode_h265")
		test(t, release{gentest.Bind(t, gentest.Registries(t), request), debianInclude, 9000, 150})
	})
	t.Run("1.4", func(t *testing.T) {
		include := testenv.Vulkan14Headers(t) + "/include"
		request := gentest.Request(t, "vulkan=1.4",
			"all,VK_KHR_portability_subset,VK_AMDX_shader_enqueue,VK_AMDX_dense_geometry_format,VK_NV_cuda_kernel_launch,VK_NV_displacement_micromap,VK_NV_present_metering")
		test(t, release{gentest.Bind(t, gentest.Registries(t), request), include, 22000, 300})
	})
}

func TestAgreesWithTheCCompilers(t *testing.T) { forEachRelease(t, agreesWithTheCCompilers) }

func agreesWithTheCCompilers(t *testing.T, r release) {
	bound := r.bound
	module := testenv.ScratchModule(t, "example.com/layout")
	// Commands take most of the time to compile, and have no layout. The support code calls only one.
	for _, b := range bound {
		for i := range b.Package.Tables {
			table := &b.Package.Tables[i]
			table.Commands = slices.DeleteFunc(table.Commands, func(c binding.Command) bool { return c.CName != "glGetError" })
		}
	}
	gentest.Write(t, bound, module, "gfx")
	for _, target := range testenv.Targets {
		t.Run(target.String(), func(t *testing.T) {
			for _, b := range bound {
				headers := headerSets[b.Package.API.Package]
				if headers.goos != "" && headers.goos != target.GOOS {
					continue
				}
				c := claimsFromC(newCompiler(t, target, r.include, headers.includes), b.Package)
				if least := cmp.Or(headers.least, r.leastClaims); len(c) < least {
					t.Errorf("%s: only %d claims, want %d or more", b.Package.API.Package, len(c), least)
				}
				c.check(t, target, module, b.Package.API.Package)
			}
		})
	}
}

// claimsFromC takes only names from the package. Every value is the compiler's.
func claimsFromC(cc *compiler, pkg *binding.Package) claims {
	var c claims
	var inC, inGo []string
	ask := func(cExpression, goExpression string) {
		inC, inGo = append(inC, cExpression), append(inGo, goExpression)
	}
	for _, constant := range pkg.Constants {
		switch {
		case !cc.declared[constant.CName]:
		case cc.texts[constant.CName] != "":
			c.equal(constant.Name, cc.texts[constant.CName])
		case strings.HasPrefix(constant.Literal, `"`):
			// A macro for another macro's text.
		case strings.Contains(constant.Literal, "."):
			// The compiler's answers are integers.
			ask(constant.CName+" * 1024", constant.Name+" * 1024")
		default:
			ask(constant.CName, constant.Name)
		}
	}
	for _, named := range pkg.Named {
		if cc.declared[named.CName] {
			ask("sizeof("+named.CName+")", "unsafe.Sizeof(*new("+named.Name+"))")
		}
	}
	for _, s := range pkg.Structs {
		if !cc.declared[s.CName] {
			continue
		}
		cType := s.CName
		if cType == "_GPU_DEVICE" || cType == "EGLClientPixmapHI" {
			cType = "struct " + cType
		}
		ask("sizeof("+cType+")", sizeOf(s.Name))
		for _, field := range s.Fields {
			if field.CName != "" {
				ask("offsetof("+cType+", "+field.CName+")", offsetOf(s.Name, field.Name))
				ask("sizeof((("+cType+" *)0)->"+field.CName+")", "unsafe.Sizeof("+s.Name+"{}."+field.Name+")")
			}
		}
	}
	for i, value := range cc.evaluate(inC) {
		c.equal(inGo[i], value)
	}
	for _, field := range bitFieldImages(cc, pkg) {
		word := (len(field.image) - len(bytes.TrimLeft(field.image, "\x00"))) / 4 * 4
		mask := binary.LittleEndian.Uint32(field.image[word:])
		c.equal(offsetOf(field.owner, field.Storage), fmt.Sprint(word))
		c.equal(fmt.Sprintf(`"%s.%s at %d:%d"`, field.owner, field.Getter, field.Shift, field.Width),
			fmt.Sprintf(`"%s.%s at %d:%d"`, field.owner, field.Getter, bits.TrailingZeros32(mask), bits.OnesCount32(mask)))
	}
	return c
}

type bitFieldImage struct {
	binding.BitField
	owner string
	image []byte
}

func bitFieldImages(cc *compiler, pkg *binding.Package) []bitFieldImage {
	var images []bitFieldImage
	var fields []bitField
	for _, s := range pkg.Structs {
		for _, field := range s.BitFields {
			images, fields = append(images, bitFieldImage{BitField: field, owner: s.Name}), append(fields, bitField{s.CName, field.CName})
		}
	}
	if len(fields) > 0 {
		for i, image := range cc.images(fields) {
			images[i].image = image
		}
	}
	return images
}

// The claims place each bit field. This runs its accessors.
func TestBitFieldAccessorsMakeWhatCMakes(t *testing.T) { forEachRelease(t, accessorsMakeWhatCMakes) }

func accessorsMakeWhatCMakes(t *testing.T, r release) {
	bound := r.bound[len(r.bound)-1:]
	images := bitFieldImages(newCompiler(t, testenv.LinuxAMD64, r.include, vulkanHeaders), bound[0].Package)
	if len(images) < r.leastBitFields {
		t.Fatalf("only %d bit fields", len(images))
	}
	var checks strings.Builder
	for _, field := range images {
		fmt.Fprintf(&checks, "check(%q, (*vk.%[2]s).%[3]s, (*vk.%[2]s).%[4]s, %[5]q)\n", field.CName, field.owner, field.Setter, field.Getter,
			bytes.TrimRight(field.image, "\x00"))
	}
	module := testenv.ScratchModule(t, "example.com/layout")
	gentest.Write(t, bound, module, "gfx")
	testenv.WriteFile(t, filepath.Join(module, "main.go"), strings.Replace(accessorProgram, "CHECKS", checks.String(), 1))
	if out := testenv.Run(t, testenv.LinuxAMD64.Go(t, module, "run", "-gcflags=example.com/layout/...=-N -l", ".")); out != "done\n" {
		t.Error(out)
	}
}

const accessorProgram = `package main

import (
	"bytes"
	"fmt"
	"math/bits"
	"unsafe"

	"example.com/layout/gfx/vk"
)

func check[S any, V ~uint32](name string, set func(*S, V), get func(*S) V, want string) {
	s := new(S)
	memory := unsafe.Slice((*byte)(unsafe.Pointer(s)), unsafe.Sizeof(*s))
	set(s, ^V(0))
	width := 0
	for _, b := range []byte(want) {
		width += bits.OnesCount8(b)
	}
	if string(bytes.TrimRight(memory, "\x00")) != want || uint64(get(s)) != 1<<width-1 {
		fmt.Printf("%T.%s: set gives %x and get %x, want %x\n", s, name, memory, get(s), want)
	}
	// Clearing the field must leave its neighbours' bits.
	last := (len(want) - 1) / 4 * 4
	copy(memory[last:], "\xff\xff\xff\xff")
	set(s, 0)
	if got := bits.OnesCount32(*(*uint32)(unsafe.Pointer(&memory[last]))); got != 32-width || get(s) != 0 {
		fmt.Printf("%T.%s: clearing leaves %d bits\n", s, name, got)
	}
}

func main() {
CHECKS
	fmt.Println("done")
}
`
