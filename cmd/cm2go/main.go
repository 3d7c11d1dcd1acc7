// Command cm2go compiles CMake scripts to native executables, and runs them.
//
// See "cm2go help", and docs/command-line.md.
package main

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/limits"
	"github.com/cm2go/cm2go/internal/runtime/families"
	"github.com/cm2go/cm2go/internal/runtime/launch"
)

func main() { os.Exit(start(os.Args[1:])) }

func start(args []string) (status int) {
	defer func() {
		fault := recover()
		if exceeded, ok := fault.(limits.Exceeded); ok {
			status = report(exceeded)
		} else if fault != nil {
			fmt.Fprintf(os.Stderr, "cm2go: internal error in %s: %v\n"+
				"This is a bug in cm2go, not in the script; please report it.\n", faultSite(), fault)
			status = 1
		}
	}()
	err := dispatch(args)
	// From a script's CMAKE_COMMAND, what means nothing to cm2go is meant for cmake.
	if _, wrong := errors.AsType[*usageError](err); wrong && launch.IsChild() {
		err = actAsCMake(args)
	}
	return report(err)
}

// commands lists the subcommands, in the order of the help.
func commands() []*command {
	return []*command{
		buildCommand(), runCommand(), emitCommand(), genCommand(), checkCommand(),
		cleanCommand(), versionCommand(), helpCommand(), completionCommand(),
	}
}

// dispatch tells a subcommand from a command line in CMake's own style.
func dispatch(args []string) error {
	// The flags that every use takes may come before its name.
	at := 0
	for at < len(args) && isCommonFlag(args[at]) {
		if at++; !strings.Contains(args[at-1], "=") {
			at++
		}
	}
	if at >= len(args) {
		return &usageError{text: "a command is needed", overview: true}
	}
	common, first, rest := args[:at], args[at], args[at+1:]

	if strings.HasPrefix(first, "-") {
		switch {
		case slices.ContainsFunc(args[at:], selectsCMakeMode) || launch.IsChild():
			return actAsCMake(args)
		case isHelpFlag(first):
			first = "help"
		case first == "--version":
			first = "version"
		default:
			return unknownOption(first)
		}
	}
	if c := findCommand(first); c != nil {
		return c.start(slices.Concat(common, rest))
	}
	if info, err := os.Stat(first); err == nil && !info.IsDir() || strings.HasSuffix(first, ".cmake") {
		// This is how a script that starts with #!/usr/bin/env cm2go arrives.
		return actAsCMake(slices.Concat(common, []string{"-P", first}, rest))
	}
	return unknownCommand(first)
}

// selectsCMakeMode reports whether an argument asks for one of cmake's ways of
// working. Those other than -P and -E are passed on to a real cmake.
func selectsCMakeMode(arg string) bool {
	switch arg {
	case "-E", "--build", "--install", "--open", "--workflow", "--find-package", "--system-information":
		return true
	}
	return strings.HasPrefix(arg, "--preset") || len(arg) >= 2 && arg[0] == '-' && strings.IndexByte("PSBG", arg[1]) >= 0
}

func actAsCMake(args []string) error { return exitStatus(launch.Tool(families.All(), args)) }

// An exitStatus is the outcome of a command that has printed its own messages.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// report prints the outcome of a command, and returns the exit status.
func report(err error) int {
	if err == nil {
		return 0
	}
	if status, ok := errors.AsType[exitStatus](err); ok {
		return int(status)
	}
	if usage, ok := errors.AsType[*usageError](err); ok {
		fmt.Fprint(os.Stderr, usage.advice())
		return 2
	}
	// Editors look for FILE:LINE at the start of a line.
	if _, ok := errors.AsType[*frontend.Error](err); ok {
		fmt.Fprintln(os.Stderr, err)
	} else {
		fmt.Fprintln(os.Stderr, "cm2go:", err)
	}
	return 1
}

// faultSite names the function of ours that is panicking, for the bug report.
func faultSite() string {
	const ownFrames = 3 // runtime.Callers, this function, and the deferred one
	callers := make([]uintptr, 32)
	frames := runtime.CallersFrames(callers[:runtime.Callers(ownFrames, callers)])
	for {
		frame, more := frames.Next()
		if _, name, ours := strings.Cut(frame.Function, "/cm2go/cm2go/"); ours {
			return fmt.Sprintf("%s, line %d", name, frame.Line)
		}
		if !more {
			return "the command line"
		}
	}
}
