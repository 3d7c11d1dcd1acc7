package core

import (
	"slices"
	"strconv"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/value"
)

// A function call binds ARGC, ARGV, ARGN, ARGV<n> and the CMAKE_CURRENT_FUNCTION
// variables. Few calls read them, so they are worked out from the frame when read.

var implicitNames = [...]string{
	"ARGC", "ARGV", "ARGN", "CMAKE_CURRENT_FUNCTION", "CMAKE_CURRENT_FUNCTION_LIST_FILE",
	"CMAKE_CURRENT_FUNCTION_LIST_DIR", "CMAKE_CURRENT_FUNCTION_LIST_LINE",
}

// ArgumentIndex returns n if the name is ARGV<n>.
func ArgumentIndex(name string) (int, bool) {
	digits, ok := strings.CutPrefix(name, "ARGV")
	if !ok {
		return 0, false
	}
	if len(digits) == 1 {
		return int(digits[0] - '0'), digits[0]-'0' <= 9
	}
	n, ok := value.Text(digits).Integer()
	return int(n), ok && n >= 0
}

func isImplicit(name string) bool {
	if !strings.HasPrefix(name, "ARG") && !strings.HasPrefix(name, "CMAKE_CURRENT_FUNCTION") {
		return false
	}
	_, isArgument := ArgumentIndex(name)
	return isArgument || slices.Contains(implicitNames[:], name)
}

// implicitValue returns the binding of the innermost call that has one, unless
// the script has made a later one.
func (s *State) implicitValue(v Var) Value {
	for f := s.top.function; f != nil && f.depth > s.slots[v].depth; f = f.caller.function {
		if x := s.frameValue(f, s.NameOf(v)); x.IsSet() {
			if f.depth == s.depth {
				s.bind(v, x)
			}
			return x
		}
	}
	return s.slots[v].value.Shared()
}

// arguments returns those of a function's call: the ones on the stack, and then the ones in its tail.
func (s *State) arguments(f *frame) (args []Value, tail Value) {
	if args = s.stack[f.argBase:][:f.argCount]; f.flags&hasTail != 0 {
		return args[:len(args)-1], args[len(args)-1]
	}
	return args, Value{}
}

func joinWithTail(args []Value, tail Value) Value {
	if tail.IsSet() {
		return value.ExtendFront(args, tail)
	}
	return value.Join(args)
}

func (s *State) frameValue(f *frame, name string) Value {
	args, tail := s.arguments(f)
	switch name {
	case "ARGC":
		return value.Int(int64(len(args) + len(tail.Elements())))
	case "ARGV":
		return joinWithTail(args, tail)
	case "ARGN":
		return joinWithTail(args[len(f.definition.parameters):], tail)
	case "CMAKE_CURRENT_FUNCTION":
		return value.Text(f.definition.name)
	case "CMAKE_CURRENT_FUNCTION_LIST_FILE":
		return value.Text(f.file.path)
	case "CMAKE_CURRENT_FUNCTION_LIST_DIR":
		return value.Text(s.Host.Platform.Dir(f.file.path))
	case "CMAKE_CURRENT_FUNCTION_LIST_LINE":
		return value.Int(int64(f.definition.line))
	}
	if i, _ := ArgumentIndex(name); i < len(args) {
		return args[i]
	} else if rest := tail.Elements(); i-len(args) < len(rest) {
		return rest[i-len(args)]
	}
	return Value{}
}

func argumentName(i int) string { return "ARGV" + strconv.Itoa(i) }

// nameImplicitVariables gives a slot to each variable that the running calls bind.
func (s *State) nameImplicitVariables() {
	for _, name := range implicitNames {
		s.Var(name)
	}
	for f := s.top.function; f != nil; f = f.caller.function {
		for i := range s.frameValue(f, "ARGC").Atoi() {
			s.Var(argumentName(i))
		}
	}
}

// bindEagerly binds everything in CMake's order, for the watchers to see and for
// a function whose parameters shadow other variables of the call.
func (s *State) bindEagerly(f *frame) {
	args, _ := s.arguments(f)
	bind := func(name string) {
		if v, ok := s.names.find(name); ok {
			s.Set(Var(v), s.frameValue(f, name))
		}
	}
	bind(implicitNames[0])
	for i := range args {
		bind(argumentName(i))
	}
	for i, parameter := range f.definition.parameters {
		s.Set(parameter, args[i])
	}
	for _, name := range implicitNames[1:] {
		bind(name)
	}
}

// FunctionArguments returns what ARGV<n> hold from position first on, and false
// outside a function or if the script has rebound one of those variables or ARGC.
func (s *State) FunctionArguments(first int) ([]Value, bool) {
	f := s.top.function
	if f == nil || s.watching {
		return nil, false
	}
	for _, hidden := range s.undo[f.undo:] {
		if slot := &s.slots[hidden.variable]; slot.hooks&implicit != 0 {
			name := s.NameOf(hidden.variable)
			if _, isArgument := ArgumentIndex(name); (isArgument || name == "ARGC") && slot.value != s.frameValue(f, name) {
				return nil, false
			}
		}
	}
	args, tail := s.arguments(f)
	args = append(slices.Clip(args), tail.Elements()...)
	return args[min(first, len(args)):], true
}
