package core

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/value"
)

type watch struct {
	command string // "" only logs the access
	running bool
}

// watchLine is the line that CMake gives to the call of a watcher.
const watchLine = math.MaxInt

func variableWatch(s *State, args []Value) error {
	if args[0].Is("CMAKE_CURRENT_LIST_FILE") {
		return errors.New("CMAKE_CURRENT_LIST_FILE cannot be watched")
	}
	w := new(watch)
	if len(args) > 1 {
		w.command = args[1].String()
	}
	if s.watches == nil {
		s.watches = map[Var][]*watch{}
	}
	v := s.VarOf(args[0])
	s.watches[v] = append(s.watches[v], w)
	s.slots[v].hook(watched)
	s.watching, s.slow = true, true
	return nil
}

func (s *State) notifyRead(v Var) {
	s.Share(v)
	if x := s.definition(v); x.IsSet() {
		s.notify(v, "READ_ACCESS", x)
	} else {
		s.notify(v, "UNKNOWN_READ_ACCESS", x)
	}
}

func (s *State) notify(v Var, access string, x Value) {
	if s.slots[v].hooks&watched == 0 || s.leaving != none || s.muted || s.malformed {
		return
	}
	s.slots[v].value, x = s.slots[v].value.Shared(), x.Shared()
	for _, w := range slices.Clone(s.watches[v]) {
		if w.running {
			continue
		}
		if w.command == "" {
			text := fmt.Sprintf("Variable \"%s\" was accessed using %s with value \"%s\".", s.NameOf(v), access, x)
			s.issue(DebugLog, text)
			continue
		}
		s.callWatcher(w, s.NameOf(v), access, x.String())
	}
}

func (s *State) callWatcher(w *watch, name, access, text string) {
	w.running = true
	line, condition := s.line, s.condition
	finished := false
	defer func() {
		if w.running, s.condition = false, condition; !finished && s.failure != nil && !s.failure.isMessage() {
			s.PlainError("A watcher of " + name + " failed.\nUnknown:0:\nA command failed during the invocation of callback \"" + w.command + "\".")
		}
	}()
	s.condition = conditionScratch{} // a condition may be half done
	if s.isDetached() {
		s.line = 0
	}
	stack := strings.Join(s.ListFileStack(), ";")
	args := []Value{value.Text(name), value.Text(access), value.Text(text), s.Get(s.known.listFile), value.Text(stack)}
	s.enterCall(watchLine, w.command, args)
	// CMake passes these as quoted arguments, and so expands them once more.
	for i, arg := range args {
		args[i] = s.Expand(arg.String(), watchLine)
	}
	s.Call(s.CommandID(w.command), args)
	s.popFrame()
	s.line, s.leaving, finished = line, none, true
}

// isMessage reports whether the script asked for the error, so that no command failed.
func (f *Failure) isMessage() bool {
	return len(f.Stack) > 0 && equalsLower(f.Stack[0].Command, "message")
}

// Quietly runs read with watchers switched off.
func (s *State) Quietly(read func()) {
	defer func(muted bool) { s.muted = muted }(s.muted)
	s.muted = true
	read()
}
