//go:build unix && !linux

package child

import (
	"fmt"
	"os/exec"
	"strings"
	"syscall"
)

func localSignalName(signal syscall.Signal) string {
	if signal == syscall.SIGEMT {
		return "SIGEMT"
	}
	return ""
}

// parents maps the id of each living process to that of its parent.
func parents() map[int]int {
	table := map[int]int{}
	listing, _ := exec.Command("/bin/ps", "-A", "-o", "pid=", "-o", "ppid=", "-o", "state=").Output()
	for line := range strings.Lines(string(listing)) {
		var pid, parent int
		var state string
		if _, err := fmt.Sscan(line, &pid, &parent, &state); err == nil && state[0] != 'Z' {
			table[pid] = parent
		}
	}
	return table
}
