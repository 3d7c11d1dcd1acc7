package runtime

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/launch"
	"github.com/cm2go/cm2go/internal/runtime/paths"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// Options are the surroundings of a [Run]. Dir, Env and the streams mean what
// they do in an exec.Cmd.
type Options struct {
	// Defines become cache entries, as with -D but byte for byte.
	Defines map[string]string
	// Args are CMAKE_ARGV3 and so on. None is taken for an option.
	Args []string
	// Dir is the working directory. The default is the process's.
	Dir string
	// SourceDir is the folder in which the script stands. The default is Dir.
	SourceDir string
	// Env holds NAME=value entries. If it is nil, the process's are copied.
	Env []string
	// Stdin is the input of child processes. If it is nil they have none.
	Stdin io.Reader
	// What is written to a nil Stdout or Stderr is discarded.
	Stdout, Stderr io.Writer
}

// Run is a script that has run inside this process, with the variables and
// functions that it has left. Its methods may be called from several goroutines,
// and take turns. Between calls it holds nothing but memory.
type Run struct {
	// turn is a lock for which a context can stop waiting.
	turn           chan struct{}
	state          *core.State
	stdout, stderr io.Writer
}

// Start runs a program's first script to its end. A failure of the script is an [*Error].
func Start(ctx context.Context, program *Program, options Options) (*Run, error) {
	h, sourceDir, err := options.host()
	if err != nil {
		return nil, err
	}
	guest := launch.NewGuest(program.forCore(), h, sourceDir)
	r := &Run{turn: make(chan struct{}, 1), state: guest.State, stdout: orDiscard(options.Stdout), stderr: orDiscard(options.Stderr)}
	if err := r.visit(ctx, func() core.Outcome { return guest.Run(options.Defines, options.Args) }); err != nil {
		return nil, err
	}
	return r, nil
}

// Call runs a function as a command at the end of the script would, with each
// argument quoted. A failure of the function is an [*Error], and leaves the Run usable.
func (r *Run) Call(ctx context.Context, call Invocation) error {
	args, err := call.arguments()
	if err != nil {
		return fmt.Errorf("cannot call %s: %w", call.Function, err)
	}
	select {
	case r.turn <- struct{}{}:
		defer func() { <-r.turn }()
	case <-ctx.Done():
		return &Error{Message: context.Cause(ctx).Error(), ExitCode: 1, cause: ctx.Err()}
	}
	s := r.state
	return r.visit(ctx, func() core.Outcome {
		return s.Protect(func() { s.Call(s.CommandID(call.Function), args) })
	})
}

// Get returns the value of a variable, or else of a cache entry, and whether there is either.
func (r *Run) Get(name string) (string, bool) {
	r.turn <- struct{}{}
	defer func() { <-r.turn }()
	// Unlike a reference in the script, this must not call a variable's watchers.
	v, ok := r.state.Find(name)
	if !ok {
		return "", false
	}
	found := r.state.Normal(v)
	if !found.IsSet() {
		found = r.state.CacheValue(name)
	}
	return found.String(), found.IsSet()
}

// List is Get for a list. Empty elements are kept, as by foreach(IN LISTS).
func (r *Run) List(name string) []string {
	text, _ := r.Get(name)
	if text == "" {
		return nil
	}
	return value.Split(text, true)
}

// visit runs a piece of the script, and then releases what the end of a process would.
func (r *Run) visit(ctx context.Context, piece func() core.Outcome) error {
	h := r.state.Host
	h.Context = ctx
	h.SetStreams(r.stdout, r.stderr)
	defer func() {
		r.state.Close()
		h.Context = context.Background()
	}()
	if failure := piece().Failure; failure != nil {
		return newError(failure)
	}
	if err := h.Close(); err != nil {
		return fmt.Errorf("some of the script's output was lost: %w", err)
	}
	return nil
}

func (o *Options) host() (h *host.Host, sourceDir string, err error) {
	dir, err := filepath.Abs(o.Dir)
	if err == nil {
		err = checkDirectory(dir)
	}
	if err != nil {
		return nil, "", fmt.Errorf("cannot use the working directory: %w", err)
	}
	if sourceDir = dir; o.SourceDir != "" {
		if sourceDir, err = filepath.Abs(o.SourceDir); err != nil {
			return nil, "", fmt.Errorf("cannot use the source directory: %w", err)
		}
	}
	platform, env := paths.Native(), o.Env
	if env == nil {
		env = os.Environ()
	}
	h = &host.Host{
		Context: context.Background(), Platform: platform, Dir: platform.Collapse(filepath.ToSlash(dir), "/"),
		Env: host.NewEnv(platform, env), Stdin: o.Stdin,
	}
	if o.Env == nil && o.Dir != "" && platform != paths.Windows {
		h.Env.Set("PWD", h.Dir)
	}
	return h, filepath.ToSlash(sourceDir), nil
}

func checkDirectory(dir string) error {
	info, err := os.Stat(dir)
	if err == nil && !info.IsDir() {
		return errors.New(dir + " is not a directory")
	}
	return err
}

func orDiscard(w io.Writer) io.Writer {
	if w == nil {
		return io.Discard
	}
	return w
}
