// Package fileops holds the plain file operations that file() and cmake -E
// share. Each treats the odd cases as CMake does, which is often not as
// package os does.
//
// Functions that take a Host accept relative names and can read embedded
// files. The others take absolute names.
package fileops

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"strings"
	"syscall"
)

// ErrorText gives the reason for a failure as C's strerror words it, such as
// "No such file or directory". Scripts read it back from RESULT variables.
func ErrorText(err error) string {
	text := err.Error()
	if errno, ok := errors.AsType[syscall.Errno](err); ok {
		text = errno.Error()
	} else if errors.Is(err, fs.ErrNotExist) {
		text = syscall.ENOENT.Error()
	} else if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		text = pathErr.Err.Error()
	}
	// Go's table is C's with the first letter in lower case.
	if text != "" && 'a' <= text[0] && text[0] <= 'z' {
		return string(text[0]-'a'+'A') + text[1:]
	}
	return text
}

// Permissions returns the bits of a mode that chmod sets.
func Permissions(mode fs.FileMode) fs.FileMode {
	return mode & (fs.ModePerm | fs.ModeSetuid | fs.ModeSetgid | fs.ModeSticky)
}

// MakeDirectory creates a directory and its missing parents.
func MakeDirectory(path string) error { return MakeDirectoryMode(path, fs.ModePerm) }

// MakeDirectoryMode is like MakeDirectory, but each new directory gets the
// given mode, less the umask.
func MakeDirectoryMode(path string, mode fs.FileMode) error {
	if path == "" {
		return &fs.PathError{Op: "mkdir", Err: syscall.EINVAL}
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return nil
	}
	if _, err := os.Lstat(path); err == nil {
		return &fs.PathError{Op: "mkdir", Path: path, Err: syscall.EEXIST}
	}
	// CMake takes a backslash for a separator here on every platform.
	path = strings.TrimRight(strings.ReplaceAll(path, `\`, "/"), "/")
	err := os.Mkdir(path, mode)
	if errors.Is(err, fs.ErrNotExist) {
		for i := 1; i < len(path); i++ {
			if path[i] == '/' {
				_ = os.Mkdir(path[:i], mode) // only the last step's reason is reported
			}
		}
		err = os.Mkdir(path, mode)
	}
	if errors.Is(err, fs.ErrExist) {
		return nil
	}
	return err
}

// RemoveFile removes a file or a link, never a directory. A missing file is
// not an error.
func RemoveFile(path string) error {
	if err := unlink(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return &fs.PathError{Op: "remove", Path: path, Err: err}
	}
	return nil
}

// RemoveDirectory removes a directory and all that is in it, read-only
// directories too. It follows no link inside it and stops at the first failure.
func RemoveDirectory(ctx context.Context, path string) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	const readWrite = 0o600
	if info, err := os.Stat(path); err == nil && info.Mode()&readWrite != readWrite {
		_ = os.Chmod(path, info.Mode()|readWrite) // if this matters, the next step fails
	}
	entries, err := os.ReadDir(path)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		if child := path + "/" + entry.Name(); entry.IsDir() {
			err = RemoveDirectory(ctx, child)
		} else {
			err = RemoveFile(child)
		}
		if err != nil {
			return err
		}
	}
	return os.Remove(path)
}

// Touch sets the times of a file to now. A missing file is created if create
// is set, and otherwise ignored.
func Touch(path string, create bool) error {
	if _, err := os.Stat(path); err == nil {
		return setTimesToNow(path)
	}
	if !create {
		return nil
	}
	return AppendFile(path, "")
}

// WriteFile replaces the content of a file, which it creates if need be.
func WriteFile(path string, content ...string) error { return write(path, os.O_TRUNC, content) }

// AppendFile adds to the content of a file, which it creates if need be.
func AppendFile(path string, content ...string) error { return write(path, os.O_APPEND, content) }
