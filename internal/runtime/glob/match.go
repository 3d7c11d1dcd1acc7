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
	switch literal {
	case '?':
		return 1, c != '/'
	case '[':
		first := 1
		complement := len(pattern) > 1 && (pattern[1] == '!' || pattern[1] == '^')
		if complement {
			first++
		}
		// A set is never empty, so its first member may be a bracket.
		if first < len(pattern) {
			if i := strings.IndexByte(pattern[first+1:], ']'); i >= 0 {
				end := first + 1 + i
				return end + 1, inSet(pattern[first:end], c) != complement
			}
		}
	}
	return 1, c == literal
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
