package frontend

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// Error is a syntax error.
type Error struct {
	File string
	// Pos is where the fault is, and where the caret points.
	Pos
	// Reported is the line that CMake names. It is past Pos.Line when a string
	// or bracket runs to the end of the file, and 0 for a fault of the whole file.
	Reported int
	// Command is the flow-control command that is out of place, if that is the fault.
	Command    string
	Text       string
	SourceLine string
	// Unseparated holds the warnings that were due before the error.
	Unseparated []Pos
}

// Error gives the place, the cause, the source line and a caret. The warnings
// come first, because a lost quote often shows there before it breaks the syntax.
func (e *Error) Error() string {
	place := fmt.Sprintf("%s:%d:%d", e.File, e.Line, e.Column)
	if e.Reported > e.Line {
		place = fmt.Sprintf("%s:%d", e.File, e.Reported)
	}
	var text strings.Builder
	for _, pos := range e.Unseparated {
		fmt.Fprintf(&text, "%s:%d:%d: warning: the argument touches the one before it\n", e.File, pos.Line, pos.Column)
	}
	fmt.Fprintf(&text, "%s: error: %s\n%s", place, e.Text, Excerpt(e.SourceLine, e.Column))
	return strings.TrimRight(text.String(), "\n")
}

// excerptWidth is how many bytes of a line are shown on each side of the caret.
const excerptWidth = 100

// Excerpt shows a source line, indented, above a caret at the given column.
func Excerpt(line string, column int) string {
	if line == "" {
		return ""
	}
	at := min(max(column-1, 0), len(line))
	before, after := line[max(at-excerptWidth, 0):at], line[at:min(at+excerptWidth, len(line))]
	blank := func(r rune) rune {
		if r == '\t' {
			return r
		}
		return ' '
	}
	return "  " + strings.Map(printable, before+after) + "\n  " + strings.Map(blank, before) + "^\n"
}

func printable(r rune) rune {
	if r < ' ' && r != '\t' {
		return utf8.RuneError
	}
	return r
}

// lookalike names a character of the text that editors put in place of the
// ASCII one that was meant, as the end of a message.
func lookalike(text string) string {
	switch {
	case strings.Contains(text, "\u00a0") || !utf8.ValidString(text) && strings.Contains(text, "\xa0"):
		return "; the line has a no-break space (U+00A0), which CMake does not take for a space"
	case strings.ContainsAny(text, "\u201c\u201d\u201e\u2018\u2019"):
		return `; the line has curly quotes, which CMake does not take for "`
	case strings.Contains(text, "\ufeff"):
		return "; the line has a byte-order mark (U+FEFF), which may only start the file"
	case strings.ContainsAny(text, "\u200b\u202f\u2007\u3000"):
		return "; the line has an invisible Unicode space, which CMake does not take for a space"
	case strings.Contains(text, "\r"):
		return "; the line has a lone carriage return, which CMake does not take for a line ending"
	}
	return ""
}

// foreignEncoding names the encoding of a file that is not in UTF-8, if its
// first bytes show it, and tells whether a byte-order mark did.
func foreignEncoding(source string) (name string, marked bool) {
	switch {
	case strings.HasPrefix(source, "\xff\xfe\x00\x00"), strings.HasPrefix(source, "\x00\x00\xfe\xff"):
		return "UTF-32", true
	case strings.HasPrefix(source, "\xff\xfe"), strings.HasPrefix(source, "\xfe\xff"):
		return "UTF-16", true
	case len(source) >= 4 && (source[0] == 0 && source[2] == 0) != (source[1] == 0 && source[3] == 0):
		return "UTF-16", false
	}
	return "", false
}
