package glob

import "strings"

// Match reports whether the whole of name matches pattern, in which * is any
// run of bytes but a slash, ? is one such byte, and [...] is a set of bytes
// that a leading ! or ^ complements. A [ that is never closed is itself.
func Match(pattern, name string, foldCase bool) bool {
	p, n := 0, 0
	afterStar, starEnd := -1, 0 // the last star, and where its run ends for now
	for n < len(name) {
		if p < len(pattern) {
			if pattern[p] == '*' {
				p++
				afterStar, starEnd = p, n
				continue
			}
			if width, ok := matchByte(pattern[p:], name[n], foldCase); ok {
				p += width
				n++
				continue
			}
		}
		if afterStar < 0 || name[starEnd] == '/' {
			return false
		}
		starEnd++
		p, n = afterStar, starEnd
	}
	return strings.TrimLeft(pattern[p:], "*") == ""
}

// matchByte matches c against the first item of pattern, whose length it returns.
func matchByte(pattern string, c byte, foldCase bool) (width int, ok bool) {
	literal := pattern[0]
	if foldCase {
		c, literal = lower(c), lower(literal)
	}
	if set, complement, width := cutSet(pattern); width > 0 {
		return width, inSet(set, c) != complement
	}
	return 1, c == literal || literal == '?' && c != '/'
}

// cutSet returns the members and the length of the [...] that pattern starts
// with. The length is zero if there is none.
func cutSet(pattern string) (set string, complement bool, width int) {
	if pattern[0] != '[' || len(pattern) < len("[a]") {
		return "", false, 0
	}
	first := 1
	if complement = pattern[1] == '!' || pattern[1] == '^'; complement {
		first++
	}
	// A set is never empty, so its first member may be a bracket.
	i := strings.IndexByte(pattern[first+1:], ']')
	if i < 0 {
		return "", false, 0
	}
	end := first + 1 + i
	return pattern[first:end], complement, end + 1
}

// inSet reports whether c is in a set of bytes and ranges. A dash at either
// end is itself.
func inSet(set string, c byte) bool {
	for i := range len(set) {
		if set[i] == '-' && i > 0 && i < len(set)-1 {
			if set[i-1] <= c && c <= set[i+1] {
				return true
			}
		} else if set[i] == c {
			return true
		}
	}
	return false
}

func lower(c byte) byte {
	if 'A' <= c && c <= 'Z' {
		return c + 'a' - 'A'
	}
	return c
}

// Regex returns a regular expression, in CMake's dialect and without anchors,
// for what pattern matches.
func Regex(pattern string) string {
	var out strings.Builder
	for i := 0; i < len(pattern); i++ {
		if set, complement, width := cutSet(pattern[i:]); width > 0 {
			out.WriteByte('[')
			if complement {
				out.WriteByte('^')
			}
			out.WriteString(set + "]")
			i += width - 1
			continue
		}
		switch c := pattern[i]; c {
		case '*':
			out.WriteString("[^/]*")
		case '?':
			out.WriteString("[^/]")
		default:
			out.Write([]byte{'\\', c})
		}
	}
	return out.String()
}
