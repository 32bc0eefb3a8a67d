package safety

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/glxgen/glxgen/internal/binding"
	"github.com/glxgen/glxgen/internal/dev/gentest"
	"github.com/glxgen/glxgen/internal/dev/testenv"
)

func copySuite(t *testing.T, module string, patterns ...string) {
	gentest.ShareSetUp(t, module, "gfx")
	for _, pattern := range patterns {
		files, _ := filepath.Glob(filepath.Join("testdata", pattern))
		for _, file := range files {
			source, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			// Inside the output, a suite can make C functions of Go funcs.
			testenv.WriteFile(t, filepath.Join(module, "gfx", "suite", filepath.Base(file)), string(source))
		}
	}
}

// runSuite runs it once for each setting of the collector.
func runSuite(t *testing.T, module, tags, only string, env []string, collections ...string) {
	program := filepath.Join(t.TempDir(), "suite")
	testenv.Run(t, testenv.LinuxAMD64.Go(t, module, "test", "-c", "-vet=off", "-tags", tags, "-o", program, "./gfx/suite"))
	for _, collection := range collections {
		run := testenv.LinuxAMD64.Command(t, program, "-test.v", "-test.run", only, "-test.timeout=10m")
		run.Env = append(append(run.Env, env...), "GOGC="+collection, "GODEBUG=clobberfree=1", "LIBGL_ALWAYS_SOFTWARE=1")
		if printed := testenv.Run(t, run); strings.Contains(printed, "--- SKIP") || !strings.Contains(printed, "--- PASS") {
			t.Errorf("GOGC=%s: want passes and no skips:\n%s", collection, printed)
		}
	}
}

// withDrivers gives the environment in which a suite's onEachDriver finds them.
func withDrivers(drivers ...testenv.VulkanDriver) []string {
	var entries []string
	for _, driver := range drivers {
		entries = append(entries, driver.Name+","+driver.Loader+","+driver.Manifest)
	}
	return []string{"VULKAN_DRIVERS=" + strings.Join(entries, " ")}
}

func TestBuiltInRegistries(t *testing.T) {
	t.Parallel()
	testenv.Display(t)
	testenv.File(t, "/usr/share/glvnd/egl_vendor.d/50_mesa.json")
	env := withDrivers(testenv.Lavapipe(t), testenv.SwiftShader(t))
	module := testenv.ScratchModule(t, "example.com/safety")
	gentest.Write(t, gentest.Bind(t, gentest.Registries(t), gentest.Request(t, "gl:compatibility=4.5,gles2=3.0,egl,glx,wgl,vulkan=1.3",
		"EGL_*,WGL_*,GL_NV_vertex_program,GL_EXT_semaphore,GL_EXT_multisampled_render_to_texture,GL_EXT_draw_buffers,GL_EXT_multiview_draw_buffers,"+
			"VK_KHR_get_physical_device_properties2,VK_KHR_fragment_shading_rate,VK_EXT_calibrated_timestamps,VK_EXT_debug_utils,"+
			"VK_GOOGLE_display_timing,VK_KHR_ray_tracing_pipeline,VK_EXT_pipeline_properties,VK_EXT_graphics_pipeline_library,VK_EXT_descriptor_buffer,"+
			"VK_NV_ray_tracing,VK_EXT_opacity_micromap,VK_EXT_image_compression_control")), module, "gfx")
	face := gentest.Request(t, "gles2=2.0", "")
	face.Face = binding.GoGL
	gentest.Write(t, gentest.Bind(t, gentest.Registries(t), face), module, "face")
	copySuite(t, module, "suite/*.go")
	runSuite(t, module, "", ".", env, "100", "1")
	runSuite(t, module, "glxgen_debug", "Batch|Forms|Debug|Compressed", env, "1")
}

func TestNewestRegistries(t *testing.T) {
	t.Parallel()
	set := gentest.Registries(t, testenv.Data(t, "registries/2026"))
	module := testenv.ScratchModule(t, "example.com/safety")
	gentest.Write(t, gentest.Bind(t, set, gentest.Request(t, "vulkan=1.1",
		"VK_EXT_layer_settings,VK_KHR_device_fault,VK_ARM_shader_instrumentation,VK_EXT_descriptor_heap,VK_EXT_custom_border_color")), module, "gfx")
	copySuite(t, module, "newest/*.go", "suite/helpers_test.go", "suite/fake_test.go")
	runSuite(t, module, "", ".", nil, "1")
}

// Debian's lavapipe has neither ray tracing nor descriptor buffers.
func TestSizesOnANewerLavapipe(t *testing.T) {
	t.Parallel()
	env := withDrivers(testenv.Lavapipe14(t))
	module := testenv.ScratchModule(t, "example.com/safety")
	gentest.Write(t, gentest.Bind(t, gentest.Registries(t), gentest.Request(t, "vulkan=1.3", "VK_EXT_descriptor_buffer,VK_EXT_robustness2,VK_KHR_ray_tracing_pipeline")), module, "gfx")
	copySuite(t, module, "lavapipe/*.go", "suite/helpers_test.go")
	runSuite(t, module, "", ".", env, "100")
}
