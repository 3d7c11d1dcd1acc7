// Package core is the machine that runs a script: variables and scopes, the call
// stack, policies, conditions, loops and diagnostics.
//
// Compiled code and the evaluator drive the same State through the same methods,
// and the families of commands are built on it. Three rules hold throughout:
//
//   - All state of a run is in its State.
//   - An error ends a script, so it unwinds by panic to [State.Protect], once.
//     break(), continue() and return() use no panic: see flow.go.
//   - Whatever makes a specialised statement unsafe (a watched variable, a
//     redefined built-in, a pending jump) sets one flag, which sends every such
//     statement down the general path.
package core

import (
	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// Value is a string of bytes; see package value.
type Value = value.Value

// Program is what the compiler made of some scripts.
type Program struct {
	Version  dialect.Version
	Families []*Family
	// Variables and Commands give the name of each Var and CommandID that the
	// compiled code uses.
	Variables []string
	Commands  []string
	Files     []File
	Macros    []Macro
	// Closed is true if the program must run no code but its own, even though it
	// may have an evaluator for pasting macros.
	Closed bool
}

// File is a listfile or data file that a program was built with.
type File struct {
	// Path is relative to the source directory, or for a Module to CMAKE_ROOT.
	Path   string
	Module bool
	// Entry is true for a script that was named on the command line of the build.
	Entry bool
	// Hidden is true for an entry that nothing can read, so that Content is left out.
	Hidden     bool
	Executable bool
	Content    string
	Code       Code // has no Body if the file was not compiled
}

// Code is a listfile, or the text of an EVAL, ready to run.
type Code struct {
	// Commands holds the name of the command that starts on each line.
	Commands    []string
	Unseparated []frontend.Pos
	Body        func(*State)
	// Source is the text, in a program that can be traced.
	Source string
}

// Family is a group of commands that a program links as a whole or not at all.
type Family struct {
	Commands []Command
	Tools    []host.Tool
	// Evaluator is set by the one family that runs code from text.
	Evaluator Evaluator
	// Debugger is set by the one family that traces and profiles.
	Debugger Debugger
	// Delegate is set by the one family that can start a real CMake. It returns
	// that program's exit status.
	Delegate func(h *host.Host, args []string) (int, error)
}

// Evaluator runs code that did not exist when the program was built.
type Evaluator interface {
	// Compile prepares a listfile. Its error is a *frontend.Error.
	Compile(s *State, name, source string) (*Code, error)
	// Paste runs the source of a macro's body, which starts on the given line,
	// with the text of a call's arguments pasted in.
	Paste(s *State, source string, line int, call frontend.Substitution)
	// Modules returns the standard modules that need no CMake installation.
	Modules() []File
}

// Command is a built-in command, or a subcommand of one.
type Command struct {
	Name string
	// Run gets expanded arguments, which it must neither change nor keep.
	Run func(s *State, args []Value) error
	// Min and Max bound the count of arguments; a Max of 0 means no bound.
	Min, Max int
	Since    dialect.Version
	// Subcommands are chosen by the first argument, instead of Run.
	Subcommands []Command
	// Unsplit passes unquoted arguments to Run before they are split.
	Unsplit bool
	// Project marks a command that exists only to fail in a script.
	Project bool
}
