package process

import (
	"errors"
	"fmt"
	"time"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/child"
	"github.com/cm2go/cm2go/internal/runtime/core"
)

// options are the arguments of execute_process. An empty text is one not given.
type options struct {
	commands        [][]string
	directory       string
	inputFile       string
	output, error   pipeOptions
	result, results string // the variables' names
	timeout         time.Duration
	echo            string // STDOUT, STDERR or NONE
	fatal           string // ANY, LAST or NONE
	encoding        string
}

// pipeOptions say what becomes of standard output or of standard error.
type pipeOptions struct {
	variable, file     string
	quiet, echo, strip bool
}

const noTimeout time.Duration = -1

// sharesVariable reports whether both pipes go to one variable.
func (o *options) sharesVariable() bool {
	return o.error.variable != "" && o.error.variable == o.output.variable
}

func parseOptions(s *core.State, args []core.Value) (*options, error) {
	o := &options{timeout: noTimeout}
	var timeout string
	keywords := core.Keywords{
		{Name: "WORKING_DIRECTORY", One: &o.directory},
		{Name: "TIMEOUT", One: &timeout},
		{Name: "RESULT_VARIABLE", One: &o.result},
		{Name: "RESULTS_VARIABLE", One: &o.results},
		{Name: "INPUT_FILE", One: &o.inputFile},
		{Name: "OUTPUT_VARIABLE", One: &o.output.variable},
		{Name: "OUTPUT_FILE", One: &o.output.file},
		{Name: "OUTPUT_QUIET", Flag: &o.output.quiet},
		{Name: "OUTPUT_STRIP_TRAILING_WHITESPACE", Flag: &o.output.strip},
		{Name: "ECHO_OUTPUT_VARIABLE", Flag: &o.output.echo},
		{Name: "ERROR_VARIABLE", One: &o.error.variable},
		{Name: "ERROR_FILE", One: &o.error.file},
		{Name: "ERROR_QUIET", Flag: &o.error.quiet},
		{Name: "ERROR_STRIP_TRAILING_WHITESPACE", Flag: &o.error.strip},
		{Name: "ECHO_ERROR_VARIABLE", Flag: &o.error.echo},
		{Name: "COMMAND_ECHO", One: &o.echo},
		{Name: "COMMAND_ERROR_IS_FATAL", One: &o.fatal},
		{Name: "ENCODING", One: &o.encoding},
		{Name: "COMMAND"}, // pointed at each command in turn
	}

	// Each COMMAND starts a list of its own, so the arguments are parsed from one to the next.
	hasEncoding := false
	for len(args) > 0 {
		end := 1
		for end < len(args) && !args[end].Is("COMMAND") {
			end++
		}
		var words []string
		keywords[len(keywords)-1].Many = &words
		parsed := keywords.Parse(args[:end])
		if err := parsed.Check(); err != nil {
			return nil, err
		}
		switch {
		case len(words) > 0:
			o.commands = append(o.commands, words)
		case parsed.Has("COMMAND"):
			return nil, errors.New("COMMAND needs a program to run")
		}
		hasEncoding = hasEncoding || parsed.Has("ENCODING")
		args = args[end:]
	}
	if len(o.commands) == 0 {
		return nil, errors.New("at least one COMMAND is needed")
	}

	if timeout != "" {
		var ok bool
		if o.timeout, _, ok = child.ParseSeconds(timeout); !ok {
			return nil, fmt.Errorf("TIMEOUT must be a number of seconds, not %q", timeout)
		}
	}
	if err := o.settleFatal(s); err != nil {
		return nil, err
	}
	if err := o.settleEcho(s); err != nil {
		return nil, err
	}
	o.settleEncoding(s, hasEncoding)
	return o, nil
}

func (o *options) settleFatal(s *core.State) error {
	source, choices := "COMMAND_ERROR_IS_FATAL", "ANY or LAST"
	if s.Has(dialect.DefaultErrorIsFatal) {
		choices = "ANY, LAST or NONE"
		// A script that asks for the result is taken to check it.
		if o.fatal == "" && o.result == "" && o.results == "" {
			source = "CMAKE_EXECUTE_PROCESS_COMMAND_ERROR_IS_FATAL"
			o.fatal = s.Lookup(source).String()
		}
	}
	if o.fatal == "" || o.fatal == "ANY" || o.fatal == "LAST" || o.fatal == "NONE" && s.Has(dialect.DefaultErrorIsFatal) {
		return nil
	}
	return fmt.Errorf("%s must be %s, not %q", source, choices, o.fatal)
}

func (o *options) settleEcho(s *core.State) error {
	source := "COMMAND_ECHO"
	if o.echo == "" {
		source = "CMAKE_EXECUTE_PROCESS_COMMAND_ECHO"
		o.echo = s.Lookup(source).String()
	}
	switch o.echo {
	case "", "NONE", "STDOUT", "STDERR":
		return nil
	}
	return fmt.Errorf("%s must be STDOUT, STDERR or NONE, not %q", source, o.echo)
}

func (o *options) settleEncoding(s *core.State, given bool) {
	switch o.encoding {
	case "NONE", "AUTO", "ANSI", "OEM", "UTF-8", "UTF8":
		return
	}
	if given {
		s.AuthorWarn(fmt.Sprintf("ENCODING %q is ignored: it is none of NONE, AUTO, ANSI, OEM and UTF-8.", o.encoding))
	}
	o.encoding = "AUTO"
	if s.Policy(policy.UTF8ProcessOutput) == policy.New {
		o.encoding = "UTF-8"
	}
}
