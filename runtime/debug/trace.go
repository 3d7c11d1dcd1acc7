package debug

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/jsontree"
)

// tracer prints a line for each command.
type tracer struct {
	// always and alwaysExpands come from the command line, and outrank levels.
	always, alwaysExpands bool
	// levels tells, for each TRACE ON that is in force, whether it has EXPAND.
	levels  []bool
	json    bool
	sources []string // the files to trace, if not all
	file    *output  // instead of standard error
}

func (t *tracer) isOn() bool { return t.always || len(t.levels) > 0 }

func (t *tracer) expands() bool {
	return t.alwaysExpands || len(t.levels) > 0 && t.levels[len(t.levels)-1]
}

// selects reports whether a file's path ends with one of the sources. Only the
// last name must be whole.
func (t *tracer) selects(s *core.State, file string) bool {
	platform := s.Host.Platform
	return len(t.sources) == 0 || slices.ContainsFunc(t.sources, func(source string) bool {
		source = platform.ToSlashes(source)
		return strings.HasSuffix(file, source) && platform.Name(file) == platform.Name(source)
	})
}

func (t *tracer) start(s *core.State) {
	if t.json {
		t.print(s, []byte(`{"version":{"major":1,"minor":2}}`))
	}
}

func (t *tracer) command(s *core.State, at core.Site, command *frontend.Command) {
	if !t.isOn() || !t.selects(s, at.File) {
		return
	}
	args := make([]string, len(command.Args))
	for i, arg := range command.Args {
		if args[i] = arg.Text; t.expands() && arg.Delimiter != frontend.Bracket {
			args[i] = s.ExpandForTrace(arg.Text)
		}
	}
	if t.json {
		t.print(s, jsonLine(at, command, args, time.Now()))
	} else {
		t.print(s, humanLine(at, command, args))
	}
}

func (t *tracer) print(s *core.State, line []byte) {
	if line = append(line, '\n'); t.file != nil {
		t.file.Write(host.NativeLines(s.Host.Platform, line))
	} else {
		s.PrintError(line)
	}
}

func humanLine(at core.Site, command *frontend.Command, args []string) []byte {
	line := fmt.Appendf(nil, "%s(%d):  %s(", at.File, at.Line, command.Name)
	for _, arg := range args {
		line = append(append(line, arg...), ' ')
	}
	return append(line, ')')
}

func jsonLine(at core.Site, command *frontend.Command, args []string, now time.Time) []byte {
	line := []byte(`{"args":[`)
	for i, arg := range args {
		if i > 0 {
			line = append(line, ',')
		}
		line = jsontree.AppendQuoted(line, arg)
	}
	line = jsontree.AppendQuoted(append(line, `],"cmd":`...), command.Name)
	line = jsontree.AppendQuoted(append(line, `,"file":`...), at.File)
	line = fmt.Appendf(line, `,"frame":%d,"global_frame":%[1]d,"line":%d`, at.Frame, at.Line)
	if command.EndLine != at.Line {
		line = fmt.Appendf(line, `,"line_end":%d`, command.EndLine)
	}
	return fmt.Appendf(line, `,"time":%d.%07d}`, now.Unix(), now.Nanosecond()/100)
}
