package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/mod/module"

	"github.com/glxgen/glxgen/internal/binding"
	"github.com/glxgen/glxgen/internal/generate"
	"github.com/glxgen/glxgen/internal/output"
	"github.com/glxgen/glxgen/internal/selection"
)

type generateFlags struct {
	selection       selectionFlags
	registry        registryFlag
	out, importPath string
	compat          string
	check, quiet    bool
}

func newGenerateCommand() *cobra.Command {
	var flags generateFlags
	cmd := &cobra.Command{
		Use:   "generate [--api APIS] [--ext EXTENSIONS] --out DIR",
		Short: "Write bindings for some versions and extensions",
		Long: `Write a Go package for each API into DIR, and the code that they share into DIR/internal.

An API with no version gets its newest, and one that only --ext implies is added.
What an extension depends on is added too. Only files that glxgen wrote are ever
replaced or removed.`,
		Example: `  glxgen generate --ext GL_EXT_memory_object_win32,WGL_NV_DX_interop --out gfx
  glxgen generate --api gl:core=4.6,wgl,vulkan=1.3 --ext @extensions.txt --registry khronos --out gfx`,
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              func(cmd *cobra.Command, _ []string) error { return flags.run(cmd) },
	}
	flags.selection.addTo(cmd)
	flags.registry.addTo(cmd)
	set := cmd.Flags()
	set.StringVar(&flags.out, "out", "", "write the packages into `DIR`")
	set.StringVar(&flags.importPath, "import-path", "", "the import `PATH` of DIR, if no go.mod encloses it")
	set.StringVar(&flags.compat, "compat", "", "give the OpenGL packages the API of `MODULE`: go-gl")
	set.BoolVar(&flags.check, "check", false, "write nothing, and exit 1 if DIR is stale")
	set.BoolVarP(&flags.quiet, "quiet", "q", false, "print errors only")
	cobra.CheckErr(cmd.MarkFlagDirname("out"))
	return cmd
}

func (flags *generateFlags) run(cmd *cobra.Command) error {
	if flags.out == "" {
		return usageErrorf("generate needs --out DIR")
	}
	request, err := flags.request()
	if err != nil {
		return err
	}
	bound, err := flags.bind(request)
	if err != nil {
		return err
	}
	recipe, err := flags.recipe(request)
	if err != nil {
		return err
	}
	files, err := generate.Files(bound, recipe)
	if err != nil {
		return err
	}
	if flags.check {
		return flags.compare(cmd, files)
	}
	changes, err := output.Write(flags.out, files)
	if err != nil || flags.quiet {
		return err
	}
	_, err = fmt.Fprint(cmd.OutOrStdout(), summary(bound, changes, flags.out))
	return err
}

func (flags *generateFlags) request() (request generate.Request, err error) {
	switch flags.compat {
	case "":
	case "go-gl":
		request.Face = binding.GoGL
	default:
		return request, usageErrorf("unknown --compat %q: the only one is go-gl", flags.compat)
	}
	request.Request, err = flags.selection.request()
	return request, err
}

func (flags *generateFlags) bind(request generate.Request) ([]generate.Bound, error) {
	set, err := flags.registry.open()
	if err != nil {
		return nil, err
	}
	bound, err := generate.Bind(set, request)
	if errors.Is(err, selection.ErrEmpty) {
		return nil, usageError{err}
	}
	if err != nil {
		return nil, err
	}
	return bound, set.Verify()
}

func (flags *generateFlags) recipe(request generate.Request) (generate.Recipe, error) {
	recipe := generate.Recipe{ImportPath: flags.importPath, Extensions: request.Extensions}
	if flags.compat != "" {
		recipe.Flags = append(recipe.Flags, "--compat", flags.compat)
	}
	if flags.importPath != "" {
		if err := module.CheckImportPath(flags.importPath); err != nil {
			return recipe, usageErrorf("--import-path: %w", err)
		}
		return recipe, nil
	}
	var err error
	recipe.ImportPath, recipe.Out, err = output.ImportPath(flags.out)
	return recipe, err
}

func (flags *generateFlags) compare(cmd *cobra.Command, files []output.File) error {
	changes, err := output.Compare(flags.out, files)
	if err != nil {
		return err
	}
	if stale := changes.Stale(); len(stale) > 0 {
		return fmt.Errorf("%s is stale, so run this without --check: %s", flags.out, strings.Join(stale, ", "))
	}
	if !flags.quiet {
		_, err = fmt.Fprintln(cmd.OutOrStdout(), flags.out, "is up to date")
	}
	return err
}
