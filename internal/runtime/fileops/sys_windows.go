package fileops

import (
	"errors"
	"os"
	"syscall"
)

// Rename moves a file or a directory.
func Rename(from, to string) error { return os.Rename(from, to) }

// unlink relies on os.Remove for read-only files and links to directories.
func unlink(path string) error {
	if info, err := os.Lstat(path); err == nil && info.IsDir() {
		return syscall.EISDIR
	}
	return errors.Unwrap(os.Remove(path))
}

func write(path string, flag int, content []string) error {
	f, err := os.OpenFile(path, flag|os.O_WRONLY|os.O_CREATE, 0o666)
	if err != nil {
		return err
	}
	for i := 0; i < len(content) && err == nil; i++ {
		_, err = f.WriteString(content[i])
	}
	return errors.Join(err, f.Close())
}
