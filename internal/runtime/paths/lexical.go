package paths

import (
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/value"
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

// forward returns p with slashes for separators.
func (pl Platform) forward(p string) string {
	if pl == Windows && strings.IndexByte(p, '\\') >= 0 {
		return strings.ReplaceAll(p, `\`, "/")
	}
	return p
}

// Generic returns p with single slashes for separators.
func (pl Platform) Generic(p string) string {
	p = pl.forward(p)
	name := pl.rootNameLen(p)
	if !hasDoubleSlash(p[name:]) {
		return p
	}
	return p[:name] + singleSlashes(p[name:])
}

func singleSlashes(p string) string {
	for hasDoubleSlash(p) {
		p = strings.ReplaceAll(p, "//", "/")
	}
	return p
}

// FromNative is Generic, and drops the prefix that marks a long path on Windows.
func (pl Platform) FromNative(p string) string {
	if pl == Windows {
		p = strings.TrimPrefix(pl.forward(p), "//?/")
		if share, ok := strings.CutPrefix(p, "UNC/"); ok {
			p = "//" + share
		}
	}
	return pl.Generic(p)
}

// Append returns other taken from p, as cmake_path(APPEND) does.
func (pl Platform) Append(p, other string) string { return pl.Generic(pl.join(p, other)) }

// join is Append without the tidying of separators. A root in other replaces
// as much of p as it spells out.
func (pl Platform) join(p, other string) string {
	head, tail := pl.split(p), pl.split(other)
	switch {
	case pl.IsRooted(other), tail.rootName != "" && tail.rootName != head.rootName:
		return other
	case tail.rootDir != "":
		return head.rootName + tail.rootDir + tail.relative
	case pl.Filename(p) != "", p == head.rootName && len(p) > len("c:"):
		return p + "/" + tail.relative
	}
	return p + tail.relative
}

// appendElements appends the root name, the root directory and the file names of
// p, as far as it has them. A separator after the last name adds an empty one.
func (pl Platform) appendElements(elements []string, p string) []string {
	parts := pl.split(pl.Generic(p))
	for _, root := range [...]string{parts.rootName, parts.rootDir} {
		if root != "" {
			elements = append(elements, root)
		}
	}
	if parts.relative == "" {
		return elements
	}
	return appendNames(elements, parts.relative)
}

func appendNames(elements []string, relative string) []string {
	start := 0
	for i := range len(relative) {
		if relative[i] == '/' {
			value.CheckLength(len(elements))
			elements, start = append(elements, relative[start:i]), i+1
		}
	}
	return append(elements, relative[start:])
}

// Normalize returns the normal form of p, as cmake_path(NORMAL_PATH) does.
func (pl Platform) Normalize(p string) string {
	p = pl.forward(p)
	parts := pl.split(p)
	var space [256]byte
	out := append(space[:0], parts.rootName...)
	if parts.rootDir != "" {
		out = append(out, '/')
	}
	rootLen := len(out)
	out = appendCollapsed(out, rootLen, parts.rootDir != "", parts.relative)
	if len(out) == 0 && p != "" {
		return "."
	}
	if endsInDirectory(parts.relative) {
		if _, ordinary := dropLastName(out, rootLen); ordinary {
			out = append(out, '/')
		}
	}
	return stringOr(out, p)
}

// endsInDirectory reports whether the last name of p is empty, "." or "..".
func endsInDirectory(p string) bool {
	p = strings.TrimSuffix(strings.TrimSuffix(p, "."), ".")
	return p == "" || p[len(p)-1] == '/'
}

// Equal reports whether a and b have the same components, as if(PATH_EQUAL)
// does. Only the number of separators between two names is ignored.
func (pl Platform) Equal(a, b string) bool { return pl.Generic(a) == pl.Generic(b) }

// elementSpace is room on the stack for the elements of two ordinary paths.
type elementSpace [2][16]string

// differing returns the elements of a and b that follow those they share.
func (pl Platform) differing(a, b string, space *elementSpace) (restA, restB []string) {
	a, b = pl.Generic(a), pl.Generic(b)
	same := 0
	for same < len(a) && same < len(b) && a[same] == b[same] {
		same++
	}
	// The directories that both spell alike need not be taken apart.
	if slash := strings.LastIndexByte(a[:same], '/'); slash > len(a)-len(pl.RelativePart(a)) {
		restA, restB = appendNames(space[0][:0], a[slash+1:]), appendNames(space[1][:0], b[slash+1:])
	} else {
		restA, restB = pl.appendElements(space[0][:0], a), pl.appendElements(space[1][:0], b)
	}
	for len(restA) > 0 && len(restB) > 0 && restA[0] == restB[0] {
		restA, restB = restA[1:], restB[1:]
	}
	return restA, restB
}

// IsPrefix reports whether p starts with the whole elements of prefix.
func (pl Platform) IsPrefix(prefix, p string) bool {
	unmatched, rest := pl.differing(prefix, p, new(elementSpace))
	return len(unmatched) == 0 || unmatched[0] == "" && len(rest) > 0
}

// RelativeTo returns the way from base to p, as cmake_path(RELATIVE_PATH) does,
// or "" if the two names alone do not tell it.
func (pl Platform) RelativeTo(p, base string) string {
	to, from := pl.split(pl.forward(p)), pl.split(pl.forward(base))
	if to.rootName != from.rootName || pl.IsRooted(p) != pl.IsRooted(base) || to.rootDir == "" && from.rootDir != "" {
		return ""
	}
	down, back := pl.differing(p, base, new(elementSpace))
	up := 0
	for _, name := range back {
		if name == ".." {
			up--
		} else if name != "" && name != "." {
			up++
		}
	}
	switch {
	case up < 0:
		return ""
	case up == 0 && (len(down) == 0 || down[0] == ""):
		return "."
	case len(down) == 0:
		return strings.Repeat("../", up-1) + ".."
	}
	return pl.Append(strings.Repeat("../", up), strings.Join(down, "/"))
}
