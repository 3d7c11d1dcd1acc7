package fileops

import (
	"errors"
	"fmt"

	"github.com/cm2go/cm2go/internal/limits"
	"github.com/cm2go/cm2go/internal/runtime/host"
)

// CopyTree copies all that is in a directory into another, which it creates if
// need be, up to the first failure. It follows links, so the copy has none.
func CopyTree(h *host.Host, from, to string, copyFile func(h *host.Host, from, to string) error) error {
	return treeCopier{h: h, copyFile: copyFile}.copy(from, to, 0)
}

// CopyDirectory is CopyTree with Copy, and refuses a destination inside the source.
func CopyDirectory(h *host.Host, from, to string) error {
	return treeCopier{h: h, copyFile: Copy, refused: to}.copy(from, to, 0)
}

type treeCopier struct {
	h        *host.Host
	copyFile func(h *host.Host, from, to string) error
	refused  string // a directory that the source must not hold, or ""
}

func (c treeCopier) copy(from, to string, depth int) error {
	if depth > limits.Nesting {
		return fmt.Errorf("directories are nested deeper than the limit of %d", limits.Nesting)
	}
	// Listing comes first, so that a new destination inside the source is not copied.
	entries, err := c.h.ReadDir(from)
	if err != nil {
		return &InputError{err}
	}
	if err := MakeDirectory(c.h.Abs(to)); err != nil {
		return err
	}
	for _, entry := range entries {
		source, destination := from+"/"+entry.Name(), to+"/"+entry.Name()
		switch {
		case c.h.Context.Err() != nil:
			err = c.h.Context.Err()
		case entry.Type().IsRegular() || !entry.IsDir() && !c.h.IsDir(source):
			err = c.copyFile(c.h, source, destination)
		case c.refused != "" && SameFile(c.h, source, c.refused):
			err = errors.New("the destination is inside the source")
		default:
			err = c.copy(source, destination, depth+1)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
