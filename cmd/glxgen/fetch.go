package main

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/glxgen/glxgen/internal/fetch"
)

type fetchFlags struct {
	out, mirror         string
	opengl, egl, vulkan string
	latest, quiet       bool
	timeout             time.Duration
}

func newFetchCommand() *cobra.Command {
	var flags fetchFlags
	cmd := &cobra.Command{
		Use:   "fetch --out DIR",
		Short: "Download Khronos's registries",
		Long: `Download gl.xml, wgl.xml, glx.xml, egl.xml, vk.xml and video.xml from Khronos's
GitHub repositories, for use with --registry DIR.

By default they come from commits that glxgen is tested with, and their SHA-256
is verified. A REF is a tag, branch or commit. Nothing in DIR changes until every
file has arrived and parsed. HTTPS_PROXY, HTTP_PROXY and NO_PROXY are honoured.`,
		Example: `  glxgen fetch --out khronos
  glxgen fetch --out khronos --vulkan v1.3.280
  glxgen fetch --out khronos --latest`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) > 0 {
				return usageErrorf("unexpected argument %q; name the folder with --out", args[0])
			}
			return nil
		},
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              func(cmd *cobra.Command, _ []string) error { return flags.run(cmd) },
	}
	set := cmd.Flags()
	set.StringVar(&flags.out, "out", "", "put the registries in `DIR`")
	set.StringVar(&flags.opengl, "opengl", "", "take gl.xml, wgl.xml and glx.xml from this `REF` of OpenGL-Registry")
	set.StringVar(&flags.egl, "egl", "", "take egl.xml from this `REF` of EGL-Registry")
	set.StringVar(&flags.vulkan, "vulkan", "", "take vk.xml and video.xml from this `REF` of Vulkan-Headers")
	set.BoolVar(&flags.latest, "latest", false, "take the main branch of each repository that is given no REF")
	set.StringVar(&flags.mirror, "mirror", fetch.Khronos, "download from `URL`/REPOSITORY/REF/PATH")
	set.DurationVar(&flags.timeout, "timeout", time.Minute, "time allowed for each attempt at a file")
	set.BoolVarP(&flags.quiet, "quiet", "q", false, "print errors only")
	cobra.CheckErr(cmd.MarkFlagDirname("out"))
	return cmd
}

func (flags fetchFlags) run(cmd *cobra.Command) error {
	if flags.out == "" {
		return usageErrorf("fetch needs --out DIR")
	}
	if flags.timeout <= 0 {
		return usageErrorf("--timeout must be more than zero")
	}
	server, err := fetch.ParseMirror(flags.mirror)
	if err != nil {
		return usageErrorf("--mirror: %v", err)
	}
	refs, err := flags.refs(cmd)
	if err != nil {
		return err
	}
	stdout, stderr := cmd.OutOrStdout(), cmd.ErrOrStderr()
	if flags.quiet {
		stdout, stderr = io.Discard, io.Discard
	}
	changes, err := fetch.Fetch(cmd.Context(), flags.out, fetch.Options{
		Server:     server,
		Refs:       refs,
		Timeout:    flags.timeout,
		RetryDelay: time.Second,
		Progress:   &fetch.Progress{Output: stderr, Live: isTerminal(stderr)},
	})
	if err != nil {
		return err
	}
	fmt.Fprintf(stdout, "%s: %d added, %d changed, %d unchanged\n",
		flags.out, len(changes.Added), len(changes.Changed), len(changes.Unchanged))
	return nil
}

func (flags fetchFlags) refs(cmd *cobra.Command) (map[fetch.Repository]fetch.Ref, error) {
	refs := map[fetch.Repository]fetch.Ref{}
	for _, choice := range []struct {
		repository  fetch.Repository
		flag, value string
	}{
		{fetch.OpenGL, "opengl", flags.opengl},
		{fetch.EGL, "egl", flags.egl},
		{fetch.Vulkan, "vulkan", flags.vulkan},
	} {
		if cmd.Flags().Changed(choice.flag) {
			ref, err := fetch.ParseRef(choice.value)
			if err != nil {
				return nil, usageErrorf("--%s: %v", choice.flag, err)
			}
			refs[choice.repository] = ref
		} else if flags.latest {
			refs[choice.repository] = fetch.Latest
		}
	}
	return refs, nil
}

func isTerminal(writer io.Writer) bool {
	file, ok := writer.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}
