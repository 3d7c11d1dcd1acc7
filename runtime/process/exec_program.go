package process

import (
	"context"
	"fmt"
	"strings"

	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/child"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/fileops"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/paths"
	"github.com/cm2go/cm2go/internal/runtime/shellwords"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// programCall is the arguments of exec_program.
type programCall struct {
	program, directory string
	arguments          string // each followed by a space
	output, code       string // the variables' names
}

func execProgram(s *core.State, args []core.Value) error {
	if err := s.CheckRetired(policy.NoExecProgram, "use execute_process"); err != nil {
		return err
	}
	call, err := parseProgramCall(value.Texts(args))
	if err != nil {
		return err
	}
	h := s.Host
	if call.directory != "" {
		_ = fileops.MakeDirectory(h.Abs(call.directory)) // if it is missing, the shell says so
	}

	ctx, cancel := context.WithCancelCause(h.Context)
	defer cancel(nil)
	out := newSink(h, h.Stdout, pipeOptions{variable: call.output}, "AUTO", cancel)
	line, pipeline := call.pipeline(h)
	pipeline.Stdout, pipeline.Stderr = out, out
	if pipeline.Stdin, err = standardInput(s); err != nil {
		return err
	}
	if call.output == "" && h.Platform != paths.Windows {
		fmt.Fprintf(h.Stdout, "running %s\n", line)
	}
	h.Flush()
	statuses, err := pipeline.Run(ctx, h)
	out.finish()
	if err != nil {
		return err
	}

	text, code := string(out.kept.join()), statuses[0].Code
	if failure := statuses[0].Failure; failure != "" {
		text, code = text+"\nProcess terminated due to: "+failure, -1
	}
	if call.output != "" {
		s.Define(call.output, value.Text(trimOutput(text)))
	}
	if call.code != "" {
		s.Define(call.code, value.Int(int64(code)))
	}
	return nil
}

// trimOutput drops the white space around a text, unless that is all there is.
func trimOutput(text string) string {
	if trimmed := strings.Trim(text, " \t\r\n"); trimmed != "" {
		return trimmed
	}
	return text
}

func parseProgramCall(args []string) (programCall, error) {
	call := programCall{program: args[0]}
	var arguments strings.Builder
	var variable *string // that the next word names
	var inArguments bool
	positional := 0
	for i, arg := range args {
		switch {
		case arg == "OUTPUT_VARIABLE":
			variable, inArguments = &call.output, false
		case variable != &call.output && arg == "RETURN_VALUE":
			variable, inArguments = &call.code, false
		case variable != nil && *variable != "":
			return call, fmt.Errorf("%s is given twice", args[i-1])
		case variable != nil:
			*variable, variable = arg, nil
		case arg == "ARGS":
			inArguments = true
		case inArguments:
			arguments.WriteString(arg + " ")
		default:
			positional++
		}
	}
	call.arguments = arguments.String()
	if positional == 2 {
		call.directory = args[1]
	}
	return call, nil
}

// pipeline returns the shell's command line, and what runs it.
func (c programCall) pipeline(h *host.Host) (string, child.Pipeline) {
	// With no ARGS, the program is the whole command line.
	line := c.program
	if c.arguments != "" {
		line = quoteProgram(h.Platform, c.program) + " " + c.arguments
	}
	p := child.Pipeline{Dir: c.directory}
	if h.Platform != paths.Windows {
		if c.directory != "" {
			line = `cd "` + c.directory + `" && ` + line
		}
		line, p.Dir = line+" 2>&1", ""
	}
	p.Commands = []child.Command{child.Shell(h, line)}

	// Inside a Go program, CMAKE_COMMAND is nothing that a shell could start.
	if h.Guest && c.program == h.Self {
		p.Dir = c.directory
		p.Commands[0] = child.Command{Args: append([]string{h.Self}, shellwords.Unix(c.arguments)...)}
	}
	return line, p
}

func quoteProgram(platform paths.Platform, program string) string {
	if platform == paths.Windows {
		return `"` + platform.ToNative(strings.Trim(program, `"`)) + `"`
	}
	for len(program) > 1 && strings.Contains(program[1:], "//") {
		program = program[:1] + strings.ReplaceAll(program[1:], "//", "/")
	}
	return strings.ReplaceAll(strings.ReplaceAll(program, `\ `, " "), " ", `\ `)
}
