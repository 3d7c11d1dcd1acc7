// Package process provides the commands that run other programs:
// execute_process and exec_program.
package process

import (
	"io"
	"os"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/child"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/paths"
	"github.com/cm2go/cm2go/internal/runtime/toolmode"
)

// Family holds execute_process and exec_program, and lets CMAKE_COMMAND pass to
// a real CMake what is neither -P nor -E.
var Family = &core.Family{Delegate: delegate, Commands: []core.Command{
	{Name: "execute_process", Run: executeProcess, Min: 2},
	{Name: "exec_program", Run: execProgram, Min: 1},
}}

// command returns the way to run a command line. If alone is set, it is in no
// pipeline and has no timeout, so a `${CMAKE_COMMAND} -E` needs no process that
// could be killed or die of a broken pipe.
func command(s *core.State, args []string, alone bool) child.Command {
	h := s.Host
	if len(args) > 2 && args[0] == h.Self && args[1] == "-E" && alone {
		tools := s.Tools()
		if tool := toolmode.Find(tools, args[2], h.Version); tool != nil && tool.InProcess && !slices.ContainsFunc(args[3:], namesOwnProcess) {
			return child.Command{Args: args, InProcess: func(h *host.Host, args []string) int {
				return toolmode.Run(h, tools, args[1:])
			}}
		}
	}
	if h.Platform == paths.Windows && s.Has(dialect.CallBatchFiles) && isBatchFile(args[0]) {
		args = slices.Concat([]string{"cmd", "/c", "call", h.Platform.ToNative(args[0])}, args[1:])
	}
	return child.Command{Args: args}
}

// namesOwnProcess reports whether an argument may be a path, such as
// /dev/stdout, whose meaning depends on the process that opens it.
func namesOwnProcess(arg string) bool {
	return strings.HasPrefix(arg, "/proc/") || strings.HasPrefix(arg, "/dev/") && arg != os.DevNull
}

func isBatchFile(program string) bool {
	program = strings.ToLower(program)
	return strings.HasSuffix(program, ".bat") || strings.HasSuffix(program, ".cmd")
}

// sharedInput is the script's standard input, as a file that its children read in turn.
type sharedInput struct{ file *os.File }

func standardInput(s *core.State) (io.Reader, error) {
	if s.Host.Stdin == nil {
		return nil, nil
	}
	shared := core.Local[sharedInput](s)
	if shared.file == nil {
		file, done, err := child.Feed(s.Host.Stdin)
		if err != nil {
			return nil, err
		}
		shared.file = file
		s.OnClose(func() { done(); shared.file = nil })
	}
	return shared.file, nil
}
