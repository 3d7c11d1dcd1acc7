package sources

import (
	"slices"
	"strconv"
	"strings"

	"github.com/cm2go/cm2go/internal/dryrun"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// compute follows a command that only sets variables, by running it on each
// value that its input may have.
func (f *follower) compute(name string, args []string) {
	if name == "cmake_parse_arguments" && args[0] == "PARSE_ARGV" {
		args = f.withOwnArguments(args)
	}
	if !dryrun.IsPure(name, args) {
		f.forget(args)
		return
	}
	input, values := f.input(name, args)
	f.either(len(values), func(i int) {
		if i > 0 && f.allowance <= 0 {
			f.forget(args)
			return
		}
		f.spend(computeSteps + len(values[i])/bytesPerStep)
		changed, err := f.runner.Call(name, args, func(name string) (string, bool) { return values[i], name == input })
		if err != nil {
			f.forget(args)
			return
		}
		exact := isKnown(values[i]) && !slices.ContainsFunc(args, func(arg string) bool { return !isKnown(arg) })
		for output, text := range changed {
			f.spend(len(text) / bytesPerStep)
			// Unknown text that starts a path was probably an absolute one.
			f.define(output, strings.ReplaceAll(text, workAnchor.mark(f.root)+"/"+unknown, unknown))
			if !exact && isKnown(text) && name != "cmake_parse_arguments" {
				f.forget([]string{output})
			}
		}
	})
}

// input returns the variable that a command reads, if any, and its values.
func (f *follower) input(name string, args []string) (string, choices) {
	grows := args[0] == "APPEND" || args[0] == "PREPEND" || args[0] == "INSERT"
	switch {
	case name == "separate_arguments" && len(args) == 1:
		return args[0], f.values[args[0]].orUnknown()
	case len(args) < 2, name != "list" && name != "cmake_path" && !(name == "string" && grows), args[0] == "SET", args[0] == "CONVERT":
		return unknown, choices{""}
	case grows && f.values[args[1]] == nil:
		return args[1], choices{""} // a script that builds a list seldom clears it first
	}
	return args[1], f.values[args[1]].orUnknown()
}

// withOwnArguments turns the PARSE_ARGV form of cmake_parse_arguments into the
// one that is given the arguments.
func (f *follower) withOwnArguments(args []string) []string {
	if len(args) != 6 {
		return args
	}
	all := value.Split(f.values["ARGV"].orUnknown()[0], true)
	skipped, err := strconv.Atoi(args[1])
	if err != nil || skipped < 0 {
		return args
	}
	return slices.Concat(args[2:], all[min(skipped, len(all)):])
}
