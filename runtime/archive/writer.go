package archive

import (
	"archive/tar"
	"bufio"
	"cmp"
	"errors"
	"io"
	"time"

	"github.com/cm2go/cm2go/runtime/archive/internal/codec"
)

// A writer takes the members of an archive in turn.
type writer interface {
	// create starts a member, and returns where its content goes.
	create(*tar.Header) (io.Writer, error)
	// Close completes the archive, and leaves its file open.
	Close() error
}

func newWriter(file io.WriteSeeker, c *creation, zone *time.Location) (writer, error) {
	switch c.format {
	case formatZip:
		return newZipWriter(file, c.compression, zone), nil
	case format7Zip:
		return newSevenZipWriter(file, c.compression)
	}
	buffered := bufio.NewWriterSize(file, bufferSize)
	compressor, err := codec.NewWriter(buffered, c.compression)
	if err != nil {
		return nil, err
	}
	s := stream{compressor, buffered}
	if c.format == formatRaw {
		return &rawWriter{stream: s}, nil
	}
	return &tarWriter{tar.NewWriter(compressor), s, c.format}, nil
}

// stream is a file that is compressed as a whole.
type stream struct {
	compressor io.WriteCloser
	buffered   *bufio.Writer
}

func (s stream) Close() error { return cmp.Or(s.compressor.Close(), s.buffered.Flush()) }

type tarWriter struct {
	members *tar.Writer
	stream  stream
	format  format
}

func (w *tarWriter) create(header *tar.Header) (io.Writer, error) {
	if w.format == formatPax {
		header.Format = tar.FormatPAX
	} else {
		header.ModTime = header.ModTime.Truncate(time.Second)
		header.AccessTime, header.ChangeTime = time.Time{}, time.Time{}
	}
	// For paxr the format stays open, so that a member has an extended header
	// only if it needs one.
	if w.format == formatGNUTar {
		header.Format = tar.FormatGNU
	}
	return w.members, w.members.WriteHeader(header)
}

func (w *tarWriter) Close() error { return cmp.Or(w.members.Close(), w.stream.Close()) }

// rawWriter compresses one file, with nothing around it.
type rawWriter struct {
	stream
	used bool
}

func (w *rawWriter) create(header *tar.Header) (io.Writer, error) {
	if w.used || header.Typeflag != tar.TypeReg {
		return nil, errors.New("the raw format holds just one regular file")
	}
	w.used = true
	return w.compressor, nil
}

// checkPortable rejects what zip and 7z cannot hold.
func checkPortable(header *tar.Header) error {
	switch header.Typeflag {
	case tar.TypeReg, tar.TypeDir, tar.TypeSymlink:
		return nil
	}
	return errors.New("the format holds only files, directories and symbolic links")
}
