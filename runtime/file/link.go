package file

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/fileops"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// readSymlink is file(READ_SYMLINK <linkname> <variable>).
func readSymlink(s *core.State, args []core.Value) error {
	target, ok := linkTarget(s, args[0].String())
	if !ok {
		return fmt.Errorf("%q is not a symbolic link", args[0].String())
	}
	s.Assign(args[1], value.Text(target))
	return nil
}

// linkTarget returns what a symbolic link holds, if path is one.
func linkTarget(s *core.State, path string) (string, bool) {
	target, err := os.Readlink(s.Host.Abs(path))
	return filepath.ToSlash(target), err == nil
}

// A link is the request of one file(CREATE_LINK).
type link struct {
	original, name        string
	symbolic, copyOnError bool
}

// createLink is file(CREATE_LINK <original> <linkname> [RESULT <result>] [COPY_ON_ERROR] [SYMBOLIC]).
func createLink(s *core.State, args []core.Value) error {
	l := link{original: args[0].String(), name: args[1].String()}
	var result string
	keywords := core.Keywords{
		{Name: "RESULT", One: &result},
		{Name: "COPY_ON_ERROR", Flag: &l.copyOnError},
		{Name: "SYMBOLIC", Flag: &l.symbolic},
	}
	if err := parseOptions(keywords, args[2:]); err != nil {
		return err
	}
	return report(s, result, l.create(s))
}

func (l link) fail(result, reason string) *failure {
	return &failure{result, fmt.Errorf("cannot link %q to %q: %s", l.name, l.original, reason)}
}

func (l link) create(s *core.State) *failure {
	if l.original == l.name {
		return l.fail("CREATE_LINK cannot use same file and newfile", "they are the same")
	}
	if !l.symbolic && !exists(s, l.original) {
		return l.fail("Cannot hard link '"+l.original+"' as it does not exist.", "the original does not exist")
	}
	status := policy.Old
	if s.Has(dialect.LinkCopiesDirectories) {
		status = s.Policy(policy.LinkCopiesDirectory)
	}
	if err := l.clearName(s, status == policy.New); err != nil {
		reason := fileops.ErrorText(err)
		return l.fail("Failed to create link '"+l.name+"' because existing path cannot be removed: "+reason+"\n",
			"what is there cannot be removed: "+reason)
	}

	toDirectory := s.Host.IsDir(l.original)
	if toDirectory && status == policy.Unset {
		if !l.symbolic {
			s.WarnPolicy(policy.LinkCopiesDirectory, fmt.Sprintf("%q is a directory, which cannot have a hard link.", l.original))
		}
		if l.copyOnError {
			s.WarnPolicy(policy.LinkCopiesDirectory, fmt.Sprintf("COPY_ON_ERROR leaves out the content of %q.", l.original))
		}
	}
	wholeDirectory := toDirectory && status == policy.New
	failed := l.make(s, wholeDirectory)
	if failed == nil || !l.copyOnError {
		return failed
	}
	copyOriginal := fileops.Copy
	if wholeDirectory {
		copyOriginal = fileops.CopyDirectory
	}
	if err := copyOriginal(s.Host, l.original, l.name); err != nil {
		return l.fail("Copy failed: "+fileops.ErrorText(err), "copying failed too: "+fileops.ErrorText(err))
	}
	return nil
}

// clearName removes what has the name of the link. With directoriesToo, CMake
// empties a directory even through a symbolic link to it.
func (l link) clearName(s *core.State, directoriesToo bool) error {
	path := s.Host.Abs(l.name)
	info, err := os.Stat(path)
	if err == nil && info.IsDir() && directoriesToo {
		return fileops.RemoveDirectory(s.Host.Context, path)
	}
	if _, err := os.Lstat(path); err != nil {
		return nil
	}
	return fileops.RemoveFile(path)
}

func (l link) make(s *core.State, wholeDirectory bool) *failure {
	var err error
	kind := "link"
	switch {
	case l.symbolic:
		kind, err = "symbolic link", os.Symlink(l.original, s.Host.Abs(l.name))
	case wholeDirectory:
		return l.fail("failed to create link '"+l.name+"': not supported", "a directory cannot have a hard link")
	default:
		err = os.Link(s.Host.Abs(l.original), s.Host.Abs(l.name))
	}
	if err != nil {
		reason := fileops.ErrorText(err)
		return l.fail("failed to create "+kind+" '"+l.name+"': "+reason, reason)
	}
	return nil
}
