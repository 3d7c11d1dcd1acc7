package host

import (
	"io/fs"
	"os"
)

// Windows has only a read-only attribute to go by.
func access(path string, use Use) error {
	info, err := os.Stat(path)
	if err == nil && use == Write && info.Mode()&0o200 == 0 {
		return fs.ErrPermission
	}
	return err
}

func openForReading(path string) (*os.File, error) { return os.Open(path) }
