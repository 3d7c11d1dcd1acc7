package runtime

import (
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/language"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// Number is an operand of math(EXPR). Its field Int holds it if its field IsInt is
// true. If not, the expression must be worked out from its text, by [State.Math].
type Number core.Number

// Value returns the operand as a part of an argument.
func (n Number) Value() Value { return Value(core.Number(n).Value()) }

// Number reads a variable as an operand.
func (s *State) Number(v Var) Number { return Number(s.core().Number(core.Var(v))) }

// NumberOf is Number for an operand that is made of parts.
func (s *State) NumberOf(parts ...Value) Number { return Number(s.core().NumberOf(plain(parts))) }

// Int reads a variable that is known to hold an integer.
func (s *State) Int(v Var) int64 { return s.core().Int(core.Var(v)) }

// Plain reports whether math() is still the built-in, with no variable watched.
func (s *State) Plain() bool { return s.core().Plain() }

// Div is the / of math(EXPR).
func (s *State) Div(a, b int64) int64 { return a / s.core().Divisor(a, b) }

// Mod is the % of math(EXPR).
func (s *State) Mod(a, b int64) int64 { return a % s.core().Divisor(a, b) }

// SetInt stores the result of math(EXPR).
func (s *State) SetInt(v Var, n int64) { s.core().SetInt(core.Var(v), n) }

// SetHex is SetInt with OUTPUT_FORMAT HEXADECIMAL.
func (s *State) SetHex(v Var, n int64) { s.core().SetResult(core.Var(v), value.Hexadecimal(n)) }

// Math is math(EXPR) of the text that results from putting an operand at each "{}".
func (s *State) Math(result Var, expression string, operands ...Number) {
	text := make([]byte, 0, len(expression)+8*len(operands))
	for _, operand := range operands {
		before, after, _ := strings.Cut(expression, "{}")
		text, expression = value.AppendAll(append(text, before...), plain([]Value{operand.Value()})), after
	}
	language.CallMath(s.core(), core.Var(result), value.Bytes(append(text, expression...)))
}
