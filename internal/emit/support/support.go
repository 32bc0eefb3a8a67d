// Package support copies the templates into the output. It leaves out the declarations that the generated
// code does not reach, and joins the files of a package that have the same build constraint.
//
// It goes by names, not types, so it may keep more than is needed but never less.
package support

import (
	"go/ast"
	"path"
	"slices"

	"github.com/glxgen/glxgen/templates"
)

// Name is a package-level name, with the folder of the templates that declares it. The folder is empty for
// a name in the package that mentions it.
type Name struct{ Folder, Name string }

// Uses is a set of the names that some code mentions.
type Uses map[Name]bool

// Add notes the names in a piece of code.
func (u Uses) Add(node ast.Node) {
	ast.Inspect(node, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.Ident:
			u[Name{Name: node.Name}] = true
		case *ast.SelectorExpr:
			if qualifier, ok := node.X.(*ast.Ident); ok && slices.Contains(templates.Internal, qualifier.Name) {
				u[Name{qualifier.Name, node.Sel.Name}] = true
			}
		}
		return true
	})
}

// Package is a generated package whose support code is wanted.
type Package struct {
	// Path is its folder in the output, and Template the folder of the templates with its API's part.
	Path, Template string
	// Uses has what its generated files mention. Every exported name is kept as well.
	Uses Uses
}

// File is Go source that has yet to be formatted, or assembly.
type File struct {
	Path    string
	Content []byte
}

// Files gives the support code of some packages, and what they need of the internal packages. internal is
// the import path of the output's folder for those.
func Files(packages []Package, internal string) ([]File, error) {
	shared := map[string]*target{}
	var targets []*target
	for _, folder := range templates.Internal {
		t, err := newTarget(path.Join("internal", folder), shared, folder)
		if err != nil {
			return nil, err
		}
		shared[folder], targets = t, append(targets, t)
	}
	for _, p := range packages {
		t, err := newTarget(p.Path, shared, p.Template, templates.Common)
		if err != nil {
			return nil, err
		}
		t.public, targets = true, append(targets, t)
		for name := range t.declaring {
			if ast.IsExported(name) {
				t.need(name)
			}
		}
		t.use(p.Uses)
	}
	var files []File
	for _, t := range targets {
		files = append(files, t.files(internal)...)
	}
	return files, nil
}

// target is a package of the output.
type target struct {
	path    string
	public  bool
	sources []*source
	// shared has the internal packages, by their folders.
	shared map[string]*target
	// declaring has a name's declarations: one for each build constraint, and a type's exported methods.
	declaring map[string][]*declaration
	kept      map[*declaration]bool
}

func newTarget(outputPath string, shared map[string]*target, folders ...string) (*target, error) {
	t := &target{path: outputPath, shared: shared, declaring: map[string][]*declaration{}, kept: map[*declaration]bool{}}
	for _, folder := range folders {
		sources, err := readFolder(folder)
		if err != nil {
			return nil, err
		}
		t.sources = append(t.sources, sources...)
	}
	for _, s := range t.sources {
		for _, d := range s.declarations {
			for _, name := range d.neededBy {
				t.declaring[name] = append(t.declaring[name], d)
			}
		}
	}
	return t, nil
}

func (t *target) use(uses Uses) {
	for name := range uses {
		if name.Folder == "" {
			t.need(name.Name)
		} else {
			t.shared[name.Folder].need(name.Name)
		}
	}
}

func (t *target) need(name string) {
	for _, d := range t.declaring[name] {
		if !t.kept[d] {
			t.kept[d] = true
			t.need(wholePackage)
			t.use(d.uses)
		}
	}
}
