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
	marks  []scopeMark
	// compactAt is the length of raised at which repeats are next weeded out.
	compactAt int
}

type hiddenBinding struct {
	value    Value
	variable Var
	depth    int32
}

type raisedBinding struct {
	value    Value
	variable Var
}

// scopeMark is where a scope's part of each log starts.
type scopeMark struct {
	undo, raised int32
}

// bind writes a slot without telling watchers.
func (s *State) bind(v Var, x Value) {
	slot := &s.slots[v]
	if slot.depth != s.depth {
		s.undo = append(s.undo, hiddenBinding{slot.value, v, slot.depth})
		slot.depth = s.depth
	}
	slot.value = x
}

// PushScope enters a variable scope.
func (s *State) PushScope() {
	s.marks = append(s.marks, scopeMark{int32(len(s.undo)), int32(len(s.raised))})
	s.depth++
}

// PopScope leaves a variable scope.
func (s *State) PopScope() {
	mark := s.marks[len(s.marks)-1]
	s.marks = s.marks[:len(s.marks)-1]
	s.depth--
	slots, undo := s.slots, s.undo[mark.undo:]
	for i := range undo {
		hidden := &undo[i]
		slot := &slots[hidden.variable]
		slot.value, slot.depth = hidden.value, hidden.depth
	}
	s.undo = s.undo[:mark.undo]
	for i := int(mark.raised); i < len(s.raised); i++ {
		s.bind(s.raised[i].variable, s.raised[i].value)
	}
	s.raised = s.raised[:mark.raised]
}

// raise binds a variable in the parent scope, or unsets it there if x is unset.
func (s *State) raise(v Var, x Value) {
	if len(s.marks) == 0 || s.watching || len(s.raised) >= s.compactAt || v == s.known.nameless {
		s.raiseSlowly(v, x)
		return
	}
	s.raised = append(s.raised, raisedBinding{x, v})
}

func (s *State) raiseSlowly(v Var, x Value) {
	if len(s.marks) == 0 {
		if v != s.known.nameless {
			s.AuthorWarn(fmt.Sprintf("There is no parent scope in which to set %q.", s.NameOf(v)))
		}
		return
	}
	if len(s.raised) >= s.compactAt {
		s.compactRaised()
	}
	if v != s.known.nameless {
		s.raised = append(s.raised, raisedBinding{x, v})
		s.notify(v, "MODIFIED_ACCESS", x)
	}
}

// compactRaised keeps only the last value that the scope raised for each variable.
func (s *State) compactRaised() {
	first := int(s.marks[len(s.marks)-1].raised)
	if own := s.raised[first:]; len(own) > 1 {
		slices.Reverse(own)
		slices.SortStableFunc(own, func(a, b raisedBinding) int { return int(a.variable - b.variable) })
		own = slices.CompactFunc(own, func(a, b raisedBinding) bool { return a.variable == b.variable })
		s.raised = s.raised[:first+len(own)]
	}
	s.compactAt = 4*len(s.raised) + 64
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
