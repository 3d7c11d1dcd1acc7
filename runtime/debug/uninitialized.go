package debug

import (
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// checker is --warn-uninitialized. It goes over the arguments of each command
// before the command does, so that reading a variable costs other runs nothing.
// A nil checker does nothing.
type checker struct {
	s *core.State
}

// startChecker warns in the files below the working directory, which a script
// has for its project, or in any file.
func startChecker(s *core.State, anyFile bool) *checker {
	project := strings.TrimSuffix(s.SourceDir(), "/") + "/"
	s.WatchUninitialized(func(name string) {
		if anyFile || strings.HasPrefix(s.CurrentFile(), project) {
			s.AuthorWarn("uninitialized variable '" + name + "'")
		}
	})
	return &checker{s}
}

// statement checks the arguments that are expanded when a statement starts.
func (c *checker) statement(statement *frontend.Statement) {
	if c == nil {
		return
	}
	switch args := statement.Args; {
	case statement.Lower == "else", statement.Lower == "while":
	case isCMakeLanguage(&statement.Command):
		c.arguments(c.withoutForwarded(args))
	default:
		c.arguments(args)
	}
	switch statement.Lower {
	case "foreach", "function", "macro":
		c.s.At(0)
		c.arguments(statement.End.Args)
		c.s.At(statement.Line)
	}
}

// withoutForwarded drops the arguments that cmake_language(CALL) leaves to the command that it calls.
func (c *checker) withoutForwarded(args []frontend.Argument) []frontend.Argument {
	var words []string
	count := 0
	for ; count < len(args) && len(words) < 2; count++ {
		c.s.Quietly(func() { words = append(words, value.Split(c.s.ExpandForTrace(args[count].Text), false)...) })
	}
	if len(words) > 0 && words[0] == "CALL" {
		return args[:count]
	}
	return args
}

func (c *checker) arguments(args []frontend.Argument) {
	for _, arg := range args {
		if c != nil && arg.Delimiter != frontend.Bracket {
			c.s.CheckReferences(arg)
		}
	}
}
