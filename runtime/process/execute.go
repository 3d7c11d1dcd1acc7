package process

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/child"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// timedOut is the one result of a pipeline that ran past its TIMEOUT.
const timedOut = "Process terminated due to timeout"

func executeProcess(s *core.State, args []core.Value) error {
	o, err := parseOptions(s, args)
	if err != nil {
		return err
	}
	o.echoCommands(s.Host)

	ctx, cancel := context.WithCancelCause(s.Host.Context)
	defer cancel(nil)
	e := execution{
		options: o,
		host:    s.Host,
		stdout:  newSink(s.Host, s.Host.Stdout, o.output, o.encoding, cancel),
		stderr:  newSink(s.Host, s.Host.Stderr, o.error, o.encoding, cancel),
	}
	statuses, err := e.run(ctx, s)
	if err != nil {
		return err
	}

	if o.output.variable != "" {
		s.Define(o.output.variable, e.stdout.value())
	}
	if o.error.variable != "" && !o.sharesVariable() {
		s.Define(o.error.variable, e.stderr.value())
	}
	if o.result != "" {
		s.Define(o.result, result(statuses[len(statuses)-1]))
	}
	if o.results != "" {
		results := make([]core.Value, len(statuses))
		for i, status := range statuses {
			results[i] = result(status)
		}
		s.Define(o.results, value.List(results))
	}
	return o.fatalError(statuses)
}

func result(status child.Status) core.Value {
	if status.Failure != "" {
		return value.Text(status.Failure)
	}
	return value.Int(int64(status.Code))
}

func (o *options) echoCommands(h *host.Host) {
	w := h.Stdout
	if o.echo == "STDERR" {
		w = h.Stderr
	} else if o.echo != "STDOUT" {
		return
	}
	for _, args := range o.commands {
		fmt.Fprintf(w, "'%s'%s", strings.Join(args, "' '"), h.Platform.Newline())
	}
}

// fatalError applies COMMAND_ERROR_IS_FATAL.
func (o *options) fatalError(statuses []child.Status) error {
	var failures []string
	for i, status := range statuses {
		switch counts := o.fatal == "ANY" || o.fatal == "LAST" && i == len(statuses)-1; {
		case !counts || status.Succeeded():
		case status.Failure == timedOut:
			return fmt.Errorf("stopped by the TIMEOUT of %v", o.timeout)
		case status.Failure != "":
			failures = append(failures, fmt.Sprintf("command %d (%s) failed: %s", i+1, o.commands[i][0], status.Failure))
		default:
			failures = append(failures, fmt.Sprintf("command %d (%s) exited with status %d", i+1, o.commands[i][0], status.Code))
		}
	}
	if len(failures) == 0 {
		return nil
	}
	return errors.New(strings.Join(failures, "\n"))
}

// An execution is one call of execute_process.
type execution struct {
	*options
	host           *host.Host
	stdout, stderr *sink
	files          []io.Closer
}

func (e *execution) run(ctx context.Context, s *core.State) ([]child.Status, error) {
	defer e.close()
	pipeline := child.Pipeline{Dir: e.directory}
	for _, args := range e.commands {
		pipeline.Commands = append(pipeline.Commands, command(s, args, len(e.commands) == 1 && e.timeout < 0))
	}
	var err error
	if e.inputFile != "" {
		pipeline.Stdin = e.open(e.inputFile)
	} else if pipeline.Stdin, err = standardInput(s); err != nil {
		return nil, err
	}
	pipeline.Stdout, pipeline.Stderr = e.outputs()

	if e.timeout >= 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, e.timeout)
		defer cancel()
	}
	statuses, err := pipeline.Run(ctx, e.host)
	if errors.Is(err, context.DeadlineExceeded) && e.host.Context.Err() == nil {
		return []child.Status{{Failure: timedOut}}, nil
	}
	return statuses, err
}

// outputs returns where standard output and standard error go. Even what is only
// passed on goes through a pipe, as in CMake: children see no terminal, and the
// command waits for any that were left running in the background.
func (e *execution) outputs() (stdout, stderr io.Writer) {
	// Streams also flushes, which puts what the script has printed first.
	passOn := e.stdout.onlyPassesOn() && e.stderr.onlyPassesOn()
	oneDestination := sameFile(e.host.Streams())

	stdout, stderr = e.stdout, e.stderr
	if e.output.file != "" {
		stdout = e.create(e.output.file)
	}
	switch {
	case e.error.file != "" && e.error.file == e.output.file:
		stderr = stdout
	case e.error.file != "":
		stderr = e.create(e.error.file)
		if e.sharesVariable() && e.output.file == "" && !e.host.Version.Has(dialect.ErrorFileKeepsOutput) {
			stdout = stderr
		}
	case e.sharesVariable() && e.output.file != "":
		stderr = nil
	case e.sharesVariable():
		stderr = stdout
	case passOn && oneDestination && e.output.file == "":
		stderr = stdout // one pipe keeps the order in which the children wrote
	}
	return stdout, stderr
}

func sameFile(a, b io.Writer) bool {
	fileA, okA := a.(*os.File)
	fileB, okB := b.(*os.File)
	if !okA || !okB {
		return child.SameDestination(a, b)
	}
	infoA, errA := fileA.Stat()
	infoB, errB := fileB.Stat()
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// path takes a redirection's file from the WORKING_DIRECTORY.
func (e *execution) path(file string) string {
	if e.directory == "" || filepath.IsAbs(file) {
		return e.host.Abs(file)
	}
	return e.host.Abs(e.directory + "/" + file)
}

// open and create return nil, the null device, for a file that cannot be opened:
// CMake runs the command all the same.
func (e *execution) open(name string) io.Reader {
	file, err := e.host.Open(e.path(name))
	if err != nil {
		return nil
	}
	e.files = append(e.files, file)
	return file
}

func (e *execution) create(name string) io.Writer {
	file, err := os.OpenFile(e.path(name), os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o666)
	if err != nil {
		return nil
	}
	e.files = append(e.files, file)
	return file
}

func (e *execution) close() {
	e.stdout.finish()
	e.stderr.finish()
	for _, file := range e.files {
		file.Close()
	}
}
