package archive

import (
	"archive/tar"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/host"
)

// extract writes the selected members below dir, which is absolute.
func (r *reading) extract(h *host.Host, dir string) problems {
	root, err := os.OpenRoot(dir)
	if err != nil {
		return problems{failure("enter", dir, err)}
	}
	defer root.Close()
	x := &extractor{
		h:      h,
		root:   root,
		strict: h.Version.Has(dialect.StrictExtraction),
		touch:  r.touch,
		buffer: make([]byte, bufferSize),
	}
	found := r.each(h, func(header *tar.Header, content io.Reader) problems {
		if r.verbose {
			fmt.Fprintln(h.Stdout, "x", header.Name)
		}
		err := x.extract(header, content)
		if err == nil {
			return nil
		}
		if _, ok := errors.AsType[contentError](err); ok {
			return problems{failure("extract", header.Name, err)}
		}
		return problems{failure("create", header.Name, err), fmt.Errorf("nothing from %q on is extracted", header.Name)}
	})
	x.finish()
	return found
}

// extractor writes members. All access goes through os.Root, so no name and no
// link leads out of the destination.
type extractor struct {
	h      *host.Host
	root   *os.Root
	strict bool
	touch  bool
	buffer []byte

	// The directory of the latest member stays open, since the next one is
	// mostly beside it.
	parent     *os.Root
	parentName string

	directories []directory
}

// directory is what a directory gets at the end, when nothing more is written in it.
type directory struct {
	name               string
	withheld           fs.FileMode // the owner's rights that the member lacks
	accessed, modified time.Time
}

const ownerRights = 0o700

func (x *extractor) extract(header *tar.Header, content io.Reader) error {
	name, err := x.localName(header.Name)
	if err != nil {
		return err
	}
	if err := x.enter(path.Dir(name)); err != nil {
		return err
	}
	if x.touch {
		header.AccessTime, header.ModTime = time.Time{}, time.Time{} // zero leaves a time alone
	}
	// Like CMake, keep neither the owner nor the special bits, and heed the umask.
	base, mode := path.Base(name), fs.FileMode(header.Mode).Perm()
	switch header.Typeflag {
	case tar.TypeDir:
		return x.makeDirectory(name, mode, header)
	case tar.TypeLink:
		return x.makeHardLink(name, header.Linkname)
	case tar.TypeChar, tar.TypeBlock:
		return errors.New("device files are not supported by cm2go")
	case tar.TypeSymlink:
		err = x.replace(base, func() error { return x.parent.Symlink(header.Linkname, base) })
		if err == nil && !header.ModTime.IsZero() {
			setLinkTime(x.parent, base, header.ModTime)
		}
		return err
	case tar.TypeFifo:
		err = x.replace(base, func() error { return makeFifo(x.parent, base, mode) })
	default:
		err = x.writeFile(base, mode, content)
	}
	if err == nil && !header.ModTime.IsZero() {
		_ = x.parent.Chtimes(base, header.AccessTime, header.ModTime) // not every file system keeps times
	}
	return err
}

// localName turns a member's name into a clean path inside the destination.
func (x *extractor) localName(name string) (string, error) {
	name = filepath.ToSlash(name)
	switch absolute := path.IsAbs(name) || filepath.IsAbs(name); {
	case x.strict && absolute:
		return "", errors.New("the name is absolute")
	case x.strict && slices.Contains(strings.Split(name, "/"), ".."):
		return "", errors.New(`the name has ".." in it`)
	case absolute:
		name = x.h.Platform.Relative(x.h.Platform.Collapse(x.root.Name(), x.h.Dir), name)
	}
	if name = path.Clean(name); !filepath.IsLocal(name) {
		return "", errors.New("writing outside the destination is not supported by cm2go")
	}
	return name, nil
}

// enter makes dir the parent, and creates what is missing of it.
func (x *extractor) enter(dir string) error {
	if x.parent != nil && x.parentName == dir {
		return nil
	}
	x.leave()
	var err error
	if !x.strict {
		x.parent, err = x.root.OpenRoot(dir)
	}
	if x.parent == nil {
		x.parent, err = x.openStepwise(dir)
	}
	x.parentName = dir
	return err
}

func (x *extractor) leave() {
	if x.parent != nil {
		x.parent.Close()
		x.parent = nil
	}
}

func (x *extractor) openStepwise(dir string) (*os.Root, error) {
	current, err := x.root.OpenRoot(".")
	end := -1
	for component := range strings.SplitSeq(dir, "/") {
		if err != nil {
			break
		}
		end += 1 + len(component)
		above := current
		current, err = x.step(above, component, dir[:end])
		above.Close()
	}
	return current, err
}

// step opens a directory inside another. Its full name serves for a link, which
// may point anywhere in the destination.
func (x *extractor) step(above *os.Root, base, name string) (*os.Root, error) {
	info, err := above.Lstat(base)
	switch {
	case err == nil && info.IsDir():
		return above.OpenRoot(base)
	case err == nil && x.strict:
		return nil, fmt.Errorf("%q is not a directory", name)
	case err == nil && info.Mode()&fs.ModeSymlink != 0:
		linked, err := x.root.OpenRoot(name)
		if err != nil {
			return nil, fmt.Errorf("writing through the link %q, which leads to no directory in the destination, is not supported by cm2go", name)
		}
		return linked, nil
	case err == nil:
		if err := above.Remove(base); err != nil {
			return nil, err
		}
	}
	// Another extraction into the same place may just have made it.
	if err := above.Mkdir(base, 0o775); err != nil && !errors.Is(err, fs.ErrExist) {
		return nil, err
	}
	return above.OpenRoot(base)
}

// replace runs create, and removes what is in its way. An existing file is
// never written to, because it may be a link to one elsewhere.
func (x *extractor) replace(base string, create func() error) error {
	err := create()
	if !errors.Is(err, fs.ErrExist) {
		return err
	}
	if err := x.parent.Remove(base); err != nil {
		return err
	}
	return create()
}

func (x *extractor) writeFile(base string, mode fs.FileMode, content io.Reader) error {
	var file *os.File
	err := x.replace(base, func() (err error) {
		file, err = x.parent.OpenFile(base, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
		return err
	})
	if err != nil {
		return err
	}
	// Hiding ReadFrom makes the copy use our buffer, not a new one for each file.
	_, err = io.CopyBuffer(struct{ io.Writer }{file}, content, x.buffer)
	if err = cmp.Or(err, file.Close()); err != nil {
		return contentError{err}
	}
	return nil
}

// contentError is a failure in the middle of a file. CMake reports it with one
// error, and a failure to create a member with two.
type contentError struct{ error }

func (x *extractor) makeHardLink(name, target string) error {
	target, err := x.localName(target)
	if err != nil || target == name {
		return err
	}
	return x.replace(path.Base(name), func() error { return x.root.Link(target, name) })
}

func (x *extractor) makeDirectory(name string, mode fs.FileMode, header *tar.Header) error {
	d := directory{name: name, accessed: header.AccessTime, modified: header.ModTime}
	base := path.Base(name)
	if !x.isDirectory(name) { // one that exists keeps its mode
		if err := x.replace(base, func() error { return x.parent.Mkdir(base, mode|ownerRights) }); err != nil {
			return err
		}
		d.withheld = ownerRights &^ mode
	}
	x.directories = append(x.directories, d)
	return nil
}

// isDirectory reports whether a name in the parent can serve as a directory.
func (x *extractor) isDirectory(name string) bool {
	info, err := x.parent.Lstat(path.Base(name))
	if err == nil && info.Mode()&fs.ModeSymlink != 0 && !x.strict {
		// Even a link that leads outside stays, for it may be the user's own.
		info, err = os.Stat(x.root.Name() + "/" + name)
	}
	return err == nil && info.IsDir()
}

// finish gives the directories their modes and times, inner ones first. As in
// CMake, a failure to do so is ignored.
func (x *extractor) finish() {
	x.leave()
	slices.SortStableFunc(x.directories, func(a, b directory) int { return strings.Compare(b.name, a.name) })
	for _, d := range x.directories {
		info, err := x.root.Lstat(d.name)
		if err != nil || !info.IsDir() {
			continue
		}
		_ = x.root.Chtimes(d.name, d.accessed, d.modified)
		if d.withheld != 0 {
			_ = x.root.Chmod(d.name, info.Mode().Perm()&^d.withheld)
		}
	}
}
