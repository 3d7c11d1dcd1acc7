// Package file implements the subcommands of file() that read, write, find,
// copy, link and lock files, and the deprecated commands make_directory, remove
// and write_file.
//
// Everything is read through the Host, so files embedded in the program can be
// read, globbed and copied like any others.
package file

import (
	"fmt"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/fileops"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/paths"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// Family holds the commands of this package.
var Family = &core.Family{Commands: []core.Command{
	{Name: "file", Subcommands: []core.Command{
		{Name: "READ", Run: read, Min: 2},
		{Name: "STRINGS", Run: readStrings, Min: 2},
		{Name: "TIMESTAMP", Run: modificationTime, Min: 2, Max: 4},
		{Name: "SIZE", Run: size, Min: 2, Max: 2},
		{Name: "DIFFERENT", Run: different, Min: 1},
		{Name: "WRITE", Run: write, Min: 1},
		{Name: "APPEND", Run: appendTo, Min: 1},
		{Name: "TOUCH", Run: touch},
		{Name: "TOUCH_NOCREATE", Run: touchNoCreate},
		{Name: "GENERATE", Run: generate, Min: 4},
		{Name: "GLOB", Run: globFlat, Min: 1},
		{Name: "GLOB_RECURSE", Run: globRecurse, Min: 1},
		{Name: "MAKE_DIRECTORY", Run: makeDirectories},
		{Name: "REMOVE", Run: remove},
		{Name: "REMOVE_RECURSE", Run: removeRecurse},
		{Name: "RENAME", Run: rename, Min: 2},
		{Name: "COPY_FILE", Run: copyFile, Min: 2},
		{Name: "COPY", Run: copyFiles, Min: 1},
		{Name: "INSTALL", Run: installFiles, Min: 1},
		{Name: "READ_SYMLINK", Run: readSymlink, Min: 2, Max: 2},
		{Name: "CREATE_LINK", Run: createLink, Min: 2},
		{Name: "CHMOD", Run: chmod, Min: 1},
		{Name: "CHMOD_RECURSE", Run: chmodRecurse, Min: 1},
		{Name: "LOCK", Run: lock, Min: 1},
	}},
	{Name: "make_directory", Run: makeDirectory, Min: 1, Max: 1},
	{Name: "remove", Run: removeItems},
	{Name: "use_mangled_mesa", Run: useMangledMesa},
	{Name: "write_file", Run: writeFile, Min: 2},
}}

// fullPath takes a relative path from the current source directory, without
// cleaning it: scripts see the result in messages and lists.
func fullPath(s *core.State, path string) string {
	if s.Host.Platform.IsAbsolute(path) {
		return path
	}
	return s.SourceDir() + "/" + path
}

// systemPath returns the name to give to package os for a path argument. It
// differs from fullPath for "~", which only CMake takes for a full path.
func systemPath(s *core.State, path string) string {
	return s.Host.Abs(fullPath(s, path))
}

// exists reports whether CMake sees a file, which it only does if it may read it.
func exists(s *core.State, path string) bool { return s.Host.Can(path, host.Read) }

// foldsCase reports whether patterns ignore the case of file names.
func foldsCase(s *core.State) bool { return s.Host.Platform != paths.Linux }

// cannot words the failure of an action on a file.
func cannot(action, path string, err error) error {
	return fmt.Errorf("cannot %s %q: %s", action, path, fileops.ErrorText(err))
}

func unknownArgument(arg string) error { return fmt.Errorf("unknown argument %q", arg) }

func missingValue(keyword string) error { return fmt.Errorf("%s needs a value", keyword) }

// parseOptions parses arguments that must all belong to keywords.
func parseOptions(keywords core.Keywords, args []core.Value) error {
	if unparsed := keywords.Parse(args).Unparsed; len(unparsed) > 0 {
		return unknownArgument(unparsed[0])
	}
	return nil
}

// A failure is an error that a RESULT variable can capture. Scripts compare
// that text, so it is worded exactly as CMake's is.
type failure struct {
	result string
	err    error // the diagnostic, if there is no variable
}

// report stores "0" or the failure in the variable. With no variable, a failure
// is an error.
func report(s *core.State, variable string, f *failure) error {
	switch {
	case variable != "" && f != nil:
		s.Define(variable, value.Text(f.result))
	case variable != "":
		s.Define(variable, value.Int(0))
	case f != nil:
		return f.err
	}
	return nil
}
