package gen

import (
	"slices"
	"sort"
	"strings"
	"unicode"

	"github.com/dave/jennifer/jen"

	"github.com/cm2go/cm2go/internal/frontend"
)

// commentAbove returns the lines of the comments that end right above a line,
// and that start below the end of the command before.
func commentAbove(comments []frontend.Comment, previousEnd, line int) []string {
	end := sort.Search(len(comments), func(i int) bool { return comments[i].Line >= line })
	start := end
	for start > 0 && comments[start-1].EndLine >= line-1 && comments[start-1].Line > previousEnd {
		start--
		line = comments[start].Line
	}
	var lines []string
	for _, comment := range comments[start:end] {
		for text := range strings.SplitSeq(strings.TrimPrefix(comment.Text, ".rst:"), "\n") {
			text = strings.TrimRightFunc(strings.TrimLeft(text, "#"), unicode.IsSpace)
			isForTools := comment.Line == 1 && strings.HasPrefix(text, "!") || strings.HasPrefix(strings.TrimSpace(text), "cm2go:")
			isRule := len(text) > 3 && strings.Trim(text, "-=*# ") == ""
			if !isForTools && !isRule {
				lines = append(lines, text)
			}
		}
	}
	return dedent(lines)
}

// dedent removes the indentation that all lines share, and blank lines at both ends.
func dedent(lines []string) []string {
	first := slices.IndexFunc(lines, func(line string) bool { return line != "" })
	if first < 0 {
		return nil
	}
	for lines = lines[first:]; lines[len(lines)-1] == ""; {
		lines = lines[:len(lines)-1]
	}
	margin := len(lines[0])
	for _, line := range lines {
		if line != "" {
			margin = min(margin, len(line)-len(strings.TrimLeft(line, " \t")))
		}
	}
	for i, line := range lines {
		lines[i] = line[min(margin, len(line)):]
	}
	return lines
}

// doc writes lines as a comment that no tool takes for anything else.
func doc(lines ...string) *jen.Statement {
	comment := jen.Null()
	for _, line := range lines {
		line = strings.Map(func(r rune) rune {
			if r != '\t' && !unicode.IsPrint(r) {
				return ' '
			}
			return r
		}, line)
		// The space after the slashes disarms a directive, but gofmt obeys +build
		// all the same, and linters complain of the others.
		if text := strings.TrimSpace(line); strings.HasPrefix(text, "+build") || strings.HasPrefix(text, "go:") {
			line = `"` + text + `"`
		}
		comment.Comment("// " + line).Line()
	}
	return comment
}
