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
	v, ok := s.Named(name)
	if !ok {
		s.CallBuiltin("list", []core.Value{value.Text("APPEND"), name}, items)
		return
	}
	items = s.Push(items)
	appendTo(s, v, items)
	s.Pop(items)
}

// CallLength is list(LENGTH name result).
func CallLength(s *core.State, name core.Value, result core.Var) {
	if v, ok := s.Named(name); ok {
		s.SetResult(result, lengthOf(s, v))
		return
	}
	s.CallBuiltin("list", []core.Value{value.Text("LENGTH"), name, s.Name(result)}, nil)
}

// CallGet is list(GET name index result).
func CallGet(s *core.State, name, index core.Value, result core.Var) {
	if number, ok := name.Symbol(); ok && index.IsInt() {
		if list := s.Stored(core.Var(number)); list.IsDense() {
			if element := list.At(index.RawInt()); element != nil {
				s.SetResult(result, *element)
				return
			}
		}
	}
	getSlowly(s, name, index, result)
}

func getSlowly(s *core.State, name, index core.Value, result core.Var) {
	at, isInteger := index.Integer()
	if v, ok := s.Named(name); ok && isInteger {
		if x := s.Listed(v); x.IsDense() || x.IsList() && s.Policy(policy.EmptyListElements) == policy.New {
			if element := x.At(at); element != nil {
				s.SetResult(result, *element)
				return
			}
		}
	}
	s.CallBuiltin("list", []core.Value{value.Text("GET"), name, index, s.Name(result)}, nil)
}

// TryGet is list(GET) with one index in an attempt; see core.State.Try.
func TryGet(s *core.State, list, index core.Value) core.Value {
	if list.IsDense() && index.IsInt() {
		if element := list.At(index.RawInt()); element != nil {
			return *element
		}
	}
	at, isInteger := index.Integer()
	items := tryElements(s, list)
	if at < 0 {
		at += int64(len(items))
	}
	if !s.Assume(isInteger && uint64(at) < uint64(len(items))) {
		return index
	}
	return items[at]
}

// TryLength is list(LENGTH) in an attempt.
func TryLength(s *core.State, list core.Value) core.Value {
	return value.Int(int64(len(tryElements(s, list))))
}

// tryElements gives up on a list with empty elements, which a policy may hide.
func tryElements(s *core.State, list core.Value) []core.Value {
	if s.GaveUp() {
		return nil
	}
	if list = list.Listed(); !s.Assume(list.IsDense() || list.IsKnownElement() || list.IsEmpty()) {
		return nil
	}
	return list.Elements()
}
