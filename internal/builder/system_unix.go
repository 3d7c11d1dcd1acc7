//go:build unix

package builder

import (
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"syscall"
)

// checkPrivate fails for a folder in which somebody else could put a program.
func checkPrivate(dir fs.FileInfo) error {
	if stat, ok := dir.Sys().(*syscall.Stat_t); ok && int(stat.Uid) != os.Geteuid() {
		return errors.New("belongs to another user")
	}
	if dir.Mode().Perm()&0o022 != 0 {
		return errors.New("is writable by other users; chmod 700 makes it private")
	}
	return nil
}

func isWritable(dir string) bool {
	const writeAndSearch = 0o3
	return syscall.Access(dir, writeAndSearch) == nil
}

// cancelWithChildren makes the end of the command's context end the compilers
// that it has started too.
func cancelWithChildren(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}
