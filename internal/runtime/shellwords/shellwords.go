// Package shellwords splits a command line into arguments as
// separate_arguments does. Nothing is expanded, and an unclosed quote runs to
// the end of the text.
package shellwords

import (
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/value"
)

// Unix splits text at white space outside single and double quotes. Unlike in a
// real shell, a backslash escapes the next character inside both kinds.
func Unix(text string) []string {
	var s splitter
	var quote byte
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\':
			if i++; i < len(text) {
				s.add(text[i])
			}
		case quote != 0 && c == quote:
			quote = 0
		case quote == 0 && (c == '\'' || c == '"'):
			quote, s.started = c, true
		case quote == 0 && isSpace(c):
			s.endWord()
		default:
			s.add(c)
		}
	}
	s.endWord()
	return s.words
}

// Windows splits text at white space outside double quotes. Backslashes are
// special only before a quote: each pair stands for one, and an odd one makes
// the quote literal.
func Windows(text string) []string {
	var s splitter
	quoted := false
	backslashes := 0 // how many end the word so far
	for i := range len(text) {
		c := text[i]
		switch {
		case c == '"':
			s.word, s.started = s.word[:len(s.word)-(backslashes+1)/2], true
			if backslashes%2 == 1 {
				s.add(c)
			} else {
				quoted = !quoted
			}
		case !quoted && isSpace(c):
			s.endWord()
		default:
			s.add(c)
		}
		if backslashes++; c != '\\' {
			backslashes = 0
		}
	}
	s.endWord()
	return s.words
}

// CutProgram splits off the first word of text, and returns the rest untouched,
// with the space that ended the word. A backslash is literal inside single
// quotes. complete is false if the text ends inside a quote or an escape.
func CutProgram(text string) (program, rest string, complete bool) {
	text = strings.TrimLeft(text, " \t\n\v\f\r")
	var word []byte
	var quote byte
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\' && quote != '\'':
			if i++; i == len(text) {
				return string(word), "", false
			}
			word = append(word, text[i])
		case quote != 0 && c == quote:
			quote = 0
		case quote == 0 && (c == '\'' || c == '"'):
			quote = c
		case quote == 0 && isSpace(c):
			return string(word), text[i:], true
		default:
			word = append(word, c)
		}
	}
	return string(word), "", quote == 0
}

type splitter struct {
	words   []string
	word    []byte
	started bool // a pair of quotes starts a word without adding to it
}

func (s *splitter) add(c byte) {
	s.word, s.started = append(s.word, c), true
}

func (s *splitter) endWord() {
	if s.started {
		value.CheckLength(len(s.words) + 1)
		s.words = append(s.words, string(s.word))
		s.word, s.started = s.word[:0], false
	}
}

func isSpace(c byte) bool { return c == ' ' || '\t' <= c && c <= '\r' }
