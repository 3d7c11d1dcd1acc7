// Package arith parses and evaluates the expressions of math(EXPR): 64-bit
// integers that wrap, with C's operators and precedence.
package arith

import (
	"errors"
	"fmt"
	"math"
	"strings"
)

// Op is a step of an expression in postfix order.
type Op uint8

// The kinds of step. The binary operators come last.
const (
	Number Op = iota
	Hole      // an operand that is not known yet; see HoleByte
	Negate
	Complement
	Or
	Xor
	And
	ShiftLeft
	ShiftRight
	Add
	Subtract
	Multiply
	Divide
	Remainder
)

func (op Op) String() string {
	return [...]string{"number", "hole", "-", "~", "|", "^", "&", "<<", ">>", "+", "-", "*", "/", "%"}[op]
}

func (op Op) precedence() int {
	return int([...]uint8{Or: 1, Xor: 2, And: 3, ShiftLeft: 4, ShiftRight: 4, Add: 5, Subtract: 5, Multiply: 6, Divide: 6, Remainder: 6}[op])
}

// IsBinary reports whether the step takes two operands.
func (op Op) IsBinary() bool { return op >= Or }

// Step pushes a Number or a Hole, or replaces operands with a result.
type Step struct {
	Op Op
	N  int64
}

// ShiftMask selects the bits of a shift count that the processor, and so CMake, uses.
const ShiftMask = 63

// CheckDivision tells why a cannot be divided by b, if it cannot.
func CheckDivision(a, b int64) error {
	switch {
	case b == 0:
		return errors.New("division by zero")
	case b == -1 && a == math.MinInt64:
		return errors.New("the quotient does not fit in 64 bits")
	}
	return nil
}

// Apply computes a binary operator, or a unary one of b.
func (op Op) Apply(a, b int64) (int64, error) {
	switch op {
	case Negate:
		return -b, nil
	case Complement:
		return ^b, nil
	case Or:
		return a | b, nil
	case Xor:
		return a ^ b, nil
	case And:
		return a & b, nil
	case ShiftLeft:
		return a << (b & ShiftMask), nil
	case ShiftRight:
		return a >> (b & ShiftMask), nil
	case Add:
		return a + b, nil
	case Subtract:
		return a - b, nil
	case Multiply:
		return a * b, nil
	}
	if err := CheckDivision(a, b); err != nil {
		return 0, err
	}
	if op == Divide {
		return a / b, nil
	}
	return a % b, nil
}

// Evaluate computes an expression. CMake skips bytes that have no place in one,
// with a warning; stray is the first of them, or "".
func Evaluate(text string) (result int64, stray string, err error) {
	p := parser{text: text}
	result, err = p.whole()
	return result, p.stray, err
}

// HoleByte stands for an operand in the text given to Compile.
const HoleByte = "\x01"

// Compile returns the steps of an expression, without computing any. A stray
// byte is an error.
func Compile(text string) ([]Step, error) {
	p := parser{text: text, compiling: true}
	_, err := p.whole()
	if err == nil && p.stray != "" {
		err = fmt.Errorf("%q has no meaning in an expression", p.stray)
	}
	return p.steps, err
}

// Operand returns the number in a text that is a single, possibly negative,
// operand. Such a text has that value wherever it is pasted between operators.
func Operand(text string) (int64, bool) {
	if text != "" && (text[0] <= ' ' || text[len(text)-1] <= ' ') {
		text = strings.Trim(text, " \t")
	}
	digits, negative := strings.CutPrefix(text, "-")
	n, length, fits := scanNumber(digits)
	if negative {
		n = -n
	}
	return n, fits && length > 0 && length == len(digits)
}
