package runtime

import (
	"os"
	"unsafe"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/launch"
)

// Program is a set of compiled scripts.
type Program struct {
	// CMake is the release that the scripts run as, such as "3.31".
	CMake    string
	Families []Family
	// Open lets the program run code that it was not built with.
	Open bool
	// Variables, Commands and Macros are indexed by Var, Command and MacroID.
	Variables []string
	Commands  []string
	Macros    []Macro
	Files     []File
}

// Family is a group of commands. Its values come from the packages below this
// one, and are opaque.
type Family = *core.Family

// File is a file that a program was built with.
type File struct {
	// Path is relative to the first script's folder, or for a Module to CMAKE_ROOT.
	Path   string
	Module bool
	// Entry marks a script that the program can be asked to run.
	Entry bool
	// Hidden marks an entry whose Content is left out, because nothing reads it.
	Hidden     bool
	Executable bool
	Content    string
	Code       Code
}

// Code is a compiled listfile, or the compiled text of an EVAL.
type Code struct {
	Body func(*State)
	// Commands names the command that starts on each line, for diagnostics.
	Commands []string
	// Unseparated holds the line and column of each argument that CMake warns
	// of for touching the one before.
	Unseparated [][2]int
	// Source is the text, in a program that can be traced.
	Source string
}

// Macro is a compiled macro.
type Macro struct {
	// Body reads the arguments of a call with [State.Argument]. It is nil if
	// their text must always be pasted into Source.
	Body       func(*State)
	Parameters []string
	// InNames has bit i set if Body uses argument i in a variable's name.
	InNames uint64
	// Source is the body's text, for arguments that change when they are pasted in.
	Source string
}

// Main runs the program with the process's command line, and exits.
func Main(program *Program) { os.Exit(launch.Main(program.forCore())) }

func (p *Program) forCore() *core.Program {
	version, err := dialect.Parse(p.CMake)
	if err != nil {
		version = dialect.Default
	}
	program := &core.Program{
		Version: version, Families: launch.WithBase(p.Families), Closed: !p.Open,
		Variables: p.Variables, Commands: p.Commands,
	}
	for _, m := range p.Macros {
		program.Macros = append(program.Macros, core.Macro{Body: forCore(m.Body), Parameters: m.Parameters, InNames: m.InNames, Source: m.Source})
	}
	for _, f := range p.Files {
		program.Files = append(program.Files, core.File{
			Path: f.Path, Module: f.Module, Entry: f.Entry, Hidden: f.Hidden, Executable: f.Executable,
			Content: f.Content, Code: f.Code.forCore(),
		})
	}
	return program
}

func (c Code) forCore() core.Code {
	code := core.Code{Body: forCore(c.Body), Commands: c.Commands, Source: c.Source}
	for _, at := range c.Unseparated {
		code.Unseparated = append(code.Unseparated, frontend.Pos{Line: at[0], Column: at[1]})
	}
	return code
}

func forCore(body func(*State)) func(*core.State) {
	return *(*func(*core.State))(unsafe.Pointer(&body)) // the two kinds of State are one in memory
}
