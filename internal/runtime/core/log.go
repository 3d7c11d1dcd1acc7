package core

import (
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/textops"
)

// LogLevel is how much message() prints.
type LogLevel uint8

// The levels, from the quietest.
const (
	NoLevel LogLevel = iota
	ErrorLevel
	WarningLevel
	NoticeLevel
	StatusLevel
	VerboseLevel
	DebugLevel
	TraceLevel
)

var levelNames = [...]string{"", "ERROR", "WARNING", "NOTICE", "STATUS", "VERBOSE", "DEBUG", "TRACE"}

func (l LogLevel) String() string { return levelNames[l] }

// ParseLogLevel reads a level in any case, and gives NoLevel for anything else.
func ParseLogLevel(text string) LogLevel {
	return LogLevel(max(slices.Index(levelNames[:], textops.Upper(text)), 0))
}

// Log holds what the command line says about messages.
type Log struct {
	Level   LogLevel
	Context bool
	// Find makes the find commands report where they look.
	Find bool
	// FindPackages and FindVariables do so only for the searches that they name.
	FindPackages, FindVariables []string
}

// LogLevel returns the level in force. The command line overrules the script.
func (s *State) LogLevel() LogLevel {
	if s.Log.Level != NoLevel {
		return s.Log.Level
	}
	if chosen := s.Get(s.known.logLevel); chosen.IsSet() {
		if level := ParseLogLevel(chosen.String()); level != NoLevel {
			return level
		}
	}
	return StatusLevel
}

// Status prints a status line, unless the log level hides those.
func (s *State) Status(text string) {
	if s.LogLevel() >= StatusLevel {
		s.PrintStatus(text)
	}
}

// PrintStatus prints a status line.
func (s *State) PrintStatus(text string) {
	s.scratch = append(append(append(s.scratch[:0], "-- "...), text...), '\n')
	s.Print(s.scratch)
}

// Print writes to standard output, with the platform's line endings.
func (s *State) Print(text []byte) { s.Host.Stdout.Write(host.NativeLines(s.Host.Platform, text)) }

// PrintError writes to standard error, with the platform's line endings.
func (s *State) PrintError(text []byte) { s.Host.Stderr.Write(host.NativeLines(s.Host.Platform, text)) }

// Indent puts the message context and CMAKE_MESSAGE_INDENT before each line of text.
func (s *State) Indent(text string) string {
	prefix := ""
	if given := s.Get(s.known.messageIndent); given.IsSet() {
		prefix = strings.Join(given.Words(), "")
	}
	if s.Log.Context || s.Get(s.known.showContext).IsOn() {
		if context := strings.Join(s.Lookup("CMAKE_MESSAGE_CONTEXT").Words(), "."); context != "" {
			prefix = "[" + context + "] " + prefix
		}
	}
	if prefix == "" {
		return text
	}
	return prefix + strings.ReplaceAll(text, "\n", "\n"+prefix)
}

// PrintNotice prints a line on standard error.
func (s *State) PrintNotice(text string) {
	s.scratch = append(append(s.scratch[:0], text...), '\n')
	s.PrintError(s.scratch)
}
