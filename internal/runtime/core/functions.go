package core

import (
	"fmt"
	"slices"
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
	// shadows is true if a parameter is named like another, or like an implicit variable.
	shadows bool
	misses  int // see missCost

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
	file := s.top.file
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
	d.shadows = d.shadows || len(slices.Compact(slices.Sorted(slices.Values(d.parameters)))) < len(d.parameters)
	s.define(d)
}

func (s *State) failTooFewArguments(kind string, d *definition, wanted, given int) {
	s.Fail(fmt.Sprintf("The %s %s takes at least %d arguments, not %d.", kind, d.name, wanted, given))
}

// pushWithTail is Push for a function whose arguments end in a long list. What the
// parameters leave of that stays one value on top of the stack, so that handing a
// list down through ARGN does not cost its length at each call.
func (s *State) pushWithTail(d *definition, unsplit []Value) frameFlags {
	list := unsplit[len(unsplit)-1]
	items := list.Elements()
	taken := max(len(d.parameters)-len(s.Push(unsplit[:len(unsplit)-1])), 0)
	if len(items)-taken < 2 || s.watching || d.shadows {
		s.stack = append(s.stack, items...)
		return 0
	}
	s.stack = append(append(s.stack, items[:taken]...), list.Keep(taken, len(items)))
	return hasTail
}

// Call runs a command. Unquoted arguments are split. The call of a function is
// written out here to spare it one more Go call.
func (s *State) Call(id CommandID, args []Value) {
	d := s.commands[id].definition
	if d == nil || d.macro != nil || s.leaving != none {
		s.callOther(id, args)
		return
	}
	base, flags := len(s.stack), frameFlags(0)
	if !s.pushPlain(args) {
		if len(args) > 0 && args[len(args)-1].IsLong() {
			flags = s.pushWithTail(d, args)
		} else {
			s.pushSplitting(args)
		}
	}
	if given := len(s.stack) - base; given < len(d.parameters) {
		s.failTooFewArguments("function", d, len(d.parameters), given)
	}
	f, outer, scope := s.nextFrame(functionFrame, d.file), s.policy, s.PushScope()
	f.function, f.flags, f.depth, f.undo = f, flags, s.depth, int32(scope.undo)
	s.enterBody(f, d, base)
	if s.isDeep(f) {
		s.checkDepth(d.firstLine)
	}
	if s.watching || d.shadows {
		s.bindEagerly(f)
	} else {
		s.bindParameters(d.parameters, s.stack[base:])
	}

	d.body(s)

	if s.leaving != none || len(s.loops) > int(f.loops) {
		s.finishBody(int(f.loops))
	}
	if f.flags&needsCleanup != 0 {
		s.popFrame()
	} else {
		s.leaveBody(f, outer)
	}
	s.stack = s.stack[:f.argBase]
	s.PopScope(scope)
}

// bindParameters is bind for a scope that has just been entered.
func (s *State) bindParameters(parameters []Var, args []Value) {
	for i, v := range parameters {
		slot := &s.slots[v]
		s.undo = append(s.undo, hiddenBinding{slot.value, v, slot.depth})
		slot.depth, slot.value = s.depth, args[i]
	}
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
	line, file := s.line, s.top.file
	s.line = 0
	s.AuthorWarn(fmt.Sprintf("The arguments of %s() on line %d of %s do not match the %s() on line %d.",
		file.commandAt(closing), closing, s.displayPath(file.path), file.commandAt(opening), opening))
	s.line = line
}

func equalsLower(name, lower string) bool {
	return len(name) == len(lower) && strings.EqualFold(name, lower)
}
