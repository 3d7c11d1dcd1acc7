package core

import (
	"errors"
	"fmt"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/runtime/textops"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// languageOperations describes cmake_language to the checker. The command
// itself dispatches, because it takes its arguments unsplit.
var languageOperations = []Command{
	{Name: "CALL", Min: 1}, {Name: "DEFER"}, {Name: "EVAL", Min: 1}, {Name: "EXIT", Min: 1},
	{Name: "GET_EXPERIMENTAL_FEATURE_ENABLED"}, {Name: "GET_MESSAGE_LOG_LEVEL", Min: 1, Max: 1},
	{Name: "SET_DEPENDENCY_PROVIDER"}, {Name: "TRACE", Since: dialect.Version(dialect.TraceControl)},
}

func cmakeLanguage(s *State, unsplit []Value) error {
	// CALL takes its arguments as they were written, so the words up to the
	// name of the command are split one argument at a time.
	base, rest := len(s.stack), unsplit
	for len(rest) > 0 && len(s.stack)-base < 2 {
		s.Push(rest[:1])
		rest = rest[1:]
	}
	if head := s.stack[base:]; len(head) >= 2 && head[0].Is("CALL") {
		if len(head) > 2 {
			return errors.New("the arguments for CALL's command must be written apart from its name")
		}
		return s.callNamed(head[1].String(), rest)
	}
	s.Push(rest)
	args := s.stack[base:]
	if len(args) == 0 {
		return errors.New("needs a subcommand")
	}
	switch operation, args := args[0].String(), args[1:]; {
	case operation == "EVAL":
		return s.eval(args)
	case operation == "EXIT":
		return s.exit(args)
	case operation == "GET_MESSAGE_LOG_LEVEL":
		if len(args) != 1 {
			return errors.New("GET_MESSAGE_LOG_LEVEL takes the name of one variable")
		}
		s.Assign(args[0], value.Text(s.LogLevel().String()))
		return nil
	case operation == "GET_EXPERIMENTAL_FEATURE_ENABLED":
		return s.experimentalFeature(args)
	case operation == "TRACE" && s.Has(dialect.TraceControl):
		return s.controlTrace(args)
	case operation == "CALL":
		return errors.New("CALL needs the name of a command")
	case operation == "DEFER" && len(args) == 1 && args[0].Is("CANCEL_CALL"):
		return nil
	case operation == "DEFER", operation == "SET_DEPENDENCY_PROVIDER":
		return fmt.Errorf("%s only works while a project is configured, not in a script", operation)
	default:
		return fmt.Errorf("there is no subcommand %q", operation)
	}
}

func (s *State) callNamed(name string, args []Value) error {
	if lower := textops.Lower(name); frontend.OpensBlock(lower) || frontend.ContinuesBlock(lower) {
		return fmt.Errorf("CALL cannot call %s, which opens or closes a block", name)
	}
	s.CallByName(name, args...)
	return nil
}

func (s *State) eval(args []Value) error {
	if len(args) == 0 || !args[0].Is("CODE") {
		return errors.New("EVAL must be followed by CODE")
	}
	// In a closed program every EVAL that is written out has constant text. One
	// gets here if its macro was pasted, or cmake_language() could be redefined.
	code, err := s.compile(s.evalPath(), strings.Join(value.Texts(args[1:]), " "), s.top.kind != callFrame)
	if err != nil {
		return fmt.Errorf("cannot run the code of EVAL: %w", err)
	}
	s.runEval(code)
	return nil
}

func (s *State) exit(args []Value) error {
	if len(args) == 0 {
		return errors.New("EXIT needs a status")
	}
	code, ok := value.ParseInt(args[0].String())
	if !ok {
		return fmt.Errorf("EXIT needs an integer, not %q", args[0].String())
	}
	s.Exit(int(int32(code)))
	return nil
}

func (s *State) controlTrace(args []Value) error {
	if debugger := s.Debugger(); debugger != nil {
		return debugger.Control(s, args)
	}
	return errors.New("TRACE is not supported by cm2go in this program; build it with --debug")
}
