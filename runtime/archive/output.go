package archive

import (
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/host"
)

// output is the file of an archive in the making. It is staged beside its
// target, and takes the target's place only when it is complete.
type output struct {
	file     *os.File
	target   string
	staged   fs.FileInfo // nil if the target is written directly
	replaced fs.FileInfo // nil if there is no file to replace
	unwatch  func()
}

func newOutput(h *host.Host, name string) (*output, error) {
	o := &output{target: h.Abs(name), unwatch: func() {}}
	info, err := os.Stat(o.target)
	if name == "" || err == nil && (!info.Mode().IsRegular() || strings.HasPrefix(o.target, "/dev/std")) {
		// A pipe or a device holds nothing to protect, and cannot be renamed over.
		h.Flush()
		o.file, err = os.OpenFile(o.target, os.O_WRONLY, 0)
		return o, err
	}
	if err == nil {
		o.replaced = info
		if resolved, err := filepath.EvalSymlinks(o.target); err == nil {
			o.target = filepath.ToSlash(resolved)
		}
	}
	dir, _ := filepath.Split(o.target)
	staging := dir + ".archive-" + strconv.FormatUint(rand.Uint64(), 36)
	if o.file, err = os.OpenFile(staging, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err != nil {
		return nil, err
	}
	if o.staged, err = o.file.Stat(); err != nil {
		o.file.Close()
		os.Remove(staging)
		return nil, err
	}
	if o.replaced != nil {
		_ = o.file.Chmod(o.replaced.Mode().Perm()) // not every file system has modes
	}
	o.unwatch = h.OnInterrupt(func() { os.Remove(staging) })
	return o, nil
}

// commit puts the archive in its place.
func (o *output) commit() error {
	if err := o.file.Close(); err != nil || o.staged == nil {
		return err
	}
	return os.Rename(o.file.Name(), o.target)
}

// discard removes whatever has not been committed.
func (o *output) discard() {
	o.file.Close()
	if o.staged != nil {
		os.Remove(o.file.Name())
	}
	o.unwatch()
}
