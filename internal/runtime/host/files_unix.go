//go:build unix

package host

import (
	"io/fs"
	"os"
	"syscall"
)

func access(path string, use Use) error { return syscall.Access(path, uint32(use)) }

// openForReading is os.Open without its attempt to register the file with the
// poller, which takes more system calls than reading a small file does.
func openForReading(path string) (*os.File, error) {
	for {
		switch fd, err := syscall.Open(path, syscall.O_RDONLY|syscall.O_CLOEXEC, 0); err {
		case nil:
			return os.NewFile(uintptr(fd), path), nil
		case syscall.EINTR:
		default:
			return nil, &fs.PathError{Op: "open", Path: path, Err: err}
		}
	}
}
