package runtime

import (
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/language"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// Number reads a variable as an operand of math(EXPR). If the result is not
// [Value.IsInt], the expression must be worked out from its text by [State.Math].
func (s *State) Number(v Var) Value { return Value(s.core().Number(core.Var(v))) }

// NumberOf is Number for an operand that is made of parts.
func (s *State) NumberOf(parts ...Value) Value { return Value(s.core().NumberOf(plain(parts))) }

// IsInt reports whether an operand is an integer.
func (v Value) IsInt() bool { return value.Value(v).IsInt() }

// Int returns an operand that IsInt.
func (v Value) Int() int64 { return value.Value(v).RawInt() }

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
func (s *State) SetHex(v Var, n int64) { s.core().SetResult(core.Var(v), language.Hexadecimal(n)) }

// Math is math(EXPR) of the text that results from putting an operand at each "{}".
func (s *State) Math(result Var, expression string, operands ...Value) {
	language.CallMath(s.core(), core.Var(result), expression, plain(operands))
}
