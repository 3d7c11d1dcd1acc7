package file

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"time"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/fileops"
	"github.com/cm2go/cm2go/internal/runtime/paths"
)

// makeDirectories is file(MAKE_DIRECTORY <directories>... [RESULT <result>]).
func makeDirectories(s *core.State, args []core.Value) error {
	var result string
	if i := slices.IndexFunc(args, func(arg core.Value) bool { return arg.Is("RESULT") }); i >= 0 {
		if err := parseOptions(core.Keywords{{Name: "RESULT", One: &result}}, args[i:]); err != nil {
			return err
		}
		if s.Has(dialect.ResultIsNoDirectory) {
			args = args[:i]
		}
	}
	for _, arg := range args {
		if err := s.CheckWritable(); err != nil {
			return err
		}
		path := fullPath(s, arg.String())
		if err := fileops.MakeDirectory(directoryPath(s, path)); err != nil {
			return report(s, result, &failure{
				result: "Failed to create directory: " + path + " Error: " + fileops.ErrorText(err),
				err:    cannot("create the directory", path, err),
			})
		}
	}
	return report(s, result, nil)
}

// directoryPath returns the system's name for a directory to create, which is
// one of the few places where CMake expands "~".
func directoryPath(s *core.State, path string) string {
	return s.Host.Abs(s.Host.Paths().ToSlashes(path))
}

// remove is file(REMOVE <files>...).
func remove(s *core.State, args []core.Value) error { return removeAll(s, args, false) }

// removeRecurse is file(REMOVE_RECURSE <files>...).
func removeRecurse(s *core.State, args []core.Value) error { return removeAll(s, args, true) }

// removeAll passes over what cannot be removed, as CMake does.
func removeAll(s *core.State, files []core.Value, recurse bool) error {
	for _, file := range files {
		if file.IsEmpty() {
			s.AuthorWarn("An empty file name is ignored: it would name the current directory.")
			continue
		}
		path := systemPath(s, file.String())
		if recurse && isRealDirectory(path) {
			_ = fileops.RemoveDirectory(s.Host.Context, path)
		} else {
			_ = fileops.RemoveFile(path)
		}
	}
	return s.Host.Context.Err()
}

// isRealDirectory reports whether path is a directory and not a link to one.
func isRealDirectory(path string) bool {
	info, err := os.Lstat(path)
	return err == nil && info.IsDir()
}

// rename is file(RENAME <oldname> <newname> [RESULT <result>] [NO_REPLACE]).
func rename(s *core.State, args []core.Value) error {
	var result string
	var noReplace bool
	keywords := core.Keywords{{Name: "RESULT", One: &result}, {Name: "NO_REPLACE", Flag: &noReplace}}
	if err := parseOptions(keywords, args[2:]); err != nil {
		return err
	}
	from, to := systemPath(s, args[0].String()), systemPath(s, args[1].String())
	var err error
	if noReplace {
		err = renameNoReplace(s, from, to)
	} else {
		err = fileops.Rename(from, to)
	}
	if err == nil {
		return report(s, result, nil)
	}
	reason := fileops.ErrorText(err)
	failed := failure{reason, fmt.Errorf("cannot rename %q to %q: %s", from, to, reason)}
	if noReplace && errors.Is(err, fs.ErrExist) {
		failed.result = "NO_REPLACE"
	}
	return report(s, result, &failed)
}

// renameNoReplace goes by way of a hard link, as CMake does. That is atomic,
// but cannot move a directory.
func renameNoReplace(s *core.State, from, to string) error {
	if s.Host.Platform == paths.Windows {
		if _, err := os.Lstat(to); err == nil {
			return fs.ErrExist
		}
		return fileops.Rename(from, to)
	}
	if err := os.Link(from, to); err != nil || !s.Has(dialect.NoReplaceRemovesOldName) {
		return err
	}
	return fileops.RemoveFile(from)
}

// copyFile is file(COPY_FILE <oldname> <newname> [RESULT <result>] [ONLY_IF_DIFFERENT] [INPUT_MAY_BE_RECENT]).
func copyFile(s *core.State, args []core.Value) error {
	var result string
	var onlyIfDifferent, mayBeRecent bool
	keywords := core.Keywords{
		{Name: "RESULT", One: &result},
		{Name: "ONLY_IF_DIFFERENT", Flag: &onlyIfDifferent},
		{Name: "INPUT_MAY_BE_RECENT", Flag: &mayBeRecent},
	}
	if err := parseOptions(keywords, args[2:]); err != nil {
		return err
	}
	from, to := fullPath(s, args[0].String()), fullPath(s, args[1].String())
	fail := func(reason string) error {
		return report(s, result, &failure{reason, fmt.Errorf("cannot copy %q to %q: %s", from, to, reason)})
	}
	switch {
	case s.Host.IsDir(from):
		return fail("cannot copy a directory")
	case s.Host.IsDir(to):
		return fail("cannot copy to a directory")
	case onlyIfDifferent && !fileops.Differ(s.Host, from, to):
		return report(s, result, nil)
	}
	if mayBeRecent {
		awaitReadable(s, from)
	}
	err := fileops.CopyFile(s.Host, from, to)
	if _, ok := errors.AsType[*fileops.InputError](err); ok {
		return fail(fileops.ErrorText(err) + " (input)")
	} else if err != nil {
		return fail(fileops.ErrorText(err) + " (output)")
	}
	return report(s, result, nil)
}

// awaitReadable gives a virus scanner on Windows time to let go of a new file.
func awaitReadable(s *core.State, path string) {
	const tries, pause = 5, 500 * time.Millisecond
	if s.Host.Platform != paths.Windows {
		return
	}
	for range tries {
		f, err := s.Host.Open(path)
		if err == nil {
			f.Close()
		}
		if err == nil || errors.Is(err, fs.ErrNotExist) {
			return
		}
		select {
		case <-s.Host.Context.Done():
			return
		case <-time.After(pause):
		}
	}
}
