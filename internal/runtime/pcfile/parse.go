// Package pcfile reads pkg-config's package files as cmake_pkg_config() does.
//
// Parse turns the text into entries, and Resolve expands their variables into
// a Package. CMake's reading is not pkg-config's: flags are split at every
// blank whatever the quoting, and a "$" must start "${name}" or "$$".
package pcfile

import (
	"fmt"
	"strings"
)

// An Entry is a line "key=value", which defines a variable, or "Key: value".
type Entry struct {
	key        string
	isVariable bool
	parts      []part
}

// A part of a value is literal text or the name of a variable.
type part struct {
	text        string
	isReference bool
}

type parser struct {
	text    string
	pos     int
	entries []Entry
}

// Parse reads a package file. Along with an error it returns all that came
// before the fault, which BestEffort makes do with.
func Parse(text string) ([]Entry, error) {
	p := parser{text: text}
	for {
		p.skipAll(" \t\r\n")
		switch {
		case p.pos == len(text):
			return p.entries, nil
		case p.accept("#"):
			p.skipLine()
		default:
			if err := p.entry(); err != nil {
				return p.entries, err
			}
		}
	}
}

// entry = name blanks ("=" | ":") blanks value
func (p *parser) entry() error {
	entry := Entry{key: p.name()}
	p.skipAll(" \t")
	entry.isVariable = p.accept("=")
	if entry.key == "" || !entry.isVariable && !p.accept(":") {
		return p.fault(`expected "name=value" or "Keyword: value"`)
	}
	p.skipAll(" \t")
	err := p.value(&entry)
	p.entries = append(p.entries, entry)
	return err
}

// value = { text | "${" name "}" | "$$" | "\#" | "\" newline blanks } [ "#" comment ]
func (p *parser) value(entry *Entry) error {
	literal := func(text string) { entry.parts = append(entry.parts, part{text: text}) }
	for {
		if text := p.skipUntil("$\\#\r\n"); text != "" {
			literal(text)
		}
		switch {
		case p.accept("${"):
			name := p.name()
			if !p.accept("}") {
				return p.fault(`expected "}" after the name of a variable`)
			}
			entry.parts = append(entry.parts, part{name, true})
		case p.accept("$$"):
			literal("$")
		case p.accept("$"):
			if p.pos < len(p.text) {
				return p.fault(`expected "{" or "$" after "$"`)
			}
		case p.accept(`\#`):
			literal("#")
		case p.accept("\\\r\n"), p.accept("\\\n"), p.accept("\\\r"):
			p.skipAll(" \t")
		case p.accept(`\`):
			literal(`\`)
		default:
			p.skipLine()
			return nil
		}
	}
}

func (p *parser) name() string {
	start := p.pos
	for p.pos < len(p.text) && (isLetter(p.text[p.pos]) || isDigit(p.text[p.pos]) || p.text[p.pos] == '_' || p.text[p.pos] == '.') {
		p.pos++
	}
	return p.text[start:p.pos]
}

func (p *parser) accept(word string) bool {
	if !strings.HasPrefix(p.text[p.pos:], word) {
		return false
	}
	p.pos += len(word)
	return true
}

func (p *parser) skipAll(chars string) {
	p.pos = len(p.text) - len(strings.TrimLeft(p.text[p.pos:], chars))
}

func (p *parser) skipUntil(chars string) string {
	skipped, _ := cutAtAny(p.text[p.pos:], chars)
	p.pos += len(skipped)
	return skipped
}

func (p *parser) skipLine() { p.skipUntil("\r\n") }

func (p *parser) fault(text string) error {
	return fmt.Errorf("line %d: %s", 1+strings.Count(p.text[:p.pos], "\n"), text)
}

const spaces = " \t\n\v\f\r"

// cutAtAny splits text before the first of chars, or at its end.
func cutAtAny(text, chars string) (before, rest string) {
	if i := strings.IndexAny(text, chars); i >= 0 {
		return text[:i], text[i:]
	}
	return text, ""
}

func isDigit(c byte) bool  { return '0' <= c && c <= '9' }
func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }
