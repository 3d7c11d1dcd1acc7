package path

import (
	"errors"
	"fmt"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/paths"
	"github.com/cm2go/cm2go/internal/runtime/shellwords"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// separate_arguments(<variable> [<mode> [PROGRAM [SEPARATE_ARGS]] <args>])
func separateArguments(s *core.State, args []core.Value) error {
	if len(args) == 1 {
		if v := s.LookupOf(args[0]); v.IsSet() {
			s.Assign(args[0], value.Text(strings.ReplaceAll(v.String(), " ", ";")))
		}
		return nil
	}
	var unix, windows, native, program, separate bool
	parsed := core.Keywords{
		{Name: "UNIX_COMMAND", Flag: &unix},
		{Name: "WINDOWS_COMMAND", Flag: &windows},
		{Name: "NATIVE_COMMAND", Flag: &native},
		{Name: "PROGRAM", Flag: &program},
		{Name: "SEPARATE_ARGS", Flag: &separate},
	}.Parse(args[1:])
	switch {
	case !unix && !windows && !native, unix && windows, native && (unix || windows):
		return errors.New("exactly one of UNIX_COMMAND, WINDOWS_COMMAND and NATIVE_COMMAND is needed")
	case separate && !program:
		return errors.New("SEPARATE_ARGS needs PROGRAM")
	case len(parsed.Unparsed) > 1:
		return fmt.Errorf("unexpected argument %q; the command line must be one quoted argument", parsed.Unparsed[1])
	}

	line := strings.Join(parsed.Unparsed, "")
	if program && !separate {
		found, arguments, _ := locateCommand(s, line)
		if found != "" {
			found += ";" + arguments
		}
		s.Assign(args[0], value.Text(found))
		return nil
	}
	split := shellwords.Unix
	if windows || native && s.Host.Platform == paths.Windows {
		split = shellwords.Windows
	}
	words := split(line)
	if program && len(words) > 0 {
		if words[0] = locateProgram(s, words[0]); words[0] == "" {
			words = nil
		}
	}
	for i, word := range words {
		words[i] = strings.ReplaceAll(word, ";", `\;`)
	}
	s.Assign(args[0], value.Text(strings.Join(words, ";")))
	return nil
}
