// Package host is a run's view of the machine: its working directory,
// environment, streams and files. Nothing here touches the state of the
// process, so that runs can go side by side inside a Go program.
package host

import (
	"context"
	"io"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/paths"
)

// Host is the surroundings of one run.
type Host struct {
	Context  context.Context
	Version  dialect.Version
	Platform paths.Platform
	// Dir is the working directory: absolute, with forward slashes.
	Dir string
	Env *Env
	// Self is the value of CMAKE_COMMAND.
	Self string
	// Guest is true inside a user's Go program, where Self cannot be executed
	// and signals are not ours to handle.
	Guest bool
	// Inherited holds the settings that a child which is Self must be given.
	Inherited []string
	// Reenter runs the program's own command line in this process.
	Reenter func(child *Host, args []string) int

	Stdin io.Reader
	// Stdout and Stderr may hold text back, but keep it in order. See SetStreams.
	Stdout, Stderr io.Writer

	output     *output
	embedded   *embedded
	interrupts *interrupts
}

// Tool is one command of "cmake -E".
type Tool struct {
	Name, Usage string
	Since       dialect.Version
	// InProcess is true if running it without a child process makes no difference.
	InProcess bool
	// Run takes the arguments that follow the name, and returns the exit status.
	Run func(h *Host, args []string) int
}

// Abs joins a relative path to the working directory, without cleaning it.
func (h *Host) Abs(path string) string {
	if path == "" || h.Platform.IsAbsolute(path) && path[0] != '~' {
		return path
	}
	return strings.TrimSuffix(h.Dir, "/") + "/" + path
}

// Paths returns the path rules of the run.
func (h *Host) Paths() paths.System {
	return paths.System{Platform: h.Platform, Version: h.Version, Env: h.Env}
}

// Child returns a host like h, with an environment of its own, for something
// that CMake would run in a child process.
func (h *Host) Child(dir string, stdin io.Reader, stdout, stderr io.Writer) *Host {
	child := *h
	child.Env, child.Stdin = h.Env.Clone(), stdin
	if dir != "" {
		child.Dir = h.Platform.Collapse(dir, h.Dir)
	}
	child.Stdout, child.Stderr, child.output = stdout, stderr, nil
	return &child
}

// ChildEnv returns the environment for a child process. If its command line
// mentions this program, the settings in Inherited are added.
func (h *Host) ChildEnv(commandLine ...string) []string {
	env := h.Env.List()
	if h.Self != "" && slices.ContainsFunc(commandLine, func(word string) bool { return strings.Contains(word, h.Self) }) {
		env = append(env, h.Inherited...)
	}
	return env
}
