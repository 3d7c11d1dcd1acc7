package sources

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/glob"
)

// maxListed bounds the directory entries that a guess may look through: a
// script may well search the whole of a large source tree.
const maxListed = 20_000

// embed takes in what one --embed names.
func (c *collector) embed(pattern string) error {
	var found []string
	if name := c.absolute(pattern); exists(name) {
		found = filesBelow(name, nil)
	} else {
		dir, rest := c.splitPattern(pattern)
		for _, match := range expandPattern(dir, strings.Split(rest, "/"), nil) {
			found = filesBelow(match, found)
		}
	}
	if len(found) == 0 {
		return errors.New("no file matches")
	}
	for _, disk := range found {
		file, err := c.load(disk)
		if err != nil {
			return fmt.Errorf("cannot read %s: %w", c.display(disk), cause(err))
		}
		if path.Ext(disk) == ".cmake" {
			file.parse()
		}
		c.embedded[file] = true
	}
	return nil
}

// splitPattern cuts a glob into the absolute folder that precedes its first
// wildcard, and the rest.
func (c *collector) splitPattern(pattern string) (dir, rest string) {
	if os.IsPathSeparator('\\') {
		pattern = strings.ReplaceAll(pattern, `\`, "/")
	}
	wildcard := strings.IndexAny(pattern+"*", "*?[")
	cut := strings.LastIndexByte(pattern[:wildcard], '/') + 1
	return c.absolute(pattern[:cut]), pattern[cut:]
}

// expandPattern appends what the components of a glob match in dir. The
// component ** stands for any number of folders.
func expandPattern(dir string, components, found []string) []string {
	if len(components) == 0 {
		return append(found, dir)
	}
	first, rest := components[0], components[1:]
	switch {
	case first == "**" && len(rest) == 0:
		return append(found, dir)
	case first == "**":
		found = expandPattern(dir, rest, found)
	case !strings.ContainsAny(first, "*?["):
		return expandPattern(path.Join(dir, first), rest, found)
	}
	entries, _ := os.ReadDir(dir) // what is not a folder has no matches
	for _, entry := range entries {
		switch name := entry.Name(); {
		case first == "**" && entry.IsDir() && !isRepositoryData(name):
			found = expandPattern(path.Join(dir, name), components, found)
		case first != "**" && glob.Match(first, name, false) && !isRepositoryData(name):
			found = expandPattern(path.Join(dir, name), rest, found)
		}
	}
	return found
}

// filesBelow appends name if it is a file, and its files if it is a folder.
// Links to folders inside it are left out, since they may lead in a circle.
func filesBelow(name string, found []string) []string {
	if isFile(name) {
		return append(found, name)
	}
	entries, _ := os.ReadDir(name) // devices and dangling links hold no files
	for _, entry := range entries {
		child := path.Join(name, entry.Name())
		if !isRepositoryData(entry.Name()) && (entry.IsDir() || isFile(child)) {
			found = filesBelow(child, found)
		}
	}
	return found
}

func isRepositoryData(name string) bool { return name == ".git" || name == ".hg" || name == ".svn" }

func exists(name string) bool {
	_, err := os.Stat(name)
	return err == nil
}

// globKey is a search as file(GLOB) or file(GLOB_RECURSE) makes it.
type globKey struct {
	expression string
	recurse    bool
}

// glob searches the disk as a script would, once.
func (c *collector) glob(expression string, recurse bool) []string {
	key := globKey{expression, recurse}
	found, ok := c.globs[key]
	if !ok {
		options := glob.Options{Recurse: recurse, ListDirectories: !recurse}
		result, _ := glob.Find(context.Background(), &boundedDisk{}, expression, options) // fails only when cancelled
		found, c.globs[key] = result.Paths, result.Paths
	}
	return found
}

// boundedDisk is the real file system until maxListed entries have been listed.
type boundedDisk struct{ listed int }

func (*boundedDisk) Stat(name string) (fs.FileInfo, error) { return os.Stat(name) }

func (d *boundedDisk) ReadDir(name string) ([]fs.DirEntry, error) {
	if d.listed > maxListed || isRepositoryData(path.Base(name)) {
		return nil, nil
	}
	entries, err := os.ReadDir(name)
	d.listed += len(entries)
	return entries, err
}
