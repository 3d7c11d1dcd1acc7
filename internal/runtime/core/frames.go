package core

import (
	"fmt"
	"runtime"
	"slices"

	"github.com/cm2go/cm2go/internal/limits"
	"github.com/cm2go/cm2go/internal/runtime/value"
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

// frame is an entry of the call stack. One command is running in each.
type frame struct {
	file       *listFile
	definition *definition
	line       int // saved here while another frame is on top

	argBase, argCount int32
	depth             int32 // of a function's scope
	outerFunction     int32
	kind              frameKind
	// failed is set by an error that stops the script when the frame ends.
	failed bool
	// hasTail is true if a function's last argument on the stack is a list of the remaining ones.
	hasTail bool
	// pasted is true if a macro runs with the text of its arguments in its body.
	pasted bool
}

const (
	recursionVariable     = "CMAKE_MAXIMUM_RECURSION_DEPTH"
	defaultRecursionLimit = 1000
)

func (s *State) top() *frame { return &s.frames[len(s.frames)-1] }

// pushFrame starts a frame whose first command is on the given line, or 0 if it
// has none. The caller fills in the rest: copying a whole frame is slower.
func (s *State) pushFrame(kind frameKind, file *listFile, firstLine int) *frame {
	count := len(s.frames)
	s.frames[count-1].line, s.line = s.line, 0
	s.frames = append(s.frames, frame{})
	f := &s.frames[count]
	f.kind, f.file = kind, file
	if limit := &s.slots[s.known.recursionLimit]; count >= s.shallow || limit.value.IsSet() || limit.cached || s.cancelled.Load() {
		s.checkDepth(firstLine)
	}
	return f
}

// pushCall is pushFrame for a function or macro, whose arguments are on top of the stack.
func (s *State) pushCall(kind frameKind, d *definition, args int) *frame {
	f := s.pushFrame(kind, d.file, d.firstLine)
	f.definition, f.argBase, f.argCount = d, int32(len(s.stack)-args), int32(args)
	return f
}

// stackCheckInterval is few enough frames that even the largest cannot add limits.Stack.
const stackCheckInterval = 128

// checkStack stops a recursion before it overflows Go's stack. Counting frames
// is not enough, because the blocks that are open in each take room too. Measuring
// stops the world, so within the default recursion limit each depth is measured only once.
func (s *State) checkStack(firstLine int) {
	depth := len(s.frames)
	if depth <= s.stackChecked {
		if depth > defaultRecursionLimit {
			s.stackChecked = depth
		}
		return
	}
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	if s.stackChecked == 0 {
		s.stackUse = int64(stats.StackInuse)
	}
	if s.stackChecked = depth; int64(stats.StackInuse)-s.stackUse > limits.Stack {
		s.line = firstLine
		panic(limits.Exceeded{What: "the running calls and blocks need more stack", Limit: limits.Stack, Unit: "bytes"})
	}
}

func (s *State) checkDepth(firstLine int) {
	s.CheckCancelled()
	if s.shallow == 0 {
		s.inheritedLimit = defaultRecursionLimit
		if limit, ok := parseDepth(value.Text(s.Host.Env.Get(recursionVariable))); ok {
			s.inheritedLimit = limit
		}
	}
	if len(s.frames)%stackCheckInterval == 0 {
		s.checkStack(firstLine)
	}
	s.shallow = min(s.inheritedLimit, defaultRecursionLimit, s.stackChecked+stackCheckInterval-1)
	limit := s.inheritedLimit
	if given := s.definition(s.known.recursionLimit); given.IsSet() {
		limit = defaultRecursionLimit
		if parsed, ok := parseDepth(given); ok {
			limit = parsed
		}
	}
	if len(s.frames)-1 > limit && firstLine != 0 {
		s.line = firstLine
		if limit == limits.Recursion {
			s.Fail(fmt.Sprintf("Maximum recursion depth of %d exceeded. That is the limit of cm2go itself.", limit))
		}
		s.Fail(fmt.Sprintf("Maximum recursion depth of %d exceeded. Set %s to allow more.", limit, recursionVariable))
	}
}

func parseDepth(given Value) (int, bool) {
	n, ok := given.Integer()
	if !ok {
		n, ok = value.ParseInt(given.String())
	}
	return int(min(n, limits.Recursion)), ok && n >= 0
}

func (s *State) popFrame() {
	last := len(s.frames) - 1
	if len(s.exitHooks) > 0 {
		s.runExitHooks(last)
	}
	failed := s.frames[last].failed
	s.frames = s.frames[:last]
	s.line = s.frames[last-1].line
	if failed {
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
	s.Call(s.top().file.calledID, args)
	s.popFrame()
}

func (s *State) enterCall(line int, name string, args []Value) {
	file := &s.callFiles[len(name)%len(s.callFiles)]
	if path := s.top().file.path; *file == nil || (*file).path != path || (*file).called != name {
		*file = &listFile{path: path, called: name, calledID: s.CommandID(name)}
	}
	s.pushFrame(callFrame, *file, line)
	if s.line = line; s.Observer != nil {
		s.Observer.Call(s.Site(), name, slices.Clone(args)) // a copy keeps args off the heap
	}
}

type exitHook struct {
	frame int
	run   func()
}

func (s *State) runExitHooks(fromFrame int) {
	kept := s.exitHooks[:0]
	for _, hook := range s.exitHooks {
		if hook.frame >= fromFrame {
			hook.run()
		} else {
			kept = append(kept, hook)
		}
	}
	s.exitHooks = kept
}

// OnFunctionExit calls run when the current function returns, and reports false
// if there is no such function.
func (s *State) OnFunctionExit(run func()) bool {
	if s.function >= 0 {
		s.exitHooks = append(s.exitHooks, exitHook{s.function, run})
	}
	return s.function >= 0
}

// OnFileExit calls run when the current listfile ends.
func (s *State) OnFileExit(run func()) {
	at := len(s.frames) - 1
	for at > 1 && s.frames[at].kind != fileFrame {
		at--
	}
	s.exitHooks = append(s.exitHooks, exitHook{at, run})
}

// ListFileStack returns the elements of the LISTFILE_STACK property, of which
// the first is empty in a script.
func (s *State) ListFileStack() []string {
	var stack []string
	for _, f := range s.frames {
		if f.kind != callFrame {
			stack = append(stack, f.file.path)
		}
	}
	return stack
}

// Depth counts the commands that are running.
func (s *State) Depth() int { return len(s.frames) - 1 }

// CurrentFile returns the path of the file in which the running command stands.
func (s *State) CurrentFile() string { return s.top().file.path }
