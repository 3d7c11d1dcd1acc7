//go:build !linux

package archive

import (
	"errors"
	"io/fs"
	"os"
	"time"
)

// setLinkTime leaves a symbolic link with the time of its extraction.
func setLinkTime(*os.Root, string, time.Time) {}

func makeFifo(*os.Root, string, fs.FileMode) error {
	return errors.New("named pipes are not supported by cm2go on this system")
}
