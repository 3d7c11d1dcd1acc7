package language

import (
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// Compiled code enters here with arguments that are not yet split. Each entry
// goes straight to its subcommand's work if their shape is the expected one, and
// otherwise through the command.

// CallAppend is string(APPEND name parts...).
func CallAppend(s *core.State, name core.Value, parts []core.Value) {
	if !s.Plain() || !name.IsOneArgument() {
		s.CallBuiltin("string", []core.Value{value.Text("APPEND"), name}, parts)
		return
	}
	parts = s.Push(parts)
	appendText(s, s.VarOf(name), parts)
	s.Pop(parts)
}

// CallLength is string(LENGTH text result).
func CallLength(s *core.State, text core.Value, result core.Var) {
	if !s.Plain() || !text.IsOneArgument() {
		s.CallBuiltin("string", []core.Value{value.Text("LENGTH"), text, s.Name(result)}, nil)
		return
	}
	s.SetInt(result, int64(text.Len()))
}

// CallSubstring is string(SUBSTRING text begin length result).
func CallSubstring(s *core.State, text, begin, length core.Value, result core.Var) {
	if s.Plain() && text.IsOneArgument() && begin.IsOneArgument() && length.IsOneArgument() {
		if piece, err := substringOf(text, begin, length); err == nil {
			s.SetResult(result, piece)
			return
		}
	}
	s.CallBuiltin("string", []core.Value{value.Text("SUBSTRING"), text, begin, length, s.Name(result)}, nil)
}

// TrySubstring is string(SUBSTRING) in an attempt; see core.State.Try.
func TrySubstring(s *core.State, text, begin, length core.Value) core.Value {
	piece, err := substringOf(text, begin, length)
	s.Assume(err == nil)
	return piece
}

// CallMath is math(EXPR result "expression").
func CallMath(s *core.State, result core.Var, expression core.Value) {
	s.CallBuiltin("math", []core.Value{value.Text("EXPR"), s.Name(result), expression}, nil)
}
