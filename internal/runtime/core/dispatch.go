package core

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/value"
)

// callOther is Call for anything but a function.
func (s *State) callOther(id CommandID, args []Value) {
	if s.leaving != none {
		return
	}
	slot, base := &s.commands[id], len(s.stack)
	if slot.definition == nil && slot.builtin == nil {
		slot = s.resolveOrFail(id)
	}
	b := slot.builtin
	if b != nil && b.Unsplit {
		s.stack = append(s.stack, args...)
		s.finish(b, b.Run(s, s.stack[base:]))
		s.stack = s.stack[:base]
		return
	}
	if !s.pushPlain(args) {
		s.pushSplitting(args)
	}
	if pushed := s.stack[base:len(s.stack):len(s.stack)]; b == nil {
		s.callMacro(slot.definition, pushed)
	} else {
		s.runBuiltin(b, pushed)
	}
	s.stack = s.stack[:base]
}

// Push splits arguments onto the stack and returns them. Call, or Pop, takes them off.
func (s *State) Push(args []Value) []Value {
	base := len(s.stack)
	if !s.pushPlain(args) {
		s.pushSplitting(args)
	}
	return s.stack[base:len(s.stack):len(s.stack)]
}

// pushPlain is the usual Push, in which nothing splits and the stack has room. In any other case it pushes nothing.
func (s *State) pushPlain(args []Value) bool {
	stack := s.stack
	if len(args) > cap(stack)-len(stack) || !value.CopyPlain(stack[len(stack):cap(stack)], args) {
		return false
	}
	s.stack = s.stack[:len(stack)+len(args)]
	return true
}

func (s *State) pushSplitting(args []Value) { s.stack = value.AppendArguments(s.stack, args) }

// PushSplit is Push that splits every argument, as if none were quoted.
func (s *State) PushSplit(args []Value) []Value {
	base := len(s.stack)
	for _, arg := range args {
		s.stack = value.AppendArgument(s.stack, arg.Unquoted())
	}
	return s.stack[base:]
}

// Pop takes off the stack what Push has just returned.
func (s *State) Pop(pushed []Value) { s.stack = s.stack[:len(s.stack)-len(pushed)] }

// CallByName runs a command on behalf of the one that is running.
func (s *State) CallByName(name string, args ...Value) {
	s.callAt(s.line, name, args)
}

// CallFromNoLine is CallByName for a call that CMake's call stack shows as the
// file alone, as it does that of a VALIDATOR.
func (s *State) CallFromNoLine(name string, args ...Value) {
	s.callAt(0, name, args)
}

// CallBuiltin is the general path of a specialised statement.
func (s *State) CallBuiltin(name string, leading []Value, rest []Value) {
	var few [8]Value
	s.Call(s.CommandID(name), append(append(few[:0], leading...), rest...))
}

func (s *State) resolveOrFail(id CommandID) *commandSlot {
	slot := s.resolve(id)
	if slot.builtin == nil {
		s.Fail(fmt.Sprintf("There is no command called %q.", slot.name))
	}
	return slot
}

func (s *State) runBuiltin(b *builtin, args []Value) {
	for len(b.Subcommands) > 0 && len(args) > 0 && len(args) >= b.Min {
		sub := b.subcommand(args[0].String())
		if sub == nil {
			break
		}
		b, args = sub, args[1:]
	}
	if len(args) < b.Min || b.Max > 0 && len(args) > b.Max || b.Run == nil {
		s.finish(b, b.usageError(args))
	}
	if len(args) > 4 { // fewer cannot exhaust the memory
		value.CheckTotal(args)
	}
	if err := b.Run(s, args); err != nil {
		s.finish(b, err)
	}
	s.CheckCancelled()
}

func (s *State) finish(b *builtin, err error) {
	if err != nil {
		if s.Host.Context.Err() != nil {
			s.stopCancelled() // the error is only a symptom
		}
		s.Fail(b.title() + ": " + err.Error())
	}
}

func (b *builtin) subcommand(name string) *builtin {
	if name == "" {
		return nil
	}
	if b.found == nil {
		b.found = make([]*builtin, 2<<bits.Len(uint(len(b.Subcommands))))
	}
	mask := len(b.found) - 1
	at := len(name)*7 + int(name[0])*3 + int(name[len(name)-1])
	for ; b.found[at&mask] != nil; at++ {
		if sub := b.found[at&mask]; sub.Name == name {
			return sub
		}
	}
	if i := slices.IndexFunc(b.Subcommands, func(c Command) bool { return c.Name == name }); i >= 0 {
		b.found[at&mask] = &builtin{Command: &b.Subcommands[i], parent: b}
	}
	return b.found[at&mask]
}

// title spells a command with its subcommands, as in "string(REGEX MATCH)".
func (b *builtin) title() string {
	switch {
	case b.parent == nil:
		return b.Name
	case b.parent.parent == nil:
		return b.parent.Name + "(" + b.Name + ")"
	}
	return strings.TrimSuffix(b.parent.title(), ")") + " " + b.Name + ")"
}

func (b *builtin) usageError(args []Value) error {
	if err := b.CheckCount(len(args)); err != nil {
		return err
	}
	if len(args) == 0 {
		return errors.New("needs a subcommand")
	}
	return fmt.Errorf("there is no subcommand %q", args[0].String())
}

// CheckCount tells what is wrong with a count of arguments, if anything is.
func (c *Command) CheckCount(count int) error {
	bound, wanted := "at least", c.Min
	switch {
	case count >= c.Min && (c.Max == 0 || count <= c.Max):
		return nil
	case c.Min == c.Max:
		bound = "exactly"
	case count > c.Min:
		bound, wanted = "at most", c.Max
	}
	plural := "s"
	if wanted == 1 {
		plural = ""
	}
	return fmt.Errorf("takes %s %d argument%s, not %d", bound, wanted, plural, count)
}

// Hold puts a value on the stack as it is.
func (s *State) Hold(x Value) { s.stack = append(s.stack, x) }

// Held returns the last values that Hold put on the stack, for Pop to take off.
func (s *State) Held(count int) []Value { return s.stack[len(s.stack)-count:] }
