// Package archive provides file(ARCHIVE_CREATE), file(ARCHIVE_EXTRACT) and
// cmake -E tar.
//
// Whatever the format, a member is described by a tar.Header. Extraction never
// writes outside its destination, and a creation that fails never replaces an
// existing file.
package archive

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"time"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/timestamp"
)

// Family holds the commands and the tool of this package.
var Family = &core.Family{
	Commands: []core.Command{{Name: "file", Subcommands: []core.Command{
		{Name: "ARCHIVE_CREATE", Run: archiveCreate},
		{Name: "ARCHIVE_EXTRACT", Run: archiveExtract},
	}}},
	Tools: []host.Tool{{
		Name:      "tar",
		Usage:     "[cxt][vf][zjJ] ARCHIVE [OPTION]... [--] [PATH]...",
		InProcess: true,
		Run:       tarTool,
	}},
}

// bufferSize is how much is read or written at a time.
const bufferSize = 128 << 10

// problems collects what went wrong in an operation that goes on after a
// failure. CMake reports each on its own, and then the operation as a whole.
type problems []error

func (p *problems) add(err error) {
	if err != nil {
		*p = append(*p, err)
	}
}

// failure words a failed operation with the name that the script knows, in
// place of the system call and the absolute path.
func failure(verb, name string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	} else if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		err = linkErr.Err
	}
	return fmt.Errorf("cannot %s %q: %w", verb, name, err)
}

// stoppable is a reader that fails once its run is cancelled.
type stoppable struct {
	ctx context.Context
	r   io.Reader
}

func (s stoppable) Read(p []byte) (int, error) {
	if err := s.ctx.Err(); err != nil {
		return 0, err
	}
	return s.r.Read(p)
}

// localNow returns the time in the zone that the run's environment selects.
func localNow(h *host.Host) time.Time {
	return time.Now().In(timestamp.LocalZone(h.Env.Lookup))
}
