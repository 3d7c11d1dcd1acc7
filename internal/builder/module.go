package builder

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/cm2go/cm2go/internal/atomicfile"
)

// A module is the files of the runtime, in the order of their paths.
type module []moduleFile

type moduleFile struct {
	path    string
	content []byte
}

// readModule reads the files that a build needs, which tests are not.
func readModule(source fs.FS) (module, error) {
	var files module
	err := fs.WalkDir(source, ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && entry.Name() == "testdata":
			return fs.SkipDir
		case entry.IsDir() || strings.HasSuffix(path, "_test.go"):
			return nil
		}
		content, err := fs.ReadFile(source, path)
		files = append(files, moduleFile{path, content})
		return err
	})
	return files, err
}

// goVersion returns the oldest Go that builds the module, as in "go1.26.0".
func (m module) goVersion() string {
	for _, file := range m {
		if file.path != "go.mod" {
			continue
		}
		for line := range strings.Lines(string(file.content)) {
			if version, ok := strings.CutPrefix(line, "go "); ok {
				return "go" + strings.TrimSpace(version)
			}
		}
	}
	return ""
}

// layOut makes sure that the cache has the module, and returns its folder.
// Each file is checked and replaced on its own, so builds need no lock, and
// what a kill or a cleaner of old files has damaged mends itself.
func (c *Cache) layOut(m module) (string, error) {
	key := NewKey()
	for _, file := range m {
		key.Add(file.path, string(file.content))
	}
	dir := c.entry(runtimeEntry, key.digest())
	if err := claim(dir); err != nil {
		return "", err
	}
	for _, file := range m {
		path := filepath.Join(dir, file.path)
		if old, err := os.ReadFile(path); err == nil && bytes.Equal(old, file.content) {
			continue
		}
		if err := atomicfile.Write(path, file.content, 0o600); err != nil {
			return "", err
		}
	}
	return dir, nil
}
