package core

import (
	"fmt"
	"strings"

	"github.com/cm2go/cm2go/internal/policy"
)

// definition is a function or macro as function() or macro() recorded it.
type definition struct {
	name      string
	file      *listFile
	line      int
	firstLine int // of the body
	policies  *policy.Set

	parameters []Var
	body       func(*State)
	// shadows is true if a parameter is named like an implicit variable.
	shadows bool

	macro          *Macro
	parameterNames []string
}

// newDefinition takes the arguments of function() or macro(), and returns the parameters.
func (s *State) newDefinition(kind string, args []Value) (*definition, []Value) {
	args = s.Push(args)
	defer s.Pop(args)
	if len(args) == 0 {
		s.Fail(kind + ": needs a name")
	}
	file := s.top().file
	s.opened = args[0]
	d := &definition{name: args[0].String(), file: file, line: s.line, firstLine: file.firstCommand(s.line), policies: s.policy}
	return d, args[1:]
}

// DefineFunction is function().
func (s *State) DefineFunction(body func(*State), args []Value) {
	if s.leaving != none {
		return
	}
	d, parameters := s.newDefinition("function", args)
	d.body = body
	for _, name := range parameters {
		v := s.VarOf(name)
		d.parameters, d.shadows = append(d.parameters, v), d.shadows || s.slots[v].hooks&implicit != 0
	}
	s.define(d)
}

func (s *State) failTooFewArguments(kind string, d *definition, wanted, given int) {
	s.Fail(fmt.Sprintf("The %s %s takes at least %d arguments, not %d.", kind, d.name, wanted, given))
}

// callWithTail calls a function whose arguments end in a long list. What the
// parameters leave of that stays one value on top of the stack, so that handing a
// list down through ARGN does not cost its length at each call.
func (s *State) callWithTail(d *definition, unsplit []Value) {
	base, list := len(s.stack), unsplit[len(unsplit)-1]
	items := list.Elements()
	taken := max(len(d.parameters)-len(s.Push(unsplit[:len(unsplit)-1])), 0)
	if len(items)-taken < 2 || s.watching || d.shadows {
		s.stack = append(s.stack, items...)
		s.callFunction(d, s.stack[base:], false)
		return
	}
	s.stack = append(append(s.stack, items[:taken]...), list.Keep(taken, len(items)))
	s.callFunction(d, s.stack[base:], true)
}

func (s *State) callFunction(d *definition, args []Value, hasTail bool) {
	if len(args) < len(d.parameters) {
		s.failTooFewArguments("function", d, len(d.parameters), len(args))
	}
	s.PushScope()
	outerFunction, outerLoops := s.function, s.loopBase
	f := s.pushCall(functionFrame, d, len(args))
	f.depth, f.outerFunction, f.hasTail = s.depth, int32(outerFunction), hasTail
	s.function, s.loopBase = len(s.frames)-1, len(s.loops)
	outerPolicies := s.enterPolicies(d.policies, true)
	if s.watching || d.shadows {
		s.bindEagerly(d, args)
	} else {
		for i, parameter := range d.parameters {
			s.bind(parameter, args[i])
		}
	}

	d.body(s)

	if s.leaving != none || len(s.loops) > s.loopBase {
		s.finishBody(s.loopBase)
	}
	s.line = 0
	s.leavePolicies(outerPolicies, true)
	s.popFrame()
	s.function, s.loopBase = outerFunction, outerLoops
	s.PopScope()
}

// MatchEnd warns if the end of the function, macro or foreach that has just been
// opened on a line names something else. The arguments are those of the end.
func (s *State) MatchEnd(opening, closing int, args func() []Value) {
	if s.leaving != none {
		return
	}
	opened := s.opened
	s.line = 0
	pushed := s.Push(args())
	matches := len(pushed) == 0 || pushed[0].Is(opened.String())
	s.Pop(pushed)
	if s.line = opening; !matches {
		s.WarnUnmatched(opening, closing)
	}
}

// WarnUnmatched warns that the end of a block has other arguments than its start.
func (s *State) WarnUnmatched(opening, closing int) {
	if s.leaving != none {
		return
	}
	line, file := s.line, s.top().file
	s.line = 0
	s.AuthorWarn(fmt.Sprintf("The arguments of %s() on line %d of %s do not match the %s() on line %d.",
		file.commandAt(closing), closing, s.displayPath(file.path), file.commandAt(opening), opening))
	s.line = line
}

func equalsLower(name, lower string) bool {
	return len(name) == len(lower) && strings.EqualFold(name, lower)
}
