package file

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"time"

	"github.com/cm2go/cm2go/internal/limits"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/fileops"
)

// The permissions of a copy that does not take those of its source.
const (
	plainMode      fs.FileMode = 0o644
	executableMode fs.FileMode = 0o755
)

// A copier carries out one file(COPY) or file(INSTALL).
type copier struct {
	s *core.State
	copyOptions
	installOptions // zero for COPY

	// report is told of each destination before it is written, or passed over.
	report func(to string, directory, upToDate bool)
	// top is the outermost directory now being filled.
	top fs.FileInfo
}

// copyFiles is file(COPY <files>... DESTINATION <dir> <options>...).
func copyFiles(s *core.State, args []core.Value) error {
	c := &copier{s: s, report: func(string, bool, bool) {}}
	c.useSourcePermissions = true
	if err := c.parse(args, func(word string) (bool, error) { return c.keyword(s, word) }); err != nil {
		return err
	}
	c.useDefaultModes(plainMode)
	return c.run()
}

func (c *copier) run() error {
	for _, file := range c.files {
		from, to, name, err := c.locate(c.s, file)
		if err != nil {
			return err
		}
		if name = cmp.Or(c.rename, name); name != "" {
			to += "/" + name
		}
		switch {
		case from != "":
			err = c.copy(from, to)
		case c.kind == "DIRECTORY":
			// This is how install(DIRECTORY DESTINATION) asks for an empty one.
			err = c.makeDirectory(to, c.directoryMode.bits, func() error { return nil })
		default:
			err = errors.New("a file name is empty")
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// copy copies a file, a link or a tree, unless the rules exclude it.
func (c *copier) copy(from, to string) error {
	h := c.s.Host
	if err := h.Context.Err(); err != nil {
		return err
	}
	mode, excluded := c.match(c.s, from)
	if excluded || fileops.SameFile(h, from, to) {
		return nil
	}
	if c.followSymlinkChain {
		var err error
		if from, to, err = c.copyChain(from, to); err != nil {
			return err
		}
	}
	info, err := h.Lstat(from)
	if err == nil && info.Mode().IsRegular() && !exists(c.s, from) {
		err = fs.ErrPermission
	}
	switch {
	case err != nil && c.optional:
		return nil
	case err != nil:
		return cannot("read", from, err)
	case info.Mode()&fs.ModeSymlink != 0:
		target, err := os.Readlink(h.Abs(from))
		if err != nil {
			return cannot("read the link", from, err)
		}
		return c.makeSymlink(target, to)
	case info.IsDir():
		return c.copyDirectory(from, to, info, cmp.Or(mode, c.directoryMode.bits, fileops.Permissions(info.Mode())))
	}
	if linked, err := c.linkInstead(from, to); linked || err != nil {
		return err
	}
	return c.copyFile(from, to, info, cmp.Or(mode, c.fileMode.bits, fileops.Permissions(info.Mode())))
}

// copyChain copies a chain of links side by side, and returns the source and
// destination of what it ends in.
func (c *copier) copyChain(from, to string) (string, string, error) {
	platform := c.s.Host.Platform
	toDir := platform.Dir(to)
	for range limits.Nesting {
		target, ok := linkTarget(c.s, from)
		if !ok {
			return from, to, nil
		}
		if !platform.IsAbsolute(target) {
			target = platform.Dir(from) + "/" + target
		}
		name := platform.Name(target)
		if err := c.makeSymlink(name, to); err != nil {
			return "", "", err
		}
		from, to = target, toDir+"/"+name
	}
	return "", "", fmt.Errorf("the chain of links through %q exceeds the limit of %d", from, limits.Nesting)
}

func (c *copier) makeSymlink(target, to string) error {
	path := c.s.Host.Abs(to)
	existing, err := os.Readlink(path)
	upToDate := !c.always && err == nil && existing == target
	c.report(to, false, upToDate)
	if upToDate {
		return nil
	}
	// If either step fails, so does the last.
	_ = fileops.RemoveFile(path)
	_ = fileops.MakeDirectory(c.s.Host.Platform.Dir(path))
	if err := os.Symlink(target, path); err != nil {
		return cannot("create the link", to, err)
	}
	return nil
}

func (c *copier) copyFile(from, to string, info fs.FileInfo, mode fs.FileMode) error {
	h := c.s.Host
	upToDate := !c.always && c.isUpToDate(from, to, info)
	c.report(to, false, upToDate)
	if !upToDate {
		if err := fileops.Copy(h, from, to); err != nil {
			return fmt.Errorf("cannot copy %q to %q: %s", from, to, fileops.ErrorText(err))
		}
		if !c.always {
			// CMake carries over whole seconds only.
			stamp := info.ModTime().Truncate(time.Second)
			if err := os.Chtimes(h.Abs(to), stamp, stamp); err != nil {
				return cannot("set the time of", to, err)
			}
		}
	}
	return setMode(c.s, to, mode)
}

// isUpToDate goes by the time alone, as CMake does. Embedded files all have the
// time of the program, so their content is compared.
func (c *copier) isUpToDate(from, to string, info fs.FileInfo) bool {
	h := c.s.Host
	existing, err := os.Stat(h.Abs(to))
	switch {
	case err != nil:
		return false
	case h.IsEmbedded(from):
		return !fileops.Differ(h, from, to)
	}
	return info.ModTime().Sub(existing.ModTime()).Abs() < time.Second
}

func (c *copier) copyDirectory(from, to string, info fs.FileInfo, mode fs.FileMode) error {
	if c.top != nil && os.SameFile(info, c.top) {
		return fmt.Errorf("cannot copy a directory into itself: %q is the copy being made", from)
	}
	return c.makeDirectory(to, mode, func() error {
		if c.top == nil {
			c.top, _ = os.Stat(c.s.Host.Abs(to))
			defer func() { c.top = nil }()
		}
		names, _ := c.s.Host.Names(from) // a directory that cannot be read counts as empty
		for _, name := range names {
			if err := c.copy(from+"/"+name, to+"/"+name); err != nil {
				return err
			}
		}
		return nil
	})
}

// makeDirectory creates a directory that its owner can write while fill runs,
// and that has the given mode afterwards.
func (c *copier) makeDirectory(to string, mode fs.FileMode, fill func() error) error {
	const ownerAll = 0o700
	existing, err := os.Stat(c.s.Host.Abs(to))
	c.report(to, true, err == nil && existing.IsDir())
	if err := c.makeParents(to); err != nil {
		return err
	}
	if err := setMode(c.s, to, mode|ownerAll); err != nil {
		return err
	}
	if err := fill(); err != nil || mode&ownerAll == ownerAll {
		return err
	}
	return setMode(c.s, to, mode)
}

// makeParents creates whatever is missing of a directory's path.
func (c *copier) makeParents(dir string) error {
	const variable = "CMAKE_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS"
	mode, err := fileops.ParsePermissions(c.s.Lookup(variable).Words())
	if err != nil {
		return fmt.Errorf("in %s, %w", variable, err)
	}
	if err := fileops.MakeDirectoryMode(directoryPath(c.s, dir), cmp.Or(mode, fs.ModePerm)); err != nil {
		return cannot("create the directory", dir, err)
	}
	return nil
}
