package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"
)

// A user has cm2go, a working directory and an environment.
type user struct {
	*testing.T
	cm2go, dir, cache string
	env               []string
}

func (u *user) check(err error) {
	u.Helper()
	if err != nil {
		u.Fatal(err)
	}
}

func (u *user) path(name string) string { return filepath.Join(u.dir, name) }

// in returns the user in a folder, which it makes.
func (u user) in(dir string) *user {
	u.dir = u.path(dir)
	u.check(os.MkdirAll(u.dir, 0o755))
	return &u
}

// with returns the user with more in the environment.
func (u user) with(env ...string) *user {
	u.env = slices.Concat([]string{}, u.env, env)
	return &u
}

// bare returns the user with an empty environment.
func (u user) bare() *user {
	u.env = []string{}
	return &u
}

// write lays out the files of a txtar archive.
func (u *user) write(archive string) *user {
	for _, file := range txtar.Parse([]byte(archive)).Files {
		u.in(filepath.Dir(file.Name))
		u.check(os.WriteFile(u.path(file.Name), file.Data, 0o644))
	}
	return u
}

// script writes an executable file. A shell does the writing: a file that this
// process has open while another test forks cannot be run ("text file busy").
func (u *user) script(name, content string) {
	u.in(filepath.Dir(name))
	u.with("PATH=/usr/bin:/bin").exec("/bin/sh", "-c", `printf %s "$1" >"$0" && chmod +x "$0"`, name, content).prints("")
}

func (u *user) read(name string) []byte {
	data, err := os.ReadFile(u.path(name))
	u.check(err)
	return data
}

func (u *user) command(program string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(u.Context(), program, args...)
	cmd.Dir, cmd.Env = u.dir, u.env
	return cmd
}

// run runs cm2go.
func (u *user) run(args ...string) result { return u.exec(u.cm2go, args...) }

func (u *user) exec(program string, args ...string) result {
	var stdout, stderr strings.Builder
	cmd := u.command(program, args...)
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	if err := cmd.Run(); cmd.ProcessState == nil {
		stderr.WriteString(err.Error())
	}
	return result{u.T, cmd.Args, cmd.ProcessState.ExitCode(), stdout.String(), stderr.String()}
}

type result struct {
	t              *testing.T
	args           []string
	status         int
	stdout, stderr string
}

func (r result) String() string {
	return fmt.Sprintf("%q exited with %d\nstdout: %q\nstderr: %s", r.args, r.status, r.stdout, r.stderr)
}

// prints requires success, this output, and nothing on standard error.
func (r result) prints(stdout string) {
	r.t.Helper()
	if r.status != 0 || r.stdout != stdout || r.stderr != "" {
		r.t.Fatalf("%v\nwant success and %q", r, stdout)
	}
}

// fails requires the status, and the text among what is on standard error.
func (r result) fails(status int, text string) {
	r.t.Helper()
	if r.status != status || !strings.Contains(r.stderr, text) {
		r.t.Errorf("%v\nwant status %d and %q", r, status, text)
	}
}
