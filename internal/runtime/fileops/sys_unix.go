//go:build unix

package fileops

import (
	"io"
	"io/fs"
	"os"
	"syscall"
	"unsafe"
)

// Rename moves a file or a directory. Unlike os.Rename it can replace an
// empty directory, and it reports the system's own reason.
func Rename(from, to string) error {
	if err := syscall.Rename(from, to); err != nil {
		return &os.LinkError{Op: "rename", Old: from, New: to, Err: err}
	}
	return nil
}

func unlink(path string) error { return syscall.Unlink(path) }

// write makes three system calls. An os.File would make five more to offer
// the file to the poller, and scripts append line by line.
func write(path string, flag int, content []string) error {
	fd, err := uninterrupted(func() (int, error) {
		return syscall.Open(path, flag|syscall.O_WRONLY|syscall.O_CREAT|syscall.O_CLOEXEC, 0o666)
	})
	if err != nil {
		return &fs.PathError{Op: "open", Path: path, Err: err}
	}
	for i := 0; i < len(content) && err == nil; i++ {
		err = writeAll(fd, unsafe.Slice(unsafe.StringData(content[i]), len(content[i])))
	}
	if closeErr := syscall.Close(fd); err == nil {
		err = closeErr
	}
	if err != nil {
		return &fs.PathError{Op: "write", Path: path, Err: err}
	}
	return nil
}

func writeAll(fd int, data []byte) error {
	for len(data) > 0 {
		n, err := uninterrupted(func() (int, error) { return syscall.Write(fd, data) })
		if err != nil {
			return err
		}
		if n == 0 {
			return io.ErrShortWrite
		}
		data = data[n:]
	}
	return nil
}

// uninterrupted repeats a system call for as long as signals cut it short.
func uninterrupted(call func() (int, error)) (int, error) {
	for {
		if n, err := call(); err != syscall.EINTR {
			return n, err
		}
	}
}
