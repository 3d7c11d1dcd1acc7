package debug

import (
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/textops"
)

// observer hands the events of one run to whatever is switched on.
type observer struct {
	s       *core.State
	trace   tracer
	profile *profile // or nil
	checker *checker // or nil
	// running holds the latest command of each frame.
	running map[int]*frontend.Command
}

func observerOf(s *core.State) *observer {
	o := core.Local[observer](s)
	if o.s == nil {
		o.s, o.running = s, map[int]*frontend.Command{}
	}
	return o
}

// attach has the run send events only while they are of use.
func (o *observer) attach() {
	if o.s.Observer = nil; o.trace.isOn() || o.profile != nil || o.checker != nil {
		o.s.Observer = o
	}
}

func (o *observer) Command(at core.Site, statement *frontend.Statement) {
	command := pasted(at, &statement.Command)
	o.running[at.Frame] = command
	isClause := frontend.ContinuesBlock(command.Lower)
	if o.profile.finish(at.Frame); !isClause {
		o.profile.begin(at, command)
	}
	if isClause || frontend.OpensBlock(command.Lower) || o.s.IsCommand(command.Lower) {
		o.trace.command(o.s, at, command)
		o.checker.statement(statement)
	}
}

// pasted returns a command as CMake would have it by now.
func pasted(at core.Site, command *frontend.Command) *frontend.Command {
	if at.Unpasted == nil {
		return command
	}
	return new(at.Unpasted.Command(*command))
}

func (o *observer) Call(at core.Site, name string, args []core.Value) {
	call := &frontend.Statement{}
	call.Name, call.Lower, call.Line, call.EndLine = name, textops.Lower(name), at.Line, at.Line
	if caller := o.running[at.Frame-1]; caller != nil && isCMakeLanguage(caller) && caller.Line == at.Line && len(caller.Args) >= len(args) {
		// cmake_language(CALL) passes its last arguments on as they were written.
		call.Args = caller.Args[len(caller.Args)-len(args):]
	} else {
		for _, arg := range args {
			call.Args = append(call.Args, frontend.Argument{Delimiter: frontend.Quoted, Text: arg.String()})
		}
	}
	o.Command(at, call)
}

// isCMakeLanguage allows for the name that a redefined command keeps.
func isCMakeLanguage(command *frontend.Command) bool {
	return strings.TrimLeft(command.Lower, "_") == "cmake_language"
}

func (o *observer) Round(at core.Site, loop *frontend.Statement) {
	o.profile.finish(at.Frame)
	o.checker.arguments(loop.Args)
}

func (o *observer) End(at core.Site, end *frontend.Command) {
	o.profile.finish(at.Frame)
	o.trace.command(o.s, at, pasted(at, end))
}

func (o *observer) Tracing() bool { return o.trace.isOn() }
