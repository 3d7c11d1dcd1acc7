package core

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
)

// Severity is the kind of a diagnostic.
type Severity uint8

// The severities. The errors come first.
const (
	Error Severity = iota
	AuthorError
	DeprecationError
	Warning
	AuthorWarning
	DeprecationWarning
	DebugLog
)

// Editors parse these headers, so they are CMake's.
var headers = [...]string{
	"CMake Error", "CMake Error (dev)", "CMake Deprecation Error",
	"CMake Warning", "CMake Warning (dev)", "CMake Deprecation Warning", "CMake Debug Log",
}

// Place is an entry of a call stack. Line is 0 for a file as a whole.
type Place struct {
	File    string
	Line    int
	Command string
}

// Failure is why a run failed.
type Failure struct {
	Message string
	// Stack starts with the place of the failure.
	Stack    []Place
	ExitCode int
	// Cause is the context's error, if the run was cancelled.
	Cause error
}

// recordFailure keeps the error that stops the script, or else the first one.
func (s *State) recordFailure(text string, fatal bool) {
	if s.failure == nil || fatal {
		s.failure = &Failure{Message: text, Stack: s.backtrace(true)}
	}
}

// isDetached reports whether the running command is one whose arguments CMake
// evaluates while it does not count as running.
func (s *State) isDetached() bool {
	name := s.top.file.commandAt(s.line)
	return equalsLower(name, "elseif") || equalsLower(name, "while")
}

// backtrace lists the running commands, innermost first.
func (s *State) backtrace(withDetached bool) []Place {
	var places []Place
	for f := s.top; f != nil; f = f.caller {
		line := f.line
		if f == s.top {
			if line = s.line; !withDetached && s.isDetached() {
				line = 0
			}
		}
		if line != 0 {
			places = append(places, Place{f.file.path, line, f.file.commandAt(line)})
		} else if f.kind == callFrame || places == nil && (f.kind == fileFrame || f.kind == evalFrame) {
			places = append(places, Place{File: f.file.path})
		}
	}
	return places
}

func (s *State) displayPath(path string) string {
	if relative, under := strings.CutPrefix(path, s.Host.Dir+"/"); under {
		return relative
	}
	return path
}

func (s *State) appendPlace(text []byte, place Place) []byte {
	text = append(text, s.displayPath(place.File)...)
	if place.Line != 0 {
		text = strconv.AppendInt(append(text, ':'), int64(place.Line), 10)
	}
	if place.Command != "" {
		text = append(append(append(text, " ("...), place.Command...), ')')
	}
	return text
}

// longestReport cuts a call stack short. The name of each nested EVAL holds
// that of the one before, so a deep stack of them could fill the memory.
const longestReport = 8 << 20

func (s *State) report(severity Severity, message string, stack []Place, fatal bool) {
	text := []byte(headers[severity])
	if len(stack) > 0 && stack[0].Line != 0 {
		text = s.appendPlace(append(text, " at "...), stack[0])
	} else if len(stack) > 0 {
		text = s.appendPlace(append(text, " in "...), stack[0])
	}
	text = appendReflowed(append(text, ":\n"...), message, s.Has(dialect.TidyReflow))
	if len(stack) > 1 {
		text = append(text, "Call Stack (most recent call first):\n"...)
		for i, place := range stack[1:] {
			if len(text) > longestReport {
				text = fmt.Appendf(text, "  (and %d more)\n", len(stack)-1-i)
				break
			}
			text = append(s.appendPlace(append(text, "  "...), place), '\n')
		}
	}
	switch severity {
	case AuthorWarning:
		text = append(text, "This warning is for project developers.\n"...)
	case AuthorError:
		text = append(text, "This error is for project developers.\n"...)
	default:
		text = append(text, '\n')
	}
	s.PrintError(append(text, '\n'))
	if severity <= DeprecationError && (s.failure == nil || fatal) {
		s.failure = &Failure{Message: message, Stack: stack}
	}
}

// Report prints a diagnostic for the running command, whatever the settings that
// hide warnings say. An error makes the run fail, but does not stop it.
func (s *State) Report(severity Severity, message string) {
	s.report(severity, message, s.backtrace(false), false)
}

// issue prints a built-in diagnostic.
func (s *State) issue(severity Severity, message string) {
	s.issueAt(severity, message, s.backtrace(false))
}

// issueAt lets the cache entries that CMake has for it hide a warning or make an error of it.
func (s *State) issueAt(severity Severity, message string, stack []Place) {
	turnedOff := func(name string) bool { return s.CacheValue(name).IsSet() && s.CacheValue(name).IsOff() }
	switch {
	case s.leaving != none || s.muted:
		return
	case severity == AuthorWarning && turnedOff("CMAKE_SUPPRESS_DEVELOPER_ERRORS"):
		severity = AuthorError
	case severity == DeprecationWarning && s.CacheValue("CMAKE_ERROR_DEPRECATED").IsOn():
		severity = DeprecationError
	case severity == AuthorWarning && s.CacheValue("CMAKE_SUPPRESS_DEVELOPER_WARNINGS").IsOn(),
		severity == DeprecationWarning && turnedOff("CMAKE_WARN_DEPRECATED"):
		return
	}
	s.report(severity, message, stack, false)
}

// Warn prints a warning.
func (s *State) Warn(message string) { s.issue(Warning, message) }

// WarnIn prints a warning about files that the running command reads, innermost first.
func (s *State) WarnIn(files []string, message string) {
	var stack []Place
	for _, file := range files {
		stack = append(stack, Place{File: file})
	}
	s.issueAt(Warning, message, append(stack, s.backtrace(false)...))
}

// AuthorWarn prints a warning that is meant for the script's author.
func (s *State) AuthorWarn(message string) { s.issue(AuthorWarning, message) }

// Deprecate prints a deprecation warning.
func (s *State) Deprecate(message string) { s.issue(DeprecationWarning, message) }

// Error prints an error. The script goes on, and fails at its end.
func (s *State) Error(message string) { s.Report(Error, message) }

// PlainError is Error for a message that CMake gives no place.
func (s *State) PlainError(message string) {
	s.PrintError([]byte("CMake Error: " + message + "\n"))
	s.recordFailure(message, false)
}

// Fail prints an error and stops the script.
func (s *State) Fail(message string) { s.FailAs(Error, message) }

// FailAs is Fail with another kind of error.
func (s *State) FailAs(severity Severity, message string) {
	s.report(severity, message, s.backtrace(false), true)
	panic(stopped{})
}

// internalError words a panic that is a fault of cm2go, not of the script.
func internalError(cause any) string {
	return fmt.Sprintf("cm2go met an internal error in this command. Please report it, with the script:\n  %v", cause)
}
