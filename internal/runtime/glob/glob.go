// Package glob finds the files that a globbing expression names, as
// file(GLOB) and file(GLOB_RECURSE) do.
//
// It differs from path/filepath.Glob where CMake does: a wildcard matches a
// leading dot, a backslash escapes nothing, no expression is malformed, and
// the part before the first wildcard comes back exactly as it was written.
package glob

import (
	"context"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/value"
)

// FS is the file system that is searched. Names are absolute, with forward
// slashes. Stat follows symbolic links.
type FS interface {
	Stat(name string) (fs.FileInfo, error)
	ReadDir(name string) ([]fs.DirEntry, error)
}

// Options selects the kind of search.
type Options struct {
	// Recurse matches the last component of the expression at any depth.
	Recurse bool
	// ListDirectories puts directories in the result. With Recurse, that is
	// every directory that is entered, whether or not its name matches.
	ListDirectories bool
	// FollowSymlinks makes Recurse enter links to directories.
	FollowSymlinks bool
	// FoldCase ignores the case of ASCII letters, as on Windows and macOS.
	FoldCase bool
}

// Result is what a search found.
type Result struct {
	// Paths are in the order of the directory listings.
	Paths []string
	// FollowedSymlink reports that Recurse met a link to a directory while
	// FollowSymlinks was set.
	FollowedSymlink bool
	// Cycles are the links that were not entered because they lead in a circle.
	Cycles []string
}

// Find searches for an absolute globbing expression. A directory that cannot
// be read counts as empty; the only error is that of a cancelled ctx.
func Find(ctx context.Context, fsys FS, expression string, options Options) (Result, error) {
	root, rest := splitRoot(expression)
	value.CheckLength(strings.Count(rest, "/"))
	components := strings.FieldsFunc(rest, func(r rune) bool { return r == '/' })
	if len(components) == 0 {
		return Result{}, nil
	}
	s := search{ctx: ctx, fsys: fsys, Options: options}
	s.expand(root, components)
	return s.Result, ctx.Err()
}

// splitRoot cuts an expression after the last slash that precedes a wildcard.
func splitRoot(expression string) (root, rest string) {
	slash := 0
	for i := 1; i < len(expression); i++ {
		if expression[i-1] == '\\' {
			continue
		}
		if c := expression[i]; c == '/' {
			slash = i
		} else if c == '*' || c == '?' || c == '[' {
			break
		}
	}
	return expression[:slash] + "/", expression[slash:]
}

// A search is one call of Find. The directory names that its methods take end
// in a slash.
type search struct {
	Options
	Result
	ctx  context.Context
	fsys FS
	// linkParents are the directories of the links now being followed.
	linkParents []fs.FileInfo
}

// expand matches the first component in dir and the others below it.
func (s *search) expand(dir string, components []string) {
	pattern, last := components[0], len(components) == 1
	if last && s.Recurse {
		s.descend(dir, pattern)
		return
	}
	for _, entry := range s.list(dir) {
		if !Match(pattern, entry.Name(), s.FoldCase) {
			continue
		}
		path := dir + entry.Name()
		switch {
		case !last:
			if s.isDir(path, entry) {
				s.expand(path+"/", components[1:])
			}
		case s.ListDirectories || !s.isDir(path, entry):
			s.Paths = append(s.Paths, path)
		}
	}
}

// descend matches pattern against the files at any depth below dir.
func (s *search) descend(dir, pattern string) {
	for _, entry := range s.list(dir) {
		switch name := entry.Name(); {
		case entry.IsDir():
			s.enter(dir+name, pattern)
		case s.FollowSymlinks && s.isDir(dir+name, entry):
			s.follow(dir, dir+name, pattern)
		case Match(pattern, name, s.FoldCase):
			s.Paths = append(s.Paths, dir+name)
		}
	}
}

func (s *search) enter(path, pattern string) {
	if s.ListDirectories {
		s.Paths = append(s.Paths, path)
	}
	s.descend(path+"/", pattern)
}

// follow enters a link in dir. Like CMake it notices a cycle only on coming
// back to a directory that it left by a link, so a cycle is walked once.
func (s *search) follow(dir, link, pattern string) {
	s.FollowedSymlink = true
	parent, err := s.fsys.Stat(dir)
	if err != nil {
		return
	}
	if slices.ContainsFunc(s.linkParents, func(seen fs.FileInfo) bool { return os.SameFile(seen, parent) }) {
		s.Cycles = append(s.Cycles, link)
		return
	}
	s.linkParents = append(s.linkParents, parent)
	s.enter(link, pattern)
	s.linkParents = s.linkParents[:len(s.linkParents)-1]
}

func (s *search) list(dir string) []fs.DirEntry {
	if s.ctx.Err() != nil {
		return nil
	}
	entries, _ := s.fsys.ReadDir(dir)
	return entries
}

// isDir reports whether entry is a directory or a link to one.
func (s *search) isDir(path string, entry fs.DirEntry) bool {
	if entry.Type()&(fs.ModeSymlink|fs.ModeIrregular) == 0 {
		return entry.IsDir()
	}
	info, err := s.fsys.Stat(path)
	return err == nil && info.IsDir()
}
