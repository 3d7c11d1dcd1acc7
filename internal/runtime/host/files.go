package host

import (
	"errors"
	"io"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"
	"syscall"

	"github.com/cm2go/cm2go/internal/limits"
)

// All reading goes through the methods here, which show the files embedded in
// the program wherever the disk has nothing.

// File is an open file, on disk or embedded.
type File interface {
	io.ReadSeekCloser
	io.ReaderAt
	Stat() (fs.FileInfo, error)
}

// fallback finds the embedded entry that stands in for a file that the disk lacks.
func (h *Host) fallback(path string, err error) *entry {
	if err == nil || h.embedded == nil || path == "" {
		return nil
	}
	if !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, syscall.ENOTDIR) && !errors.Is(err, fs.ErrPermission) {
		return nil
	}
	return h.embedded.find(h.Platform.Collapse(h.Abs(path), h.Dir))
}

// Stat describes a file, following links.
func (h *Host) Stat(path string) (fs.FileInfo, error) {
	info, err := os.Stat(h.Abs(path))
	if e := h.fallback(path, err); e != nil {
		return e, nil
	}
	return info, err
}

// Lstat describes a file or link.
func (h *Host) Lstat(path string) (fs.FileInfo, error) {
	info, err := os.Lstat(h.Abs(path))
	if e := h.fallback(path, err); e != nil {
		return e, nil
	}
	return info, err
}

// Exists reports whether the path leads to anything.
func (h *Host) Exists(path string) bool {
	_, err := h.Stat(path)
	return err == nil
}

// IsDir reports whether the path leads to a directory.
func (h *Host) IsDir(path string) bool {
	info, err := h.Stat(path)
	return err == nil && info.IsDir()
}

// IsEmbedded reports whether the path leads to an embedded file or directory
// and to nothing on disk.
func (h *Host) IsEmbedded(path string) bool {
	if h.embedded == nil {
		return false
	}
	_, err := os.Stat(h.Abs(path))
	return h.fallback(path, err) != nil
}

// Open opens a file for reading.
func (h *Host) Open(path string) (File, error) {
	file, err := openForReading(h.Abs(path))
	if err == nil {
		return file, nil
	}
	e := h.fallback(path, err)
	switch {
	case e == nil:
		return nil, err
	case e.IsDir():
		return nil, &fs.PathError{Op: "open", Path: path, Err: syscall.EISDIR}
	}
	return &openEntry{strings.NewReader(e.file.Content), e}, nil
}

// ReadFile returns the content of a file of at most limits.ValueSize bytes.
func (h *Host) ReadFile(path string) ([]byte, error) { return h.read(path, limits.ValueSize) }

// ReadListFile is ReadFile with the lower limit of a listfile.
func (h *Host) ReadListFile(path string) ([]byte, error) { return h.read(path, limits.FileSize) }

func (h *Host) read(path string, limit int) ([]byte, error) {
	file, err := h.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return readAll(file, path, limit)
}

// ReadDir lists a directory, sorted by name.
func (h *Host) ReadDir(path string) ([]fs.DirEntry, error) {
	entries, err := os.ReadDir(h.Abs(path))
	dir := h.fallback(path, fs.ErrNotExist)
	if dir == nil || !dir.IsDir() {
		return entries, err
	}
	byName := func(a, b fs.DirEntry) int { return strings.Compare(a.Name(), b.Name()) }
	for _, child := range dir.children {
		entries = append(entries, fs.FileInfoToDirEntry(child))
	}
	slices.SortStableFunc(entries, byName)
	return slices.CompactFunc(entries, func(a, b fs.DirEntry) bool { return byName(a, b) == 0 }), nil
}

// Names lists a directory in the file system's own order, which CMake goes by
// wherever it does not sort. What is only embedded comes first, sorted.
func (h *Host) Names(path string) ([]string, error) {
	var onDisk []string
	file, err := os.Open(h.Abs(path))
	if err == nil {
		onDisk, err = file.Readdirnames(-1)
		file.Close()
	}
	dir := h.fallback(path, fs.ErrNotExist)
	if dir == nil || !dir.IsDir() {
		return onDisk, err
	}
	embedded := map[string]bool{}
	for _, child := range dir.children {
		embedded[child.Name()] = true
	}
	for _, name := range onDisk {
		delete(embedded, name)
	}
	return append(slices.Sorted(maps.Keys(embedded)), onDisk...), nil
}

// Use is a way to use a file. The values are those of access(2).
type Use uint32

// The uses.
const (
	Execute Use = 1 << iota
	Write
	Read
)

// Can reports whether the user may use a file so.
func (h *Host) Can(path string, use Use) bool {
	err := access(h.Abs(path), use)
	if e := h.fallback(path, err); e != nil && !errors.Is(err, fs.ErrPermission) {
		return use == Read || use == Execute && e.Mode()&0o100 != 0
	}
	return err == nil
}
