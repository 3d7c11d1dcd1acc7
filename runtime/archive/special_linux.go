package archive

import (
	"io/fs"
	"os"
	"time"

	"golang.org/x/sys/unix"
)

// setLinkTime dates a symbolic link itself, where the file system allows it.
func setLinkTime(parent *os.Root, base string, modified time.Time) {
	times := []unix.Timespec{{Nsec: unix.UTIME_OMIT}, unix.NsecToTimespec(modified.UnixNano())}
	_ = inDirectory(parent, func(fd int) error { return unix.UtimesNanoAt(fd, base, times, unix.AT_SYMLINK_NOFOLLOW) })
}

func makeFifo(parent *os.Root, base string, mode fs.FileMode) error {
	return inDirectory(parent, func(fd int) error { return unix.Mkfifoat(fd, base, uint32(mode)) })
}

// inDirectory makes a system call that os.Root does not offer.
func inDirectory(root *os.Root, call func(fd int) error) error {
	dir, err := root.Open(".")
	if err != nil {
		return err
	}
	defer dir.Close()
	return call(int(dir.Fd()))
}
