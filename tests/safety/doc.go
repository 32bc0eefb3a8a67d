// Package safety checks that ordinary calls get the right answer or an error. Mesa, SwiftShader and
// their loaders judge wherever they have the command. The rest is faked with Go funcs, as each
// specification describes it.
package safety
