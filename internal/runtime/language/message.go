package language

import (
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// checks holds the text of each CHECK_START that has no result yet.
type checks []string

func message(s *core.State, args []core.Value) error {
	mode, parts := args[0].String(), args[1:]
	text := func() string { return value.Concat(parts...).String() }
	shows := func(level core.LogLevel) bool { return s.LogLevel() >= level }
	switch mode {
	case "STATUS", "VERBOSE", "DEBUG", "TRACE":
		if level := statusLevel(mode); shows(level) {
			s.PrintStatus(s.Indent(text()))
		}
	case "CHECK_START":
		if shows(core.StatusLevel) {
			s.PrintStatus(s.Indent(text()))
			open := core.Local[checks](s)
			*open = append(*open, text())
		}
	case "CHECK_PASS", "CHECK_FAIL":
		if shows(core.StatusLevel) {
			finishCheck(s, mode, text())
		}
	case "CONFIGURE_LOG": // a script has no configure log
	case "FATAL_ERROR":
		s.Fail(text())
	case "SEND_ERROR":
		s.Error(text())
	case "WARNING":
		if shows(core.WarningLevel) {
			s.Report(core.Warning, text())
		}
	case "AUTHOR_WARNING":
		if isTurnedOff(s, "CMAKE_SUPPRESS_DEVELOPER_ERRORS") {
			s.FailAs(core.AuthorError, text())
		} else if !s.Lookup("CMAKE_SUPPRESS_DEVELOPER_WARNINGS").IsOn() && shows(core.WarningLevel) {
			s.Report(core.AuthorWarning, text())
		}
	case "DEPRECATION":
		if s.Lookup("CMAKE_ERROR_DEPRECATED").IsOn() {
			s.FailAs(core.DeprecationError, text())
		} else if !isTurnedOff(s, "CMAKE_WARN_DEPRECATED") && shows(core.WarningLevel) {
			s.Report(core.DeprecationWarning, text())
		}
	default:
		if mode != "NOTICE" {
			parts = args
		}
		if shows(core.NoticeLevel) {
			s.PrintNotice(s.Indent(text()))
		}
	}
	return nil
}

func statusLevel(mode string) core.LogLevel {
	if mode == "STATUS" {
		return core.StatusLevel
	}
	return core.ParseLogLevel(mode)
}

// isTurnedOff reports whether a variable has a value, and not a true one.
func isTurnedOff(s *core.State, name string) bool {
	setting := s.Lookup(name)
	return !setting.IsEmpty() && !setting.IsNotFound() && !setting.IsOn()
}

func finishCheck(s *core.State, mode, result string) {
	open := core.Local[checks](s)
	last := len(*open) - 1
	if last < 0 {
		s.Report(core.AuthorWarning, "Ignored "+mode+" without CHECK_START")
		return
	}
	s.PrintStatus(s.Indent((*open)[last] + " - " + result))
	*open = (*open)[:last]
}
