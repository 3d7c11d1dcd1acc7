package core

import (
	"errors"
	"fmt"
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/limits"
)

// oldExpander expands by the rules from before CMP0053:
//
//	text      = (other | reference)*
//	reference = "${" name "}" | "$ENV{" other* name "}" | "$CACHE{" name "}" | "@" word "@"
//	name      = (word | reference)*
type oldExpander struct {
	s *State
	expansion
	text   string
	offset int
	// refused is a fault that is an error whatever CMP0010 says.
	refused error
}

// whole returns the expansion, or an error and whether CMP0010 may forgive it.
func (x *oldExpander) whole() (result string, malformed bool, err error) {
	if x.AtOnly {
		return x.atOnly(), false, nil
	}
	var out []byte
	for x.offset < len(x.text) && err == nil {
		if x.referenceLength() > 0 {
			out, err = x.reference(out, 0)
		} else {
			out, err = x.other(out)
		}
	}
	if err != nil {
		return "", true, err
	}
	return string(out), false, x.refused
}

// atOnly takes whatever lies between two at signs for a name.
func (x *oldExpander) atOnly() string {
	var out []byte
	for rest := x.text; ; {
		at := strings.IndexByte(rest, '@')
		if at < 0 {
			return string(append(out, rest...))
		}
		out, rest = append(out, rest[:at]...), rest[at:]
		if length := frontend.AtReferenceLength(rest); length > 0 {
			out, rest = x.appendValue(out, x.s.Lookup(rest[1:length-1])), rest[length:]
		} else {
			out, rest = append(out, '@'), rest[1:]
		}
	}
}

// referenceLength measures "$KIND{" or "@word@" at the offset, or gives 0.
func (x *oldExpander) referenceLength() int {
	switch rest := x.text[x.offset:]; rest[0] {
	case '@':
		return frontend.AtReferenceLength(rest)
	case '$':
		if length := 1 + frontend.NameLength(rest[1:]); strings.HasPrefix(rest[length:], "{") {
			return length + 1
		}
	}
	return 0
}

// runLength measures the text up to the next special byte.
func (x *oldExpander) runLength() int {
	if length := strings.IndexAny(x.text[x.offset:], `\${}@`); length >= 0 {
		return length
	}
	return len(x.text) - x.offset
}

// other reads an escape, a run of ordinary text, or a special byte that starts nothing.
func (x *oldExpander) other(out []byte) ([]byte, error) {
	rest := x.text[x.offset:]
	if rest[0] != '\\' || x.Template || len(rest) == 1 {
		length := max(x.runLength(), 1)
		x.offset += length
		return append(out, rest[:length]...), nil
	}
	x.offset += 2
	if at := strings.IndexByte("tnr", rest[1]); at >= 0 {
		return append(out, "\t\n\r"[at]), nil
	}
	switch rest[1] {
	case '\\', '"', ' ', '#', '(', ')', '$', '@', '^':
		return append(out, rest[1]), nil
	case ';':
		return append(out, `\;`...), nil
	case '0':
		return out, nil
	}
	return nil, fmt.Errorf("%s is not an escape", rest[:2])
}

// atSymbol reports whether the offset is at text that only $ENV{} takes in a name.
func (x *oldExpander) atSymbol() bool {
	rest := x.text[x.offset:]
	return strings.HasPrefix(rest, `\`) && (x.Template || len(rest) > 1) || x.runLength() > frontend.NameLength(rest)
}

func (x *oldExpander) reference(out []byte, depth int) (_ []byte, err error) {
	if depth > limits.Nesting {
		x.s.Fail(fmt.Sprintf("Variable references nest deeper than the limit of %d.", limits.Nesting))
	}
	opening := x.text[x.offset:][:x.referenceLength()]
	x.offset += len(opening)
	word := opening[1 : len(opening)-1]
	if opening[0] == '@' {
		found := x.referenced(frontend.Variable, word)
		if !found.IsSet() && !x.Template {
			return append(out, opening...), nil
		}
		return x.appendValue(out, found), nil
	}
	var name []byte
	for word == "ENV" && err == nil && x.atSymbol() {
		name, err = x.other(name)
	}
	for err == nil && !strings.HasPrefix(x.text[x.offset:], "}") {
		switch {
		case x.offset == len(x.text):
			err = errors.New(`a variable reference has no closing "}"`)
		case x.referenceLength() > 0:
			name, err = x.reference(name, depth+1)
		case x.atSymbol() || x.runLength() == 0:
			err = errors.New("a variable's name has a character that is not allowed")
		default:
			name, err = x.other(name)
		}
	}
	if err != nil {
		return nil, err
	}
	x.offset++
	kind, known := map[string]frontend.PartKind{"": frontend.Variable, "ENV": frontend.Environment, "CACHE": frontend.Cache}[word]
	if !known && len(name) > 0 && x.refused == nil {
		x.refused = fmt.Errorf("$%s{} is no kind of reference", word)
	}
	if !known || len(name) == 0 {
		return out, nil
	}
	return x.appendValue(out, x.referenced(kind, string(name))), nil
}

func (x *oldExpander) referenced(kind frontend.PartKind, name string) Value {
	found := x.s.referenced(kind, name, x.expansion, 0)
	if x.onUnset != nil && kind == frontend.Variable && !found.IsSet() {
		x.onUnset(name)
	}
	return found
}
