package frontend

import "strings"

type tokenKind uint8

const (
	endOfFile tokenKind = iota
	space
	newline
	leftParen
	rightParen
	word // an identifier or an unquoted argument
	quotedArgument
	bracketArgument
	lineComment
	bracketComment
	badCharacter
	unterminatedQuote
	unterminatedBracket
)

type token struct {
	kind tokenKind
	pos  Pos
	text string
}

type lexer struct {
	source    string
	offset    int
	line      int
	lineStart int
}

func (l *lexer) next() token {
	pos := Pos{l.line, l.offset - l.lineStart + 1}
	kind, text, length := scan(l.source[l.offset:])
	if kind != word && kind != space && kind != leftParen && kind != rightParen {
		consumed := l.source[l.offset : l.offset+length]
		if last := strings.LastIndexByte(consumed, '\n'); last >= 0 {
			l.line += strings.Count(consumed, "\n")
			l.lineStart = l.offset + last + 1
		}
	}
	l.offset += length
	return token{kind, pos, text}
}

// scan reads the token at the start of rest.
func scan(rest string) (kind tokenKind, text string, length int) {
	if rest == "" {
		return endOfFile, "", 0
	}
	switch rest[0] {
	case ' ', '\t', '\r':
		for length = 1; length < len(rest) && (rest[length] == ' ' || rest[length] == '\t' || rest[length] == '\r'); {
			length++
		}
		return space, "", length
	case '\n':
		return newline, "", 1
	case '(':
		return leftParen, "(", 1
	case ')':
		return rightParen, ")", 1
	case '"':
		return scanQuoted(rest)
	case '#':
		if open := bracketOpening(rest[1:]); open > 0 {
			kind, text, length = scanBracket(rest[1:], open, bracketComment)
			return kind, text, length + 1
		}
		text, _, _ = strings.Cut(rest[1:], "\n")
		return lineComment, text, len(text) + 1
	}
	if open := bracketOpening(rest); open > 0 {
		return scanBracket(rest, open, bracketArgument)
	}
	if length = wordLength(rest); length > 0 {
		return word, rest[:length], length
	}
	return badCharacter, rest[:1], 1
}

// bracketOpening measures '[' '='* '[' at the start of rest, or gives 0.
func bracketOpening(rest string) int {
	if !strings.HasPrefix(rest, "[") {
		return 0
	}
	if after := strings.TrimLeft(rest[1:], "="); strings.HasPrefix(after, "[") {
		return len(rest) - len(after) + 1
	}
	return 0
}

func scanBracket(rest string, open int, kind tokenKind) (tokenKind, string, int) {
	closing := "]" + rest[1:open-1] + "]"
	text, _, closed := strings.Cut(rest[open:], closing)
	if !closed {
		return unterminatedBracket, closing, len(rest)
	}
	return kind, withoutNUL(strings.TrimPrefix(text, "\n")), open + len(text) + len(closing)
}

func scanQuoted(rest string) (tokenKind, string, int) {
	var joined strings.Builder // the lines before the last continuation
	start := 1
	for i := 1; i < len(rest); i++ {
		switch {
		case rest[i] == '"' && start == 1:
			return quotedArgument, withoutNUL(rest[1:i]), i + 1
		case rest[i] == '"':
			return quotedArgument, withoutNUL(joined.String() + rest[start:i]), i + 1
		case rest[i] == '\\':
			if strings.HasPrefix(rest[i+1:], "\n") {
				joined.WriteString(rest[start:i])
				start = i + 2
			}
			i++
		}
	}
	return unterminatedQuote, "", len(rest)
}

// withoutNUL drops NUL bytes, as CMake does inside quotes and brackets.
func withoutNUL(text string) string { return strings.ReplaceAll(text, "\x00", "") }

// wordLength measures an unquoted argument:
//
//	word = (makeVariable | element | '=' | '[' '='* legacy) (legacy | '[' | '=')* | '['
func wordLength(rest string) int {
	length := NameLength(rest)
	if rest[0] == '[' {
		length = len(rest) - len(strings.TrimLeft(rest[1:], "="))
		if legacyLength(rest[length:]) == 0 {
			return 1
		}
	}
	for length < len(rest) {
		step := 1
		if c := rest[length]; c != '[' && c != '=' {
			step = legacyLength(rest[length:])
		}
		if step == 0 {
			break
		}
		length += step
	}
	return length
}

// legacyLength measures one piece of an unquoted argument, which for old
// scripts' sake may be a quoted run:
//
//	legacy = makeVariable | element | '"' (makeVariable | element | [ \t[=])* '"'
func legacyLength(rest string) int {
	if !strings.HasPrefix(rest, `"`) {
		return elementLength(rest)
	}
	for length := 1; length < len(rest); {
		switch rest[length] {
		case '"':
			return length + 1
		case ' ', '\t', '[', '=':
			length++
		default:
			step := elementLength(rest[length:])
			if step == 0 {
				return 0
			}
			length += step
		}
	}
	return 0
}

// elementLength measures an ordinary byte, an escape or a make-style $(NAME).
func elementLength(rest string) int {
	if rest == "" {
		return 0
	}
	switch rest[0] {
	case ' ', 0, '\t', '\r', '\n', '(', ')', '#', '"', '[', '=':
		return 0
	case '\\':
		if len(rest) < 2 || rest[1] == 0 || rest[1] == '\n' {
			return 0
		}
		return 2
	case '$':
		if strings.HasPrefix(rest, "$(") {
			end := 2
			for end < len(rest) && isIdentifierByte(rest[end]) {
				end++
			}
			if strings.HasPrefix(rest[end:], ")") {
				return end + 1
			}
		}
	}
	return 1
}

func isAlphanumeric(c byte) bool {
	return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || '0' <= c && c <= '9'
}

func isIdentifierByte(c byte) bool { return isAlphanumeric(c) || c == '_' }

// IsIdentifier reports whether text could be written as the name of a command.
func IsIdentifier(text string) bool {
	for i := range len(text) {
		if !isIdentifierByte(text[i]) {
			return false
		}
	}
	return text != "" && (text[0] < '0' || text[0] > '9')
}
