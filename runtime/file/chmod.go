package file

import (
	"cmp"
	"errors"
	"io/fs"
	"os"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/fileops"
	"github.com/cm2go/cm2go/internal/runtime/glob"
)

// setMode changes the permissions of a file. A zero mode stands for no change.
func setMode(s *core.State, path string, mode fs.FileMode) error {
	if mode == 0 {
		return nil
	}
	if err := os.Chmod(s.Host.Abs(path), mode); err != nil {
		return cannot("set the permissions of", path, err)
	}
	return nil
}

// chmod is file(CHMOD <paths>... [PERMISSIONS ...] [FILE_PERMISSIONS ...] [DIRECTORY_PERMISSIONS ...]).
func chmod(s *core.State, args []core.Value) error { return changeModes(s, args, false) }

// chmodRecurse is file(CHMOD_RECURSE), which also changes all that is in a directory.
func chmodRecurse(s *core.State, args []core.Value) error { return changeModes(s, args, true) }

func changeModes(s *core.State, args []core.Value, recurse bool) error {
	var forAll, forFiles, forDirectories []string
	parsed := core.Keywords{
		{Name: "PERMISSIONS", Many: &forAll},
		{Name: "FILE_PERMISSIONS", Many: &forFiles},
		{Name: "DIRECTORY_PERMISSIONS", Many: &forDirectories},
	}.Parse(args)
	switch {
	case len(parsed.Missing) > 0:
		return missingValue(parsed.Missing[0])
	case len(parsed.Seen) == 0:
		return errors.New("PERMISSIONS, FILE_PERMISSIONS or DIRECTORY_PERMISSIONS must be given")
	case forAll != nil && forFiles != nil && forDirectories != nil:
		return errors.New("FILE_PERMISSIONS and DIRECTORY_PERMISSIONS together leave nothing for PERMISSIONS")
	}
	anyMode, anyErr := fileops.ParsePermissions(forAll)
	fileMode, fileErr := fileops.ParsePermissions(forFiles)
	directoryMode, directoryErr := fileops.ParsePermissions(forDirectories)
	if err := cmp.Or(anyErr, fileErr, directoryErr); err != nil {
		return err
	}

	paths := parsed.Unparsed
	if recurse {
		var err error
		if paths, err = withContents(s, paths); err != nil {
			return err
		}
	}
	for _, path := range paths {
		info, err := s.Host.Stat(path)
		if err == nil && !info.IsDir() && !exists(s, path) {
			err = fs.ErrPermission
		}
		if err != nil {
			return cannot("set the permissions of", path, err)
		}
		mode := fileMode
		if info.IsDir() {
			mode = directoryMode
		}
		if err := setMode(s, path, cmp.Or(mode, anyMode)); err != nil {
			return err
		}
	}
	return nil
}

// withContents puts all that is in a directory, through links too, before it.
func withContents(s *core.State, paths []string) ([]string, error) {
	var all []string
	for _, path := range paths {
		if s.Host.IsDir(path) {
			options := glob.Options{Recurse: true, ListDirectories: true, FollowSymlinks: true}
			found, err := glob.Find(s.Host.Context, s.Host, fullPath(s, path)+"/*", options)
			if err != nil {
				return nil, err
			}
			all = append(all, found.Paths...)
		}
		all = append(all, path)
	}
	return all, nil
}
