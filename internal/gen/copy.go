package gen

import (
	"bytes"
	"errors"
	"fmt"
	"go/ast"
	"go/build/constraint"
	"go/format"
	"go/parser"
	"go/token"
	"go/version"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/mod/modfile"

	"github.com/cm2go/cm2go/internal/codegen"
)

// copyDir is where a module that does not require cm2go has its copy of the
// runtime. The underscore hides it from ./..., and so from the user's tests and
// linters, and from a go generate that would fail to find a file it had listed.
const copyDir = "internal/_cm2go"

const copyReadme = `This folder is the part of cm2go's runtime that the module's generated code imports.
"cm2go gen" writes it, and removes from it whatever that code does not need.
Check it in, and do not edit it.
`

func (m *userModule) copyRoot() string { return m.file.Module.Mod.Path + "/" + copyDir }

// copyRuntime returns every file that the copy should have and should lose,
// given the generated files that are about to be written.
func (m *userModule) copyRuntime(source fs.FS, generated []Change) ([]Change, error) {
	dir := filepath.Join(m.dir, filepath.FromSlash(copyDir))
	// Another gen writes its generated file before the packages that it needs. So
	// if those are seen here, the search below sees why they must stay.
	old, err := copiedFiles(dir)
	if err != nil || len(old) == 0 && m.runtimeRoot() == codegen.Module {
		return nil, err
	}
	c, err := newCopier(source, m.copyRoot())
	if err != nil {
		return nil, err
	}
	for _, pkg := range m.importedPackages(generated) {
		if err := c.addPackage(pkg); err != nil {
			return nil, err
		}
	}
	if len(c.files) > 0 {
		c.files["README"] = []byte(copyReadme)
	}
	for _, name := range old {
		if _, stays := c.files[name]; !stays {
			c.files[name] = nil
		}
	}
	var changes []Change
	for _, name := range slices.Sorted(maps.Keys(c.files)) {
		changes = append(changes, Change{Path: filepath.Join(dir, name), Content: c.files[name], Within: dir})
	}
	requirements, err := m.require(source, c.foreign)
	return append(changes, requirements...), err
}

// copiedFiles lists the files below dir, without hidden ones and Go that somebody else wrote.
func copiedFiles(dir string) (names []string, err error) {
	err = fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return nil
		case err != nil:
			return fmt.Errorf("cannot read %s: %w", dir, err)
		case entry.IsDir() || strings.HasPrefix(entry.Name(), "."):
			return nil
		}
		if content, _ := os.ReadFile(filepath.Join(dir, name)); path.Ext(name) != ".go" || isGenerated(content) {
			names = append(names, name)
		}
		return nil
	})
	return names, err
}

// importedPackages lists the packages of the copy that the module's own files import.
func (m *userModule) importedPackages(generated []Change) (packages []string) {
	root := m.copyRoot() + "/"
	look := func(content []byte) {
		if !bytes.Contains(content, []byte(root)) {
			return
		}
		tree, _ := parser.ParseFile(token.NewFileSet(), "", content, parser.ImportsOnly)
		for _, spec := range tree.Imports {
			if pkg, ok := strings.CutPrefix(importPath(spec), root); ok {
				packages = append(packages, pkg)
			}
		}
	}
	for _, file := range generated {
		look(file.Content)
	}
	// What cannot be read cannot be compiled either, and so needs nothing.
	_ = fs.WalkDir(os.DirFS(m.dir), ".", func(name string, entry fs.DirEntry, err error) error {
		file := filepath.Join(m.dir, name)
		switch {
		case err != nil || name == ".":
		case entry.IsDir():
			if _, err := os.Stat(filepath.Join(file, "go.mod")); err == nil || name == copyDir || name == "vendor" || entry.Name()[0] == '.' {
				return fs.SkipDir
			}
		case path.Ext(name) == ".go" && !slices.ContainsFunc(generated, func(c Change) bool { return c.Path == file }):
			content, _ := os.ReadFile(file)
			look(content)
		}
		return nil
	})
	return packages
}

func importPath(spec *ast.ImportSpec) string { return strings.Trim(spec.Path.Value, "\"`") }

// copier gathers packages of the runtime, with all that they import.
type copier struct {
	source fs.FS
	root   string
	// language is the build tag of the Go that the runtime is written in.
	language constraint.Expr
	seen     map[string]bool
	files    map[string][]byte
	// foreign lists the imports from outside cm2go.
	foreign []string
}

func newCopier(source fs.FS, root string) (*copier, error) {
	content, err := fs.ReadFile(source, "go.mod")
	if err != nil {
		return nil, err
	}
	own, err := modfile.ParseLax("go.mod", content, nil)
	if err != nil {
		return nil, err
	}
	language := &constraint.TagExpr{Tag: version.Lang("go" + own.Go.Version)}
	return &copier{source: source, root: root, language: language, seen: map[string]bool{}, files: map[string][]byte{}}, nil
}

func (c *copier) addPackage(dir string) error {
	if c.seen[dir] {
		return nil
	}
	c.seen[dir] = true
	entries, err := fs.ReadDir(c.source, dir)
	if err != nil {
		return fmt.Errorf("the module imports %s/%s, which this cm2go does not have; was it generated by a later one?", c.root, dir)
	}
	for _, entry := range entries {
		if name := entry.Name(); strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go") {
			if err := c.addFile(path.Join(dir, name)); err != nil {
				return err
			}
		}
	}
	return nil
}

// addFile copies a Go file with its imports rewritten. Its build constraint
// names the runtime's language version, which spares raising that of the module.
func (c *copier) addFile(name string) error {
	content, err := fs.ReadFile(c.source, name)
	if err != nil {
		return err
	}
	builds := c.language
	if first, rest, _ := bytes.Cut(content, []byte("\n")); constraint.IsGoBuild(string(first)) {
		own, err := constraint.Parse(string(first))
		if err != nil {
			return err
		}
		builds, content = &constraint.AndExpr{X: builds, Y: own}, rest
	}
	positions := token.NewFileSet()
	content = fmt.Appendf(nil, "%s\n\n//go:build %s\n\n%s", header, builds, content)
	tree, err := parser.ParseFile(positions, name, content, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		return err
	}
	for _, spec := range tree.Imports {
		pkg, isOwn := strings.CutPrefix(importPath(spec), codegen.Module+"/")
		if !isOwn {
			c.foreign = append(c.foreign, pkg)
			continue
		}
		spec.EndPos, spec.Path.Value = spec.End(), strconv.Quote(c.root+"/"+pkg)
		if err := c.addPackage(pkg); err != nil {
			return err
		}
	}
	var copied bytes.Buffer
	if err := format.Node(&copied, positions, tree); err != nil {
		return err
	}
	c.files[name] = copied.Bytes()
	return c.addEmbedded(path.Dir(name), tree)
}

// addEmbedded copies the files that a Go file embeds.
func (c *copier) addEmbedded(dir string, tree *ast.File) error {
	for _, group := range tree.Comments {
		for _, comment := range group.List {
			patterns, ok := strings.CutPrefix(comment.Text, "//go:embed ")
			if !ok {
				continue
			}
			for pattern := range strings.FieldsSeq(patterns) {
				names, err := fs.Glob(c.source, path.Join(dir, pattern))
				for i := 0; i < len(names) && err == nil; i++ {
					c.files[names[i]], err = fs.ReadFile(c.source, names[i])
				}
				if err != nil {
					return err
				}
			}
		}
	}
	return nil
}
