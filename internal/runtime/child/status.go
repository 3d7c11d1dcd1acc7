package child

import (
	"errors"
	"io/fs"
	"os"
	"strconv"
	"syscall"
)

// A Status tells how a command ended.
type Status struct {
	Code int
	// Failure is CMake's text for why there is no exit code: the command could
	// not start, or it crashed. Scripts compare these texts.
	Failure string
}

// Succeeded reports whether the command exited with code 0.
func (s Status) Succeeded() bool { return s == Status{} }

// String returns the status as execute_process stores it in RESULT_VARIABLE.
func (s Status) String() string {
	if s.Failure != "" {
		return s.Failure
	}
	return strconv.Itoa(s.Code)
}

func await(process *os.Process) Status {
	state, err := process.Wait()
	if err != nil {
		return Status{Failure: err.Error()}
	}
	return exitStatus(state)
}

// notStarted words a failure to start as libuv does, which mostly agrees with Go.
func notStarted(err error) Status {
	var errno syscall.Errno
	text := err.Error()
	switch {
	case errors.Is(err, fs.ErrNotExist):
		text = "no such file or directory"
	case errors.Is(err, syscall.ETXTBSY):
		text = "text file is busy"
	case errors.Is(err, syscall.ELOOP):
		text = "too many symbolic links encountered"
	case errors.Is(err, syscall.ENAMETOOLONG):
		text = "name too long"
	case errors.As(err, &errno):
		text = errno.Error()
	}
	return Status{Failure: text}
}

func signalText(signal syscall.Signal) string {
	switch signal {
	case syscall.SIGSEGV:
		return "Segmentation fault"
	case syscall.SIGBUS:
		return "Bus error"
	case syscall.SIGFPE:
		return "Floating-point exception"
	case syscall.SIGILL:
		return "Illegal instruction"
	case syscall.SIGINT:
		return "User interrupt"
	case syscall.SIGABRT:
		return "Subprocess aborted"
	case syscall.SIGKILL:
		return "Subprocess killed"
	case syscall.SIGTERM:
		return "Subprocess terminated"
	case syscall.SIGHUP:
		return "SIGHUP"
	case syscall.SIGQUIT:
		return "SIGQUIT"
	case syscall.SIGTRAP:
		return "SIGTRAP"
	case syscall.SIGPIPE:
		return "SIGPIPE"
	case syscall.SIGALRM:
		return "SIGALRM"
	}
	if name := signalName(signal); name != "" {
		return name
	}
	return "Signal " + strconv.Itoa(int(signal))
}
