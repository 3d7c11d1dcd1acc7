package child

import (
	"context"
	"errors"
	"fmt"
	"os"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/cm2go/cm2go/internal/limits"
	"github.com/cm2go/cm2go/internal/runtime/host"
)

// grace is how long a command that was asked to stop gets to do so.
const grace = time.Second

// depthKey is the context key of how many functions are running one inside another.
type depthKey struct{}

// call runs a function that stands in for a process, on a Host of its own.
func call(ctx context.Context, h *host.Host, run func(*host.Host, []string) int, args []string) int {
	defer h.Flush()
	// A script that runs itself without end must not overflow its host's stack.
	depth, _ := ctx.Value(depthKey{}).(int)
	if depth >= limits.Nesting {
		fmt.Fprintf(h.Stderr, "CMake Error: CMAKE_COMMAND is nested deeper than the limit of %d\n", limits.Nesting)
		return 1
	}
	h.Context = context.WithValue(ctx, depthKey{}, depth+1)
	return run(h, args[1:])
}

// goCall starts a function as a stage of the job, and returns what waits for it.
func (j *job) goCall(run func(*host.Host, []string) int, args []string, s streams) func() Status {
	ctx, cancel := context.WithCancel(j.ctx)
	stdout := &stageOutput{file: s.out.file, stop: cancel}
	stderr := stdout
	if s.err != s.out {
		stderr = &stageOutput{file: s.err.file, stop: cancel}
	}
	h := j.host.Child(j.dir, s.in.file, stdout, stderr)
	s.in.retain()
	s.out.retain()
	s.err.retain()

	done := make(chan Status, 1)
	go func() {
		defer cancel()
		status := Status{Code: call(ctx, h, run, args)}
		if stdout.broken.Load() {
			status = Status{Failure: signalText(syscall.SIGPIPE)}
		}
		s.in.release()
		s.out.release()
		s.err.release()
		done <- status
	}()

	return func() Status {
		select {
		case status := <-done:
			return status
		case <-j.ctx.Done():
		}
		// A goroutine cannot be killed. One that is stuck in a system call, such as
		// opening a FIFO, is left behind; it shares only files with the script.
		select {
		case status := <-done:
			return status
		case <-time.After(grace):
			return Status{Failure: signalText(syscall.SIGKILL)}
		}
	}
}

// stageOutput stops a function whose reader has gone, as SIGPIPE stops a process.
type stageOutput struct {
	file   *os.File
	stop   func()
	broken atomic.Bool
}

func (o *stageOutput) Write(p []byte) (int, error) {
	n, err := o.file.Write(p)
	if errors.Is(err, syscall.EPIPE) {
		o.broken.Store(true)
		o.stop()
	}
	return n, err
}
