package paths

import "strings"

// IsAbsolute reports whether p is a full path, as if(IS_ABSOLUTE) does. Outside
// Windows that includes a path that starts with a tilde.
func (pl Platform) IsAbsolute(p string) bool {
	if pl == Windows {
		return len(p) >= 2 && (p[1] == ':' || pl.isSeparator(p[0]))
	}
	return p != "" && (p[0] == '/' || p[0] == '~')
}

// ToSlashes turns backslashes into slashes, halves doubled slashes and drops a
// final one. It leaves a tilde alone; System.ToSlashes expands it.
func (pl Platform) ToSlashes(p string) string {
	return trimFinalSlash(pl.halveSlashes(p))
}

// halveSlashes makes one pass, as CMake 3 does, so three slashes become two. A
// pair at the very start, or one written with backslashes, does not set it off.
func (pl Platform) halveSlashes(p string) string {
	skip := 1
	if pl == Windows {
		skip = 2
	}
	doubled := len(p) > skip && hasDoubleSlash(p[skip:])
	p = Windows.forward(p)
	if doubled {
		p = strings.ReplaceAll(p, "//", "/")
	}
	return p
}

func trimFinalSlash(p string) string {
	if len(p) > 1 && p[len(p)-1] == '/' && (len(p) != 3 || p[1] != ':') {
		return p[:len(p)-1]
	}
	return p
}

// ToShell returns p as file(TO_NATIVE_PATH) does: with single, native
// separators after the first character and, outside Windows, spaces escaped.
func (pl Platform) ToShell(p string) string {
	if p == "" {
		return p
	}
	start := 1
	if pl == Windows && len(p) > 1 && p[0] == '"' {
		start = 2
	}
	p = pl.ToNative(p[:start] + singleSlashes(pl.forward(p[start:])))
	if pl != Windows {
		p = strings.ReplaceAll(strings.ReplaceAll(p, `\ `, " "), " ", `\ `)
	}
	if len(p) > 1 && p[0] == '"' && p[len(p)-1] == '"' {
		return p[1 : len(p)-1]
	}
	return p
}

// Dir returns the directory part of p, or "" if it has none.
func (pl Platform) Dir(p string) string {
	return beforeLastSlash(pl.ToSlashes(p))
}

func beforeLastSlash(p string) string {
	slash := strings.LastIndexByte(p, '/')
	switch {
	case slash < 0:
		return ""
	case slash == 0, slash == 2 && p[1] == ':':
		return p[:slash+1]
	}
	return p[:slash]
}

// Name returns what follows the last separator of p.
func (pl Platform) Name(p string) string {
	name := p[strings.LastIndexByte(p, '/')+1:]
	if pl == Windows {
		return name[strings.LastIndexByte(name, '\\')+1:]
	}
	return name
}

// cutRoot splits p into its root ("/", "//", "c:/", "c:" or none), written with
// slashes, and the rest.
func cutRoot(p string) (root, rest string) {
	switch {
	case strings.HasPrefix(p, "//"), strings.HasPrefix(p, `\\`):
		return "//", p[2:]
	case p != "" && Windows.isSeparator(p[0]):
		return "/", p[1:]
	case len(p) < 2 || p[1] != ':':
		return "", p
	case len(p) > 2 && p[2] == '/':
		return p[:3], p[3:]
	case len(p) > 2 && p[2] == '\\':
		return p[:2] + "/", p[3:]
	}
	return p[:2], p[2:]
}

// Collapse returns p, taken from base if it is relative, without ".", ".." and
// needless separators. It treats a tilde as an ordinary character;
// System.Collapse expands it.
func (pl Platform) Collapse(p, base string) string {
	var space [256]byte
	root, rest := cutRoot(p)
	if root == "" {
		root, base = cutRoot(base)
	} else {
		base = ""
	}
	out := append(space[:0], root...)
	for _, part := range [...]string{base, rest} {
		out = appendCollapsed(out, len(root), root != "", Windows.forward(part))
	}
	return stringOr(out, p)
}

// cutName splits p around its first separator.
func (pl Platform) cutName(p string) (name, rest string) {
	for i := range len(p) {
		if pl.isSeparator(p[i]) {
			return p[:i], p[i+1:]
		}
	}
	return p, ""
}

// Relative returns the way from one full path to another, as
// file(RELATIVE_PATH) does: "" if they are the same or either is not full,
// "../" with its slash for the parent, and to itself if they share no root.
func (pl Platform) Relative(fromDir, to string) string {
	if !pl.IsAbsolute(fromDir) || !pl.IsAbsolute(to) {
		return ""
	}
	from, rest := pl.Collapse(fromDir, ""), pl.Collapse(to, "")
	shared := false
	for from != "" && rest != "" {
		a, afterA := Linux.cutName(from)
		b, afterB := Linux.cutName(rest)
		if a != b && (pl == Linux || !equalFoldASCII(a, b)) {
			break
		}
		from, rest, shared = afterA, afterB, true
	}
	if !shared {
		return to
	}
	up := 0
	for name := range strings.SplitSeq(from, "/") {
		if name != "" {
			up++
		}
	}
	return strings.Repeat("../", up) + strings.TrimPrefix(rest, "/")
}

func equalFoldASCII(a, b string) bool {
	if len(a) != len(b) {
		return false
	}
	for i := range len(a) {
		if a[i] != b[i] && (!isLetter(a[i]) || a[i]|0x20 != b[i]|0x20) {
			return false
		}
	}
	return true
}

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }
