// Package textops holds the operations on text that several commands share.
// They work on bytes, in the C locale, and return their argument itself when they
// have nothing to change.
package textops

import "strings"

func isSpace(c byte) bool { return c == ' ' || '\t' <= c && c <= '\r' }
func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// Strip removes white space from both ends of text.
func Strip(text string) string {
	start, end := StripBounds(text)
	return text[start:end]
}

// StripBounds returns the offsets of the part of text that Strip keeps.
func StripBounds(text string) (start, end int) {
	end = len(text)
	for start < end && isSpace(text[start]) {
		start++
	}
	for start < end && isSpace(text[end-1]) {
		end--
	}
	return start, end
}

// BeforeNUL returns as much of text as CMake sees where it passes a C string.
func BeforeNUL(text string) string {
	if end := strings.IndexByte(text, 0); end >= 0 {
		return text[:end]
	}
	return text
}

// Lower turns ASCII letters to lower case.
func Lower(text string) string { return flipCase(text, 'A') }

// Upper turns ASCII letters to upper case.
func Upper(text string) string { return flipCase(text, 'a') }

// flipCase changes the case of the 26 letters from first on.
func flipCase(text string, first byte) string {
	const letters, caseBit = 26, 0x20
	i := 0
	for i < len(text) && text[i]-first >= letters {
		i++
	}
	if i == len(text) {
		return text
	}
	var out strings.Builder
	out.Grow(len(text))
	out.WriteString(text[:i])
	for ; i < len(text); i++ {
		c := text[i]
		if c-first < letters {
			c ^= caseBit
		}
		out.WriteByte(c)
	}
	return out.String()
}
