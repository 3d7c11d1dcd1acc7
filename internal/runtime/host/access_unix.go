//go:build unix

package host

import "syscall"

func access(path string, use Use) error { return syscall.Access(path, uint32(use)) }
