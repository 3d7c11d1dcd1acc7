package check

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
)

// The graphic renditions of a terminal.
const (
	bold   = "1"
	red    = "1;31"
	green  = "1;32"
	yellow = "1;33"
	cyan   = "1;36"
)

// WriteText writes each finding as "file:line:column: severity: message [id]",
// then its source line, a caret and its suggestion.
func WriteText(w io.Writer, findings []Finding, colour bool) error {
	paint := func(rendition, text string) string {
		if colour {
			return "\x1b[" + rendition + "m" + text + "\x1b[0m"
		}
		return text
	}
	out := bufio.NewWriter(w)
	for _, f := range findings {
		place := fmt.Sprintf("%s:%d:%d:", f.File, f.Line, f.Column)
		fmt.Fprintf(out, "%s %s %s [%s]\n", paint(bold, place), paint(f.Severity.rendition(), string(f.Severity)+":"), oneLine(f.Message), f.ID)
		if excerpt, ok := strings.CutSuffix(frontend.Excerpt(f.Source, f.Column), "^\n"); ok {
			fmt.Fprintf(out, "%s%s\n", excerpt, paint(green, "^"))
		}
		if f.Suggestion != "" {
			fmt.Fprintf(out, "  %s\n", paint(cyan, oneLine(f.Suggestion)))
		}
	}
	return out.Flush()
}

func (s Severity) rendition() string {
	switch s {
	case Error:
		return red
	case Warning:
		return yellow
	}
	return cyan
}

// oneLine keeps the control characters of a script out of a message.
func oneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' {
			return ' '
		}
		return r
	}, text)
}

// WriteJSON writes the findings as one array of objects.
func WriteJSON(w io.Writer, findings []Finding) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(append([]Finding{}, findings...))
}
