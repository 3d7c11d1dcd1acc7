package paths

import (
	"slices"
	"strings"
)

// parts is a path cut up by the grammar
//
//	path = [root-name] [root-directory] relative-part
type parts struct {
	rootName string // "c:" or "//server", on Windows only
	rootDir  string // the whole run of separators after the root name
	relative string
}

func (pl Platform) split(p string) parts {
	name := pl.rootNameLen(p)
	end := name
	for end < len(p) && pl.isSeparator(p[end]) {
		end++
	}
	return parts{p[:name], p[name:end], p[end:]}
}

func (pl Platform) rootNameLen(p string) int {
	switch {
	case pl != Windows || len(p) < 2:
		return 0
	case isLetter(p[0]) && p[1] == ':':
		return 2
	case len(p) > 2 && pl.isSeparator(p[0]) && pl.isSeparator(p[1]) && !pl.isSeparator(p[2]):
		server, _ := pl.cutName(p[2:])
		return 2 + len(server)
	}
	return 0
}

// generic returns p with slashes for separators.
func (pl Platform) generic(p string) string {
	if pl == Windows {
		return strings.ReplaceAll(p, `\`, "/")
	}
	return p
}

// names returns the file names of a relative part. A final separator counts as
// one more, empty, name.
func (pl Platform) names(relative string) []string {
	if relative == "" {
		return nil
	}
	names := strings.FieldsFunc(pl.generic(relative), func(r rune) bool { return r == '/' })
	if pl.isSeparator(relative[len(relative)-1]) {
		names = append(names, "")
	}
	return names
}

// Normalize returns the normal form of p, as cmake_path(NORMAL_PATH) does.
func (pl Platform) Normalize(p string) string {
	p = pl.generic(p)
	parts := pl.split(p)
	if len(parts.rootDir) <= 1 && isCollapsed(strings.TrimSuffix(parts.relative, "/")) {
		return p
	}
	var space [256]byte
	out := append(space[:0], parts.rootName...)
	if parts.rootDir != "" {
		out = append(out, '/')
	}
	rootLen := len(out)
	directory := false // whether the last name kept is followed by a separator
	for name := range strings.SplitSeq(parts.relative, "/") {
		directory = true
		if name == "" || name == "." {
			continue
		}
		if name == ".." {
			var dropped bool
			if out, dropped = dropLastName(out, rootLen); dropped || parts.rootDir != "" {
				continue
			}
		}
		if len(out) > rootLen {
			out = append(out, '/')
		}
		out, directory = append(out, name...), false
	}
	if len(out) == 0 {
		return "."
	}
	if _, ordinary := dropLastName(out, rootLen); directory && ordinary {
		out = append(out, '/')
	}
	return string(out)
}

// Equal reports whether a and b have the same components, as if(PATH_EQUAL)
// does. Only the number of separators between two names is ignored.
func (pl Platform) Equal(a, b string) bool {
	if a == b {
		return true
	}
	x, y := pl.split(a), pl.split(b)
	return pl.sameRoot(x, y) && slices.Equal(pl.names(x.relative), pl.names(y.relative))
}

func (pl Platform) sameRoot(x, y parts) bool {
	return pl.generic(x.rootName) == pl.generic(y.rootName) && (x.rootDir == "") == (y.rootDir == "")
}
