package configure

import (
	"cmp"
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
	template := source{text: textops.BeforeNUL(args[0].String())}
	for _, arg := range args[2:] {
		switch arg.String() {
		case "@ONLY":
			template.AtOnly = true
		case "ESCAPE_QUOTES":
			template.EscapeQuotes = true
		default:
			return fmt.Errorf("unexpected argument %q", arg.String())
		}
	}
	result, ok := fillPrepared(s, &template)
	if !ok {
		text, err := s.ExpandTemplate(resolveDirectives(s, template.text), template.TemplateOptions)
		if err != nil {
			return err
		}
		result = value.Text(text)
	}
	s.Assign(args[1], result)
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

// cutLine returns as much of a line as is filled in, and what is to end it.
func (l *layout) cutLine(s *core.State, line string) (text, ending string) {
	line, ended := strings.CutSuffix(line, "\n")
	if line = strings.TrimSuffix(line, "\r"); s.ExpandsSimply() {
		line = textops.BeforeNUL(line)
	}
	if !ended && !l.endLastLine {
		return line, ""
	}
	return line, cmp.Or(l.newline, s.Host.Platform.Newline())
}

// write fills in a template a line at a time and hands the result to save. A
// line with a bad reference is reported and kept as it is: the script stops
// only after the file has been written.
func (l *layout) write(s *core.State, template string, save func(content string) error) error {
	if content, ok := fillPrepared(s, &source{template, *l, true}); ok {
		return save(content.String())
	}
	var out strings.Builder
	out.Grow(len(template) + len("\r\n"))
	failed := false
	for line := range strings.Lines(template) {
		line, ending := l.cutLine(s, line)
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
		out.WriteString(line)
		out.WriteString(ending)
	}
	if err := save(out.String()); err != nil {
		return err
	}
	if failed {
		s.Stop()
	}
	return nil
}
