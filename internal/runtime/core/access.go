package core

import "github.com/cm2go/cm2go/internal/runtime/value"

// Reading and writing variables. Which one a name means is in variables.go.

// Get returns the value of a normal variable, or else of the cache entry.
func (s *State) Get(v Var) Value { return s.read(v, (*State).getSlowly) }

// read returns a slot's value if that is all there is to a read. Go inlines a
// function that calls a parameter, but hardly one that calls a method, so this and
// the other usual reads take their slow paths that way.
func (s *State) read(v Var, slowly func(*State, Var) Value) Value {
	if slot := &s.slots[v]; slot.value.Passes(slot.gate) {
		return slot.value
	}
	return slowly(s, v)
}

func (s *State) getSlowly(v Var) Value {
	if slot := &s.slots[v]; slot.hooks == 0 && !slot.value.IsSet() {
		if slot.cached {
			return s.cache[v].Value
		}
		return Value{}
	}
	if s.slots[v].hooks&watched != 0 {
		s.notifyRead(v)
	}
	slot := &s.slots[v]
	if slot.value = slot.value.Settled(); slot.hooks == 0 || slot.depth == s.depth && slot.value.IsSet() {
		return slot.value
	}
	return s.definition(v)
}

// Peek is Get for a caller that keeps nothing of the value, which may therefore
// stay an owned list.
func (s *State) Peek(v Var) Value { return s.read(v, (*State).peekSlowly) }

func (s *State) peekSlowly(v Var) Value {
	if slot := &s.slots[v]; slot.hooks == 0 && slot.value.IsList() && !s.watching {
		return slot.value.Shared()
	}
	return s.getSlowly(v)
}

// look is Peek for a caller that will not split the value, so that long text need not be searched.
func (s *State) look(v Var) Value {
	if slot := &s.slots[v]; slot.hooks == 0 && slot.value.IsSet() && !slot.value.IsList() {
		return slot.value
	}
	return s.Peek(v)
}

// definition reads a variable without telling its watchers.
func (s *State) definition(v Var) Value {
	if normal := s.normal(v); normal.IsSet() {
		return normal
	}
	if s.slots[v].cached {
		return s.cache[v].Value
	}
	return Value{}
}

func (s *State) normal(v Var) Value {
	if s.slots[v].hooks&implicit != 0 {
		return s.implicitValue(v)
	}
	return s.slots[v].value.Shared()
}

// Share gives up a variable's ownership of a list, because a copy of it will be kept.
func (s *State) Share(v Var) { s.slots[v].value = s.slots[v].value.Shared() }

// Normal returns the value of a normal variable, and never of a cache entry.
func (s *State) Normal(v Var) Value {
	s.Share(v)
	return s.normal(v)
}

// Lookup is Get by name.
func (s *State) Lookup(name string) Value {
	if v, ok := s.Find(name); ok {
		return s.Get(v)
	}
	return Value{}
}

// LookupOf is Get of the variable that a value names.
func (s *State) LookupOf(name Value) Value {
	if v, ok := s.findOf(name); ok {
		return s.Get(v)
	}
	return Value{}
}

// Reference is the value of "${parts...}".
func (s *State) Reference(parts []Value) Value {
	v, ok := s.findParts(parts)
	switch {
	case !ok:
		return Value{}
	case v == s.known.line:
		return value.Int(int64(s.line))
	case v == s.known.nameless:
		return s.Expand("${}", s.line) // before CMP0053 this reads nothing
	}
	return s.Get(v)
}

// isDefined reports whether a variable or cache entry is set.
func (s *State) isDefined(v Var) bool {
	if slot := &s.slots[v]; slot.hooks == 0 && !slot.cached {
		return slot.value.IsSet()
	}
	return s.checkDefined(v, s.definition(v).IsSet())
}

// isNormal reports whether a normal variable is set.
func (s *State) isNormal(v Var) bool {
	if slot := &s.slots[v]; slot.hooks == 0 {
		return slot.value.IsSet()
	}
	return s.checkDefined(v, s.normal(v).IsSet())
}

func (s *State) checkDefined(v Var, defined bool) bool {
	if !defined && s.slots[v].hooks&watched != 0 {
		s.notify(v, "UNKNOWN_DEFINED_ACCESS", Value{})
	}
	return defined
}

// Set binds a variable in the current scope.
func (s *State) Set(v Var, x Value) {
	x = x.Quoted()
	s.bind(v, x)
	if s.watching {
		s.notify(v, "MODIFIED_ACCESS", x)
	}
}

// Unset hides a normal variable from the current scope.
func (s *State) Unset(v Var) {
	s.bind(v, Value{})
	if s.watching {
		s.notify(v, "REMOVED_ACCESS", Value{})
	}
}

// SetOrUnset is Set, or Unset if x is unset.
func (s *State) SetOrUnset(v Var, x Value) {
	switch {
	case !s.watching:
		s.bind(v, x.Unmarked())
	case x.IsSet():
		s.Set(v, x)
	default:
		s.Unset(v)
	}
}

// Define is Set by name.
func (s *State) Define(name string, x Value) { s.Set(s.Var(name), x) }

// Undefine is Unset by name.
func (s *State) Undefine(name string) {
	if v, ok := s.findToUnset(value.Text(name)); ok {
		s.Unset(v)
	}
}

// Assign is Set of the variable that an argument names.
func (s *State) Assign(name, x Value) { s.Set(s.VarOf(name), x) }

// Listed is Peek for a list command. The variable keeps the list form, so that
// its text is split only once.
func (s *State) Listed(v Var) Value {
	slot := &s.slots[v]
	if slot.hooks == 0 && slot.value.IsSet() && !s.watching {
		if !slot.value.IsList() {
			slot.value = slot.value.Listed()
		}
		return slot.value.Shared()
	}
	x := s.getSlowly(v)
	listed := x.Listed().Shared()
	if slot := &s.slots[v]; slot.value == x {
		slot.value = listed
	} else if slot.cached && s.cache[v].Value == x {
		s.cache[v].Value = listed
	}
	return listed
}

// Take returns a variable's value for a command that will edit it and pass the
// result to Set before it does anything else. The value may be an owned list.
func (s *State) Take(v Var) Value {
	if slot := &s.slots[v]; slot.hooks == 0 && slot.depth == s.depth && slot.value.IsSet() && !s.watching {
		return slot.value
	}
	return s.getSlowly(v)
}

// Reclaim is Take after Listed has read the variable: watchers are not told twice.
func (s *State) Reclaim(v Var, listed Value) Value {
	if slot := &s.slots[v]; slot.depth == s.depth && !s.watching && slot.value.Shared() == listed {
		return slot.value
	}
	s.Share(v)
	return listed
}
