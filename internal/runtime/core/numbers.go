package core

import (
	"math"

	"github.com/cm2go/cm2go/internal/runtime/arith"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// What compiled code needs to work out math(EXPR) without its text.

// HeldInt returns a variable's integer, in the usual case that Number has nothing to think about.
func (s *State) HeldInt(v Var) (int64, bool) {
	slot := &s.slots[v]
	return slot.value.RawInt(), slot.value.IsInt() && slot.hooks == 0 && !s.slow && slot.value.RawInt() != math.MinInt64
}

// NumberOf is Number for the text that some parts make together.
func (s *State) NumberOf(parts []Value) Value {
	if len(parts) == 1 {
		return s.Number(parts[0])
	}
	if n, ok := arith.Operand(s.spell(parts)); ok && !s.slow {
		return value.Int(n)
	}
	return s.Number(value.Concat(parts...))
}

// Number returns a value as an integer if an expression would read it as one
// operand and short cuts are allowed. Otherwise it returns text.
func (s *State) Number(x Value) Value {
	switch {
	case s.slow, x.IsInt() && x.RawInt() == math.MinInt64: // its digits alone do not fit
		return value.Text(x.String())
	case x.IsInt() || x.IsList():
		return x
	}
	if n, ok := arith.Operand(x.String()); ok {
		return value.Int(n)
	}
	return x
}

// Int reads a variable that the compiler has proved to hold an integer.
func (s *State) Int(v Var) int64 {
	n := s.slots[v].value.RawInt()
	if n == math.MinInt64 && s.leaving == none {
		panic(unreadableNumber{}) // unlike a call, this lets Int be inlined
	}
	return n
}

// unreadableNumber is the one result of math(EXPR) whose digits alone do not fit in 64 bits.
type unreadableNumber struct{}

// Divisor returns b if a can be divided by it.
func (s *State) Divisor(a, b int64) int64 {
	if b <= 0 {
		return s.checkDivisor(a, b)
	}
	return b
}

func (s *State) checkDivisor(a, b int64) int64 {
	if err := arith.CheckDivision(a, b); err != nil {
		if s.leaving == none {
			s.Fail("math(EXPR): " + err.Error())
		}
		return 1
	}
	return b
}

// SetInt stores an integer that a specialised command has worked out.
func (s *State) SetInt(v Var, n int64) { s.SetResult(v, value.Int(n)) }

// Minus is the Difference of what a variable's name and an integer compare as.
func (s *State) Minus(v Var, n int64) float64 {
	if slot := &s.slots[v]; slot.value.IsInt() && slot.hooks == 0 && !s.numericNames {
		return float64(slot.value.RawInt()) - float64(n)
	}
	return s.operandMinus(v, n)
}

func (s *State) operandMinus(v Var, n int64) float64 {
	return Difference(s.Operand(v), s.OperandOf(value.Int(n)))
}

// Difference compares as the numeric operators do, by doubles. It is NaN, and so
// neither less, equal nor greater, if either side is no number.
func Difference(a, b Value) float64 {
	if a.IsInt() && b.IsInt() {
		return float64(a.RawInt()) - float64(b.RawInt())
	}
	return differenceOfTexts(a, b)
}

func differenceOfTexts(a, b Value) float64 {
	x, isNumber := a.Float()
	y, isNumberToo := b.Float()
	switch {
	case !isNumber || !isNumberToo:
		return math.NaN()
	case x == y: // even if both are infinite
		return 0
	}
	return x - y
}
