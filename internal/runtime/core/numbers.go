package core

import (
	"math"

	"github.com/cm2go/cm2go/internal/runtime/arith"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// What compiled code needs to work out math(EXPR) without its text.

// Number is an operand. Unless IsInt, its expression must be worked out from the text.
type Number struct {
	Int   int64
	IsInt bool
	text  *Value
}

// Value returns the operand as a part of an argument.
func (n Number) Value() Value {
	if n.IsInt {
		return value.Int(n.Int)
	}
	return *n.text
}

// Number reads a variable as an operand.
func (s *State) Number(v Var) Number { return s.readNumber(v, (*State).numberSlowly) }

func (s *State) readNumber(v Var, slowly func(*State, Var) Number) Number {
	if slot := &s.slots[v]; slot.value.PassesAsOperand(slot.gate) && !s.slow {
		return Number{slot.value.RawInt(), true, nil}
	}
	return slowly(s, v)
}

func (s *State) numberSlowly(v Var) Number {
	x := s.Get(v)
	if n, ok := x.Operand(); ok && !s.slow { // there is nothing more to remember
		return Number{Int: n, IsInt: true}
	}
	n := s.numberIn(x)
	if slot := &s.slots[v]; n.IsInt && slot.value == x && slot.hooks == 0 {
		slot.value = x.WithOperand(n.Int)
	}
	return n
}

// NumberOf is the operand that some parts make together.
func (s *State) NumberOf(parts []Value) Number {
	if len(parts) == 1 {
		return s.numberIn(parts[0])
	}
	if n, ok := arith.Operand(s.spell(parts)); ok && !s.slow {
		return Number{Int: n, IsInt: true}
	}
	return s.numberIn(value.Concat(parts...))
}

// numberIn gives an integer if an expression would read x as one operand and short cuts are allowed.
func (s *State) numberIn(x Value) Number {
	switch {
	case s.slow || x.IsList():
	case x.PassesAsOperand(value.Open):
		return Number{Int: x.RawInt(), IsInt: true}
	default:
		n, ok := x.Operand()
		if !ok {
			n, ok = arith.Operand(x.String())
		}
		if ok {
			return Number{Int: n, IsInt: true}
		}
	}
	return Number{text: new(x)}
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
func (s *State) Divisor(a, b int64) int64 { return s.divisor(a, b, (*State).checkDivisor) }

func (s *State) divisor(a, b int64, slowly func(s *State, a, b int64) int64) int64 {
	if b > 0 {
		return b
	}
	return slowly(s, a, b)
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
func (s *State) SetInt(v Var, n int64) {
	if s.leaving == none {
		s.slotToWrite(v).value = value.Int(n)
	}
}

// Minus is the Difference of what a variable's name and an integer compare as.
func (s *State) Minus(v Var, n int64) float64 { return s.minus(v, n, (*State).operandMinus) }

func (s *State) minus(v Var, n int64, slowly func(*State, Var, int64) float64) float64 {
	if slot := &s.slots[v]; slot.value.PassesAsInt(slot.gate) && !s.numericNames {
		return float64(slot.value.RawInt()) - float64(n)
	}
	return slowly(s, v, n)
}

func (s *State) operandMinus(v Var, n int64) float64 {
	return Difference(s.Operand(v), s.OperandOf(value.Int(n)))
}

// Difference compares as the numeric operators do, by doubles. It is NaN, and so
// neither less, equal nor greater, if either side is no number.
func Difference(a, b Value) float64 { return difference(a, b, differenceOfTexts) }

func difference(a, b Value, slowly func(a, b Value) float64) float64 {
	if a.IsInt() && b.IsInt() {
		return float64(a.RawInt()) - float64(b.RawInt())
	}
	return slowly(a, b)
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
