package runtime

import (
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// Foreach starts a foreach() loop, whose rounds begin with Next.
func (s *State) Foreach(args ...Value) { s.core().Foreach(plain(args)) }

// While starts a while() loop, whose rounds begin with Next and then the condition.
func (s *State) While() { s.core().While() }

// Next starts a round of the innermost loop, or ends the loop and reports false.
func (s *State) Next() bool { return s.core().Next() }

// Break ends the innermost loop. It reports false if another jump is skipping it.
func (s *State) Break() bool {
	if s.Leaving() {
		return false
	}
	s.core().EndLoop()
	return true
}

// Return is return(). It reports whether the script is now returning.
func (s *State) Return(args ...Value) bool { return s.core().Return(plain(args)) }

// Propagate is Return with PROPAGATE, from a Go function that is the whole of the script's.
func (s *State) Propagate(vars ...Var) bool {
	return s.core().Propagate(variables(vars))
}

// Leaving reports whether a break(), continue() or return() has come out of a
// command. Until what it is meant for takes it, statements do nothing.
func (s *State) Leaving() bool { return s.core().Leaving() }

// Settle is Leaving at the top level of a body, where a jump that has no loop to act on ends.
func (s *State) Settle() bool { return s.core().Settle() }

// Block is block().
func (s *State) Block(args []Value, body func()) { s.core().Block(body, plain(args)) }

// Section runs a part of a long body.
func (s *State) Section(body func(*State)) { s.core().Section(func() { body(s) }) }

// Enclose is Section for the block that opens on a line, whose end is traced.
func (s *State) Enclose(line int, block func(*State)) {
	s.core().Enclose(line, nil, func(*core.State) { s.Section(block) })
}

// Function is function().
func (s *State) Function(body func(*State), args ...Value) {
	s.core().DefineFunction(forCore(body), plain(args))
}

// Macro is macro().
func (s *State) Macro(macro MacroID, args ...Value) {
	s.core().DefineMacro(s.core().Macro(int(macro)), plain(args))
}

// Expanded is Call of a macro whose body has had these arguments pasted in at
// build time. If the command is no longer that macro, it is simply called.
func (s *State) Expanded(command Command, macro MacroID, args []Value, body func()) {
	s.core().CallExpanded(core.CommandID(command), int(macro), body, plain(args))
}

// Eval is cmake_language() with arguments that ask to evaluate the given code.
func (s *State) Eval(code Code, args ...Value) {
	s.core().EvalCompiled(new(code.forCore()), plain(args))
}

// MatchEnd warns if the end of a function, macro or foreach names something else than its start.
func (s *State) MatchEnd(opening, closing int, args func() []Value) {
	s.core().MatchEnd(opening, closing, func() []value.Value { return plain(args()) })
}

// Unmatched warns that the end of a block has other arguments than its start.
// It passes on the truth of an if(), which CMake works out before it warns.
func (s *State) Unmatched(opening, closing int, truth bool) bool {
	s.core().WarnUnmatched(opening, closing)
	return truth
}
