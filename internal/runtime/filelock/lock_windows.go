package filelock

import (
	"math"
	"syscall"
	"unsafe"
)

const (
	failImmediately = 1
	exclusiveLock   = 2
	lockViolation   = syscall.Errno(33)
	wholeFile       = math.MaxUint32
)

func kernel32(name string) *syscall.LazyProc {
	return syscall.NewLazyDLL("kernel32.dll").NewProc(name)
}

func tryLock(handle uintptr) (bool, error) {
	var from syscall.Overlapped
	ok, _, err := kernel32("LockFileEx").Call(handle, exclusiveLock|failImmediately, 0, wholeFile, wholeFile, uintptr(unsafe.Pointer(&from)))
	if ok != 0 || err == lockViolation {
		return ok != 0, nil
	}
	return false, err
}

func unlock(handle uintptr) error {
	if ok, _, err := kernel32("UnlockFile").Call(handle, 0, 0, wholeFile, wholeFile); ok == 0 {
		return err
	}
	return nil
}
