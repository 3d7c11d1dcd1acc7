package archive

import (
	"archive/tar"
	"io"
	"strings"

	"github.com/cm2go/cm2go/runtime/archive/internal/codec"
	"github.com/cm2go/cm2go/runtime/archive/internal/sevenzip"
)

// The types in a Unix mode, which zip and 7z store.
const (
	typeMask    = sevenzip.TypeMask
	typeDir     = sevenzip.TypeDir
	typeRegular = sevenzip.TypeRegular
	typeSymlink = sevenzip.TypeSymlink
)

type sevenZipWriter struct{ *sevenzip.Writer }

func newSevenZipWriter(file io.WriteSeeker, o codec.Options) (writer, error) {
	w, err := sevenzip.NewWriter(file, o)
	return sevenZipWriter{w}, err
}

func (w sevenZipWriter) create(header *tar.Header) (io.Writer, error) {
	if err := checkPortable(header); err != nil {
		return nil, err
	}
	mode := uint32(header.Mode) & 0o7777
	switch header.Typeflag {
	case tar.TypeDir:
		mode |= typeDir
	case tar.TypeSymlink:
		mode |= typeSymlink
	default:
		mode |= typeRegular
	}
	w.Add(sevenzip.File{Name: strings.TrimSuffix(header.Name, "/"), Mode: mode, ModTime: header.ModTime})
	_, err := io.WriteString(w, header.Linkname)
	return w, err
}

type sevenZipReader struct{ *sevenzip.Reader }

func newSevenZipReader(source io.ReaderAt) (reader, error) {
	r, err := sevenzip.NewReader(source)
	return sevenZipReader{r}, err
}

func (r sevenZipReader) Next() (*tar.Header, error) {
	f, err := r.Reader.Next()
	if err != nil {
		return nil, err
	}
	header := &tar.Header{Name: f.Name, Size: f.Size, ModTime: f.ModTime}
	return header, setUnixMode(header, f.Mode, r)
}
