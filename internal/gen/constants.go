package gen

import (
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// constants holds the variables whose values are known at some point of a script.
type constants map[string]string

// longestConstant bounds a value that is followed: a longer one is no list of keywords.
const longestConstant = 16 << 10

// fileConstants returns the variables that a file sets outside any block, and
// that none of its blocks or functions may write.
func fileConstants(file *frontend.File) constants {
	known := constants{}
	var unstable []string
	for _, statement := range file.Body {
		if written := known.follow(statement); statement.End != nil {
			unstable = append(unstable, written...)
		}
	}
	for _, name := range unstable {
		delete(known, name)
	}
	return known
}

// follow moves past a statement, and returns the variables that it may write.
func (c constants) follow(statement *frontend.Statement) (written []string) {
	name, text, isKnown := c.assignment(statement)
	frontend.Walk([]*frontend.Statement{statement}, func(inner *frontend.Statement) bool {
		written = append(written, mayWrite(inner)...)
		return true
	})
	for _, name := range written {
		delete(c, name)
	}
	if isKnown && len(text) <= longestConstant {
		c[name] = text
	}
	return written
}

// mayWrite takes any plain argument for the name of a result, unless the command is known better.
func mayWrite(statement *frontend.Statement) []string {
	args := statement.Args
	switch statement.Lower {
	case "if", "elseif", "while", "message", "function", "macro", "cmake_parse_arguments":
		return nil
	case "set", "foreach":
		args = args[:min(1, len(args))]
	case "list":
		if len(args) > 2 && slices.Contains([]string{"LENGTH", "GET", "FIND", "JOIN", "SUBLIST"}, args[0].Text) {
			args = args[len(args)-1:]
		}
	}
	var names []string
	for _, arg := range args {
		if arg.IsPlain() {
			names = append(names, arg.Text)
		}
	}
	return names
}

// assignment works out a set() or list(APPEND) of constants.
func (c constants) assignment(statement *frontend.Statement) (name, text string, ok bool) {
	if statement.Lower != "set" && statement.Lower != "list" {
		return "", "", false
	}
	words, ok := c.expand(statement.Args)
	switch {
	case !ok || len(words) == 0:
	case statement.Lower == "set":
		return words[0], strings.Join(words[1:], ";"), !slices.Contains(words, "CACHE") && !slices.Contains(words, "PARENT_SCOPE")
	case len(words) > 1 && words[0] == "APPEND":
		old, ok := c[words[1]]
		return words[1], strings.TrimPrefix(old+";", ";") + strings.Join(words[2:], ";"), ok
	}
	return "", "", false
}

// expand returns the values that arguments stand for.
func (c constants) expand(args []frontend.Argument) ([]string, bool) {
	var words []string
	for _, arg := range args {
		switch text, ok := c.text(arg); {
		case !ok:
			return nil, false
		case arg.Delimiter == frontend.Unquoted:
			words = append(words, value.Split(text, false)...)
		default:
			words = append(words, text)
		}
	}
	return words, true
}

func (c constants) text(arg frontend.Argument) (string, bool) {
	parts, err := arg.Parts()
	if err != nil {
		return "", false
	}
	var text strings.Builder
	for _, part := range parts {
		piece, ok := part.Text, part.Kind == frontend.Literal
		if name, isConstant := part.ConstantName(); part.Kind == frontend.Variable && isConstant {
			piece, ok = c[name]
		}
		if !ok || text.Len() > longestConstant {
			return "", false
		}
		text.WriteString(piece)
	}
	return text.String(), true
}
