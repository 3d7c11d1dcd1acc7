package sources

import (
	"path"
	"path/filepath"
	"strings"
)

// An anchor is what a path in a script starts from. Values carry it as a
// made-up top folder, which survives the script's own path and string commands
// and tells such a path from one that was spelt out in full.
type anchor byte

const (
	noAnchor     anchor = 0   // outside the program, or not known
	scriptAnchor anchor = '1' // a listfile's folder
	workAnchor   anchor = '2' // the working directory, as a place for sources
	outputAnchor anchor = '3' // the working directory, as CMAKE_BINARY_DIR
	moduleAnchor anchor = '4' // CMAKE_ROOT
)

const anchorPrefix = "/\x01"

// mark returns the value that stands for a path below the anchor.
func (a anchor) mark(name string) string {
	return path.Join(anchorPrefix+string(a), name)
}

// markedPath is the value of CMAKE_CURRENT_LIST_FILE in a file.
func markedPath(file *File) string {
	if file.Module {
		return moduleAnchor.mark(file.Path)
	}
	return scriptAnchor.mark(file.Disk)
}

// location is a path that a script uses. It is clean and may hold unknown text.
type location struct {
	anchor anchor
	// path is relative to CMAKE_ROOT for a moduleAnchor. Otherwise it is
	// absolute, with the first script's folder for the working directory.
	path string
}

func (c *collector) locate(text string) location {
	text = path.Clean(text)
	switch rest, marked := strings.CutPrefix(text, anchorPrefix); {
	case marked && rest != "" && anchor(rest[0]) == moduleAnchor:
		return location{moduleAnchor, strings.TrimPrefix(rest[1:], "/")}
	case marked && rest != "":
		if name := strings.TrimPrefix(rest[1:], "/"); filepath.VolumeName(name) != "" {
			return location{anchor(rest[0]), name}
		}
		return location{anchor(rest[0]), path.Join("/", rest[1:])}
	case strings.HasPrefix(text, unknown):
		return location{noAnchor, text}
	case !isAbsolute(text):
		return location{workAnchor, path.Join(c.root, text)}
	case within(c.root, text):
		return location{scriptAnchor, text}
	}
	return location{noAnchor, text}
}

func isAbsolute(name string) bool {
	return strings.HasPrefix(name, "/") || strings.HasPrefix(name, "~") || len(name) > 1 && name[1] == ':'
}

func (l location) join(name string) location {
	return location{l.anchor, path.Join(l.path, name)}
}

// A reading is one way to find a location on disk: by putting one folder in
// the place of another.
type reading struct{ from, to string }

func (r reading) onDisk(name string) string   { return rebase(name, r.from, r.to) }
func (r reading) inScript(disk string) string { return rebase(disk, r.to, r.from) }

func rebase(name, from, to string) string {
	if from == to {
		return name
	}
	rel, _ := relative(path.Join(from, "."), path.Join(name, "."))
	return path.Join(to, rel)
}

// readings lists the ways to find a location, the likeliest first.
func (c *collector) readings(l location) []reading {
	switch {
	case l.anchor == moduleAnchor && c.cmakeRoot != "":
		return []reading{{".", c.cmakeRoot}}
	case l.anchor == workAnchor && c.workDirIsNear():
		return []reading{{}, {c.root, c.workDir}}
	case l.anchor == workAnchor, l.anchor == scriptAnchor:
		return []reading{{}}
	}
	return nil
}

// workDirIsNear reports whether the current directory is another folder of the
// script's project. The way to a far one would put the build machine's folder
// names in the program.
func (c *collector) workDirIsNear() bool {
	return c.workDir != c.root && (within(c.workDir, c.root) || within(c.root, c.workDir) || path.Dir(c.workDir) == path.Dir(c.root))
}
