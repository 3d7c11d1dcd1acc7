// Package dryrun runs, at build time, the built-in commands that do nothing but
// compute. It uses the runtime's own commands, so that no analysis needs a
// second account of what string(), list() or cmake_path() mean.
package dryrun

import (
	"context"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/families"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/paths"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// maxInput bounds the arguments of a call, in bytes. A replacement can square that.
const maxInput = 8 << 10

// A Runner runs one call after another, none of which affects the next.
type Runner struct {
	state *core.State
}

// New returns a Runner whose working directory is dir. It has Linux's rules for
// paths and an empty environment, so that its results are the same everywhere.
func New(version dialect.Version, dir string) *Runner {
	h := &host.Host{
		Context: context.Background(), Version: version, Platform: paths.Linux, Dir: dir,
		Env: host.NewEnv(paths.Linux, nil), Stdin: strings.NewReader(""), Stdout: io.Discard, Stderr: io.Discard,
	}
	return &Runner{core.New(&core.Program{Version: version, Families: families.All()}, h, dir, "")}
}

// IsPure reports whether a call is cheap, has no effect but on variables, and
// gives the same result each time.
func IsPure(name string, args []string) bool {
	size := 0
	for _, arg := range args {
		size += len(arg)
	}
	if len(args) == 0 || size > maxInput {
		return false
	}
	switch subcommand := args[0]; name {
	case "list", "cmake_path", "math":
		return true
	case "string":
		return !slices.Contains([]string{"CONFIGURE", "RANDOM", "REPEAT", "TIMESTAMP"}, subcommand)
	case "file":
		return slices.Contains([]string{"REAL_PATH", "RELATIVE_PATH", "TO_CMAKE_PATH", "TO_NATIVE_PATH"}, subcommand)
	case "get_filename_component", "separate_arguments":
		return !slices.Contains(args, "PROGRAM") && !slices.Contains(args, "CACHE")
	case "cmake_parse_arguments":
		return subcommand != "PARSE_ARGV"
	}
	return false
}

// Call runs a pure call. lookup gives the value of each argument that names a
// variable. The result holds the variables that the call changed, with "" for
// one that it unset.
func (r *Runner) Call(name string, args []string, lookup func(name string) (string, bool)) (map[string]string, error) {
	s, changed := r.state, map[string]string{}
	err := r.protect(func() {
		values := make([]core.Value, len(args))
		for i, arg := range args {
			if text, ok := lookup(arg); ok {
				s.Define(arg, value.Text(text))
			}
			values[i] = value.Text(arg)
		}
		outputs := outputsOf(name, args)
		before := make([]core.Value, len(outputs))
		for i, output := range outputs {
			before[i] = s.Lookup(output)
		}
		s.Call(s.CommandID(name), values)
		for i, output := range outputs {
			if after := s.Lookup(output); after.IsSet() != before[i].IsSet() || after.String() != before[i].String() {
				changed[output] = after.String()
			}
		}
	})
	return changed, err
}

// outputsOf lists the variables that a call may set.
func outputsOf(name string, args []string) []string {
	outputs := slices.Clip(args)
	switch {
	case name == "cmake_parse_arguments" && len(args) >= 4:
		for _, keyword := range value.Split(strings.Join(args[1:4], ";")+";UNPARSED_ARGUMENTS", false) {
			outputs = append(outputs, args[0]+"_"+keyword)
		}
	case args[0] == "REGEX":
		for group := range 10 {
			outputs = append(outputs, "CMAKE_MATCH_"+strconv.Itoa(group))
		}
	}
	return outputs
}

// Foreach returns the error with which a foreach() would refuse its arguments, if any.
func (r *Runner) Foreach(args []string) error {
	values := make([]core.Value, len(args))
	for i, arg := range args {
		values[i] = value.Text(arg)
	}
	return r.protect(func() { r.state.Foreach(values) })
}

// protect runs body in a scope of its own.
func (r *Runner) protect(body func()) error {
	s := r.state
	outcome := s.Protect(func() {
		s.PushScope()
		body()
		s.Exit(0) // unwinds the scope, and any loop
	})
	if outcome.Failure != nil {
		return errors.New(outcome.Failure.Message)
	}
	return nil
}
