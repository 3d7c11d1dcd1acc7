package cm2go

import (
	"go/parser"
	"go/token"
	"io/fs"
	"strings"
	"testing"
)

// Whatever the target, a program must build from Source alone, and need no
// download unless it handles archives.
func TestSourceIsSelfContained(t *testing.T) {
	err := fs.WalkDir(Source, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			return err
		}
		content, err := Source.ReadFile(name)
		if err != nil {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, content, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			path := strings.Trim(spec.Path.Value, `"`)
			domain, _, _ := strings.Cut(path, "/")
			if dir, ours := strings.CutPrefix(path, module+"/"); ours {
				if _, err := fs.Stat(Source, dir); err != nil {
					t.Errorf("%s imports %s, which is not embedded", name, dir)
				}
			} else if strings.Contains(domain, ".") && !strings.HasPrefix(name, "runtime/archive/") {
				t.Errorf("%s imports the third-party package %s", name, path)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}
