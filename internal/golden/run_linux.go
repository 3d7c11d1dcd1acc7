package golden

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"time"
)

// patience bounds one run, so that a hang fails its own case and no other.
const patience = 2 * time.Minute

// A stage is the folder in which the cases of an area run: the scripts are in
// src/TOPIC, and each has work/TOPIC/NAME to itself.
type stage string

func (s stage) sources() string           { return filepath.Join(string(s), "src") }
func (s stage) sourceDir(t *topic) string { return filepath.Join(s.sources(), t.name) }
func (s stage) script(c *testCase) string {
	return filepath.Join(s.sourceDir(c.topic), c.name+".cmake")
}
func (s stage) workDir(c *testCase) string {
	return filepath.Join(string(s), "work", c.topic.name, c.name)
}

// A command starts a case.
type command struct {
	emulator string // what runs the program, if this machine cannot
	program  string
	args     []string
}

// run runs the command in the case's working directory.
func (s stage) run(ctx context.Context, c *testCase, command command) (*outcome, error) {
	src, work := s.sourceDir(c.topic), s.workDir(c)
	if err := os.MkdirAll(work, 0o755); err != nil {
		return nil, err
	}
	argv := []string{command.program}
	if command.emulator != "" {
		argv = []string{command.emulator, command.program}
	}
	folders := strings.NewReplacer("@SRC@", src, "@WORK@", work)
	for _, arg := range command.args {
		argv = append(argv, folders.Replace(arg))
	}

	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	var stdout, stderr strings.Builder
	child := exec.CommandContext(ctx, argv[0], argv[1:]...)
	child.Dir, child.Stdout, child.Stderr = work, &stdout, &stderr
	child.Env = []string{"PATH=/usr/bin:/bin", "HOME=" + work, "PWD=" + work, "TZ=UTC", "LC_ALL=C.UTF-8"}
	// A case that hangs is ended with all that it has started.
	child.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	child.Cancel = func() error { return syscall.Kill(-child.Process.Pid, syscall.SIGKILL) }
	child.WaitDelay = 10 * time.Second
	err := child.Run()
	if ctx.Err() != nil {
		return nil, fmt.Errorf("still running after %v; standard error:\n%s", patience, &stderr)
	}
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited {
		return nil, err
	}

	placeholders := strings.NewReplacer(command.program, "<CMAKE_COMMAND>", src, "<SRC>", work, "<WORK>", string(s), "<STAGE>")
	files, err := listFiles(work, placeholders)
	return &outcome{
		exit:   child.ProcessState.ExitCode(),
		stdout: placeholders.Replace(stdout.String()),
		stderr: placeholders.Replace(stderr.String()),
		files:  files,
	}, err
}

// Two compressors need not agree on bytes, so archives count by name alone.
var archiveName = regexp.MustCompile(`\.(tar|t[gx]z|tbz2?|gz|bz2|xz|zst|zstd|lzma|zip|7z|pax|cpio)$`)

// listFiles describes what a run left in dir. On the way it gives the owner
// back the rights that the script took, so that the files can be read and
// removed.
func listFiles(dir string, placeholders *strings.Replacer) ([]string, error) {
	var files []string
	err := filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || path == dir {
			return err
		}
		if entry.IsDir() && entry.Name() == ".git" {
			return fs.SkipDir
		}
		info, err := entry.Info()
		if err != nil {
			return err
		}
		content, err := describeContent(path, info.Mode(), placeholders)
		files = append(files, placeholders.Replace(fmt.Sprintf("%v %s%s", info.Mode(), path[len(dir)+1:], content)))
		return err
	})
	return files, err
}

func describeContent(path string, mode fs.FileMode, placeholders *strings.Replacer) (string, error) {
	switch {
	case mode&fs.ModeSymlink != 0:
		target, err := os.Readlink(path)
		return " -> " + target, err
	case mode.IsDir():
		return "", os.Chmod(path, mode|0o700)
	case !mode.IsRegular() || archiveName.MatchString(path):
		return "", nil
	}
	if mode&0o400 == 0 {
		if err := os.Chmod(path, mode|0o400); err != nil {
			return "", err
		}
	}
	data, err := os.ReadFile(path)
	sum := sha256.Sum256([]byte(placeholders.Replace(string(data))))
	return fmt.Sprintf(" %x", sum[:6]), err
}
