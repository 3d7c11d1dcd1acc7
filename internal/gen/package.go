package gen

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// packageName settles the name of the package in a folder.
func packageName(dir, given string) (string, error) {
	// go generate runs in the folder of the package that GOPACKAGE names.
	if here, err := os.Getwd(); err == nil && here == dir {
		given = cmp.Or(given, os.Getenv("GOPACKAGE"))
	}
	if given != "" {
		if !token.IsIdentifier(given) || given == "_" {
			return "", fmt.Errorf("%q cannot be the name of a Go package", given)
		}
		return given, nil
	}
	if files, _ := goFiles(dir); len(files) > 0 {
		found, err := packages.Load(&packages.Config{Mode: packages.NeedName, Dir: dir}, ".")
		if err != nil {
			return "", fmt.Errorf("cannot find out the name of the package, so give it with --package: %w", err)
		}
		if len(found) == 1 && found[0].Name != "" {
			return found[0].Name, nil
		}
	}
	name := strings.ToLower(unexported(filepath.Base(dir)))
	if token.IsKeyword(name) {
		return "", fmt.Errorf("the folder %s has no package yet, so name one with --package", dir)
	}
	return name, nil
}

// goFiles lists the Go files of a folder, which need not exist.
func goFiles(dir string) ([]string, error) {
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	var files []string
	for _, entry := range entries {
		if name := entry.Name(); !entry.IsDir() && strings.HasSuffix(name, ".go") && name[0] != '.' && name[0] != '_' {
			files = append(files, filepath.Join(dir, name))
		}
	}
	return files, nil
}

// goPackage is the names that are taken in the package that is written into.
type goPackage struct {
	name string
	// declared tells what has each name. A method or field goes by Type.Name.
	declared map[string]string
	// imported is the same for imports, which only keep a name from being declared.
	imported map[string]string
}

// readPackage reads all the files that are to stay, whatever their build
// constraints. They are not type-checked: they may use what is yet to be generated.
func readPackage(dir, name string, outputs []*output) (*goPackage, error) {
	files, err := goFiles(dir)
	if err != nil {
		return nil, err
	}
	p := &goPackage{name: name, declared: map[string]string{}, imported: map[string]string{}}
	positions := token.NewFileSet()
	for _, file := range files {
		if slices.ContainsFunc(outputs, func(out *output) bool { return out.path == file }) {
			continue
		}
		// A syntax error is the compiler's to report.
		if tree, _ := parser.ParseFile(positions, file, nil, parser.SkipObjectResolution); tree != nil && tree.Name.Name == name {
			p.addFile(tree, func(node ast.Node) string {
				return fmt.Sprintf("%s:%d", filepath.Base(file), positions.PositionFor(node.Pos(), false).Line)
			})
		}
	}
	return p, nil
}

func (p *goPackage) addFile(tree *ast.File, place func(ast.Node) string) {
	declare := func(prefix string, names ...*ast.Ident) {
		for _, name := range names {
			p.declared[prefix+name.Name] = "the declaration at " + place(name)
		}
	}
	ast.Inspect(tree, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.ImportSpec:
			name := path.Base(importPath(node))
			if node.Name != nil {
				name = node.Name.Name
			}
			p.imported[name] = "the import at " + place(node)
		case *ast.TypeSpec:
			declare("", node.Name)
		case *ast.ValueSpec:
			declare("", node.Names...)
		case *ast.FuncDecl:
			declare(receiverPrefix(node), node.Name)
		case *ast.File, *ast.GenDecl:
			return true
		}
		return false
	})
}

// receiverPrefix returns "Type." for a method, and "" for a function.
func receiverPrefix(function *ast.FuncDecl) string {
	if function.Recv.NumFields() == 0 {
		return ""
	}
	return strings.TrimPrefix(types.ExprString(function.Recv.List[0].Type), "*") + "."
}

// claim takes a name of the API, which cannot be changed to get out of the way.
func (p *goPackage) claim(name, owner string) error {
	if other := cmp.Or(p.declared[name], p.imported[name]); other != "" {
		return fmt.Errorf("%s and %s are both %s in Go", owner, other, name)
	}
	p.declared[name] = owner
	return nil
}

// freePrefix lengthens a prefix until no name of the package starts with it.
func (p *goPackage) freePrefix(prefix string) string {
	for _, names := range []map[string]string{p.declared, p.imported} {
		for name := range names {
			for strings.HasPrefix(name, prefix) {
				prefix += "_"
			}
		}
	}
	return prefix
}

// importPrefix returns the underscores after which no import is a name of the package.
func (p *goPackage) importPrefix(prefix string, imports ...string) string {
	for slices.ContainsFunc(imports, func(name string) bool { return p.declared[prefix+name] != "" }) {
		prefix += "_"
	}
	return prefix
}
