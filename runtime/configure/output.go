package configure

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"strconv"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/fileops"
	"github.com/cm2go/cm2go/internal/runtime/host"
)

func fullPath(s *core.State, p string) string {
	return s.Host.Paths().Collapse(p, s.SourceDir())
}

// update gives a file new content. A file that has it already keeps its time,
// so that nothing is rebuilt. Any other is replaced in one step, by a file
// created with the given mode.
func update(h *host.Host, file, content string, mode fs.FileMode) error {
	info, err := os.Stat(file)
	switch {
	case err != nil:
		if err := fileops.MakeDirectory(h.Platform.Dir(file)); err != nil {
			return err
		}
	case !info.Mode().IsRegular(): // a device or a pipe must not be replaced
		return fileops.WriteFile(file, content)
	case info.Size() == int64(len(content)):
		if old, err := h.ReadFile(file); err == nil && string(old) == content {
			return nil
		}
	}
	temporary := h.Platform.Dir(file) + "/.cm2go-" + strconv.FormatUint(rand.Uint64(), 36)
	if err = os.WriteFile(temporary, []byte(content), mode.Perm()); err == nil {
		err = fileops.Rename(temporary, file)
	}
	if err != nil {
		_ = fileops.RemoveFile(temporary) // the first error is the one to report
	}
	return err
}

// setMode leaves alone a file that has the mode, which need not be ours to
// change, and anything but a regular file.
func setMode(file string, mode fs.FileMode) error {
	info, err := os.Stat(file)
	if err == nil && info.Mode().IsRegular() && fileops.Permissions(info.Mode()) != mode {
		err = os.Chmod(file, mode)
	}
	return fileError("set the permissions of", file, err)
}

// fileError words a failure to act on a file. It returns nil for nil.
func fileError(action, file string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot %s %s: %s", action, file, fileops.ErrorText(err))
}

// reportApart prints the cause of a failure as an error of its own, before the
// command's, as CMake does.
func reportApart(s *core.State, cause error) error {
	s.PlainError(cause.Error())
	return notConfigured()
}

// reportUnwritable is reportApart for files that cannot be written, for each of
// which CMake prints two errors.
func reportUnwritable(s *core.State, cause error, files ...string) error {
	for _, file := range files {
		s.PlainError("cannot write " + file)
		s.PlainError("the system says: " + fileops.ErrorText(cause))
	}
	return notConfigured()
}

func notConfigured() error { return errors.New("the file was not configured") }
