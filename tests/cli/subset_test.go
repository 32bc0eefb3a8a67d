package cli

import (
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/glxgen/glxgen/internal/dev/gentest"
	"github.com/glxgen/glxgen/internal/dev/must"
	"github.com/glxgen/glxgen/internal/dev/testenv"
)

func TestOnlyKeepsWhatIsListedAndNeeded(t *testing.T) {
	output := generated(t, files{"lists/keep.txt": `
		glClear, gl.TEXTURE_2D  # a C name and a Go name
		DrawElementsWithOffset
		glviewport
		glUniform1*
		vk.Device.CreateImage
	`}, "--api", "gl,vk", "--only", "lists/keep.txt")
	contains(t, "gl", output.in("gl"), ") Clear(", "TEXTURE_2D ", ") DrawElements(", ") DrawElementsWithOffset(", ") Viewport(",
		") Uniform1f(", ") GetError(", " --only lists/keep.txt ")
	lacks(t, "gl", output.in("gl"), ") ClearColor(", "TEXTURE_3D", ") Uniform2f(", "\tCLEAR ", "\tVIEWPORT ")
	contains(t, "vk", output.in("vk"), ") CreateImage(", "type ImageCreateInfo struct", "type Extent3D struct", "IMAGE_TILING_LINEAR")
	lacks(t, "vk", output.in("vk"), ") CreateBuffer(", "type BufferCreateInfo ")
}

func TestOnlyTakesGlowsJSON(t *testing.T) {
	restricted := func(json string) string {
		return generated(t, files{"restrict.json": json}, "--api", "gl=3.3", "--only", "restrict.json").in("gl")
	}
	both := restricted(`{"Enums": ["GL_LINES"], "Functions": ["glClear"]}`)
	contains(t, "both lists", both, "LINES ", ") Clear(")
	lacks(t, "both lists", both, "TRIANGLES", ") Viewport(")

	// glow does not filter a kind whose list is empty.
	functions := restricted(`{"functions": ["glClear"]}`)
	contains(t, "no enums", functions, "TRIANGLES", ") Clear(")
	lacks(t, "no enums", functions, ") Viewport(")
	enums := restricted(`{"Enums": ["GL_LINES"], "Functions": []}`)
	contains(t, "no functions", enums, ") Viewport(")
	lacks(t, "no functions", enums, "TRIANGLES")
}

func TestOnlyWarnsInOneLineOfWhatIsNotSelected(t *testing.T) {
	for list, named := range map[string][]string{
		"ImportMemoryFdEXT glBegin GL_QUAD_STRIP": {"keep:2: glImportMemoryFdEXT is not selected", "--ext GL_EXT_memory_object_fd", "glBegin, GL_QUAD_STRIP"},
		"glDispatchCompute":                       {"GL_VERSION_4_3 (--api gl:core=4.3) or --ext GL_ARB_compute_shader"},
		"glBegin":                                 {"--api gl:compatibility"},
		"vkQueueSubmit":                           {"VK_VERSION_1_0 (--api vulkan)"},
		"glBegin glVDPAU* GL_TRACE_OPERATIONS_BIT_MESA": {"glVDPAU*"},
	} {
		dir := project(t, files{"keep": "glClear\n" + list})
		printed := glxgen(t, dir, "generate", "--api", "gl=3.3", "--only", "keep", "--out", "gfx").succeeds(named...).stdout
		equal(t, "warnings", strings.Count(printed, "warning: "), 1)
	}
}

func TestOneRestrictListServesGLAndES(t *testing.T) {
	dir := project(t, files{"both.json": `{"Enums": ["GL_LINE", "GL_LOW_FLOAT"], "Functions": ["glClear", "glPolygonMode", "glClearDepthf"]}`})
	for api, want := range map[string][2][]string{
		"gl=3.3":    {{"func Clear(", "func PolygonMode(", "\tLINE "}, {"func Viewport("}},
		"gles2=2.0": {{"func Clear(", "func ClearDepthf(", "\tLOW_FLOAT "}, {"func PolygonMode(", "\tLINE "}},
	} {
		glxgen(t, dir, "generate", "--compat", "go-gl", "--api", api, "--only", "both.json", "--out", "gfx").succeeds()
		name, _, _ := strings.Cut(api, "=")
		written := tree(t, filepath.Join(dir, "gfx")).in(name)
		contains(t, api, written, want[0]...)
		lacks(t, api, written, want[1]...)
	}
}

func TestOnlyRefusesWhatNoRegistryHas(t *testing.T) {
	for list, named := range map[string][]string{
		"glClear\nglClearColr":                               {"keep:2", `"glClearColr"`, "did you mean glClearColor"},
		"glBegin\nglBegn GL_NOTHING":                         {"keep:2", "did you mean", "glBegin", "also unknown: GL_NOTHING"},
		"{\"Functions\": [\n\"glBegin\",\n\"glClearColr\"]}": {"keep:3", "did you mean glClearColor"},
		"GL_KHR_debug":                                       {"is an extension", "--ext"},
		"glNone*":                                            {`matches "glNone*"`},
		"# nothing\n":                                        {"keep lists no names"},
		`{"Function": ["glClear"]}`:                          {"keep", `"Function"`},
		"{\n\"Functions\": [\"glClear\",]\n}":                {"keep:2", "JSON"},
	} {
		dir := project(t, files{"keep": list})
		glxgen(t, dir, "generate", "--api", "gl=3.3", "--only", "keep", "--out", "gfx").fails(1, named...)
	}
}

var appSelection = []string{"generate", "--api", "gl,egl,vk,glx", "--ext", "MESA_platform_surfaceless,NV_DX_interop", "--out", "gfx"}

func appProject(t *testing.T) string {
	t.Helper()
	dir := project(t, tree(t, "testdata/app"))
	gentest.ShareSetUp(t, dir, "gfx")
	return dir
}

func TestUsedByGivesBindingsThatBuildAndRun(t *testing.T) {
	dir := appProject(t)
	files{
		"tools/template.go": "//go:build ignore\n\npackage {{.Name}}\n",
		"testdata/old.go":   "package old\n\nfunc f() { ctx.DispatchCompute() }\n",
	}.writeTo(t, dir)
	narrow := slices.Concat(appSelection, []string{"--used-by", "./..."})
	lacks(t, "the summary", glxgen(t, dir, narrow...).succeeds().stdout, "warning")
	output := tree(t, filepath.Join(dir, "gfx"))
	lacks(t, "the output", output.in("gl")+output.in("vk")+output.in("glx"), ") DispatchCompute(", "TEXTURE_3D", ") CreateBuffer(", ") ChooseVisual(")

	// Neither the output itself nor stale bindings count as uses.
	glxgen(t, dir, append(narrow, "--check")...).succeeds()
	glxgen(t, dir, appSelection...).succeeds()
	glxgen(t, dir, narrow...).succeeds()
	sameFiles(t, "after whole bindings", tree(t, filepath.Join(dir, "gfx")), output)

	testenv.Run(t, host.Go(t, dir, "vet", "./..."))
	testenv.Run(t, testenv.WindowsAMD64.Go(t, dir, "build", "./platform"))
	t.Run("Mesa", func(t *testing.T) {
		testenv.File(t, "/usr/share/glvnd/egl_vendor.d/50_mesa.json")
		if drivers, _ := filepath.Glob("/usr/share/vulkan/icd.d/lvp_icd*.json"); len(drivers) == 0 {
			testenv.Missing(t, "Mesa's lavapipe")
		}
		contains(t, "the program", testenv.Run(t, exec.CommandContext(t.Context(), host.Build(t, dir, "."))),
			"pixel [255 0 255 255] buffer 48 clean true\n", "queues true VK_IMAGE_TILING_LINEAR VK_IMAGE_TILING_OPTIMAL\n")
	})
}

func TestUsedByPatterns(t *testing.T) {
	dir := appProject(t)
	files{"keep.txt": "glDispatchCompute"}.writeTo(t, dir)
	generate := func(from string, args ...string) result {
		out := must.Get(filepath.Rel(from, "gfx"))
		return glxgen(t, filepath.Join(dir, from), append([]string{"generate", "--api", "gl,wgl", "--out", out}, args...)...)
	}
	generate(".", "--used-by", "./scene", "--only", "keep.txt").succeeds()
	output := tree(t, filepath.Join(dir, "gfx"))
	contains(t, "a package, its imports and a list", output.in("gl"), ") ClearColor(", ") ReadPixels(", ") DispatchCompute(")
	lacks(t, "a package, its imports and a list", output.in("gl"), ") LineWidth(")
	generate("gfx", "--used-by", "../scene", "--only", "../keep.txt", "--check").succeeds()
	generate("gfx", "--used-by", appModule+"/scene", "--only", "../keep.txt", "--check").succeeds()

	generate(".", "--used-by", "./platform").succeeds(
		"warning: " + filepath.Join("platform", "platform_windows.go") + ":5: WGL_ACCESS_READ_ONLY_NV is not selected: it comes with --ext WGL_NV_DX_interop")
	generate(".", "--used-by", "./absent/...").fails(1, "./absent/...")
	files{"scene/typo.go": "package scene\n\nfunc {\n"}.writeTo(t, dir)
	generate(".", "--used-by", "./...").fails(1, "typo.go:3")

	elsewhere := project(t, files{"main.go": "package main\n"})
	glxgen(t, elsewhere, "generate", "--api", "gl", "--used-by", "./...", "--out", "gfx").fails(1, "imports example.com/app/gfx/gl")
	glxgen(t, elsewhere, "generate", "--api", "gl", "--out", "gfx",
		"--only", filepath.Join(dir, "keep.txt"), "--used-by", filepath.Join(dir, "render")).succeeds()
	header := tree(t, elsewhere)["gfx/gl/doc.go"]
	contains(t, "the header", header, " --only SYMBOLS --used-by PACKAGES ")
}

func TestUsedByWithTheGoGLFace(t *testing.T) {
	dir := project(t, tree(t, "testdata/goglapp"))
	glxgen(t, dir, strings.Fields("generate --api gl=4.6 --compat go-gl --used-by . --out gfx")...).succeeds(" 4 commands, 2 constants")
	if printed := testenv.Run(t, exec.CommandContext(t.Context(), host.Build(t, dir, "."))); printed != "4\n" {
		t.Errorf("the program printed %q", printed)
	}
}

func TestEveryPackageBuildsWithNextToNothingKept(t *testing.T) {
	dir := project(t, files{"keep.txt": "GL_ONE"})
	glxgen(t, dir, strings.Fields("generate --api gl,gles1,gles2,glsc2,egl,glx,wgl,vk --only keep.txt --out gfx")...).succeeds()
	testenv.Run(t, host.Go(t, dir, "build", "./..."))
}

func TestUsedByFollowsAToolkitInAnotherModule(t *testing.T) {
	dir := project(t, files{
		"main.go":            "package main\n\nimport \"example.com/toolkit\"\n\nfunc main() { toolkit.Paint() }\n",
		"../toolkit/go.mod":  "module example.com/toolkit\n\ngo 1.25\n",
		"../toolkit/tool.go": "package toolkit\n\nimport \"example.com/app/gfx/gl\"\n\nfunc Paint() { gl.Clear(gl.COLOR_BUFFER_BIT) }\n",
	})
	generate := strings.Fields("generate -q --api gl=3.3 --compat go-gl --used-by . --out gfx")
	glxgen(t, dir, generate...).fails(1, "main.go:3", "no module of the build has example.com/toolkit")
	testenv.Run(t, host.Go(t, dir, "mod", "edit", "-require=example.com/toolkit@v0.0.0", "-replace=example.com/toolkit=../toolkit"))
	glxgen(t, dir, generate...).succeeds()
	testenv.Run(t, host.Go(t, dir, "vet", "."))

	files{"more.go": "package main\n\nimport _ \"example.com/absent\"\n"}.writeTo(t, dir)
	const warning = "warning: more.go:3: cannot tell what is used: no module of the build has example.com/absent"
	glxgen(t, dir, slices.Delete(slices.Clone(generate), 1, 2)...).succeeds(warning)
	for _, args := range [][]string{generate, append(generate, "--check")} {
		r := glxgen(t, dir, args...)
		equal(t, "status", r.status, 0)
		contains(t, r.command, r.stderr, warning)
	}
}
