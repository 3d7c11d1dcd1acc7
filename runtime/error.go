package runtime

import (
	"fmt"

	"github.com/cm2go/cm2go/internal/runtime/core"
)

// Error is the failure of a script, or of one of its functions.
type Error struct {
	// File, Line and Command are those of Stack[0], or zero if no command was running.
	File    string
	Line    int
	Command string
	// Message is that of the error which stopped the script, or else of the first one.
	Message string
	// Stack lists the commands that were running, innermost first.
	Stack []Frame
	// ExitCode is what cmake -P would exit with: 1, or the status given to cmake_language(EXIT).
	ExitCode int

	cause error
}

// Frame is an entry of a script's call stack.
type Frame struct {
	// File is an absolute path with forward slashes.
	File string
	// Line is 0, and Command empty, in an entry for a file as a whole.
	Line    int
	Command string
}

func newError(failure *core.Failure) *Error {
	e := &Error{Message: failure.Message, ExitCode: failure.ExitCode, cause: failure.Cause}
	for _, place := range failure.Stack {
		e.Stack = append(e.Stack, Frame{place.File, place.Line, place.Command})
	}
	if len(e.Stack) > 0 {
		e.File, e.Line, e.Command = e.Stack[0].File, e.Stack[0].Line, e.Stack[0].Command
	}
	return e
}

// Error gives the place and the message, and the exit code unless that is 1.
func (e *Error) Error() string {
	text := e.Message
	if e.ExitCode != 1 {
		text = fmt.Sprintf("%s (exit code %d)", text, e.ExitCode)
	}
	switch {
	case e.File == "":
		return text
	case e.Line == 0:
		return e.File + ": " + text
	}
	return fmt.Sprintf("%s:%d: %s", e.File, e.Line, text)
}

// Unwrap returns the context's error if that is what stopped the script, or else nil.
func (e *Error) Unwrap() error { return e.cause }
