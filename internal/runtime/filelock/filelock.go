// Package filelock takes the advisory locks of file(LOCK).
//
// A lock excludes those that CMake takes on the same file. It belongs to an
// open file rather than to the process, so scripts that run side by side in one
// Go program exclude each other too.
package filelock

import (
	"context"
	"os"
	"time"
)

// Lock waits for the exclusive lock on f, which must be open for writing. It
// tries at least once, and gives up with the error of ctx.
func Lock(ctx context.Context, f *os.File) error {
	// A blocking system call could not be cancelled, so poll.
	const longestPause = 50 * time.Millisecond
	for pause := time.Millisecond; ; pause = min(2*pause, longestPause) {
		if locked, err := tryLock(f.Fd()); locked || err != nil {
			return err
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(pause):
		}
	}
}

// Unlock releases the lock at once. Closing f may not: a child process that is
// just starting shares it for a moment.
func Unlock(f *os.File) error { return unlock(f.Fd()) }
