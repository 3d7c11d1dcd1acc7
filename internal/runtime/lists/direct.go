package lists

import (
	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// Compiled code enters here with arguments that are not yet split. Each entry
// goes straight to its subcommand's work if their shape is the expected one, and
// otherwise through the command.

// CallAppend is list(APPEND name items...).
func CallAppend(s *core.State, name core.Value, items []core.Value) {
	if !s.Plain() || !name.IsOneArgument() {
		s.CallBuiltin("list", []core.Value{value.Text("APPEND"), name}, items)
		return
	}
	items = s.Push(items)
	appendTo(s, s.VarOf(name), items)
	s.Pop(items)
}

// CallLength is list(LENGTH name result).
func CallLength(s *core.State, name core.Value, result core.Var) {
	if !s.Plain() || !name.IsOneArgument() {
		s.CallBuiltin("list", []core.Value{value.Text("LENGTH"), name, s.Name(result)}, nil)
		return
	}
	s.SetResult(result, lengthOf(s, s.VarOf(name)))
}

// CallGet is list(GET name index result).
func CallGet(s *core.State, name, index core.Value, result core.Var) {
	at, isInteger := index.RawInt(), index.IsInt()
	if !isInteger {
		at, isInteger = index.Integer()
	}
	if isInteger && s.Plain() && name.IsOneArgument() {
		if x := s.Listed(s.VarOf(name)); x.IsDense() || x.IsList() && s.Policy(policy.EmptyListElements) == policy.New {
			if element, ok := x.At(at); ok {
				s.SetResult(result, element)
				return
			}
		}
	}
	s.CallBuiltin("list", []core.Value{value.Text("GET"), name, index, s.Name(result)}, nil)
}
