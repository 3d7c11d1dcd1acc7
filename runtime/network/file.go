package network

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"os"
	"strconv"
	"strings"
)

// getFile downloads from a file URL.
func (t *transfer) getFile(path string) error {
	if t.h.IsDir(path) {
		return t.getListing(path)
	}
	file, err := t.h.Open(path)
	if err != nil {
		return failed(statusUnreadableFile, err)
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return failed(statusUnreadableFile, err)
	}
	if t.span == nil {
		return t.receive(t.sink, file, info.Size())
	}
	offset, length, err := t.span.locate(info.Size())
	if err != nil {
		return err
	}
	if _, err := file.Seek(offset, io.SeekStart); err != nil {
		return failed(statusRangeBeyondEnd, err)
	}
	return t.receive(t.sink, io.LimitReader(file, length), length)
}

// getListing downloads a directory, which gives its names but for hidden ones.
func (t *transfer) getListing(path string) error {
	entries, err := t.h.ReadDir(path)
	if err != nil {
		return failed(statusUnreadableFile, err)
	}
	var listing strings.Builder
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), ".") {
			listing.WriteString(entry.Name() + "\n")
		}
	}
	return t.receive(t.sink, strings.NewReader(listing.String()), 0)
}

// locate places the span in a file. With no first byte, last counts from the end.
func (s *span) locate(size int64) (offset, length int64, err error) {
	first, firstErr := strconv.ParseInt(cmp.Or(s.first, "0"), 10, 64)
	last, lastErr := strconv.ParseInt(cmp.Or(s.last, "0"), 10, 64)
	switch {
	case firstErr != nil || lastErr != nil || first < 0 || s.last != "" && (last < first || last == math.MaxInt64):
		return 0, 0, failed(statusBadRange, fmt.Errorf("%s-%s is not a range of bytes", s.first, s.last))
	case s.last == "":
		offset, length = first, size-first
	case s.first == "":
		offset = max(size-last, 0)
		length = size - offset
	default:
		offset, length = first, last-first+1
	}
	if offset > size {
		return 0, 0, failed(statusRangeBeyondEnd, fmt.Errorf("the range starts at byte %d of %d", offset, size))
	}
	return offset, length, nil
}

// putFile uploads to a file URL.
func (t *transfer) putFile(path string) error {
	target, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o644)
	if err != nil {
		return failed(statusWriteError, err)
	}
	defer target.Close()
	source, size, err := t.openSource()
	if err != nil {
		return err
	}
	defer source.Close()
	if err := t.receive(target, source, size); err != nil {
		return err
	}
	if err := target.Close(); err != nil {
		return failed(statusWriteError, err)
	}
	return nil
}
