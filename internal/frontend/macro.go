package frontend

import (
	"strconv"
	"strings"
)

// Substitution is what one call of a macro pastes into the macro's body.
type Substitution struct {
	Parameters []string
	Arguments  []string // at least one for each parameter
}

// Apply pastes into the text of one argument. CMake replaces each name in turn,
// so the value of one parameter may spell a reference to a later one.
func (s Substitution) Apply(arg Argument) Argument {
	if arg.Delimiter == Bracket || !strings.Contains(arg.Text, "${") {
		return arg
	}
	replace := func(name string, with func() string) {
		if reference := "${" + name + "}"; strings.Contains(arg.Text, reference) {
			arg.Text = strings.ReplaceAll(arg.Text, reference, with())
		}
	}
	for i, name := range s.Parameters {
		replace(name, func() string { return s.Arguments[i] })
	}
	if !strings.Contains(arg.Text, "${ARG") {
		return arg
	}
	replace("ARGC", func() string { return strconv.Itoa(len(s.Arguments)) })
	replace("ARGN", func() string { return strings.Join(s.Arguments[len(s.Parameters):], ";") })
	replace("ARGV", func() string { return strings.Join(s.Arguments, ";") })
	for i := 0; i < len(s.Arguments) && strings.Contains(arg.Text, "${ARGV"); i++ {
		replace("ARGV"+strconv.Itoa(i), func() string { return s.Arguments[i] })
	}
	return arg
}

// Command returns a copy of a command with the substitution applied.
func (s Substitution) Command(command Command) Command {
	args := make([]Argument, len(command.Args))
	for i, arg := range command.Args {
		args[i] = s.Apply(arg)
	}
	command.Args = args
	return command
}

// Body returns a copy of a macro's body with the substitution applied, nested
// definitions included.
func (s Substitution) Body(body []*Statement) []*Statement {
	pasted := make([]*Statement, len(body))
	for i, statement := range body {
		pasted[i] = &Statement{Command: s.Command(statement.Command), Body: s.Body(statement.Body), Clauses: s.Body(statement.Clauses)}
		if statement.End != nil {
			end := s.Command(*statement.End)
			pasted[i].End = &end
		}
	}
	return pasted
}
