//go:build unix

package main

import (
	"fmt"
	"os"
	"syscall"
)

// become replaces this process with a program, which then gets its signals and
// gives its exit status.
func become(program string, args []string) error {
	err := syscall.Exec(program, append([]string{program}, args...), os.Environ())
	return fmt.Errorf("cannot run %s: %w; CM2GO_CACHE can name another folder for programs", program, err)
}
