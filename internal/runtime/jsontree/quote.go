package jsontree

import (
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// The one-letter escapes, and the bytes that they stand for.
const (
	escapeLetters = `"\bfnrt/`
	escapedBytes  = "\"\\\b\f\n\r\t/"
)

const hexDigits = "0123456789abcdef"

// unquote returns the content of a string token.
func (p *parser) unquote(t token) (string, error) {
	end := t.end - 1
	raw := p.text[t.start+1 : end]
	if !strings.Contains(raw, `\`) {
		return raw, nil
	}
	out := make([]byte, 0, len(raw))
	// The inner scanner keeps the offsets of the document but ends at the quote.
	in := scanner{text: p.text[:end], pos: t.start + 1}
	for in.pos < end {
		if !in.accept('\\') {
			out = append(out, in.text[in.pos])
			in.pos++
			continue
		}
		if in.accept('u') {
			r, fault := in.codePoint()
			if fault != "" {
				return "", p.failWithin(t, in.pos, fault)
			}
			out = appendCodePoint(out, r)
			continue
		}
		letter := strings.IndexByte(escapeLetters, in.text[in.pos])
		if in.pos++; letter < 0 {
			return "", p.failWithin(t, in.pos, "Bad escape sequence in string")
		}
		out = append(out, escapedBytes[letter])
	}
	return string(out), nil
}

// codePoint reads what follows \u. Any second escape completes a surrogate pair.
func (s *scanner) codePoint() (r rune, fault string) {
	high, fault := s.codeUnit()
	if fault != "" || high < 0xD800 || high > 0xDBFF {
		return high, fault
	}
	if len(s.text)-s.pos < len(`\u0000`) {
		return 0, "additional six characters expected to parse unicode surrogate pair."
	}
	if !s.accept('\\') || !s.accept('u') {
		s.pos++
		return 0, `expecting another \u token to begin the second half of a unicode surrogate pair`
	}
	low, fault := s.codeUnit()
	return 0x10000 + (high&0x3FF)<<10 + low&0x3FF, fault
}

func (s *scanner) codeUnit() (unit rune, fault string) {
	if len(s.text)-s.pos < 4 {
		return 0, "Bad unicode escape sequence in string: four digits expected."
	}
	for range 4 {
		c := s.text[s.pos]
		if s.pos++; 'A' <= c && c <= 'F' {
			c += 'a' - 'A'
		}
		digit := strings.IndexByte(hexDigits, c)
		if digit < 0 {
			return 0, "Bad unicode escape sequence in string: hexadecimal digit expected."
		}
		unit = unit<<4 | rune(digit)
	}
	return unit, ""
}

// appendCodePoint is utf8.AppendRune, except that it encodes a lone surrogate.
func appendCodePoint(out []byte, r rune) []byte {
	if utf16.IsSurrogate(r) {
		return append(out, 0xE0|byte(r>>12), 0x80|byte(r>>6)&0x3F, 0x80|byte(r)&0x3F)
	}
	return utf8.AppendRune(out, r)
}

// AppendQuoted appends content as a string literal in ASCII.
func AppendQuoted(out []byte, content string) []byte {
	out = append(out, '"')
	for content != "" {
		plain := 0
		for plain < len(content) && isPlain(content[plain]) {
			plain++
		}
		out, content = append(out, content[:plain]...), content[plain:]
		if content == "" {
			break
		}
		r, size := decodeLoosely(content)
		if letter := strings.IndexByte(escapedBytes, content[0]); letter >= 0 {
			out = append(out, '\\', escapeLetters[letter])
		} else if r < 0x10000 {
			out = appendCodeUnit(out, r)
		} else {
			r -= 0x10000
			out = appendCodeUnit(appendCodeUnit(out, 0xD800+r>>10&0x3FF), 0xDC00+r&0x3FF)
		}
		content = content[size:]
	}
	return append(out, '"')
}

func isPlain(c byte) bool { return ' ' <= c && c < utf8.RuneSelf && c != '"' && c != '\\' }

func appendCodeUnit(out []byte, u rune) []byte {
	return append(out, '\\', 'u', hexDigits[u>>12], hexDigits[u>>8&15], hexDigits[u>>4&15], hexDigits[u&15])
}

// decodeLoosely decodes UTF-8 as CMake does when it prints JSON: the first byte
// alone decides the length, and the others are not checked.
func decodeLoosely(s string) (r rune, size int) {
	var least rune
	switch c := rune(s[0]); {
	case c < 0x80:
		return c, 1
	case c < 0xE0:
		r, size, least = c&0x1F, 2, 0x80
	case c < 0xF0:
		r, size, least = c&0x0F, 3, 0x800
	case c < 0xF8:
		r, size, least = c&0x07, 4, 0x10000
	}
	if size == 0 || size > len(s) {
		return utf8.RuneError, 1
	}
	for i := 1; i < size; i++ {
		r = r<<6 | rune(s[i]&0x3F)
	}
	if r < least || utf16.IsSurrogate(r) {
		r = utf8.RuneError
	}
	return r, size
}
