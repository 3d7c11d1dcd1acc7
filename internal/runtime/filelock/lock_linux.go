package filelock

import "syscall"

// setOpenFileLock is F_OFD_SETLK. Unlike flock on Linux, it conflicts with the
// POSIX record locks that CMake takes.
const setOpenFileLock = 37

func tryLock(fd uintptr) (bool, error) {
	err := syscall.FcntlFlock(fd, setOpenFileLock, &syscall.Flock_t{Type: syscall.F_WRLCK})
	if err == syscall.EAGAIN || err == syscall.EACCES || err == syscall.EINTR {
		return false, nil
	}
	return err == nil, err
}

func unlock(fd uintptr) error {
	return syscall.FcntlFlock(fd, setOpenFileLock, &syscall.Flock_t{Type: syscall.F_UNLCK})
}
