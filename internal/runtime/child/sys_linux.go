package child

import (
	"os"
	"strconv"
	"strings"
	"syscall"
)

func localSignalName(signal syscall.Signal) string {
	switch signal {
	case syscall.SIGSTKFLT:
		return "SIGSTKFLT"
	case syscall.SIGPOLL:
		return "SIGPOLL"
	case syscall.SIGPWR:
		return "SIGPWR"
	}
	return ""
}

// parents maps the id of each living process to that of its parent.
func parents() map[int]int {
	table := map[int]int{}
	entries, _ := os.ReadDir("/proc")
	for _, entry := range entries {
		pid, err := strconv.Atoi(entry.Name())
		if err != nil {
			continue
		}
		// The line is "pid (name) state parent ...", and a name may hold anything.
		data, _ := os.ReadFile("/proc/" + entry.Name() + "/stat")
		line := string(data)
		if fields := strings.Fields(line[strings.LastIndexByte(line, ')')+1:]); len(fields) > 1 && fields[0] != "Z" {
			table[pid], _ = strconv.Atoi(fields[1])
		}
	}
	return table
}
