package runtime

import (
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/language"
	"github.com/cm2go/cm2go/internal/runtime/lists"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// Call runs a command.
func (s *State) Call(command Command, args ...Value) {
	s.core().Call(core.CommandID(command), plain(args))
}

// Set is set() with one value.
func (s *State) Set(v Var, x Value) { s.core().SetOne(core.Var(v), value.Value(x)) }

// SetList is set() with any number of values.
func (s *State) SetList(v Var, values ...Value) { s.core().SetMany(core.Var(v), plain(values)) }

// SetParent is set() with PARENT_SCOPE.
func (s *State) SetParent(v Var, values ...Value) { s.core().SetParent(core.Var(v), plain(values)) }

// SetParentOf is SetParent with a computed name.
func (s *State) SetParentOf(name Value, values ...Value) {
	s.core().SetParentOf(value.Value(name), plain(values))
}

// SetComputed is set() with a computed name.
func (s *State) SetComputed(args ...Value) { s.core().SetComputed(plain(args)) }

// ListAppend is list(APPEND).
func (s *State) ListAppend(list Value, items ...Value) {
	lists.CallAppend(s.core(), value.Value(list), plain(items))
}

// ListGet is list(GET) with one index.
func (s *State) ListGet(list, index Value, result Var) {
	lists.CallGet(s.core(), value.Value(list), value.Value(index), core.Var(result))
}

// ListLength is list(LENGTH).
func (s *State) ListLength(list Value, result Var) {
	lists.CallLength(s.core(), value.Value(list), core.Var(result))
}

// StringAppend is string(APPEND).
func (s *State) StringAppend(name Value, parts ...Value) {
	language.CallAppend(s.core(), value.Value(name), plain(parts))
}

// StringLength is string(LENGTH).
func (s *State) StringLength(text Value, result Var) {
	language.CallLength(s.core(), value.Value(text), core.Var(result))
}

// Substring is string(SUBSTRING).
func (s *State) Substring(text, begin, length Value, result Var) {
	language.CallSubstring(s.core(), value.Value(text), value.Value(begin), value.Value(length), core.Var(result))
}
