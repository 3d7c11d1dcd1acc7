// Package debug lets a program trace and profile its scripts, and warn of
// uninitialized variables, in CMake's formats.
//
// The compiler links it into programs that are built with --debug or that can
// reach cmake_language(TRACE). Only their code announces each command.
package debug

import (
	"errors"
	"fmt"

	"github.com/cm2go/cm2go/internal/runtime/core"
)

// Family links the debugger into a program.
var Family = &core.Family{Debugger: debugger{}}

type debugger struct{}

// settings is what the command line asks for.
type settings struct {
	trace                        tracer
	traceFile                    string
	profileFormat, profileOutput string
	uninitialized, anyFile       bool
}

// read takes in an option, and returns the line by which CMake confirms it on standard output.
func (c *settings) read(o core.Option) (confirmation string, err error) {
	switch o.Name {
	case "--profiling-format":
		c.profileFormat = o.Value
		return "", nil
	case "--profiling-output":
		c.profileOutput = o.Value
		return "", nil
	case "--warn-uninitialized":
		c.uninitialized = true
		return "Warn about uninitialized values.\n", nil
	case "--check-system-vars":
		c.anyFile = true
		return "Also check system files when warning about unused and uninitialized variables.\n", nil
	}
	c.trace.always = true
	var detail string
	switch o.Name {
	case "--trace-expand":
		c.trace.alwaysExpands, detail = true, ", but with variables expanded"
	case "--trace-source":
		c.trace.sources = append(c.trace.sources, o.Value)
		detail = ", but output only lines of a specified file. Multiple options are allowed"
	case "--trace-redirect":
		c.traceFile, detail = o.Value, " and redirect trace output to a file instead of stderr"
	case "--trace-format":
		c.trace.json, detail = o.Value == "json-v1", " and sets the trace output format"
		if !c.trace.json && o.Value != "human" {
			err = fmt.Errorf("--trace-format is human or json-v1, not %q", o.Value)
		}
	}
	return "Put cmake in trace mode" + detail + ".\n", err
}

func (debugger) Start(s *core.State, options []core.Option) error {
	var c settings
	var redirect *output
	for _, option := range options {
		confirmation, err := c.read(option)
		if s.Print([]byte(confirmation)); err != nil {
			return err
		}
		if option.Name == "--trace-redirect" {
			redirect = create(s, "trace", c.traceFile)
			s.Print([]byte("Trace will be written to " + c.traceFile + "\n"))
		}
	}
	startCPUProfile(s)
	if len(options) == 0 {
		return nil
	}
	o := observerOf(s)
	o.trace, o.trace.file = c.trace, redirect
	o.trace.start(s)
	if c.profileFormat != "" || c.profileOutput != "" {
		o.profile = startProfile(s, c.profileFormat, c.profileOutput)
	}
	if c.uninitialized {
		o.checker = startChecker(s, c.anyFile)
	}
	o.attach()
	return nil
}

func (debugger) Control(s *core.State, args []core.Value) error {
	o := observerOf(s)
	defer o.attach()
	switch levels := &o.trace.levels; {
	case len(args) == 0:
		return errors.New("TRACE needs ON or OFF")
	case !args[0].IsOn() && len(args) > 1:
		return errors.New("TRACE OFF takes no other argument")
	case !args[0].IsOn() && len(*levels) == 0:
		return errors.New("TRACE OFF has no TRACE ON to end")
	case !args[0].IsOn():
		*levels = (*levels)[:len(*levels)-1]
	case len(args) > 2 || len(args) == 2 && !args[1].Is("EXPAND"):
		return errors.New("TRACE ON can only be followed by EXPAND")
	default:
		*levels = append(*levels, len(args) == 2)
	}
	return nil
}

// refuse ends a run that cannot be observed as it was asked to be.
func refuse(s *core.State, format string, args ...any) {
	s.PlainError(fmt.Sprintf(format, args...))
	s.Stop()
}
