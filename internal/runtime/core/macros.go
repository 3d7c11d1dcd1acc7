package core

import (
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// Macro is the body of a macro().
//
// CMake pastes the text of a call's arguments into the body, and then expands
// the result. When that text holds nothing that expanding would change, pasting
// is the same as reading the argument, so the body can be compiled once.
type Macro struct {
	// Body reads its arguments with Argument and its kin. It is nil if the
	// macro must always be pasted.
	Body func(*State)
	// Parameters are the names that Body was compiled for.
	Parameters []string
	// InNames has bit i set if Body pastes argument i into a variable's name.
	// Bit 63 stands for all later arguments too.
	InNames uint64
	// Paste runs the body as CMake does. If it is nil the evaluator does that
	// with Source, which starts on the line of macro(). If Source is empty too,
	// Body does not depend on its arguments.
	Paste  func(*State, frontend.Substitution)
	Source string
}

func (m *Macro) dependsOnArguments() bool { return m.Paste != nil || m.Source != "" }

// Macro returns one of the program's compiled macros.
func (s *State) Macro(number int) *Macro { return &s.program.Macros[number] }

// DefineMacro is macro().
func (s *State) DefineMacro(macro *Macro, args []Value) {
	if s.leaving != none {
		return
	}
	d, parameters := s.newDefinition("macro", args)
	d.macro, d.parameterNames = macro, value.Texts(parameters)
	for _, name := range d.parameterNames {
		v := s.Var(name)
		s.slots[v].parameter = true
	}
	if slices.Equal(d.parameterNames, macro.Parameters) {
		d.body = macro.Body
	}
	s.macroNames = append(s.macroNames, d.name)
	s.define(d)
}

// The ways in which a byte of an argument can change its meaning when it is pasted.
const (
	activeAnywhere = 1 << iota
	activeBeforeCMP0053
)

var activeBytes = [256]uint8{'$': activeAnywhere, '\\': activeAnywhere, 0: activeAnywhere, '@': activeBeforeCMP0053}

// longArgument is the length from which an argument is not searched anew at each call.
const longArgument = 256

// canRead reports whether the compiled body of a macro can run with these arguments.
func (s *State) canRead(d *definition, args []Value) bool {
	if !d.macro.dependsOnArguments() {
		return true
	}
	var active uint8
	for i, arg := range args {
		if arg.IsBare() {
			continue
		}
		text := arg.String()
		if d.macro.InNames>>min(i, 63)&1 != 0 && frontend.NameLength(text) < len(text) {
			return false
		}
		if len(text) >= longArgument && !Local[value.Search](s).ContainsAny(text, "$\\\x00@") {
			continue
		}
		for i := range len(text) {
			active |= activeBytes[text[i]]
		}
	}
	return d.body != nil && (active == 0 || active == activeBeforeCMP0053 && d.policies[policy.SimpleExpansion] == policy.New)
}

func (s *State) callMacro(d *definition, args []Value) {
	if len(args) < len(d.parameterNames) {
		s.failTooFewArguments("macro", d, len(d.parameterNames), len(args))
	}
	body := d.body
	if !s.canRead(d, args) || s.Observer != nil && d.macro.dependsOnArguments() { // an observer sees pasted text
		body = pasteMacro
	}
	s.runMacro(d, len(s.stack)-len(args), body)
}

func pasteMacro(s *State) {
	f := s.top
	d := f.definition
	f.flags |= pasted
	value.CheckTotal(s.macroArguments())
	call := frontend.Substitution{Parameters: d.parameterNames, Arguments: value.Texts(s.macroArguments())}
	if d.macro.Paste != nil {
		d.macro.Paste(s, call)
	} else {
		s.evaluator.Paste(s, d.macro.Source, d.line, call)
	}
}

// runMacro runs a body with the arguments that are on the stack from base.
func (s *State) runMacro(d *definition, base int, body func(*State)) {
	f, outer := s.nextFrame(macroFrame, d.file), s.policy
	s.enterBody(f, d, base)
	if s.isDeep(f) {
		s.checkDepth(d.firstLine)
	}

	body(s)

	if len(s.loops) > int(f.loops) {
		s.line = 0
		s.endLoopsWhileLeaving(int(f.loops))
	}
	if s.leaving == continuing {
		s.setLeaving(none)
	}
	if f.flags&needsCleanup != 0 {
		s.popFrame()
	} else {
		s.leaveBody(f, outer)
	}
}

// CallExpanded is Call for a macro that the compiler has expanded in place with
// these arguments. It is guarded: if the name means something else by now, that runs.
func (s *State) CallExpanded(id CommandID, macro int, expansion func(), args []Value) {
	d := s.commands[id].definition
	if d == nil || d.macro != s.Macro(macro) || s.leaving != none || s.Observer != nil {
		s.Call(id, args)
		return
	}
	s.runMacro(d, len(s.stack), func(*State) { expansion() })
}

func (s *State) macroArguments() []Value {
	f := s.top
	return s.stack[f.argBase:][:f.argCount]
}

// Argument is ${ARGV<i>}, or the i-th parameter, in the body of a macro. Past
// the last argument nothing is pasted, which leaves a plain variable reference.
func (s *State) Argument(i int) Value { return s.argument(i, (*State).outerArgument) }

func (s *State) argument(i int, outer func(*State, int) Value) Value {
	if i < int(s.top.argCount) {
		return s.stack[int(s.top.argBase)+i]
	}
	return outer(s, i)
}

func (s *State) outerArgument(i int) Value { return s.Lookup(argumentName(i)) }

// ArgumentCount is ${ARGC} in the body of a macro.
func (s *State) ArgumentCount() Value { return value.Int(int64(s.top.argCount)) }

// ArgumentsFrom is ${ARGV} or ${ARGN} in the body of a macro.
func (s *State) ArgumentsFrom(first int) Value { return value.Join(s.macroArguments()[first:]) }

// PastedReference is Reference for a name that consists of literal text and
// arguments, the last of which was pasted in the given turn. The name may itself
// be that of something which is pasted in a later turn.
func (s *State) PastedReference(turn int, parts []Value) Value {
	if number, isSymbol := parts[0].Symbol(); isSymbol && len(parts) == 1 && Var(number) != s.known.line {
		if slot := &s.slots[number]; slot.hooks == 0 && !slot.parameter {
			return s.Get(Var(number))
		}
	}
	return s.pastedReference(turn, parts)
}

func (s *State) pastedReference(turn int, parts []Value) Value {
	var name string
	if len(parts) == 1 {
		name = parts[0].String()
	} else {
		name = s.spell(parts)
	}
	parameters := s.top.definition.parameterNames
	if strings.HasPrefix(name, "ARG") || slices.Contains(parameters, name) {
		if later, ok := frontend.PasteTurn(name, parameters, turn+1); ok {
			return s.Pasted(later, len(parameters))
		}
	}
	return s.Reference(parts)
}

// Pasted returns what a macro with so many parameters pastes in a turn; see frontend.PasteTurn.
func (s *State) Pasted(turn, parameters int) Value {
	switch turn - parameters {
	case frontend.TurnARGC:
		return s.ArgumentCount()
	case frontend.TurnARGN:
		return s.ArgumentsFrom(parameters)
	case frontend.TurnARGV:
		return s.ArgumentsFrom(0)
	}
	return s.Argument(frontend.PastedArgument(turn, parameters))
}
