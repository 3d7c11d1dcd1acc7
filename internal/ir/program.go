// Package ir lowers listfiles to a typed tree that is ready to become Go.
//
// Lower surveys the whole program first, to learn what it defines and whether it
// can run code that the compiler cannot see (survey.go). It then lowers each
// body: names become slots, calls are bound, macros with literal arguments are
// expanded in place, and conditions and math become trees. Four passes follow:
// long bodies are cut into sections, jumps are resolved, types are inferred, and
// small functions are inlined.
//
// Every specialised node is either proved safe or carries what its guard needs
// to fall back on the general command, so no analysis here can change a result.
package ir

import (
	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/sources"
)

// Options are the flags of a build that change the program.
type Options struct {
	// NoEval refuses a program that could run code which it was not built with.
	NoEval bool
	// Debug lets the program be traced and profiled.
	Debug bool
}

// Program is a set of scripts, lowered.
type Program struct {
	Version dialect.Version
	Files   []*File
	// Variables, Commands and Macros are in the order of their numbers.
	Variables []*Variable
	Commands  []*Command
	Macros    []*Macro
	// Families names the packages under runtime/ that the program can reach.
	Families []string

	// Open is true if the program can run code that it was not built with.
	Open bool
	// Mutable is true if a variable may be watched or a built-in redefined, so
	// that nothing may be assumed of any command.
	Mutable bool
	// Traceable is true if each command is to announce itself.
	Traceable bool
	Debug     bool

	notes []Note
}

// File is a listfile or a data file of the program.
type File struct {
	*sources.File
	Entry bool
	// Hidden is true if nothing can read the file, so its content need not be carried.
	Hidden bool
	Code   *Code // nil if the file is not compiled
}

// Code is the lowered form of a listfile, or of the constant text of an EVAL.
type Code struct {
	Syntax *frontend.File
	Body   []Stmt
}

// Variable is a slot, or if it is Local a Go variable of an Attempt.
type Variable struct {
	Name  string
	Local bool
	// IsRead is true of a Local whose value is needed.
	IsRead bool
}

// Binding is what the compiler knows a command's name to mean.
type Binding uint8

// The bindings. A call goes through the command's slot whatever its binding,
// because CMake binds a name only when the definition runs.
const (
	Unknown Binding = iota // defined by code that cannot be seen, or by nothing
	Builtin
	Function
	MacroCall
	Redefined // defined in more than one way
)

// Command is the name of a command, in lower case.
type Command struct {
	Name    string
	Binding Binding
}

// Macro is the compiled body of a macro().
type Macro struct {
	Name string // as written; it may hold references
	Line int
	// Compiled is false if Body is empty because every call must be pasted.
	Compiled   bool
	Body       []Stmt
	Parameters []string
	InNames    uint64
	// Source is the text of the body, from the end of the line of macro(). It
	// is empty if no call needs to be pasted.
	Source string
	File   *File
}

// Note says why something on a line is left to run time.
type Note struct {
	File string
	Line int
	Text string
}

// Dynamic lists what stays dynamic, by file and line.
func (p *Program) Dynamic() []Note { return p.notes }
