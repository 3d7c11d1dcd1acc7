package paths

import (
	"math/bits"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/textops"
)

// appendCollapsed adds the names in rest to out, less "." and what ".." cancels.
// The first rootLen bytes of out are a root, above which ".." can climb unless it
// is the top. Only a slash separates names.
func appendCollapsed(out []byte, rootLen int, isTop bool, rest string) []byte {
	for rest != "" {
		var names string
		names, rest = cutOrdinary(rest)
		if names == "" || names == "." {
			continue
		}
		if names == ".." {
			var dropped bool
			if out, dropped = dropLastName(out, rootLen); dropped || isTop {
				continue
			}
		}
		if len(out) > rootLen {
			out = append(out, '/')
		}
		out = append(out, names...)
	}
	return out
}

// cutOrdinary cuts off the first name of p, if it is empty or starts with a dot,
// and otherwise all the names before the next such.
func cutOrdinary(p string) (names, rest string) {
	if p[0] == '.' || p[0] == '/' {
		return Linux.cutName(p)
	}
	if i := indexSlashBefore(p, '.'); i >= 0 {
		return p[:i], p[i+1:]
	}
	return strings.TrimSuffix(p, "/"), ""
}

// indexSlashBefore finds the first slash that another slash follows, or else the
// byte other, which is a dot or a slash. Those two differ in their lowest bit only.
func indexSlashBefore(p string, other byte) int {
	const slashes = '/' * textops.EachByte
	ignored, i := other^'/', 0
	for ; i < len(p)-8; i += 8 {
		first, second := textops.WordAt(p, i), textops.WordAt(p, i+1)|uint64(ignored)*textops.EachByte
		if found := textops.ZeroBytes((first ^ slashes) | (second ^ slashes)); found != 0 {
			return i + bits.TrailingZeros64(found)/8
		}
	}
	for ; i < len(p)-1; i++ {
		if p[i] == '/' && p[i+1]|ignored == '/' {
			return i
		}
	}
	return -1
}

func hasDoubleSlash(p string) bool { return indexSlashBefore(p, '/') >= 0 }

// dropLastName removes the last name after the root, unless it is "..".
func dropLastName(out []byte, rootLen int) ([]byte, bool) {
	start := len(out)
	for start > rootLen && out[start-1] != '/' {
		start--
	}
	if start == len(out) || string(out[start:]) == ".." {
		return out, false
	}
	return out[:max(start-1, rootLen)], true
}

// stringOr returns out as a string: p itself if that is the same.
func stringOr(out []byte, p string) string {
	if string(out) == p {
		return p
	}
	return string(out)
}
