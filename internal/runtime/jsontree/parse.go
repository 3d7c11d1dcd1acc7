package jsontree

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/limits"
)

// maxValues bounds the memory of a tree, which can be many times that of its text.
const maxValues = limits.ListLength / 4

// A SyntaxError says why a text is not JSON. Scripts can read it, so its words
// and layout are the ones that they get from CMake.
type SyntaxError string

func (e SyntaxError) Error() string { return string(e) }

type parser struct {
	scanner
	version dialect.Version
	pending []entry // the entries so far of every container still open
	values  int
}

// Parse reads the first value in text and ignores whatever follows. The error
// is a SyntaxError, unless the document exceeds a limit. The tree refers to the
// bytes of text.
func Parse(text string, version dialect.Version) (Node, error) {
	p := parser{scanner: scanner{text: strings.TrimPrefix(text, "\uFEFF")}, version: version}
	return p.value(1)
}

// value = object | array | string | number | "true" | "false" | "null"
func (p *parser) value(depth int) (Node, error) {
	if depth > limits.Nesting {
		return Node{}, fmt.Errorf("the document nests deeper than the limit of %d levels", limits.Nesting)
	}
	if p.values++; p.values > maxValues {
		return Node{}, fmt.Errorf("the document holds more than the limit of %d values", maxValues)
	}
	switch t := p.nextAfterComments(); t.kind {
	case '{':
		return p.object(depth)
	case '[':
		return p.array(depth)
	case stringToken:
		content, err := p.unquote(t)
		return NewString(content), err
	case numberToken:
		number, ok := canonicalNumber(p.text[t.start:t.end])
		if !ok {
			return Node{}, p.fail(t, "'"+p.text[t.start:t.end]+"' is not a number.")
		}
		return Node{kind: Number, scalar: number}, nil
	case booleanToken:
		return Node{kind: Boolean, scalar: p.text[t.start:t.end]}, nil
	case nullToken:
		return Node{}, nil
	default:
		return Node{}, p.fail(t, "Syntax error: value, object or array expected.")
	}
}

// array = "[" { value "," } [ value ] "]"
//
// A comment may precede the bracket only if it follows a value.
func (p *parser) array(depth int) (Node, error) {
	first := len(p.pending)
	for {
		if p.skipSpace(); p.accept(']') {
			return p.close(Array, first), nil
		}
		element, err := p.value(depth + 1)
		if err != nil {
			return Node{}, err
		}
		p.pending = append(p.pending, entry{node: element})
		if t := p.nextAfterComments(); t.kind == ']' {
			return p.close(Array, first), nil
		} else if t.kind != ',' {
			return Node{}, p.fail(t, "Missing ',' or ']' in array declaration")
		}
	}
}

// object = "{" { member "," } [ member ] "}"
func (p *parser) object(depth int) (Node, error) {
	first := len(p.pending)
	for {
		t := p.nextAfterComments()
		if t.kind == '}' {
			return p.close(Object, first), nil
		}
		if err := p.member(t, depth); err != nil {
			return Node{}, err
		}
		if t = p.next(); t.kind == commentToken {
			t = p.nextAfterComments()
			if t.kind != '}' && !p.version.Has(dialect.JSONCommaAfterComment) {
				continue
			}
		}
		if t.kind == '}' {
			return p.close(Object, first), nil
		} else if t.kind != ',' {
			return Node{}, p.fail(t, "Missing ',' or '}' in object declaration")
		}
	}
}

// member = string ":" value
func (p *parser) member(t token, depth int) error {
	if t.kind != stringToken {
		return p.fail(t, "Missing '}' or object member name")
	}
	name, err := p.unquote(t)
	if err != nil {
		return err
	}
	if colon := p.next(); colon.kind != ':' {
		return p.fail(colon, "Missing ':' after object member name")
	}
	node, err := p.value(depth + 1)
	p.pending = append(p.pending, entry{name, node})
	return err
}

// close makes a container of the pending entries from first on.
func (p *parser) close(kind Kind, first int) Node {
	entries := slices.Clone(p.pending[first:])
	p.pending = p.pending[:first]
	if kind == Object {
		entries = sortMembers(entries)
	}
	n := Node{kind: kind, container: &container{newSequence(entries), extent{values: 1, depth: 1}}}
	for i := range entries {
		n.count(&entries[i])
	}
	return n
}

// sortMembers orders members by name. Of several with one name, the last stays.
func sortMembers(members []entry) []entry {
	slices.SortStableFunc(members, func(a, b entry) int { return strings.Compare(a.name, b.name) })
	kept := members[:0]
	for i := range members {
		if i+1 == len(members) || members[i].name != members[i+1].name {
			kept = append(kept, members[i])
		}
	}
	return kept
}

// canonicalNumber returns a number token as it is printed. An integer that fits
// in 64 bits stays one; anything else becomes a double with 17 digits.
func canonicalNumber(text string) (string, bool) {
	digits, negative := strings.CutPrefix(text, "-")
	if strings.Trim(digits, "0") == "" { // a minus sign alone counts as zero
		return "0", true
	}
	if n, err := strconv.ParseUint(digits, 10, 64); err == nil && (!negative || n <= 1<<63) {
		if digits[0] != '0' {
			return text, true
		}
		return text[:len(text)-len(digits)] + strings.TrimLeft(digits, "0"), true
	}
	f, err := strconv.ParseFloat(text, 64)
	switch {
	case math.IsInf(f, 1):
		return "1e+9999", true
	case math.IsInf(f, -1):
		return "-1e+9999", true
	case err != nil:
		return "", false
	}
	printed := strconv.FormatFloat(f, 'g', 17, 64)
	if !strings.ContainsAny(printed, ".e") {
		printed += ".0"
	}
	return printed, true
}

func (p *parser) fail(at token, message string) SyntaxError {
	return SyntaxError("* " + p.place(at.start) + "\n  " + message + "\n")
}

// failWithin is fail for a fault at a known offset inside the token.
func (p *parser) failWithin(at token, offset int, message string) SyntaxError {
	return p.fail(at, message) + SyntaxError("See "+p.place(offset)+" for detail.\n")
}

func (p *parser) place(offset int) string {
	before := p.text[:offset]
	line := 1 + strings.Count(before, "\n") + strings.Count(before, "\r") - strings.Count(before, "\r\n")
	return fmt.Sprintf("Line %d, Column %d", line, offset-strings.LastIndexAny(before, "\r\n"))
}
