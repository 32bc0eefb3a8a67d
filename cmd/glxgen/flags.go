package main

import (
	"github.com/spf13/cobra"

	"github.com/glxgen/glxgen/internal/namelist"
	"github.com/glxgen/glxgen/internal/selection"
	"github.com/glxgen/glxgen/registry"
)

// selectionFlags are the flags that choose versions and extensions.
type selectionFlags struct{ apis, extensions []string }

func (flags *selectionFlags) addTo(cmd *cobra.Command) {
	cmd.Flags().StringSliceVar(&flags.apis, "api", nil, "`APIS` as name[:profile][=version|none]: gl, gles1, gles2, glsc2, egl, glx, wgl, vulkan")
	cmd.Flags().StringArrayVar(&flags.extensions, "ext", nil, "`EXTENSIONS`: names, globs, all or @file; repeatable")
}

func (flags *selectionFlags) request() (selection.Request, error) {
	targets, err := selection.ParseTargets(flags.apis)
	if err != nil {
		return selection.Request{}, usageError{err}
	}
	extensions, err := namelist.Expand(flags.extensions)
	return selection.Request{Targets: targets, Extensions: extensions}, err
}

// registryFlag is the flag that replaces built-in registries.
type registryFlag struct{ paths []string }

func (flag *registryFlag) addTo(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&flag.paths, "registry", nil, "use the XML at `PATH`, a file or folder, in place of the built-in; repeatable")
}

func (flag *registryFlag) open() (*registry.Set, error) { return registry.Open(flag.paths...) }
