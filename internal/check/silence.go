package check

import (
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/runtime/spelling"
)

// The comments that silence rules. Each is followed by ids, or by nothing for
// all rules, and may end with " -- " and a reason.
const (
	ignoreLine = "cm2go:ignore"
	ignoreFile = "cm2go:ignore-file"
)

// wholeFile is the line under which a file's own silences are kept.
const wholeFile = 0

// silenced is a rule, or "" for all of them, at the first line of a command.
type silenced struct {
	line int
	id   ID
}

// silence drops the findings that comments ask to drop. A comment counts for
// the command that it shares a line with, or else for the next command.
func (c *checker) silence() {
	if !strings.Contains(c.file.Tree.Source, ignoreLine) {
		return
	}
	var commands []*frontend.Statement
	frontend.Walk(c.file.Tree.Body, func(statement *frontend.Statement) bool {
		commands = append(commands, statement)
		return true
	})
	commandAt := func(line int) int {
		i, _ := slices.BinarySearchFunc(commands, line, func(s *frontend.Statement, line int) int { return s.EndLine - line })
		if i == len(commands) {
			return line
		}
		return commands[i].Line
	}
	quiet := map[silenced]bool{}
	for _, comment := range c.file.Tree.Comments {
		text, _, _ := strings.Cut(comment.Text, " --")
		fields := strings.Fields(strings.ReplaceAll(text, ",", " "))
		if len(fields) == 0 || fields[0] != ignoreLine && fields[0] != ignoreFile {
			continue
		}
		line := wholeFile
		if fields[0] == ignoreLine {
			line = commandAt(comment.Line)
		}
		if len(fields) == 1 {
			quiet[silenced{line, ""}] = true
		}
		for _, name := range fields[1:] {
			quiet[silenced{line, ID(name)}] = true
			c.knownID(name, comment.Pos)
		}
	}
	c.findings = slices.DeleteFunc(c.findings, func(f Finding) bool {
		line := commandAt(f.Line)
		return quiet[silenced{line, f.ID}] || quiet[silenced{line, ""}] || quiet[silenced{wholeFile, f.ID}] || quiet[silenced{wholeFile, ""}]
	})
}

func (c *checker) knownID(name string, at frontend.Pos) {
	if slices.Contains(ids, ID(name)) {
		return
	}
	var names []string
	for _, id := range ids {
		names = append(names, string(id))
	}
	c.report(Warning, unknownID, at, "there is no check called %s", name).didYouMean(spelling.Closest(name, names))
}
