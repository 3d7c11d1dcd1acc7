// Package textops holds the operations on text that several commands share.
// They work on bytes, in the C locale, and return their argument itself when they
// have nothing to change.
package textops

import (
	"encoding/binary"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/value"
)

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
	out := make([]byte, len(text))
	copy(out, text)
	if len(out) < 8 {
		for i, c := range out {
			if c-first < letters {
				out[i] = c ^ caseBit
			}
		}
		return value.Bytes(out).String()
	}
	// Adding these sets the high bit of each ASCII byte from the first letter on,
	// and of each after the last. The final word may overlap the one before it.
	const highs = 0x80 * EachByte
	fromFirst := uint64(0x80-first) * EachByte
	afterLast := fromFirst - letters*EachByte
	for ; i < len(out); i += 8 {
		eight := out[min(i, len(out)-8):][:8]
		word := binary.LittleEndian.Uint64(eight)
		low := word &^ highs
		binary.LittleEndian.PutUint64(eight, word^((low+fromFirst)&^(low+afterLast)&^word&highs)>>2)
	}
	return value.Bytes(out).String()
}
