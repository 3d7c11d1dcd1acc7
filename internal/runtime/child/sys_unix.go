//go:build unix

package child

import (
	"os"
	"slices"
	"syscall"
	"time"

	"github.com/cm2go/cm2go/internal/runtime/host"
)

// Children stay in our process group, where they can use the terminal and
// receive its signals.
func systemAttributes(Command) *syscall.SysProcAttr { return nil }

func exitStatus(state *os.ProcessState) Status {
	if status, ok := state.Sys().(syscall.WaitStatus); ok && status.Signaled() {
		return Status{Failure: signalText(status.Signal())}
	}
	return Status{Code: state.ExitCode()}
}

// signalName names the deadly signals that only Unix has, or returns "".
func signalName(signal syscall.Signal) string {
	switch signal {
	case syscall.SIGUSR1:
		return "SIGUSR1"
	case syscall.SIGUSR2:
		return "SIGUSR2"
	case syscall.SIGXCPU:
		return "SIGXCPU"
	case syscall.SIGXFSZ:
		return "SIGXFSZ"
	case syscall.SIGVTALRM:
		return "SIGVTALRM"
	case syscall.SIGPROF:
		return "SIGPROF"
	case syscall.SIGSYS:
		return "SIGSYS"
	}
	return localSignalName(signal)
}

// killTrees kills the processes and their descendants.
func killTrees(_ *host.Host, processes []*os.Process) {
	signalAll(freeze(processes), syscall.SIGKILL)
}

// terminateTrees is killTrees, but first lets the processes clean up.
func terminateTrees(_ *host.Host, processes []*os.Process) {
	pids := freeze(processes)
	signalAll(pids, syscall.SIGTERM)
	signalAll(pids, syscall.SIGCONT)
	for deadline := time.Now().Add(grace); len(pids) > 0 && time.Now().Before(deadline); {
		time.Sleep(5 * time.Millisecond)
		running := parents()
		pids = slices.DeleteFunc(pids, func(pid int) bool { _, ok := running[pid]; return !ok })
	}
	signalAll(pids, syscall.SIGKILL)
}

// freeze stops the processes and their descendants, and returns their ids.
// Once stopped, none can start another or exit and orphan its own.
func freeze(processes []*os.Process) []int {
	var pids []int
	frozen := map[int]bool{}
	for _, process := range processes {
		// This fails for one that has been waited for, whose id may be another's now.
		if process.Signal(syscall.SIGSTOP) == nil {
			pids, frozen[process.Pid] = append(pids, process.Pid), true
		}
	}
	for known := 0; known < len(pids); {
		known = len(pids)
		for pid, parent := range parents() {
			if frozen[parent] && !frozen[pid] && syscall.Kill(pid, syscall.SIGSTOP) == nil {
				pids, frozen[pid] = append(pids, pid), true
			}
		}
	}
	return pids
}

func signalAll(pids []int, signal syscall.Signal) {
	for _, pid := range pids {
		_ = syscall.Kill(pid, signal) // it may have ended already
	}
}
