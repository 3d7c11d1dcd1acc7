package child

import (
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"syscall"

	"github.com/cm2go/cm2go/internal/runtime/host"
)

func systemAttributes(c Command) *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CmdLine: c.line}
}

// exitStatus tells a crash from an exit: the code of a crash is an NTSTATUS error.
func exitStatus(state *os.ProcessState) Status {
	code := uint32(state.ExitCode())
	if code&0xF0000000 != 0xC0000000 {
		return Status{Code: int(code)}
	}
	var text string
	switch code {
	case 0xC0000005:
		text = "Access violation"
	case 0xC0000006:
		text = "In-page error"
	case 0xC0000008:
		text = "Invalid handle"
	case 0xC000001D:
		text = "Illegal instruction"
	case 0xC000008E, 0xC0000094:
		text = "Divide-by-zero"
	case 0xC0000095:
		text = "Integer overflow"
	case 0xC0000096:
		text = "Privileged instruction"
	case 0xC00000FD:
		text = "Stack overflow"
	case 0xC000013A:
		text = "User interrupt"
	default:
		text = fmt.Sprintf("Exit code %#x\n", code)
	}
	return Status{Failure: text}
}

func signalName(syscall.Signal) string { return "" }

// killTrees kills the processes and their descendants.
func killTrees(h *host.Host, processes []*os.Process) {
	taskkill := h.Env.Get("SystemRoot") + `\System32\taskkill.exe`
	for _, process := range processes {
		// While the handle is held, the id cannot pass to another process.
		_ = process.WithHandle(func(uintptr) {
			_ = exec.Command(taskkill, "/T", "/F", "/PID", strconv.Itoa(process.Pid)).Run()
		})
		_ = process.Kill() // in case taskkill is missing
	}
}

// terminateTrees is killTrees: Windows cannot ask a single process to end.
func terminateTrees(h *host.Host, processes []*os.Process) { killTrees(h, processes) }
