package core

import (
	"errors"
	"fmt"
	"slices"

	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// jump is a break(), continue() or return() on its way out.
//
// Compiled code turns most of these into Go's own statements. The rest come out
// of a macro, and any command may turn out to be one. So a jump is recorded in
// the State, and until the loop, function or file that it is meant for takes it,
// every statement does nothing. Compiled code tests Leaving where it expects a
// jump, but only to get there sooner.
type jump uint8

const (
	none jump = iota
	breaking
	continuing
	returning
)

func (s *State) setLeaving(j jump) {
	s.leaving = j
	s.updateSlow()
}

// Leaving reports whether a jump is under way.
func (s *State) Leaving() bool { return s.leaving != none }

// Settle follows a statement at the top level of a body. A break() or continue()
// that gets there has no loop to act on and is over, except that a break() goes
// on to the caller of a macro.
// It reports whether the body is still to be left.
func (s *State) Settle() bool {
	if s.leaving == continuing || s.leaving == breaking && s.top.kind != macroFrame {
		s.setLeaving(none)
	}
	return s.leaving != none
}

// Section runs a part of a body that has a Go function of its own.
func (s *State) Section(body func()) {
	loops := len(s.loops)
	if body(); len(s.loops) > loops {
		s.endLoopsWhileLeaving(loops)
	}
}

// finishBody ends a function or file, which takes any jump.
func (s *State) finishBody(loops int) {
	returned := s.leaving == returning && len(s.propagated) > 0
	s.setLeaving(none)
	s.line = 0
	variables := s.propagated
	if s.watching {
		variables = slices.Clone(variables) // a watcher may return too
	}
	s.endLoops(loops)
	if returned {
		s.propagate(variables)
	}
}

// endLoopsWhileLeaving lets watchers see loop variables being restored.
func (s *State) endLoopsWhileLeaving(loops int) {
	s.interlude(func() { s.endLoops(loops) })
}

// interlude does work that belongs to a jump, which must not skip it.
func (s *State) interlude(work func()) {
	leaving, variables := s.leaving, s.propagated
	s.propagated = nil
	s.setLeaving(none)
	work()
	s.propagated = variables
	s.setLeaving(leaving)
}

// Return is return(). It reports false if another jump is skipping it, or if
// it has arguments before CMP0140.
func (s *State) Return(args []Value) bool {
	if s.leaving != none {
		return s.leaving == returning
	}
	args = s.Push(args)
	if err := returnCommand(s, args); err != nil {
		s.Fail("return: " + err.Error())
	}
	s.Pop(args)
	return s.leaving == returning
}

// Propagate is return(PROPAGATE) for code that then leaves the whole of a function
// or file, and so need not record the jump. It reports whether to leave.
func (s *State) Propagate(variables []Var) bool {
	if f := s.top; !s.slow && s.policy[policy.ReturnArguments] == policy.New && f.kind == functionFrame && len(s.loops) == int(f.loops) {
		s.propagate(variables)
		return true
	}
	var few [8]Value
	args := append(few[:0], value.Text("PROPAGATE"))
	for _, v := range variables {
		args = append(args, s.Name(v))
	}
	return s.Return(args)
}

func returnCommand(s *State, args []Value) error {
	s.propagated = s.propagated[:0]
	switch status := s.policy[policy.ReturnArguments]; {
	case len(args) == 0:
	case status == policy.Old:
		return nil
	case status == policy.Unset:
		s.WarnPolicy(policy.ReturnArguments, "A return() with arguments does nothing.")
		return nil
	case !args[0].Is("PROPAGATE"):
		return fmt.Errorf("expected PROPAGATE, found %q", args[0].String())
	default:
		for _, name := range args[1:] {
			s.propagated = append(s.propagated, s.VarOf(name))
		}
	}
	s.leaving, s.slow = returning, true
	return nil
}

// inLoop reports whether a loop is running, other than in the callers of the current function.
func (s *State) inLoop() bool {
	if f := s.top.function; f != nil {
		return len(s.loops) > int(f.loops)
	}
	return len(s.loops) > 0
}

func breakCommand(s *State, args []Value) error {
	complain := func(text string) error {
		switch s.policy[policy.StrictBreak] {
		case policy.New:
			return errors.New(text)
		case policy.Unset:
			s.WarnPolicy(policy.StrictBreak, "break() "+text+".")
		}
		return nil
	}
	if !s.inLoop() {
		if err := complain("is not inside a loop"); err != nil {
			return err
		}
	}
	if len(args) > 0 {
		if err := complain("takes no arguments"); err != nil {
			return err
		}
	}
	s.setLeaving(breaking)
	return nil
}

func continueCommand(s *State, args []Value) error {
	switch {
	case !s.inLoop():
		return errors.New("is not inside a loop")
	case len(args) > 0:
		return errors.New("takes no arguments")
	}
	s.setLeaving(continuing)
	return nil
}
