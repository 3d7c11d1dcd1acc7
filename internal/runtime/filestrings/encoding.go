package filestrings

import (
	"math/bits"
	"strings"
)

// Encoding says how bytes make characters. Of UTF-16 and UTF-32 text, only
// the ASCII characters count as printable.
type Encoding uint8

// The encodings. Detect is ASCII unless the file has a byte order mark.
const (
	Detect Encoding = iota
	UTF8
	UTF16LE
	UTF16BE
	UTF32LE
	UTF32BE
)

// UTF-32LE precedes UTF-16LE, whose mark is a prefix of its own.
var encodings = [...]struct {
	encoding   Encoding
	name, mark string
}{
	{UTF8, "UTF-8", "\xEF\xBB\xBF"},
	{UTF32LE, "UTF-32LE", "\xFF\xFE\x00\x00"},
	{UTF32BE, "UTF-32BE", "\x00\x00\xFE\xFF"},
	{UTF16LE, "UTF-16LE", "\xFF\xFE"},
	{UTF16BE, "UTF-16BE", "\xFE\xFF"},
}

// ParseEncoding reads the value of the ENCODING option.
func ParseEncoding(name string) (Encoding, bool) {
	for _, e := range encodings {
		if e.name == name {
			return e.encoding, true
		}
	}
	return Detect, false
}

// skipByteOrderMark drops a mark even if it belies the encoding asked for.
func (s *scanner) skipByteOrderMark() {
	head := string(s.peek(4))
	for _, e := range encodings {
		if strings.HasPrefix(head, e.mark) {
			s.skip(len(e.mark))
			if e.encoding == UTF16LE && len(head) < 4 {
				s.done = true // CMake hits the end looking for UTF-32LE, and reads no more
			}
			if s.Encoding == Detect {
				s.Encoding = e.encoding
			}
			return
		}
	}
}

func (e Encoding) unitSize() int {
	switch e {
	case UTF16LE, UTF16BE:
		return 2
	case UTF32LE, UTF32BE:
		return 4
	}
	return 1
}

// decode returns the value of a code unit, which the end of the file may have
// cut short.
func (e Encoding) decode(unit []byte) uint32 {
	var c uint32
	for _, b := range unit {
		c = c<<8 | uint32(b)
	}
	switch e {
	case UTF16LE:
		return uint32(bits.ReverseBytes16(uint16(c)))
	case UTF32LE:
		return bits.ReverseBytes32(c)
	}
	return c
}
