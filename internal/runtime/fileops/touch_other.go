//go:build !linux

package fileops

import (
	"os"
	"time"
)

func setTimesToNow(path string) error {
	now := time.Now()
	return os.Chtimes(path, now, now)
}
