package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/sources"
)

// A command is a subcommand. Parsing, help and completion all read this.
type command struct {
	name     string
	summary  string
	details  string
	examples []example
	flags    []flag

	operands string   // as the usage line shows them
	min, max int      // how many operands; max is unlimited if it is negative
	choices  []string // what an operand may be, if it is not a file
	// flagsFirst makes the first operand end the flags.
	flagsFirst bool

	run func(operands []string) error
}

const unlimited = -1

type example struct{ comment, line string }

// A flag is an option of a subcommand.
type flag struct {
	name    string   // with its dashes
	value   string   // what the help calls its value; "" for a switch
	choices []string // what the value may be, if that is a short list
	help    string
	set     func(value string) error
}

func switchFlag(name, help string, on *bool) flag {
	return flag{name: name, help: help, set: func(string) error { *on = true; return nil }}
}

func textFlag(name, value, help string, text *string) flag {
	return flag{name: name, value: value, help: help, set: func(value string) error { *text = value; return nil }}
}

// commonFlags are those of every command that takes a script.
func commonFlags(request *sources.Request) []flag {
	version := flag{
		name: "--cmake-version", value: "VERSION",
		help: "behave as CMake " + dialect.Choices() + " (default: the first that the script allows)",
		set: func(value string) (err error) {
			request.Version, err = dialect.Parse(value)
			return err
		},
	}
	for _, v := range dialect.Supported() {
		version.choices = append(version.choices, v.String())
	}
	return []flag{version, textFlag("--cmake-root", "DIR", "take standard modules from the CMake installed in DIR", &request.CMakeRoot)}
}

func isCommonFlag(arg string) bool {
	name, _, _ := strings.Cut(arg, "=")
	return name == "--cmake-version" || name == "--cmake-root"
}

func isHelpFlag(arg string) bool { return arg == "-h" || arg == "-help" || arg == "--help" }

func findCommand(name string) *command {
	for _, c := range commands() {
		if c.name == name {
			return c
		}
	}
	return nil
}

var errHelp = errors.New("help was asked for")

// start runs the command with the arguments that follow its name.
func (c *command) start(args []string) error {
	operands, err := c.parse(args)
	switch {
	case errors.Is(err, errHelp):
		return writeOut(c.help())
	case err != nil:
		return &usageError{command: c, text: err.Error()}
	}
	return c.run(operands)
}

// parse sets the flags and returns the operands.
func (c *command) parse(args []string) (operands []string, err error) {
	for len(args) > 0 && err == nil {
		switch arg := args[0]; {
		case c.flagsFirst && len(operands) > 0:
			operands, args = append(operands, args...), nil
		case arg == "--":
			operands, args = append(operands, args[1:]...), nil
		case isHelpFlag(arg):
			err = errHelp
		case strings.HasPrefix(arg, "-"):
			args, err = c.parseFlag(arg, args[1:])
		default:
			operands, args = append(operands, arg), args[1:]
		}
	}
	if err != nil {
		return nil, err
	}
	return operands, c.checkOperands(operands)
}

// parseFlag takes one flag, and its value from the arguments if it needs to.
func (c *command) parseFlag(arg string, args []string) (rest []string, err error) {
	name, value, joined := strings.Cut(arg, "=")
	f := c.flagNamed(name)
	if f == nil {
		return nil, c.unknownFlag(name, arg)
	}
	if f.value == "" {
		if joined {
			return nil, fmt.Errorf("%s takes no value", f.name)
		}
		return args, f.set("")
	}
	if !joined && len(args) > 0 {
		value, args = args[0], args[1:]
	}
	if value == "" {
		return nil, fmt.Errorf("%s needs a value: %s", f.name, f.spelling())
	}
	return args, f.set(value)
}

// flagNamed finds a flag by one dash or two, as Go's own tools do.
func (c *command) flagNamed(name string) *flag {
	for i, f := range c.flags {
		if strings.TrimLeft(f.name, "-") == strings.TrimLeft(name, "-") {
			return &c.flags[i]
		}
	}
	return nil
}

func (c *command) checkOperands(operands []string) error {
	switch {
	case len(operands) < c.min:
		name, _, _ := strings.Cut(c.operands, " ")
		return fmt.Errorf("a %s is needed", strings.TrimSuffix(name, "..."))
	case c.max != unlimited && len(operands) > c.max:
		return fmt.Errorf("unexpected argument %q", operands[c.max])
	case len(operands) > 0 && c.choices != nil && !slices.Contains(c.choices, operands[0]):
		return fmt.Errorf("%q is none of %s%s", operands[0], strings.Join(c.choices, ", "), didYouMean(operands[0], c.choices))
	}
	return nil
}
