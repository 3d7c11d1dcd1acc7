package find

import (
	"cmp"
	"path/filepath"
	"slices"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/paths"
	"github.com/cm2go/cm2go/internal/runtime/textops"
)

// collapse returns the absolute, clean form of a path.
func (f *search) collapse(path string) string { return f.sys.Collapse(path, f.s.Host.Dir) }

// normalize is collapse in the dialects that report clean paths.
func (f *search) normalize(path string) string {
	if f.s.Has(dialect.FindNormalizesPaths) {
		return f.collapse(path)
	}
	return path
}

// realPath resolves the links in a path, if it exists.
func (f *search) realPath(path string) string {
	if resolved, err := filepath.EvalSymlinks(f.s.Host.Abs(path)); err == nil {
		return filepath.ToSlash(resolved)
	}
	return path
}

// foldCase makes equal the names that the platform's file systems take for the same.
func (f *search) foldCase(name string) string {
	if f.sys.Platform == paths.Linux {
		return name
	}
	return textops.Lower(name)
}

// exists reports whether there is something readable at the path: to the find
// commands, a file that cannot be read is not there.
func (f *search) exists(path string) bool {
	return f.s.Host.Can(path, host.Read)
}

// isFile is exists for all but directories.
func (f *search) isFile(path string) bool {
	return f.exists(path) && !f.s.Host.IsDir(path)
}

// list returns the sorted names in a directory; none if it cannot be read.
func (f *search) list(dir string) []string {
	entries, _ := f.s.Host.ReadDir(dir)
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name()
	}
	return names
}

// inDiskOrder puts names from a directory in the order in which the system
// lists them. Where no order is documented CMake goes by that one, and the
// order decides which of several installations is found.
func (f *search) inDiskOrder(dir string, names []string) []string {
	if len(names) < 2 {
		return names
	}
	listed, _ := f.s.Host.Names(dir) // what cannot be listed stays sorted
	position := make(map[string]int, len(listed))
	for i, name := range listed {
		position[name] = i + 1
	}
	slices.SortStableFunc(names, func(a, b string) int { return cmp.Compare(position[a], position[b]) })
	return names
}
