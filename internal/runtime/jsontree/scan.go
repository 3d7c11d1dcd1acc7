package jsontree

import "strings"

// A token is a piece of the document. Its kind is the character itself for
// punctuation, and one of the constants below otherwise.
type token struct {
	kind       byte
	start, end int
}

const (
	invalidToken = iota // includes the end of the text
	commentToken
	stringToken
	numberToken
	nullToken
	booleanToken
)

type scanner struct {
	text string
	pos  int
}

func (s *scanner) skipSpace() {
	for s.pos < len(s.text) {
		if c := s.text[s.pos]; c != ' ' && c != '\n' && c != '\t' && c != '\r' {
			return
		}
		s.pos++
	}
}

// accept steps over the next byte if it is c.
func (s *scanner) accept(c byte) bool {
	if s.pos < len(s.text) && s.text[s.pos] == c {
		s.pos++
		return true
	}
	return false
}

func (s *scanner) next() token {
	s.skipSpace()
	start := s.pos
	if start == len(s.text) {
		return token{invalidToken, start, start}
	}
	s.pos++
	kind := s.finishToken(s.text[start])
	return token{kind, start, s.pos}
}

func (s *scanner) nextAfterComments() token {
	for {
		if t := s.next(); t.kind != commentToken {
			return t
		}
	}
}

func (s *scanner) finishToken(first byte) (kind byte) {
	switch first {
	case '{', '}', '[', ']', ',', ':':
		return first
	case '"':
		return s.finishString()
	case '/':
		return s.finishComment()
	case 'n':
		return s.finishWord("ull", nullToken)
	case 't':
		return s.finishWord("rue", booleanToken)
	case 'f':
		return s.finishWord("alse", booleanToken)
	case '+', '-':
		if s.accept('I') { // the start of an infinity, which is not allowed
			return invalidToken
		}
		return s.finishNumber()
	case '0', '1', '2', '3', '4', '5', '6', '7', '8', '9':
		return s.finishNumber()
	}
	return invalidToken
}

func (s *scanner) finishWord(rest string, kind byte) byte {
	if !strings.HasPrefix(s.text[s.pos:], rest) {
		return invalidToken
	}
	s.pos += len(rest)
	return kind
}

func (s *scanner) finishString() byte {
	for i := s.pos; i < len(s.text); i++ {
		switch s.text[i] {
		case '"':
			s.pos = i + 1
			return stringToken
		case '\\':
			i++
		}
	}
	s.pos = len(s.text)
	return invalidToken
}

// finishNumber takes every run of digits as optional; the parser decides
// whether the token means anything.
func (s *scanner) finishNumber() byte {
	s.skipDigits()
	if s.accept('.') {
		s.skipDigits()
	}
	if s.accept('e') || s.accept('E') {
		if !s.accept('+') {
			s.accept('-')
		}
		s.skipDigits()
	}
	return numberToken
}

func (s *scanner) skipDigits() {
	for s.pos < len(s.text) && '0' <= s.text[s.pos] && s.text[s.pos] <= '9' {
		s.pos++
	}
}

func (s *scanner) finishComment() byte {
	switch {
	case s.accept('/'):
		if n := strings.IndexAny(s.text[s.pos:], "\r\n"); n >= 0 {
			s.pos += n
		} else {
			s.pos = len(s.text)
		}
		return commentToken
	case s.accept('*'):
		rest := s.text[s.pos:]
		if n := strings.Index(rest, "*/"); n >= 0 {
			s.pos += n + len("*/")
			return commentToken
		}
		// At the end of the text, a slash alone closes a comment.
		if s.pos = len(s.text); strings.HasSuffix(rest, "/") {
			return commentToken
		}
	default:
		s.pos = min(s.pos+1, len(s.text))
	}
	return invalidToken
}
