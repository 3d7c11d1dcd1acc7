package frontend

import (
	"errors"
	"fmt"
	"strings"

	"github.com/cm2go/cm2go/internal/limits"
)

// PartKind tells literal text from the kinds of reference.
type PartKind uint8

// The kinds of Part.
const (
	Literal     PartKind = iota
	Variable             // ${name}, or @name@ in a template
	Environment          // $ENV{name}
	Cache                // $CACHE{name}
	// Pasted is a macro's argument. Only a MacroReader makes this kind and the next.
	Pasted
	// PastedVariable is a Variable whose name is made by pasting alone.
	PastedVariable
)

// Part is a run of literal text, or a reference.
type Part struct {
	Kind PartKind
	Text string // of a Literal, with its escapes decoded
	Name []Part // of a reference
	// Lines counts the line endings in the argument before a reference.
	Lines int
	// Turn is when a macro pastes the part, or the last of its name; see PasteTurn.
	Turn int
}

// LineVariable is not a variable: a reference to it gives the line that it is on.
const LineVariable = "CMAKE_CURRENT_LIST_LINE"

// ConstantName returns the name in a reference if no other reference is nested in it.
func (p Part) ConstantName() (string, bool) { return constant(p.Name) }

func constant(parts []Part) (string, bool) {
	switch {
	case len(parts) == 0:
		return "", true
	case len(parts) == 1 && parts[0].Kind == Literal:
		return parts[0].Text, true
	}
	return "", false
}

// Parts takes the argument apart by the rules of policy CMP0053 NEW.
func (a Argument) Parts() ([]Part, error) {
	if a.Delimiter == Bracket {
		return []Part{{Text: a.Text}}, nil
	}
	return ParseParts(a.Text, Syntax{})
}

// IsPlain reports whether the argument's value is its text, under any policy.
func (a Argument) IsPlain() bool {
	if a.Delimiter != Bracket {
		for i := range len(a.Text) {
			if c := a.Text[i]; c == '$' || c == '\\' || c == '@' {
				return false
			}
		}
	}
	return true
}

// Literal returns the argument's value if it holds no reference. An unquoted
// argument may still split into several at its semicolons.
func (a Argument) Literal() (string, bool) {
	if a.IsPlain() {
		return a.Text, true
	}
	parts, err := a.Parts()
	if err != nil {
		return "", false
	}
	return constant(parts)
}

// Syntax selects what is special in a text. The zero Syntax is that of an argument.
type Syntax struct {
	Template bool // backslashes are plain text, and @name@ is a reference
	AtOnly   bool // dollar signs are plain text
}

// ParseParts takes a text apart by the rules of policy CMP0053 NEW.
func ParseParts(text string, syntax Syntax) ([]Part, error) {
	p := partParser{text: text, syntax: syntax}
	return p.parts(0)
}

type partParser struct {
	text       string
	syntax     Syntax
	offset     int
	lines      int
	references int
}

// parts reads to the end of the text, or inside a reference to its closing brace.
func (p *partParser) parts(depth int) ([]Part, error) {
	if depth > limits.Nesting {
		return nil, fmt.Errorf("variable references nest deeper than the limit of %d", limits.Nesting)
	}
	var parts []Part
	var decoded []byte // the current literal, up to start
	start := p.offset
	endLiteral := func() {
		if text := string(decoded) + p.text[start:p.offset]; text != "" {
			parts = append(parts, Part{Text: text})
		}
		decoded = decoded[:0]
	}
	for p.offset < len(p.text) {
		if p.references > limits.References {
			return nil, fmt.Errorf("the text has more references than the limit of %d", limits.References)
		}
		rest := p.text[p.offset:]
		switch c := rest[0]; {
		case c == '}' && depth > 0:
			endLiteral()
			p.offset++
			return parts, nil
		case c == '$' && !p.syntax.AtOnly:
			kind, opening, err := referenceOpening(rest)
			if err != nil {
				return nil, err
			}
			if opening > 0 {
				endLiteral()
				p.offset += opening
				p.references++
				name, err := p.parts(depth + 1)
				if err != nil {
					return nil, err
				}
				parts, start = append(parts, Part{Kind: kind, Name: name, Lines: p.lines}), p.offset
				continue
			}
		case c == '\\' && !p.syntax.Template:
			text, err := decodeEscape(rest, depth > 0)
			if err != nil {
				return nil, err
			}
			decoded = append(append(decoded, p.text[start:p.offset]...), text...)
			p.offset += 2
			start = p.offset
			continue
		case c == '@' && p.syntax.Template && AtReferenceLength(rest) > 0:
			endLiteral()
			length := AtReferenceLength(rest)
			p.offset += length
			p.references++
			name := []Part{{Text: rest[1 : length-1]}}
			parts, start = append(parts, Part{Kind: Variable, Name: name, Lines: p.lines}), p.offset
			continue
		case c == '\n':
			p.lines++
		case depth > 0 && !isNameByte(c) && c != '}' && c != '\\':
			return nil, fmt.Errorf("a variable name cannot hold %q", rest[:1])
		}
		p.offset++
	}
	if depth > 0 {
		return nil, errors.New(`a variable reference has no closing "}"`)
	}
	endLiteral()
	return parts, nil
}

// referenceOpening measures "${", "$ENV{" or "$CACHE{" at a dollar sign, or gives 0.
func referenceOpening(rest string) (PartKind, int, error) {
	length := 1 + NameLength(rest[1:])
	if !strings.HasPrefix(rest[length:], "{") {
		return Literal, 0, nil
	}
	switch rest[1:length] {
	case "":
		return Variable, length + 1, nil
	case "ENV":
		return Environment, length + 1, nil
	case "CACHE":
		return Cache, length + 1, nil
	}
	return Literal, 0, fmt.Errorf("%s{} is no kind of reference: there are ${}, $ENV{} and $CACHE{}", rest[:length])
}

func decodeEscape(rest string, inName bool) (string, error) {
	if len(rest) < 2 {
		return "", errors.New("a backslash ends the argument")
	}
	switch c := rest[1]; {
	case c == 't':
		return "\t", nil
	case c == 'n':
		return "\n", nil
	case c == 'r':
		return "\r", nil
	case c == ';' && !inName:
		return rest[:2], nil // list splitting removes this backslash
	case isAlphanumeric(c):
		return "", fmt.Errorf(`%s is not an escape; write \%[1]s for a backslash`, rest[:2])
	}
	return rest[1:2], nil
}

// isNameByte reports whether c may stand unescaped in a variable reference.
func isNameByte(c byte) bool {
	// A bit for each of + - . / and the digits, and one for each letter and _.
	const below64, from64 = 0x03FF_E800_0000_0000, 0x07FF_FFFE_87FF_FFFE
	return (uint64(below64)>>c|uint64(from64)>>(c-64))&1 != 0
}

// NameLength measures the run of name bytes at the start of text.
func NameLength(text string) int {
	length := 0
	for length < len(text) && isNameByte(text[length]) {
		length++
	}
	return length
}

// AtReferenceLength measures "@name@" at an at sign, or gives 0.
func AtReferenceLength(rest string) int {
	if n := NameLength(rest[1:]); n > 0 && strings.HasPrefix(rest[1+n:], "@") {
		return n + 2
	}
	return 0
}

// Portable reports whether an argument whose Parts parse has the same value
// under the old rules of policy CMP0053, so that the policy need not be known.
func (a Argument) Portable() bool {
	if a.Delimiter == Bracket {
		return true
	}
	text, depth := a.Text, 0
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '$' && i+1 < len(text):
			if _, opening, _ := referenceOpening(text[i:]); opening > 0 {
				depth++
				i += opening - 1
			} else if depth > 0 {
				return false
			}
		case depth > 0 && c == '}':
			depth--
		case depth > 0 && !isNameByte(c), c == '@' && AtReferenceLength(text[i:]) > 0:
			return false
		case c == '\\':
			if i++; i == len(text) || strings.IndexByte(`\" #()$@^;tnr`, text[i]) < 0 {
				return false
			}
		}
	}
	return !strings.Contains(text, "${}") && (!strings.Contains(text, LineVariable) || !strings.Contains(text, "\n"))
}
