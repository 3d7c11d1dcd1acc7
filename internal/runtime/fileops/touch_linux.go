package fileops

import (
	"io/fs"
	"syscall"
)

// setTimesToNow lets the kernel read the clock. Files are stamped by a coarser
// clock than time.Now, so a file written later could otherwise seem older.
func setTimesToNow(path string) error {
	const utimeNow = 1<<30 - 1
	if err := syscall.UtimesNano(path, []syscall.Timespec{{Nsec: utimeNow}, {Nsec: utimeNow}}); err != nil {
		return &fs.PathError{Op: "touch", Path: path, Err: err}
	}
	return nil
}
