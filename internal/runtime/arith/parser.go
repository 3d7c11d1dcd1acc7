package arith

import (
	"errors"
	"fmt"
	"math"

	"github.com/cm2go/cm2go/internal/limits"
)

// parser computes as it goes, or when compiling records steps instead.
type parser struct {
	text      string
	offset    int
	depth     int
	stray     string
	compiling bool
	steps     []Step
}

// peek skips to the next token and returns its first byte, or 0 at the end.
func (p *parser) peek() byte {
	for ; p.offset < len(p.text); p.offset++ {
		switch c := p.text[p.offset]; c {
		case ' ', '\t', '\n':
			continue
		case '0', '1', '2', '3', '4', '5', '6', '7', '8', '9', '+', '-', '*', '/', '%', '|', '&', '^', '~', '(', ')':
			return c
		case '<', '>':
			if p.offset+1 < len(p.text) && p.text[p.offset+1] == c {
				return c
			}
		case HoleByte[0]:
			if p.compiling {
				return c
			}
		}
		if p.stray == "" {
			p.stray = p.text[p.offset : p.offset+1]
		}
	}
	return 0
}

func (p *parser) unexpected(wanted string) error {
	if p.offset == len(p.text) {
		return fmt.Errorf("expected %s at the end", wanted)
	}
	return fmt.Errorf("expected %s before %.12q", wanted, p.text[p.offset:])
}

func (p *parser) apply(op Op, a, b int64) (int64, error) {
	if p.compiling {
		p.steps = append(p.steps, Step{Op: op})
		return 0, nil
	}
	return op.Apply(a, b)
}

func (p *parser) whole() (int64, error) {
	n, err := p.expression(1)
	if err == nil && p.peek() != 0 {
		err = p.unexpected("an operator")
	}
	return n, err
}

var binaryOperators = [256]Op{
	'|': Or, '^': Xor, '&': And, '<': ShiftLeft, '>': ShiftRight,
	'+': Add, '-': Subtract, '*': Multiply, '/': Divide, '%': Remainder,
}

// expression = operand (operator operand)*, of operators that bind at least so tightly.
func (p *parser) expression(precedence int) (int64, error) {
	left, err := p.operand()
	for err == nil {
		op := binaryOperators[p.peek()]
		if op.precedence() < precedence {
			break
		}
		if p.offset++; op == ShiftLeft || op == ShiftRight {
			p.offset++
		}
		var right int64
		if right, err = p.expression(op.precedence() + 1); err == nil {
			left, err = p.apply(op, left, right)
		}
	}
	return left, err
}

// operand = number | ('+' | '-' | '~') operand | '(' expression ')'
func (p *parser) operand() (int64, error) {
	c := p.peek()
	switch c {
	case '+', '-', '~', '(':
		if p.depth++; p.depth > limits.Nesting {
			return 0, fmt.Errorf("the expression nests deeper than the limit of %d", limits.Nesting)
		}
		p.offset++
		n, err := p.nested(c)
		p.depth--
		return n, err
	case HoleByte[0]:
		p.offset++
		return p.apply(Hole, 0, 0)
	}
	n, length, fits := scanNumber(p.text[p.offset:])
	switch {
	case length == 0:
		return 0, p.unexpected("a number")
	case !fits:
		return 0, errors.New("a number does not fit in 64 bits")
	case p.compiling:
		p.steps = append(p.steps, Step{Number, n})
	}
	p.offset += length
	return n, nil
}

func (p *parser) nested(opening byte) (int64, error) {
	if opening == '(' {
		n, err := p.expression(1)
		if err == nil && p.peek() != ')' {
			return 0, p.unexpected(`")"`)
		}
		p.offset++
		return n, err
	}
	n, err := p.operand()
	switch {
	case err != nil || opening == '+':
		return n, err
	case opening == '-':
		return p.apply(Negate, 0, n)
	}
	return p.apply(Complement, 0, n)
}

// digitValues holds the value of each hexadecimal digit plus one, and 0 for other bytes.
var digitValues = [256]uint8{
	'0': 1, 2, 3, 4, 5, 6, 7, 8, 9, 10,
	'A': 11, 12, 13, 14, 15, 16,
	'a': 11, 12, 13, 14, 15, 16,
}

// scanNumber reads a decimal or hexadecimal number. A leading 0 does not mean octal.
func scanNumber(text string) (n int64, length int, fits bool) {
	base, limit := uint64(10), uint64(math.MaxInt64/10)
	if len(text) > 2 && text[0] == '0' && text[1]|0x20 == 'x' && digitValues[text[2]] != 0 {
		base, limit, length = 16, math.MaxInt64/16, 2
	}
	var number, largest uint64
	for ; length < len(text); length++ {
		digit := uint64(digitValues[text[length]] - 1)
		if digit >= base {
			break
		}
		largest, number = max(largest, number), number*base+digit
	}
	return int64(number), length, largest <= limit && number <= math.MaxInt64
}
