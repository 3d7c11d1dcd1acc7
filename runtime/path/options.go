package path

import (
	"errors"
	"fmt"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// keywords is a set of the keywords of cmake_path. A subcommand takes those
// that it does not know for ordinary inputs.
type keywords uint8

const (
	outputVariable keywords = 1 << iota
	baseDirectory
	lastOnly
	normalize
)

func keywordOf(arg core.Value) keywords {
	switch arg.String() {
	case "OUTPUT_VARIABLE":
		return outputVariable
	case "BASE_DIRECTORY":
		return baseDirectory
	case "LAST_ONLY":
		return lastOnly
	case "NORMALIZE":
		return normalize
	}
	return 0
}

// options holds the trailing arguments of a cmake_path subcommand. They are not
// parsed by core.Keywords because these commands run in inner loops, where it
// pays to allocate nothing and to keep the slot of the output variable.
type options struct {
	given  keywords
	output core.Value
	base   string
	inputs []core.Value
}

func (o *options) has(keyword keywords) bool { return o.given&keyword != 0 }

// input returns the only input, or "" if there is none.
func (o *options) input() string {
	if len(o.inputs) == 0 {
		return ""
	}
	return o.inputs[0].String()
}

// parse reads args, which must hold from least to most inputs.
func (o *options) parse(args []core.Value, known keywords, least, most int) error {
	for i := 0; i < len(args); i++ {
		keyword := keywordOf(args[i]) & known
		o.given |= keyword
		switch keyword {
		case 0:
			if o.inputs == nil {
				o.inputs = args[i : i+1 : i+1] // a second input makes append copy it
			} else {
				o.inputs = append(o.inputs, args[i])
			}
		case outputVariable, baseDirectory:
			if i+1 == len(args) || keywordOf(args[i+1])&known != 0 {
				return fmt.Errorf("%s needs a value", args[i].String())
			}
			if i++; keyword == baseDirectory {
				o.base = args[i].String()
			} else if o.output = args[i]; o.output.IsEmpty() {
				return errors.New("OUTPUT_VARIABLE needs a name that is not empty")
			}
		}
	}
	if len(o.inputs) < least {
		return errors.New("an argument is missing")
	}
	if len(o.inputs) > most {
		return fmt.Errorf("unexpected argument %q", o.inputs[most].String())
	}
	return nil
}

// pathIn returns the content of a path variable, which must be defined.
func pathIn(s *core.State, name core.Value) (string, error) {
	v := s.LookupOf(name)
	if !v.IsSet() {
		return "", fmt.Errorf("the path variable %q is not defined", name.String())
	}
	return v.String(), nil
}

// store sets an output variable, which must have a name.
func store(s *core.State, name core.Value, result string) error {
	if name.IsEmpty() {
		return errors.New("the name of the output variable is empty")
	}
	s.Assign(name, value.Text(result))
	return nil
}

func storeBool(s *core.State, name core.Value, result bool) error {
	if result {
		return store(s, name, "ON")
	}
	return store(s, name, "OFF")
}

// normalized returns p in normal form if NORMALIZE was given.
func (o *options) normalized(s *core.State, p string) string {
	if o.has(normalize) {
		return s.Host.Paths().Normalize(p)
	}
	return p
}
