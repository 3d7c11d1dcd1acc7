// Package child runs the child processes of a script: one command or a
// pipeline, with the directory, environment and search path of the run rather
// than those of the Go process. A command may also be a function that stands in
// for a process. When Run returns, or the program dies of a signal, every
// command that it started has ended.
package child

import (
	"context"
	"io"
	"os"
	"sync"

	"github.com/cm2go/cm2go/internal/runtime/host"
)

// A Command is one stage of a Pipeline.
type Command struct {
	// Args is the program and its arguments.
	Args []string
	// InProcess, if set, is called in place of starting the program, with the
	// arguments after the first. It returns the exit status.
	InProcess func(h *host.Host, args []string) int

	// line, if set, is the Windows command line, already quoted.
	line string
}

// A Pipeline is commands that run at once, each reading the output of the one
// before it.
//
// A stream that is nil is the null device, and an *os.File is handed to the
// children as it is. Any other writer is fed through a pipe until all who hold
// the pipe have closed it. Stdout and Stderr are never written at the same time,
// and if they are one writer they share a pipe, which keeps their order.
type Pipeline struct {
	Commands []Command
	Dir      string // relative to the Host's; empty for that one
	Stdin    io.Reader
	Stdout   io.Writer // of the last command
	Stderr   io.Writer // of all commands
}

// Run runs the pipeline and returns how each command ended. If ctx ends first,
// the commands and their descendants are killed and the error is ctx's cause.
func (p Pipeline) Run(ctx context.Context, h *host.Host) ([]Status, error) {
	dir, err := workingDirectory(h, p.Dir)
	if err != nil {
		statuses := make([]Status, len(p.Commands))
		for i := range statuses {
			statuses[i] = notStarted(err)
		}
		return statuses, nil
	}

	// A lone function needs no pipes and no goroutine, unless it may have to be
	// left behind at a deadline.
	_, timed := ctx.Deadline()
	if run := p.Commands[0].function(h); run != nil && len(p.Commands) == 1 && !timed {
		code := call(ctx, h.Child(dir, orEmpty(p.Stdin), orDiscard(p.Stdout), orDiscard(p.Stderr)), run, p.Commands[0].Args)
		return []Status{{Code: code}}, context.Cause(ctx)
	}

	j := job{ctx: ctx, host: h, dir: dir}
	defer h.OnInterrupt(j.interrupt)()
	err = j.start(p)
	if err != nil {
		j.kill()
	}
	defer context.AfterFunc(ctx, j.kill)()
	statuses := j.wait()
	if err != nil {
		return nil, err
	}
	return statuses, context.Cause(ctx)
}

// Run runs one command in dir, on the Host's own streams.
func Run(h *host.Host, dir string, args []string) (Status, error) {
	p := Pipeline{Commands: []Command{{Args: args}}, Dir: dir, Stdin: h.Stdin}
	p.Stdout, p.Stderr = h.Streams()
	statuses, err := p.Run(h.Context, h)
	if err != nil {
		return Status{}, err
	}
	return statuses[0], nil
}

// function returns what runs the command inside this process, or nil.
func (c Command) function(h *host.Host) func(*host.Host, []string) int {
	if c.InProcess == nil && h.Guest && c.Args[0] == h.Self {
		// The executable is somebody else's program and knows no -E or -P.
		return h.Reenter
	}
	return c.InProcess
}

// A job is a running Pipeline.
type job struct {
	ctx  context.Context
	host *host.Host
	dir  string

	waits   []func() Status // one for each command
	pumps   sync.WaitGroup
	writing sync.Mutex // held while a pump writes

	mu        sync.Mutex // held while commands are being started or stopped
	processes []*os.Process
	outputs   []*os.File // the ends that the pumps read
	endInput  func()
}

// start connects and starts all commands. A command that cannot start is not an
// error: it is in that command's Status, and its neighbours see closed pipes.
func (j *job) start(p Pipeline) error {
	j.mu.Lock()
	defer j.mu.Unlock()

	input, err := j.input(p.Stdin)
	if err != nil {
		return err
	}
	defer func() { input.release() }()
	stdout, err := j.output(p.Stdout)
	if err != nil {
		return err
	}
	defer stdout.release()
	stderr := stdout
	if !SameDestination(p.Stdout, p.Stderr) {
		if stderr, err = j.output(p.Stderr); err != nil {
			return err
		}
		defer stderr.release()
	}

	last := len(p.Commands) - 1
	for _, c := range p.Commands[:last] {
		r, w, err := os.Pipe()
		if err != nil {
			return err
		}
		output := own(w)
		j.launch(c, streams{input, output, stderr})
		output.release()
		input.release()
		input = own(r)
	}
	j.launch(p.Commands[last], streams{input, stdout, stderr})
	return nil
}

func (j *job) launch(c Command, s streams) {
	if run := c.function(j.host); run != nil {
		j.waits = append(j.waits, j.goCall(run, c.Args, s))
		return
	}
	process, err := start(j.host, c, j.dir, []*os.File{s.in.file, s.out.file, s.err.file})
	if err != nil {
		j.waits = append(j.waits, func() Status { return notStarted(err) })
		return
	}
	j.processes = append(j.processes, process)
	j.waits = append(j.waits, func() Status { return await(process) })
}

// wait returns when the commands have ended and their output has been written.
func (j *job) wait() []Status {
	statuses := make([]Status, len(j.waits))
	for i, wait := range j.waits {
		statuses[i] = wait()
	}
	j.pumps.Wait()

	// The lock also keeps the script from going on while children are being stopped.
	j.mu.Lock()
	defer j.mu.Unlock()
	j.processes = nil
	if j.endInput != nil {
		j.endInput()
	}
	return statuses
}

// kill ends the commands at once. It also ends the pumps, whose pipes an orphan
// that can no longer be traced may hold open.
func (j *job) kill() {
	j.mu.Lock()
	defer j.mu.Unlock()
	killTrees(j.host, j.processes)
	for _, output := range j.outputs {
		output.Close()
	}
}

// interrupt ends the commands because the program is about to die of a signal.
func (j *job) interrupt() {
	// The lock is kept: the script must not take the death of its child for a
	// result and run further commands.
	j.mu.Lock()
	terminateTrees(j.host, j.processes)
}
