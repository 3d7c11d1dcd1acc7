package core

import (
	"slices"

	"github.com/cm2go/cm2go/internal/policy"
)

// listFile is code as one run of it is known to diagnostics.
type listFile struct {
	path     string
	commands []string // by line
	source   string   // in a program that can be traced
	called   string   // instead of commands, in a frame that has only one
	calledID CommandID
	// statements is made from source when an Observer first needs it.
	statements statementsByLine
}

func (f *listFile) commandAt(line int) string {
	if line < len(f.commands) {
		return f.commands[line]
	}
	return f.called
}

type frameKind uint8

const (
	noFrame frameKind = iota // the bottom of the stack
	fileFrame
	evalFrame
	functionFrame
	macroFrame
	callFrame // one command that another one runs
)

// frame is an entry of the call stack. One command is running in each. A frame
// is kept for the next call at its height, so only a new height allocates.
type frame struct {
	caller, callee *frame
	height         int
	function       *frame // that of the innermost function, which may be this one or none

	file       *listFile
	definition *definition // only in the frame of a function or macro
	line       int         // saved here while another frame is on top

	argBase, argCount int32
	// A function's frame has the depth of its scope, and where that starts in the undo log.
	depth, undo int32
	loops       int32 // how many were running when a function or macro was called
	// outerPolicies is what leavePolicies needs, if the frame hasPolicies.
	outerPolicies int32
	kind          frameKind
	flags         frameFlags
}

type frameFlags uint8

const (
	// failed is set by an error that stops the script when the frame ends.
	failed frameFlags = 1 << iota
	hasExitHooks
	// hasPolicies is set once a function or macro has an entry on the policy stack.
	hasPolicies
	// hasTail is set if a function's last argument on the stack is a list of the remaining ones.
	hasTail
	// pasted is set if a macro runs with the text of its arguments in its body.
	pasted

	needsCleanup = failed | hasExitHooks | hasPolicies
)

func (f *frame) isCall() bool { return f.kind == functionFrame || f.kind == macroFrame }

// pushFrame starts a frame whose first command is on the given line, or 0 if it has none.
func (s *State) pushFrame(kind frameKind, file *listFile, firstLine int) {
	if s.isDeep(s.nextFrame(kind, file)) {
		s.checkDepth(firstLine)
	}
}

// nextFrame is pushFrame for a caller that asks isDeep itself.
func (s *State) nextFrame(kind frameKind, file *listFile) *frame {
	caller := s.top
	f := caller.callee
	caller.line, s.line = s.line, 0
	f.kind, f.flags, f.file, f.function, s.top = kind, 0, file, caller.function, f
	return f
}

// enterBody fills in the frame of a function or macro, whose arguments are on the stack from base.
func (s *State) enterBody(f *frame, d *definition, base int) {
	f.argBase, f.argCount, f.loops = int32(base), int32(len(s.stack)-base), int32(len(s.loops))
	f.definition, s.policy = d, d.policies
}

// leaveBody ends the frame of a function or macro, whose caller had the given policies.
func (s *State) leaveBody(f *frame, outer *policy.Set) {
	s.line, s.top, s.policy = f.caller.line, f.caller, outer
}

func (s *State) popFrame() {
	f := s.top
	s.line = 0
	if f.flags&hasPolicies != 0 {
		s.leavePolicies(int(f.outerPolicies), true)
	}
	if f.flags&hasExitHooks != 0 {
		s.runExitHooks(f.height)
	}
	s.top, s.line = f.caller, f.caller.line
	if f.flags&failed != 0 {
		s.Stop()
	}
}

// firstCommand finds the line of the first command after a line, or gives 0 if
// the body that starts there is empty.
func (f *listFile) firstCommand(after int) int {
	for line := after + 1; line < len(f.commands); line++ {
		if name := f.commands[line]; name != "" {
			if equalsLower(name, "endfunction") || equalsLower(name, "endmacro") {
				break
			}
			return line
		}
	}
	return 0
}

// callAt runs one command in a frame of its own.
func (s *State) callAt(line int, name string, args []Value) {
	s.enterCall(line, name, args)
	s.Call(s.top.file.calledID, args)
	s.popFrame()
}

func (s *State) enterCall(line int, name string, args []Value) {
	file := &s.callFiles[len(name)%len(s.callFiles)]
	if path := s.top.file.path; *file == nil || (*file).path != path || (*file).called != name {
		*file = &listFile{path: path, called: name, calledID: s.CommandID(name)}
	}
	s.pushFrame(callFrame, *file, line)
	if s.line = line; s.Observer != nil {
		s.Observer.Call(s.Site(), name, slices.Clone(args)) // a copy keeps args off the heap
	}
}

type exitHook struct {
	height int // of the frame
	run    func()
}

func (s *State) runExitHooks(fromHeight int) {
	kept := s.exitHooks[:0]
	for _, hook := range s.exitHooks {
		if hook.height >= fromHeight {
			hook.run()
		} else {
			kept = append(kept, hook)
		}
	}
	s.exitHooks = kept
}

func (s *State) onExit(f *frame, run func()) {
	f.flags |= hasExitHooks
	s.exitHooks = append(s.exitHooks, exitHook{f.height, run})
}

// OnFunctionExit calls run when the current function returns, and reports false
// if there is no such function.
func (s *State) OnFunctionExit(run func()) bool {
	f := s.top.function
	if f != nil {
		s.onExit(f, run)
	}
	return f != nil
}

// OnFileExit calls run when the current listfile ends.
func (s *State) OnFileExit(run func()) {
	f := s.top
	for f.height > 1 && f.kind != fileFrame {
		f = f.caller
	}
	s.onExit(f, run)
}

// ListFileStack returns the elements of the LISTFILE_STACK property, of which
// the first is empty in a script.
func (s *State) ListFileStack() []string {
	var stack []string
	for f := s.top; f != nil; f = f.caller {
		if f.kind != callFrame {
			stack = append(stack, f.file.path)
		}
	}
	slices.Reverse(stack)
	return stack
}

// Depth counts the commands that are running.
func (s *State) Depth() int { return s.top.height }

// CurrentFile returns the path of the file in which the running command stands.
func (s *State) CurrentFile() string { return s.top.file.path }
