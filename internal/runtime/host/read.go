package host

import (
	"fmt"
	"io"
	"io/fs"
	"slices"

	"github.com/cm2go/cm2go/internal/limits"
)

// readAll is io.ReadAll with a bound, and with one allocation for a regular file.
func readAll(file File, path string) ([]byte, error) {
	tooLarge := func() error {
		return &fs.PathError{Op: "read", Path: path, Err: fmt.Errorf("the file is larger than the limit of %d bytes", limits.ValueSize)}
	}
	size := int64(0)
	if info, err := file.Stat(); err == nil {
		size = info.Size()
	}
	if size > limits.ValueSize {
		return nil, tooLarge()
	}
	data := make([]byte, 0, size+512)
	for {
		n, err := file.Read(data[len(data):cap(data)])
		data = data[:len(data)+n]
		switch {
		case len(data) > limits.ValueSize:
			return nil, tooLarge()
		case err == io.EOF:
			return data, nil
		case err != nil:
			return nil, err
		case len(data) == cap(data):
			data = slices.Grow(data, min(len(data), limits.ValueSize+1-len(data)))
		}
	}
}
