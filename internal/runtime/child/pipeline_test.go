//go:build unix

package child

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/paths"
)

func newHost(tb testing.TB) *host.Host {
	return &host.Host{
		Context:  tb.Context(),
		Platform: paths.Native(),
		Dir:      tb.TempDir(),
		Env:      host.NewEnv(paths.Native(), []string{"PATH=" + os.Getenv("PATH")}),
	}
}

// family is a shell that prints its own id and its child's, and stays.
const family = `sleep 600 & echo $$ $!; wait`

// awaitDeath fails unless all the processes named in line end.
func awaitDeath(t *testing.T, line string) {
	t.Helper()
	ids := strings.Fields(line)
	if len(ids) != 2 {
		t.Fatalf("got %q, want two process ids", line)
	}
	for _, id := range ids {
		pid, _ := strconv.Atoi(id)
		for tries := 0; parents()[pid] != 0; tries++ {
			if tries == 1000 {
				_ = syscall.Kill(pid, syscall.SIGKILL)
				t.Errorf("process %d stayed behind", pid)
				break
			}
			time.Sleep(10 * time.Millisecond)
		}
	}
}

// onWrite calls a function after each write.
type onWrite struct {
	text bytes.Buffer
	do   func()
}

func (w *onWrite) Write(p []byte) (int, error) {
	defer w.do()
	return w.text.Write(p)
}

func TestCancelKillsDescendants(t *testing.T) {
	h := newHost(t)
	ctx, cancel := context.WithCancel(h.Context)
	out := &onWrite{do: cancel}
	_, err := Pipeline{Commands: []Command{Shell(h, "trap '' TERM; "+family)}, Stdout: out}.Run(ctx, h)
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got error %v, want context.Canceled", err)
	}
	awaitDeath(t, out.text.String())
}

func TestSignalEndsChildren(t *testing.T) {
	const role = "CM2GO_TEST_CHILD_SCRIPT"
	if script := os.Getenv(role); script != "" {
		h := newHost(t)
		h.Dir = "/"
		h.OwnSignals()
		_, err := Pipeline{Commands: []Command{Shell(h, script)}, Stdout: os.Stdout}.Run(h.Context, h)
		t.Fatalf("went on after the signal, with error %v", err)
	}
	for trap, want := range map[string]string{"trap 'echo cleaned up; exit' TERM": "cleaned up\n", "trap '' TERM": ""} {
		cmd := exec.Command(os.Args[0], "-test.run=^TestSignalEndsChildren$")
		cmd.Env = append(os.Environ(), role+"="+trap+"; "+family, "TMPDIR="+t.TempDir())
		pipe, err := cmd.StdoutPipe()
		if err = errors.Join(err, cmd.Start()); err != nil {
			t.Fatal(err)
		}
		out := bufio.NewReader(pipe)
		line, _ := out.ReadString('\n')
		if err := cmd.Process.Signal(syscall.SIGTERM); err != nil {
			t.Fatal(err)
		}
		awaitDeath(t, line)
		rest, _ := io.ReadAll(out)
		if err := cmd.Wait(); fmt.Sprint(err) != "signal: terminated" || string(rest) != want {
			t.Errorf("%s: ended with %v after %q, want the signal after %q", trap, err, rest, want)
		}
	}
}

// guest returns a host whose Self is a few small commands.
func guest(t *testing.T) *host.Host {
	h := newHost(t)
	h.Guest, h.Self = true, "/not/a/program"
	h.Reenter = func(h *host.Host, args []string) int {
		switch args[0] {
		case "upper":
			text, _ := io.ReadAll(h.Stdin)
			h.Stdout.Write(bytes.ToUpper(text))
			return 3
		case "yes":
			for h.Context.Err() == nil {
				fmt.Fprintln(h.Stdout, "y")
			}
		case "stuck":
			<-t.Context().Done()
		}
		return 0
	}
	return h
}

func TestGuestRunsSelfInProcess(t *testing.T) {
	h := guest(t)
	self := func(name string) Command { return Command{Args: []string{h.Self, name}} }
	for _, test := range []struct {
		commands []Command
		want     string
	}{
		{[]Command{self("upper")}, "[3] INPUT"},
		{[]Command{Shell(h, "cat; echo x"), self("upper"), self("upper"), Shell(h, "tr X y")}, "[0 3 3 0] INPUTy\n"},
		{[]Command{self("yes"), Shell(h, "head -n 1")}, "[SIGPIPE 0] y\n"},
		{[]Command{{Args: []string{"missing"}}, self("upper")}, "[no such file or directory 3] "},
	} {
		var out bytes.Buffer
		statuses, err := Pipeline{Commands: test.commands, Stdin: strings.NewReader("input"), Stdout: &out}.Run(h.Context, h)
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(test.want, fmt.Sprint(statuses, " ", &out)); diff != "" {
			t.Error(diff)
		}
	}
}

func TestDeadlineLeavesStuckFunction(t *testing.T) {
	h := guest(t)
	ctx, cancel := context.WithTimeout(h.Context, time.Millisecond)
	defer cancel()
	_, err := Pipeline{Commands: []Command{{Args: []string{h.Self, "stuck"}}}, Stdout: new(bytes.Buffer)}.Run(ctx, h)
	if !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got error %v, want context.DeadlineExceeded", err)
	}
}

func TestRunClosesItsFiles(t *testing.T) {
	h := guest(t)
	openFiles := func() int {
		p := Pipeline{Commands: []Command{Shell(h, "echo"), {Args: []string{"missing"}}, {Args: []string{h.Self, "upper"}}}, Stdout: io.Discard}
		if _, err := p.Run(h.Context, h); err != nil {
			t.Fatal(err)
		}
		entries, err := os.ReadDir("/dev/fd")
		if err != nil {
			t.Skip(err)
		}
		return len(entries)
	}
	if first, second := openFiles(), openFiles(); second > first {
		t.Errorf("open files grew from %d to %d", first, second)
	}
}

func BenchmarkRun(b *testing.B) {
	h := newHost(b)
	p := Pipeline{Commands: []Command{{Args: []string{"true"}}}, Stdin: os.Stdin, Stdout: io.Discard, Stderr: new(bytes.Buffer)}
	for b.Loop() {
		if _, err := p.Run(h.Context, h); err != nil {
			b.Fatal(err)
		}
	}
}
