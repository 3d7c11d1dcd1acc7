package host

import (
	"fmt"
	"io"
	"io/fs"
	"slices"
)

// readAll is io.ReadAll with a bound, and with one allocation for a regular file.
func readAll(file File, path string, limit int) ([]byte, error) {
	tooLarge := func() error {
		return &fs.PathError{Op: "read", Path: path, Err: fmt.Errorf("the file is larger than the limit of %d bytes", limit)}
	}
	size := int64(0)
	if info, err := file.Stat(); err == nil {
		size = info.Size()
	}
	if size > int64(limit) {
		return nil, tooLarge()
	}
	data := make([]byte, 0, size+512)
	for {
		n, err := file.Read(data[len(data):cap(data)])
		data = data[:len(data)+n]
		switch {
		case len(data) > limit:
			return nil, tooLarge()
		case err == io.EOF:
			return data, nil
		case err != nil:
			return nil, err
		case len(data) == cap(data):
			data = slices.Grow(data, min(len(data), limit+1-len(data)))
		}
	}
}
