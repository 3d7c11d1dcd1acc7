package gen

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"go/version"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"
	"golang.org/x/mod/module"
	"golang.org/x/mod/semver"

	"github.com/cm2go/cm2go/internal/codegen"
)

// userModule is the module that is written into.
type userModule struct {
	dir  string
	file *modfile.File
}

func findModule(dir string) (*userModule, error) {
	for root := dir; ; root = filepath.Dir(root) {
		path := filepath.Join(root, "go.mod")
		switch content, err := os.ReadFile(path); {
		case err == nil:
			file, err := modfile.Parse(path, content, nil)
			if err == nil && file.Module == nil {
				err = fmt.Errorf("%s has no module line", path)
			}
			return &userModule{root, file}, err
		case !errors.Is(err, fs.ErrNotExist):
			return nil, err
		case root == filepath.Dir(root):
			return nil, fmt.Errorf("%s is in no Go module; run \"go mod init\" first", dir)
		}
	}
}

// ownGoMod parses cm2go's go.mod.
func ownGoMod(source fs.FS) (*modfile.File, error) {
	content, err := fs.ReadFile(source, "go.mod")
	if err != nil {
		return nil, err
	}
	return modfile.Parse("go.mod", content, nil)
}

// below reports whether an import path is root or lies under it.
func below(root, path string) bool { return strings.HasPrefix(path+"/", root+"/") }

// runtimeRoot returns the import path below which the module finds runtime/.
func (m *userModule) runtimeRoot() string {
	isTool := func(tool *modfile.Tool) bool { return below(codegen.Module, tool.Path) }
	if m.file.Module.Mod.Path == codegen.Module || m.required(codegen.Module) != "" || slices.ContainsFunc(m.file.Tool, isTool) {
		return codegen.Module
	}
	return m.copyRoot()
}

// required returns the version of a module that go.mod asks for, or "".
func (m *userModule) required(path string) string {
	for _, require := range m.file.Require {
		if require.Mod.Path == path {
			return require.Mod.Version
		}
	}
	return ""
}

// require returns the changes to go.mod and go.sum that the given imports need.
// It raises a version, but never lowers or removes one.
func (m *userModule) require(source fs.FS, imports []string) ([]Change, error) {
	own, err := ownGoMod(source)
	if err != nil {
		return nil, err
	}
	var added []module.Version
	for _, require := range own.Require {
		isUsed := slices.ContainsFunc(imports, func(path string) bool { return below(require.Mod.Path, path) })
		if isUsed && semver.Compare(m.required(require.Mod.Path), require.Mod.Version) < 0 {
			if err := m.file.AddRequire(require.Mod.Path, require.Mod.Version); err != nil {
				return nil, err
			}
			added = append(added, require.Mod)
		}
	}
	if len(added) == 0 {
		return nil, nil
	}
	// A module's go line may not be older than those of the modules that it requires.
	if m.file.Go == nil || version.Compare("go"+m.file.Go.Version, "go"+own.Go.Version) < 0 {
		if err := m.file.AddGoStmt(own.Go.Version); err != nil {
			return nil, err
		}
	}
	m.file.SortBlocks()
	m.file.Cleanup()
	sums, err := m.sumsWith(source, added)
	return []Change{sums, {Path: filepath.Join(m.dir, "go.mod"), Content: modfile.Format(m.file.Syntax)}}, err
}

// sumsWith adds the checksums of some modules to go.sum, so that the go command
// need not ask a checksum database for them.
func (m *userModule) sumsWith(source fs.FS, added []module.Version) (Change, error) {
	path := filepath.Join(m.dir, "go.sum")
	old, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return Change{}, err
	}
	own, err := fs.ReadFile(source, "go.sum")
	if err != nil {
		return Change{}, err
	}
	var lines []string
	for line := range strings.Lines(string(old)) {
		lines = append(lines, strings.TrimSpace(line)+"\n")
	}
	for line := range strings.Lines(string(own)) {
		summed, isGoMod := summedBy(line)
		// A module of which only go.mod is summed is there for the graph of
		// requirements, which the added ones may reach. Tidying drops the others.
		isInGraph := isGoMod && !bytes.Contains(own, []byte(summed.Path+" "+summed.Version+" "))
		if isInGraph || slices.Contains(added, summed) {
			lines = append(lines, line)
		}
	}
	slices.SortFunc(lines, func(a, b string) int {
		x, _ := summedBy(a)
		y, _ := summedBy(b)
		return cmp.Or(strings.Compare(x.Path, y.Path), semver.Compare(x.Version, y.Version), strings.Compare(a, b))
	})
	return Change{Path: path, Content: []byte(strings.Join(slices.Compact(lines), ""))}, nil
}

// summedBy returns the module of a line of go.sum, and whether the sum is of its go.mod alone.
func summedBy(line string) (summed module.Version, isGoMod bool) {
	path, rest, _ := strings.Cut(line, " ")
	release, _, _ := strings.Cut(rest, " ")
	release, isGoMod = strings.CutSuffix(release, "/go.mod")
	return module.Version{Path: path, Version: release}, isGoMod
}
