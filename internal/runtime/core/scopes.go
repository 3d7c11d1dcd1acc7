package core

import (
	"fmt"
	"slices"
)

// scopes implements dynamic scope by shallow binding. Entering a scope costs
// nothing; the first write to a variable logs the binding that it hides, and
// leaving puts those back.
type scopes struct {
	undo []hiddenBinding
	// raised holds what PARENT_SCOPE has set. A scope never sees its parent
	// change, so these can wait until it is left.
	raised []raisedBinding
}

type hiddenBinding struct {
	value    Value
	variable Var
	depth    int32
}

type raisedBinding struct {
	value    Value
	variable Var
	depth    int32 // of the scope that raised it
}

// Scope is where a scope's part of each log starts.
type Scope struct {
	undo, raised uint
}

// bind writes a slot without telling watchers.
func (s *State) bind(v Var, x Value) { s.slotToWrite(v).value = x }

// slotToWrite returns a variable's slot, which now belongs to the current scope.
func (s *State) slotToWrite(v Var) *slot {
	slot := &s.slots[v]
	if slot.depth != s.depth {
		s.undo = append(s.undo, hiddenBinding{slot.value, v, slot.depth})
		slot.depth = s.depth
	}
	return slot
}

// PushScope enters a variable scope.
func (s *State) PushScope() Scope {
	s.depth++
	return Scope{uint(len(s.undo)), uint(len(s.raised))}
}

// PopScope leaves a variable scope.
func (s *State) PopScope(scope Scope) {
	s.depth--
	slots := s.slots
	for _, hidden := range s.undo[scope.undo:] {
		slot := &slots[hidden.variable]
		slot.depth, slot.value = hidden.depth, hidden.value
	}
	s.undo = s.undo[:scope.undo]
	for i := scope.raised; i < uint(len(s.raised)); i++ {
		raised := &s.raised[i]
		s.slotToWrite(raised.variable).value = raised.value
	}
	s.raised = s.raised[:scope.raised]
}

// leaveAllScopes drops what they have raised.
func (s *State) leaveAllScopes() {
	s.raised = s.raised[:0]
	for last := len(s.undo) - 1; last >= 0 && s.slots[s.undo[last].variable].depth > 0; last-- {
		s.PopScope(Scope{undo: uint(last)})
	}
	s.depth = 0
}

// raise binds a variable in the parent scope, or unsets it there if x is unset.
func (s *State) raise(v Var, x Value) {
	if s.watching || v == s.known.nameless || !s.canQueue() {
		s.raiseSlowly(v, x)
		return
	}
	s.queue(v, x)
}

// canQueue reports whether raise has only to queue, if nothing is watched and the variable has a name.
func (s *State) canQueue() bool { return s.depth != 0 && len(s.raised) < cap(s.raised) }

func (s *State) queue(v Var, x Value) { s.raised = append(s.raised, raisedBinding{x, v, s.depth}) }

func (s *State) raiseSlowly(v Var, x Value) {
	if s.depth == 0 {
		if v != s.known.nameless {
			s.AuthorWarn(fmt.Sprintf("There is no parent scope in which to set %q.", s.NameOf(v)))
		}
		return
	}
	if len(s.raised) == cap(s.raised) {
		s.compactRaised()
	}
	if v != s.known.nameless {
		s.queue(v, x)
		s.notify(v, "MODIFIED_ACCESS", x)
	}
}

// compactRaised keeps only the last value that the scope raised for each variable,
// and leaves so much room that it need not run often.
func (s *State) compactRaised() {
	first := len(s.raised)
	for first > 0 && s.raised[first-1].depth == s.depth {
		first--
	}
	if own := s.raised[first:]; len(own) > 1 {
		slices.Reverse(own)
		slices.SortStableFunc(own, func(a, b raisedBinding) int { return int(a.variable - b.variable) })
		own = slices.CompactFunc(own, func(a, b raisedBinding) bool { return a.variable == b.variable })
		s.raised = s.raised[:first+len(own)]
	}
	s.raised = slices.Grow(s.raised, 3*len(s.raised)+64)
}

// propagate copies variables to the parent scope, as PROPAGATE does.
func (s *State) propagate(variables []Var) {
	for _, v := range variables {
		if slot := &s.slots[v]; slot.hooks == 0 {
			slot.value = slot.value.Shared()
			s.raise(v, slot.value)
		} else if s.isNormal(v) {
			s.raise(v, s.Get(v))
		} else {
			s.raise(v, Value{})
		}
	}
}

// Hide is Unset where CMake does not tell a variable's watchers.
func (s *State) Hide(v Var) { s.bind(v, Value{}) }
