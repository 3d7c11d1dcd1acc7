package configure

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/limits"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/textops"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// string(CONFIGURE <string> <output_variable> [@ONLY] [ESCAPE_QUOTES])
func stringConfigure(s *core.State, args []core.Value) error {
	var options core.TemplateOptions
	for _, arg := range args[2:] {
		switch arg.String() {
		case "@ONLY":
			options.AtOnly = true
		case "ESCAPE_QUOTES":
			options.EscapeQuotes = true
		default:
			return fmt.Errorf("unexpected argument %q", arg.String())
		}
	}
	text, err := fill(s, textops.BeforeNUL(args[0].String()), options)
	if err != nil {
		return err
	}
	s.Assign(args[1], value.Text(text))
	return nil
}

func resolveDirectives(s *core.State, text string) string {
	return applyDirectives(text, func(name string) bool { return !s.Lookup(name).IsOff() })
}

// A layout says how a template becomes the content of a file.
type layout struct {
	core.TemplateOptions
	newline     string // from NEWLINE_STYLE, or empty for the platform's own
	endLastLine bool   // even if the template does not
}

// readNewlineStyle looks for NEWLINE_STYLE among all the arguments, as CMake does.
func (l *layout) readNewlineStyle(args []string) error {
	i := slices.Index(args, "NEWLINE_STYLE")
	if i < 0 {
		return nil
	}
	if i+1 < len(args) {
		l.newline = newlineOf(args[i+1])
	}
	if l.newline == "" {
		return errors.New("NEWLINE_STYLE must be followed by UNIX, LF, DOS, WIN32 or CRLF")
	}
	return nil
}

func newlineOf(style string) string {
	switch style {
	case "UNIX", "LF":
		return "\n"
	case "DOS", "WIN32", "CRLF":
		return "\r\n"
	}
	return ""
}

// write fills in a template a line at a time and hands the result to save. A
// line with a bad reference is reported and kept as it is: the script stops
// only after the file has been written.
func (l *layout) write(s *core.State, template string, save func(content string) error) error {
	newline := l.newline
	if newline == "" {
		newline = s.Host.Platform.Newline()
	}
	var out strings.Builder
	out.Grow(len(template) + len(newline))
	failed := false
	for line := range strings.Lines(template) {
		line, ended := strings.CutSuffix(line, "\n")
		if line = strings.TrimSuffix(line, "\r"); s.ExpandsSimply() {
			line = textops.BeforeNUL(line)
		}
		line = resolveDirectives(s, line)
		if expanded, err := s.ExpandTemplate(line, l.TemplateOptions); err != nil {
			s.Error(err.Error())
			failed = true
		} else {
			line = expanded
		}
		if out.Len()+len(line) > limits.ValueSize {
			return fmt.Errorf("the result is larger than the limit of %d bytes", limits.ValueSize)
		}
		if out.WriteString(line); ended || l.endLastLine {
			out.WriteString(newline)
		}
	}
	if err := save(out.String()); err != nil {
		return err
	}
	if failed {
		s.Stop()
	}
	return nil
}
