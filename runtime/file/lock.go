package file

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"time"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/filelock"
	"github.com/cm2go/cm2go/internal/runtime/fileops"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

const forever = time.Duration(math.MaxInt64)

// A lockRequest holds the arguments of one file(LOCK).
type lockRequest struct {
	path               string
	directory, release bool
	guard              string
	resultVariable     string
	timeout            time.Duration
}

// heldLocks are the files that a run has locked, by full path.
type heldLocks struct{ files map[string]*os.File }

// lock is file(LOCK <path> [DIRECTORY] [RELEASE] [GUARD <scope>] [RESULT_VARIABLE <variable>] [TIMEOUT <seconds>]).
func lock(s *core.State, args []core.Value) error {
	request, err := parseLock(args)
	if err != nil {
		return err
	}
	if request.directory {
		request.path += "/cmake.lock"
	}
	request.path = s.Host.Paths().Collapse(fullPath(s, request.path), s.SourceDir())
	if err := fileops.MakeDirectory(s.Host.Platform.Dir(request.path)); err != nil {
		return cannot("create the directory of", request.path, err)
	}
	create := fileops.WriteFile
	if s.Has(dialect.LockKeepsContent) {
		create = fileops.AppendFile
	}
	if err := create(request.path, ""); err != nil {
		return cannot("create", request.path, err)
	}

	held := core.Local[heldLocks](s)
	if held.files == nil {
		held.files = map[string]*os.File{}
		s.OnClose(held.releaseAll)
	}
	if request.release {
		held.release(request.path)
		return report(s, request.resultVariable, nil)
	}
	failed := held.acquire(s, request)
	if err := s.Host.Context.Err(); err != nil {
		return err
	}
	return report(s, request.resultVariable, failed)
}

func parseLock(args []core.Value) (lockRequest, error) {
	request := lockRequest{path: args[0].String(), guard: "PROCESS", timeout: forever}
	for i := 1; i < len(args); i++ {
		switch keyword := args[i].String(); keyword {
		case "DIRECTORY":
			request.directory = true
		case "RELEASE":
			request.release = true
		case "GUARD", "RESULT_VARIABLE", "TIMEOUT":
			if i++; i == len(args) {
				return request, missingValue(keyword)
			}
			if err := request.set(keyword, args[i].String()); err != nil {
				return request, err
			}
		default:
			return request, unknownArgument(keyword)
		}
	}
	return request, nil
}

func (r *lockRequest) set(keyword, text string) error {
	switch keyword {
	case "GUARD":
		if text != "FUNCTION" && text != "FILE" && text != "PROCESS" {
			return fmt.Errorf("GUARD must be FUNCTION, FILE or PROCESS, not %q", text)
		}
		r.guard = text
	case "RESULT_VARIABLE":
		r.resultVariable = text
	case "TIMEOUT":
		seconds, ok := value.ParseInt(text)
		if !ok || seconds < 0 {
			return fmt.Errorf("TIMEOUT must be a whole number of seconds, not %q", text)
		}
		r.timeout = min(time.Duration(seconds), forever/time.Second) * time.Second
	}
	return nil
}

func (r *lockRequest) fail(result string) *failure {
	return &failure{result, fmt.Errorf("cannot lock %q: %s", r.path, result)}
}

func (h *heldLocks) acquire(s *core.State, request lockRequest) *failure {
	if h.files[request.path] != nil {
		return request.fail("File already locked")
	}
	var f *os.File
	// By the end of the guard, RELEASE and another LOCK may have replaced f.
	release := func() {
		if h.files[request.path] == f {
			h.release(request.path)
		}
	}
	switch request.guard {
	case "FUNCTION":
		if !s.OnFunctionExit(release) {
			return request.fail("'GUARD FUNCTION' not used in function definition")
		}
	case "FILE":
		s.OnFileExit(release)
	}

	f, err := os.OpenFile(request.path, os.O_RDWR, 0)
	if err != nil {
		return request.fail(fileops.ErrorText(err))
	}
	if !h.holds(f) {
		s.Host.Flush() // the wait may be long
		ctx, cancel := context.WithTimeout(s.Host.Context, request.timeout)
		defer cancel()
		err = filelock.Lock(ctx, f)
	}
	if err != nil {
		f.Close()
		if errors.Is(err, context.DeadlineExceeded) {
			return request.fail("Timeout reached")
		}
		return request.fail(fileops.ErrorText(err))
	}
	h.files[request.path] = f
	return nil
}

// holds reports whether f is locked under another name. Waiting for it would
// never end, and CMake, whose locks belong to the process, does not wait.
func (h *heldLocks) holds(f *os.File) bool {
	info, err := f.Stat()
	if err != nil {
		return false
	}
	for _, other := range h.files {
		if otherInfo, err := other.Stat(); err == nil && os.SameFile(info, otherInfo) {
			return true
		}
	}
	return false
}

func (h *heldLocks) release(path string) {
	if f := h.files[path]; f != nil {
		_ = filelock.Unlock(f) // closing releases it in any case
		f.Close()
		delete(h.files, path)
	}
}

func (h *heldLocks) releaseAll() {
	for path := range h.files {
		h.release(path)
	}
	h.files = nil // a guest's State is closed after each call, and then goes on
}
