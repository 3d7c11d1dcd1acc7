package builder

import (
	"io/fs"
	"os"
	"os/exec"
)

// checkPrivate trusts the access list that a folder in the user's profile inherits.
func checkPrivate(fs.FileInfo) error { return nil }

func isWritable(dir string) bool {
	probe, err := os.CreateTemp(dir, ".cm2go-")
	if err != nil {
		return false
	}
	probe.Close()
	return os.Remove(probe.Name()) == nil
}

// cancelWithChildren has nothing to add: Ctrl-C reaches every process of the console.
func cancelWithChildren(*exec.Cmd) {}
