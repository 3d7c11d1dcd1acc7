package core

import (
	"slices"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// Option is an option of CMake's command line.
type Option struct {
	Name, Value string
}

// Debugger traces and profiles runs. Few programs link one.
type Debugger interface {
	// Start is called before each script, with the options that are meant for it.
	Start(s *State, options []Option) error
	// Control is cmake_language(TRACE).
	Control(s *State, args []Value) error
}

// Debugger returns the program's debugger, or nil.
func (s *State) Debugger() Debugger {
	for _, family := range s.families {
		if family.Debugger != nil {
			return family.Debugger
		}
	}
	return nil
}

// Observer follows a run command by command.
type Observer interface {
	// Command is called before the arguments of a command or clause are expanded.
	Command(at Site, statement *frontend.Statement)
	// Call is Command for a command that another one runs, or a watcher.
	Call(at Site, name string, args []Value)
	// Round is called before each test of the condition of a while().
	Round(at Site, loop *frontend.Statement)
	// End is called when a block is left, in a dialect that traces that.
	End(at Site, end *frontend.Command)
	// Tracing reports whether commands are being printed.
	Tracing() bool
}

// Site is where a command runs.
type Site struct {
	File string
	Line int
	// Frame counts the commands that are running, this one included.
	Frame int
	// Unpasted is what has yet to be pasted into the command, in a macro that
	// was called before there was an Observer.
	Unpasted *frontend.Substitution
}

func (s *State) site(here *frame, line int) Site {
	at := Site{File: here.file.path, Line: line, Frame: 1}
	if here.kind == macroFrame && here.flags&pasted == 0 && here.definition.macro.dependsOnArguments() {
		args := value.Texts(s.stack[here.argBase:][:here.argCount])
		at.Unpasted = &frontend.Substitution{Parameters: here.definition.parameterNames, Arguments: args}
	}
	for f := here.caller; f != nil && f.height > 0; f = f.caller {
		// A watcher can be called between two commands.
		if f.line != 0 || f.kind == callFrame {
			at.Frame++
		}
	}
	return at
}

// Site returns where the running command is.
func (s *State) Site() Site { return s.site(s.top, s.line) }

// statementsByLine indexes the source of compiled code.
type statementsByLine map[int]*frontend.Statement

// statementAt finds a statement of compiled code, which carries no syntax tree.
func (s *State) statementAt(file *listFile, line int) *frontend.Statement {
	if file.statements == nil {
		bySource := Local[map[string]statementsByLine](s)
		if *bySource == nil {
			*bySource = map[string]statementsByLine{}
		}
		if (*bySource)[file.source] == nil {
			(*bySource)[file.source] = indexStatements(file.source)
		}
		file.statements = (*bySource)[file.source]
	}
	return file.statements[line]
}

func indexStatements(source string) statementsByLine {
	file, err := frontend.Parse("", source)
	if err != nil {
		panic(err) // the compiler has parsed this text
	}
	statements := statementsByLine{}
	frontend.Walk(file.Body, func(statement *frontend.Statement) bool {
		statements[statement.Line] = statement
		return true
	})
	return statements
}

// Step is At for compiled code that can be traced: it tells the Observer.
func (s *State) Step(line int) {
	if s.line = line; s.Observer != nil {
		s.observe(s.Observer.Command)
	}
}

// StepRound is Step before each test of the condition of a while().
func (s *State) StepRound(line int) {
	if s.line = line; s.Observer != nil {
		s.observe(s.Observer.Round)
	}
}

func (s *State) observe(event func(Site, *frontend.Statement)) {
	if s.leaving == none {
		event(s.Site(), s.statementAt(s.top.file, s.line))
	}
}

// Enclose runs the block that opens on a line and tells the Observer of its end,
// which CMake traces even after a jump or an error. Compiled code passes no statement.
func (s *State) Enclose(line int, block *frontend.Statement, run func(*State)) {
	if s.leaving != none {
		return
	}
	f, finished := s.top, false
	defer func() {
		if s.Observer != nil {
			s.observeEnd(f, line, block, finished)
		}
	}()
	run(s)
	finished = true
}

func (s *State) observeEnd(f *frame, line int, block *frontend.Statement, finished bool) {
	if block == nil {
		block = s.statementAt(f.file, line)
	}
	end := func() { s.Observer.End(s.site(f, block.End.Line), block.End) }
	switch failedToOpen := f == s.top && s.line == line; {
	case finished:
		s.line = 0
		s.interlude(end)
	case !failedToOpen, block.Lower == "while" && len(block.Args) > 0: // its condition is part of the loop
		s.Quietly(end)
	}
}

// ExpandForTrace is Expand as --trace-expand does it, which knows of no line,
// and reports an error without stopping.
func (s *State) ExpandForTrace(text string) string {
	result, err := s.expand(text, expansion{noLine: true})
	if err != nil {
		s.issue(Error, err.Error())
		return text
	}
	return result
}

// WantsPolicyWarning reports whether a policy that is quiet by default is to
// warn: its CMAKE_POLICY_WARNING_ variable says so, or else a trace is on.
func (s *State) WantsPolicyWarning(variable string) bool {
	if wanted := s.Lookup(variable); wanted.IsSet() {
		return wanted.IsOn()
	}
	return s.Observer != nil && s.Observer.Tracing()
}

// WatchUninitialized has warn told of each reference in a template, or in what
// is given to CheckReferences, to a variable that has been neither set nor unset.
func (s *State) WatchUninitialized(warn func(name string)) {
	// Any write, even of no value, gives a slot the depth of a scope.
	s.unwrittenDepth = -1
	for v := range s.slots {
		if !s.slots[v].value.IsSet() {
			s.slots[v].depth = s.unwrittenDepth
		}
	}
	s.uninitialized = func(name string) {
		if v, ok := s.Find(name); !ok || !s.isInitialized(v) {
			warn(name)
		}
	}
}

func (s *State) isInitialized(v Var) bool {
	isRaised := func(raised raisedBinding) bool { return raised.variable == v }
	return s.slots[v].depth >= 0 || s.normal(v).IsSet() || slices.ContainsFunc(s.raised, isRaised)
}

// CheckReferences looks for uninitialized variables in an argument, unseen by the script.
func (s *State) CheckReferences(arg frontend.Argument) {
	var names []string
	note := func(name string) { names = append(names, name) }
	// An error is reported when the argument is expanded for its command.
	s.Quietly(func() { _, _ = s.expand(arg.Text, expansion{line: arg.Line, onUnset: note}) })
	for _, name := range names {
		s.uninitialized(name)
	}
}

// findToUnset is findOf for a variable that is about to be unset, which counts as initializing it.
func (s *State) findToUnset(name Value) (Var, bool) {
	if s.uninitialized != nil {
		return s.VarOf(name), true
	}
	return s.findOf(name)
}
