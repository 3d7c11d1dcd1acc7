package child

import (
	"errors"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/paths"
)

const posixShell = "/bin/sh"

// Shell returns the command that has the platform's shell run line.
func Shell(h *host.Host, line string) Command {
	if h.Platform == paths.Windows {
		return Command{Args: []string{"cmd"}, line: `cmd /s /c "` + line + `"`}
	}
	return Command{Args: []string{posixShell, "-c", line}}
}

// workingDirectory returns dir as a child that has changed to it would name it.
func workingDirectory(h *host.Host, dir string) (string, error) {
	if dir == "" {
		return h.Dir, nil
	}
	dir, err := filepath.EvalSymlinks(h.Abs(dir))
	if err != nil {
		return "", err
	}
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return "", syscall.ENOTDIR
	}
	return filepath.ToSlash(dir), nil
}

// start finds the command's program and starts it. Like execvp it passes over
// files that cannot be run, and reports them only if no other can.
func start(h *host.Host, c Command, dir string, files []*os.File) (*os.Process, error) {
	args := make([]string, len(c.Args))
	for i, arg := range c.Args {
		// The system's strings end at a NUL.
		args[i], _, _ = strings.Cut(arg, "\x00")
	}
	attr := &os.ProcAttr{Dir: dir, Env: h.ChildEnv(args...), Files: files, Sys: systemAttributes(c)}

	var failure error = syscall.ENOENT
	for program := range candidates(h.Platform, args[0], h.Env.Lookup) {
		process, err := startFile(program, args, attr)
		switch {
		case err == nil:
			return process, nil
		case errors.Is(err, fs.ErrPermission):
			failure = err
		case strings.Contains(args[0], "/") && h.Platform != paths.Windows:
			return nil, err
		case !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, syscall.ENOTDIR):
			return nil, err
		}
	}
	return nil, failure
}

// startFile starts one file, whose name may be relative to attr.Dir.
func startFile(program string, args []string, attr *os.ProcAttr) (*os.Process, error) {
	full := program
	if !filepath.IsAbs(program) {
		full = attr.Dir + "/" + program
	}
	// Looking is far cheaper than a fork that fails.
	if _, err := os.Stat(full); err != nil {
		return nil, err
	}
	process, err := os.StartProcess(program, args, attr)
	// A fork on another goroutine holds a freshly written program open for a moment.
	for delay := time.Millisecond; errors.Is(err, syscall.ETXTBSY) && delay < 100*time.Millisecond; delay *= 2 {
		time.Sleep(delay)
		process, err = os.StartProcess(program, args, attr)
	}
	if errors.Is(err, syscall.ENOEXEC) {
		// A script without a "#!" line is for the shell.
		return os.StartProcess(posixShell, slices.Concat([]string{posixShell, program}, args[1:]), attr)
	}
	return process, err
}

// candidates yields the files that name may stand for, in the order to try them.
// Relative ones are relative to the child's directory.
func candidates(platform paths.Platform, name string, getenv func(string) (string, bool)) iter.Seq[string] {
	searchPath, ok := getenv("PATH")
	dirs, suffixes := []string{""}, []string{""}
	switch {
	case name == "":
		dirs = nil
	case platform == paths.Windows:
		if !strings.ContainsAny(name, `/\:`) {
			dirs = append(dirs, platform.SplitSearchPath(strings.ReplaceAll(searchPath, `"`, ""))...)
		}
		suffixes = []string{"", ".com", ".exe"}
		if platform.Extension(name, true) == "" {
			suffixes = suffixes[1:]
		}
	case !strings.Contains(name, "/"):
		if !ok {
			searchPath = "/bin:/usr/bin"
		}
		dirs = strings.Split(searchPath, ":")
	}
	return func(yield func(string) bool) {
		for _, dir := range dirs {
			if dir != "" && !strings.HasSuffix(dir, "/") {
				dir += "/"
			}
			for _, suffix := range suffixes {
				if !yield(dir + name + suffix) {
					return
				}
			}
		}
	}
}
