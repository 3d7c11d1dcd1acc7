package frontend

import (
	"strconv"
	"strings"

	"github.com/cm2go/cm2go/internal/limits"
)

// Substitution is what one call of a macro pastes into the macro's body.
type Substitution struct {
	Parameters []string
	Arguments  []string // at least one for each parameter
}

// Apply pastes into the text of one argument. CMake replaces each name in turn,
// so the value of one parameter may spell a reference to a later one.
// It panics with limits.Exceeded if the text grows larger than a value may be.
func (s Substitution) Apply(arg Argument) Argument {
	arg, fits := s.applyWithin(arg, limits.ValueSize)
	if !fits {
		panic(limits.Exceeded{What: "an argument in the macro would be larger", Limit: limits.ValueSize, Unit: "bytes"})
	}
	return arg
}

// applyWithin is Apply that gives up if the text would be longer than so many bytes.
func (s Substitution) applyWithin(arg Argument, longest int) (_ Argument, fits bool) {
	fits = true
	if arg.Delimiter == Bracket || !strings.Contains(arg.Text, "${") {
		return arg, fits
	}
	replace := func(name string, with func() string) {
		reference := "${" + name + "}"
		if count := strings.Count(arg.Text, reference); count > 0 && fits {
			text := with()
			if fits = len(arg.Text)+count*(len(text)-len(reference)) <= longest; fits {
				arg.Text = strings.ReplaceAll(arg.Text, reference, text)
			}
		}
	}
	for i, name := range s.Parameters {
		replace(name, func() string { return s.Arguments[i] })
	}
	if !strings.Contains(arg.Text, "${ARG") {
		return arg, fits
	}
	replace("ARGC", func() string { return strconv.Itoa(len(s.Arguments)) })
	replace("ARGN", func() string { return strings.Join(s.Arguments[len(s.Parameters):], ";") })
	replace("ARGV", func() string { return strings.Join(s.Arguments, ";") })
	for i := 0; i < len(s.Arguments) && strings.Contains(arg.Text, "${ARGV"); i++ {
		replace("ARGV"+strconv.Itoa(i), func() string { return s.Arguments[i] })
	}
	return arg, fits
}

// Fits reports whether pasting adds at most so many bytes to a body.
func (s Substitution) Fits(body []*Statement, room int) bool {
	fits := true
	try := func(args []Argument) {
		for i := 0; i < len(args) && fits; i++ {
			var pasted Argument
			pasted, fits = s.applyWithin(args[i], len(args[i].Text)+room)
			room -= len(pasted.Text) - len(args[i].Text)
		}
	}
	Walk(body, func(statement *Statement) bool {
		if try(statement.Args); statement.End != nil {
			try(statement.End.Args)
		}
		return fits
	})
	return fits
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

// A macro pastes in turns: each parameter, and then, counting on from there, these.
const (
	TurnARGC = iota
	TurnARGN
	TurnARGV
	TurnARGV0 // and so on for each ARGV<n>
)

// PasteTurn returns the first turn, not before from, in which a macro with the
// given parameters replaces a reference to name.
func PasteTurn(name string, parameters []string, from int) (int, bool) {
	for turn := from; turn < len(parameters); turn++ {
		if parameters[turn] == name {
			return turn, true
		}
	}
	turn := len(parameters)
	switch name {
	case "ARGC":
		turn += TurnARGC
	case "ARGN":
		turn += TurnARGN
	case "ARGV":
		turn += TurnARGV
	default:
		digits, isArgument := strings.CutPrefix(name, "ARGV")
		n, err := strconv.ParseUint(digits, 10, 24)
		if !isArgument || err != nil || strconv.Itoa(int(n)) != digits {
			return 0, false
		}
		turn += TurnARGV0 + int(n)
	}
	return turn, turn >= from
}

// PastedArgument returns the position of the argument that a turn pastes, for a
// turn that pastes just one.
func PastedArgument(turn, parameters int) int {
	if turn < parameters {
		return turn
	}
	return turn - parameters - TurnARGV0
}
