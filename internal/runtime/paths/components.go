package paths

import "strings"

// RootName returns the drive or server that p starts with. Only Windows has them.
func (pl Platform) RootName(p string) string { return pl.split(p).rootName }

// RootDirectory returns the separator that follows the root name, if one does.
func (pl Platform) RootDirectory(p string) string {
	dir := pl.split(p).rootDir
	return dir[:min(len(dir), 1)]
}

// RootPath returns the root name and the root directory together.
func (pl Platform) RootPath(p string) string {
	return p[:len(pl.RootName(p))+len(pl.RootDirectory(p))]
}

// RelativePart returns what follows the root of p.
func (pl Platform) RelativePart(p string) string { return pl.split(p).relative }

// IsRooted reports whether p is absolute as cmake_path sees it: it has a root
// directory, and on Windows a root name too.
func (pl Platform) IsRooted(p string) bool {
	parts := pl.split(p)
	return parts.rootDir != "" && (pl != Windows || parts.rootName != "")
}

// Filename returns the last name in p, or "" if p ends with a separator.
func (pl Platform) Filename(p string) string { return pl.Name(p[pl.rootNameLen(p):]) }

// Parent returns p without its last name. A root is its own parent.
func (pl Platform) Parent(p string) string {
	relative := pl.RelativePart(p)
	if relative == "" {
		return p
	}
	root, end := len(p)-len(relative), len(p)-len(pl.Name(relative))
	for end > root && pl.isSeparator(p[end-1]) {
		end--
	}
	if end == root {
		return pl.RootPath(p)
	}
	return p[:end]
}

// Extension returns the file name of p from its first dot on, or from its last.
// A dot that starts the name does not count.
func (pl Platform) Extension(p string, lastOnly bool) string {
	return extensionOf(pl.Filename(p), lastOnly)
}

func extensionOf(name string, lastOnly bool) string {
	if name == "" || name == ".." {
		return ""
	}
	index := strings.IndexByte
	if lastOnly {
		index = strings.LastIndexByte
	}
	if dot := index(name[1:], '.'); dot >= 0 {
		return name[1+dot:]
	}
	return ""
}

// Stem returns the file name of p without its Extension.
func (pl Platform) Stem(p string, lastOnly bool) string {
	name := pl.Filename(p)
	stem := name[:len(name)-len(extensionOf(name, true))]
	if lastOnly || stem == ".." {
		return stem
	}
	return stem[:len(stem)-len(extensionOf(stem, false))]
}

// RemoveFilename returns p without its file name, but with the separator before it.
func (pl Platform) RemoveFilename(p string) string { return p[:len(p)-len(pl.Filename(p))] }

// ReplaceFilename returns p with another file name, if it has one.
func (pl Platform) ReplaceFilename(p, name string) string {
	if pl.Filename(p) == "" {
		return p
	}
	return pl.join(pl.RemoveFilename(p), name)
}

// ReplaceExtension returns p with its Extension, if any, replaced by another,
// which may leave out the dot.
func (pl Platform) ReplaceExtension(p, extension string, lastOnly bool) string {
	if extension != "" && extension[0] != '.' {
		extension = "." + extension
	}
	return p[:len(p)-len(pl.Extension(p, lastOnly))] + extension
}
