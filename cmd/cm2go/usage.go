package main

import (
	"fmt"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/launch"
	"github.com/cm2go/cm2go/internal/runtime/spelling"
)

// A usageError is a command line that makes no sense.
type usageError struct {
	command  *command // or nil, if the fault comes before one is chosen
	text     string
	overview bool // show all the commands
}

func (e *usageError) Error() string { return e.text }

// advice gives the fault, and where to look next.
func (e *usageError) advice() string {
	switch {
	case e.overview:
		return overview()
	case e.command == nil:
		return fmt.Sprintf("cm2go: %s\nRun \"cm2go help\" for usage.\n", e.text)
	}
	return fmt.Sprintf("cm2go %[1]s: %s\nUsage: %s\nRun \"cm2go help %[1]s\" for more.\n", e.command.name, e.text, e.command.synopsis())
}

func unknownCommand(name string) error {
	return &usageError{text: fmt.Sprintf("%q is neither a command nor a script%s", name, didYouMean(name, commandNames()))}
}

func unknownOption(arg string) error {
	if isScriptOption(arg) {
		return &usageError{text: fmt.Sprintf("%s needs a script to run: cm2go [OPTION]... -P SCRIPT", arg)}
	}
	name, _, _ := strings.Cut(arg, "=")
	for _, c := range commands() {
		if c.flagNamed(name) != nil {
			return &usageError{command: c, text: fmt.Sprintf("%s goes after the name of the command", name)}
		}
	}
	known := []string{"-P", "-E", "--help", "--version", "--cmake-version", "--cmake-root"}
	return &usageError{text: fmt.Sprintf("unknown option %s%s", name, didYouMean(name, known))}
}

func (c *command) unknownFlag(name, arg string) error {
	switch {
	case isScriptOption(arg) && c.flagsFirst:
		return fmt.Errorf("CMake's options, such as %s, go after the script", arg)
	case isScriptOption(arg):
		return fmt.Errorf("CMake's options, such as %s, are given to the program when it runs", arg)
	case strings.HasSuffix(arg, ".cmake") && arg == name:
		return fmt.Errorf("unknown flag %s; for a script of that name write ./%[1]s", arg)
	}
	return fmt.Errorf("unknown flag %s%s", name, didYouMean(name, c.flagNames()))
}

// isScriptOption reports whether an argument is one of the options of cmake -P.
func isScriptOption(arg string) bool {
	return len(arg) >= 2 && arg[0] == '-' && strings.IndexByte("DUCW", arg[1]) >= 0 ||
		strings.HasPrefix(arg, "--log-") || launch.NeedsDebug(arg)
}

func didYouMean(word string, known []string) string {
	if closest := spelling.Closest(word, known); closest != "" {
		return fmt.Sprintf("; did you mean %s?", closest)
	}
	return ""
}

func commandNames() []string {
	var names []string
	for _, c := range commands() {
		names = append(names, c.name)
	}
	return names
}

func (c *command) flagNames() []string {
	var names []string
	for _, f := range c.flags {
		names = append(names, f.name)
	}
	return append(names, "--help")
}
