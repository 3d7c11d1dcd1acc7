package runtime

import (
	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/condition"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// If parses and evaluates the arguments of if() or elseif().
func (s *State) If(args ...Value) bool { return s.core().If(plain(args)) }

// Holds is If for while().
func (s *State) Holds(args ...Value) bool {
	if len(args) == 0 {
		s.core().FailEmptyWhile()
	}
	return s.core().WhileTrue(plain(args))
}

// Settled guards a condition that was parsed at build time. It reports whether
// each of the given arguments is the plain operand that it was taken for.
func (s *State) Settled(operands ...Value) bool { return s.core().Settled(plain(operands)) }

// Requires adds to Settled that the policy with a number must be NEW.
func (s *State) Requires(id uint8) bool { return s.core().Requires(policy.ID(id)) }

// Compiles adds to Settled that an argument must be a regular expression.
func (s *State) Compiles(pattern Value) bool { return s.core().Compiles(value.Value(pattern)) }

// Unsettled reports whether the guard has just failed.
func (s *State) Unsettled() bool { return s.core().Unsettled() }

// Operand is a variable's name in a comparison: its value if it is set, and else the name.
func (s *State) Operand(v Var) Value { return Value(s.core().Operand(core.Var(v))) }

// OperandOf is Operand for any unquoted argument.
func (s *State) OperandOf(name Value) Value { return Value(s.core().OperandOf(value.Value(name))) }

// OperandInt is OperandOf an integer, which could be a variable's name too.
func (s *State) OperandInt(n int64) Value { return Value(s.core().OperandOf(value.Int(n))) }

// IsTrue is a variable's name standing by itself.
func (s *State) IsTrue(v Var) bool { return s.core().IsTrue(core.Var(v)) }

// Truth is any argument standing by itself.
func (s *State) Truth(arg Value) bool { return s.core().Truth(value.Value(arg)) }

// Defined is DEFINED.
func (s *State) Defined(name Value) bool { return s.core().Defined(value.Value(name)) }

// Test applies any unary operator, such as "EXISTS".
func (s *State) Test(operator string, arg Value) bool {
	return s.core().Test(condition.Keyword(operator), value.Value(arg))
}

// Compare applies a binary operator that has no function of its own, such as "VERSION_LESS".
func (s *State) Compare(a Value, operator string, b Value) bool {
	return s.core().Compare(condition.Keyword(operator), value.Value(a), value.Value(b))
}

// Matches is MATCHES.
func (s *State) Matches(subject Value, pattern string) bool {
	return s.core().Matches(value.Value(subject), value.Text(pattern))
}

// MatchesValue is Matches with a pattern that [State.Compiles].
func (s *State) MatchesValue(subject, pattern Value) bool {
	return s.core().Matches(value.Value(subject), value.Value(pattern))
}

// InList is IN_LIST.
func (s *State) InList(item, list Value) bool {
	return s.core().InList(value.Value(item), value.Value(list))
}

// Minus compares a variable's name with an integer, as the numeric operators do.
// The result is below, at or above 0, or none of those if the value is no number.
func (s *State) Minus(v Var, n int64) float64 { return s.core().Minus(core.Var(v), n) }

// StrEqual is STREQUAL.
func StrEqual(a, b Value) bool { return value.Same(value.Value(a), value.Value(b)) }

// Equal is EQUAL.
func Equal(a, b Value) bool { return core.Difference(value.Value(a), value.Value(b)) == 0 }

// Less is LESS.
func Less(a, b Value) bool { return core.Difference(value.Value(a), value.Value(b)) < 0 }

// LessEqual is LESS_EQUAL.
func LessEqual(a, b Value) bool { return core.Difference(value.Value(a), value.Value(b)) <= 0 }

// Greater is GREATER.
func Greater(a, b Value) bool { return core.Difference(value.Value(a), value.Value(b)) > 0 }

// GreaterEqual is GREATER_EQUAL.
func GreaterEqual(a, b Value) bool { return core.Difference(value.Value(a), value.Value(b)) >= 0 }

// Both is AND where the right side sets CMAKE_MATCH_<n>, and so cannot be skipped.
func Both(a, b bool) bool { return a && b }

// Either is Both for OR.
func Either(a, b bool) bool { return a || b }
