package main

import (
	"cmp"
	"fmt"
	"io"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"github.com/glxgen/glxgen/registry"
)

// version is set by scripts/release.
var version string

func newVersionCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "version",
		Short:             "Print the versions of glxgen and of its built-in registries",
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              func(cmd *cobra.Command, _ []string) error { return printVersions(cmd.OutOrStdout()) },
	}
}

func printVersions(out io.Writer) error {
	text := fmt.Sprintf("glxgen %s (%s, %s/%s)\nBuilt-in registries:\n", toolVersion(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
	for _, release := range registry.BuiltinNames() {
		set, err := registry.Open(release)
		if err != nil {
			return err
		}
		for _, kind := range registry.Kinds() {
			loaded, err := set.Get(kind)
			if err != nil {
				return err
			}
			source := loaded.Source
			name := strings.TrimSpace(string(kind) + ".xml " + source.Version)
			// The releases share most of their registries.
			if line := fmt.Sprintf("  %-15s %s, SHA-256 %s\n", name, source.Origin, source.SHA256); !strings.Contains(text, line) {
				text += line
			}
		}
	}
	text += "To name a Vulkan in --registry or diff: " + strings.Join(registry.BuiltinNames(), " or ") + "\n"
	_, err := fmt.Fprint(out, text)
	return err
}

func toolVersion() string {
	var built string
	if info, ok := debug.ReadBuildInfo(); ok {
		built = strings.Trim(info.Main.Version, "()")
	}
	return cmp.Or(version, built, "devel")
}
