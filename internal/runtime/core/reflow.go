package core

import "strings"

const (
	indent    = "  "
	textWidth = 77 - len(indent)
)

// appendReflowed lays out the body of a diagnostic as CMake does. A line that
// starts with a space is kept as it is; any other is a paragraph, and is filled.
func appendReflowed(out []byte, text string, tidy bool) []byte {
	text, _, _ = strings.Cut(text, "\x00")
	for first := true; text != ""; {
		if text[0] != ' ' {
			paragraph, rest, ended := strings.Cut(text, "\n")
			// CMake indents the first of a run of paragraphs before it sees what fits.
			if word, _, _ := strings.Cut(paragraph, " "); first && !tidy || word != "" && (tidy || len(word) < textWidth) {
				out = append(out, indent...)
			}
			out, text, first = append(appendFilled(out, paragraph, ended, tidy), '\n'), rest, false
			continue
		}
		for strings.HasPrefix(text, " ") {
			line, rest, ended := strings.Cut(text, "\n")
			if out, text = append(append(out, indent...), line...), rest; ended {
				out = append(out, '\n')
			}
		}
		out, first = append(out, '\n'), true
	}
	return out
}

// appendFilled fills one paragraph, with two spaces after each full stop.
func appendFilled(out []byte, paragraph string, ended, tidy bool) []byte {
	column, gap := 0, 0
	words, last := 0, ""
	for word := range strings.FieldsFuncSeq(paragraph, func(r rune) bool { return r == ' ' }) {
		words, last = words+1, word
		switch {
		case tidy && column == 0 && len(word) == textWidth: // just fits
		case len(word) >= textWidth-column-gap:
			out, column = append(out, "\n"+indent...), 0
		case column > 0:
			out, column = append(out, "  "[:gap+1]...), column+gap+1
		}
		out, column, gap = append(out, word...), column+len(word), 0
		if strings.HasSuffix(word, ".") {
			gap = 1
		}
	}
	if !ended {
		return out
	}
	// After trailing spaces the line ending counts as a word, which may not fit.
	lastDidNotFit := words > 0 && column == len(last) && (words > 1 || column >= textWidth)
	if !tidy && (lastDidNotFit || strings.HasSuffix(paragraph, " ")) && textWidth-column-gap <= 0 {
		out = append(out, '\n')
	}
	return append(out, '\n')
}
