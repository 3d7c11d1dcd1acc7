package fileops

import (
	"bytes"
	"errors"
	"io"
	"os"

	"github.com/cm2go/cm2go/internal/runtime/host"
)

// An InputError is a failure to copy that lies with the source.
type InputError struct{ Err error }

func (e *InputError) Error() string { return e.Err.Error() }
func (e *InputError) Unwrap() error { return e.Err }

// Copy copies a file with its mode as cmake -E copy does: a destination that
// is a directory receives the file under its own name, missing parents are
// created, and a directory is copied without its content.
func Copy(h *host.Host, from, to string) error {
	if info, err := h.Stat(from); err == nil && info.IsDir() {
		if err := MakeDirectory(h.Abs(to)); err != nil {
			return err
		}
		return os.Chmod(h.Abs(to), Permissions(info.Mode()))
	}
	to = h.Abs(inside(h, from, to))
	if err := MakeDirectory(h.Platform.Dir(to)); err != nil {
		return err
	}
	return CopyFile(h, from, to)
}

// CopyIfDifferent is like Copy, but leaves alone a destination that already
// has the same content.
func CopyIfDifferent(h *host.Host, from, to string) error {
	if !Differ(h, from, inside(h, from, to)) {
		return nil
	}
	return Copy(h, from, to)
}

// SameFile reports whether two names lead to one existing file.
func SameFile(h *host.Host, a, b string) bool {
	infoB, err := h.Stat(b)
	if err != nil {
		return false
	}
	infoA, err := h.Stat(a)
	return err == nil && os.SameFile(infoA, infoB)
}

// inside returns the name of the copy when to may be a directory.
func inside(h *host.Host, from, to string) string {
	if h.IsDir(to) {
		return to + "/" + h.Platform.Name(from)
	}
	return to
}

// CopyFile makes a new file with the content and mode of another. It replaces
// the destination instead of writing through it, so that may be a link,
// read-only or a running program. Copying a file onto itself does nothing.
func CopyFile(h *host.Host, from, to string) error {
	in, err := h.Open(from)
	if err != nil {
		return &InputError{err}
	}
	defer in.Close()
	info, err := in.Stat()
	if err != nil {
		return &InputError{err}
	}
	to = h.Abs(to)
	if existing, err := os.Stat(to); err == nil && os.SameFile(info, existing) {
		return nil
	}
	_ = RemoveFile(to) // what cannot be removed may still be writable
	out, err := os.OpenFile(to, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, info.Mode().Perm())
	if err != nil {
		return err
	}
	err = copyContent(h, out, in)
	if err == nil {
		err = out.Chmod(Permissions(info.Mode()))
	}
	return errors.Join(err, out.Close())
}

// copyContent works in pieces so that it can be cancelled. Between two files
// of the system, io.CopyN leaves the work to the kernel.
func copyContent(h *host.Host, out io.Writer, in io.Reader) error {
	const piece = 64 << 20
	for h.Context.Err() == nil {
		if _, err := io.CopyN(out, in, piece); err == io.EOF {
			return nil
		} else if err != nil {
			return err
		}
	}
	return h.Context.Err()
}

// Differ reports whether two files differ in content. One that cannot be read
// differs from any other.
func Differ(h *host.Host, a, b string) bool {
	infoA, errA := h.Stat(a)
	infoB, errB := h.Stat(b)
	if errA != nil || errB != nil || infoA.Size() != infoB.Size() {
		return true
	}
	return infoA.Size() > 0 && contentDiffers(h, a, b, infoA.Size())
}

func contentDiffers(h *host.Host, a, b string, size int64) bool {
	fileA, err := h.Open(a)
	if err != nil {
		return true
	}
	defer fileA.Close()
	fileB, err := h.Open(b)
	if err != nil {
		return true
	}
	defer fileB.Close()

	piece := min(size, 64<<10)
	bufferA, bufferB := make([]byte, piece), make([]byte, piece)
	for left := size; left > 0; left -= piece {
		n := min(left, piece)
		_, errA := io.ReadFull(fileA, bufferA[:n])
		_, errB := io.ReadFull(fileB, bufferB[:n])
		if errA != nil || errB != nil || h.Context.Err() != nil || !bytes.Equal(bufferA[:n], bufferB[:n]) {
			return true
		}
	}
	return false
}
