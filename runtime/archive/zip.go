package archive

import (
	"archive/tar"
	"archive/zip"
	"bufio"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"
	"time"

	"github.com/cm2go/cm2go/runtime/archive/internal/codec"
)

// The numbers of the zip specification.
const (
	zipBZip2 = 12
	zipLZMA  = 14
	zipZstd  = 93
	zipXZ    = 95

	zipFlagEncrypted = 1 << 0
	zipFlagEndMarker = 1 << 1 // of LZMA

	zipMadeByUnix = 3
)

// zipMethod pairs a method of zip with its codec.
type zipMethod struct {
	number uint16
	codec  codec.Method
}

var zipMethods = [...]zipMethod{
	{zip.Store, codec.None},
	{zip.Deflate, codec.Deflate},
	{zipBZip2, codec.BZip2},
	{zipLZMA, codec.LZMA},
	{zipZstd, codec.Zstd},
	{zipXZ, codec.XZ},
}

// zipLZMAPrefix is the version of the encoder and the length of the parameters
// that follow.
const zipLZMAPrefix = "\x05\x06\x05\x00"

type zipWriter struct {
	*zip.Writer
	method uint16
	zone   *time.Location
}

func newZipWriter(file io.Writer, o codec.Options, zone *time.Location) *zipWriter {
	if o.Method == codec.GZip {
		o.Method = codec.Deflate
	}
	// Package zip adopts a bufio.Writer as its own, and flushes it.
	w := &zipWriter{Writer: zip.NewWriter(bufio.NewWriterSize(file, bufferSize)), zone: zone}
	w.method = zipMethods[slices.IndexFunc(zipMethods[:], func(m zipMethod) bool { return m.codec == o.Method })].number
	compressor := &zipCompressor{options: o}
	w.RegisterCompressor(w.method, func(member io.Writer) (io.WriteCloser, error) {
		compressor.next = member
		return compressor, nil
	})
	return w
}

func (w *zipWriter) create(header *tar.Header) (io.Writer, error) {
	if err := checkPortable(header); err != nil {
		return nil, err
	}
	entry := &zip.FileHeader{Name: header.Name, Modified: header.ModTime.In(w.zone), Extra: zipOwner(header)}
	entry.SetMode(header.FileInfo().Mode())
	if header.Size > 0 {
		entry.Method = w.method
	}
	if entry.Method == zipLZMA {
		entry.Flags |= zipFlagEndMarker
	}
	member, err := w.CreateHeader(entry)
	if err == nil && header.Typeflag == tar.TypeSymlink {
		_, err = io.WriteString(member, header.Linkname)
	}
	return member, err
}

// zipCompressor compresses one member after another. It starts on a member at
// the first write, because package zip asks for a compressor before it writes
// the member's header, and some encoders write as soon as they are made.
type zipCompressor struct {
	options codec.Options
	next    io.Writer // the member that encoder has yet to start on
	encoder io.WriteCloser
}

func (c *zipCompressor) start() (err error) {
	member := c.next
	if member == nil {
		return nil
	}
	if reusable, ok := c.encoder.(interface{ Reset(io.Writer) }); ok {
		reusable.Reset(member)
	} else if c.options.Method != codec.LZMA {
		c.encoder, err = codec.NewWriter(member, c.options)
	} else if _, err = member.Write(append([]byte(zipLZMAPrefix), c.options.LZMAProperties()...)); err == nil {
		c.encoder, err = codec.NewBareLZMAWriter(member, c.options)
	}
	if err == nil {
		c.next = nil
	}
	return err
}

func (c *zipCompressor) Write(p []byte) (int, error) {
	if err := c.start(); err != nil {
		return 0, err
	}
	return c.encoder.Write(p)
}

func (c *zipCompressor) Close() error {
	if err := c.start(); err != nil {
		return err
	}
	return c.encoder.Close()
}

// zipOwnerPrefix is the field's tag and length, its version, and the size of
// the user's number. The size of the group's number comes before that number.
const zipOwnerPrefix = "\x75\x78\x0b\x00\x01\x04"

func zipOwner(header *tar.Header) []byte {
	field := binary.LittleEndian.AppendUint32([]byte(zipOwnerPrefix), uint32(header.Uid))
	return binary.LittleEndian.AppendUint32(append(field, 4), uint32(header.Gid))
}

func readZipOwner(extra []byte) (user, group int) {
	if _, field, ok := strings.Cut(string(extra), zipOwnerPrefix); ok && len(field) >= 9 {
		return int(binary.LittleEndian.Uint32([]byte(field))), int(binary.LittleEndian.Uint32([]byte(field[5:])))
	}
	return 0, 0
}

type zipReader struct {
	files   []*zip.File // those still to come
	current *zip.File
	content io.ReadCloser // of current, once it is read
	zone    *time.Location
}

func newZipReader(source *io.SectionReader, zone *time.Location) (reader, error) {
	archive, err := zip.NewReader(source, source.Size())
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // extraction judges the names
		return nil, err
	}
	r := &zipReader{files: archive.File, zone: zone}
	// Store and Deflate are built in, with pooled decoders.
	for _, method := range zipMethods[2:] {
		archive.RegisterDecompressor(method.number, func(packed io.Reader) io.ReadCloser {
			content, err := r.decompress(packed, method.codec)
			if err != nil {
				return io.NopCloser(failingReader{err})
			}
			return content
		})
	}
	return r, nil
}

type failingReader struct{ err error }

func (f failingReader) Read([]byte) (int, error) { return 0, f.err }

func (r *zipReader) decompress(packed io.Reader, method codec.Method) (io.ReadCloser, error) {
	if method != codec.LZMA {
		return codec.NewReader(packed, method)
	}
	var head [len(zipLZMAPrefix) + codec.LZMAPropertiesSize]byte
	if _, err := io.ReadFull(packed, head[:]); err != nil {
		return nil, err
	}
	content, err := codec.NewBareLZMAReader(packed, head[len(zipLZMAPrefix):], int64(r.current.UncompressedSize64))
	return io.NopCloser(content), err
}

func (r *zipReader) Next() (*tar.Header, error) {
	r.Close()
	if len(r.files) == 0 {
		return nil, io.EOF
	}
	f := r.files[0]
	r.current, r.files = f, r.files[1:]
	header := &tar.Header{Name: f.Name, Size: int64(f.UncompressedSize64), ModTime: f.Modified}
	header.Uid, header.Gid = readZipOwner(f.Extra)
	if t := f.Modified; t.Location() == time.UTC { // only the DOS time, which is local
		header.ModTime = time.Date(t.Year(), t.Month(), t.Day(), t.Hour(), t.Minute(), t.Second(), 0, r.zone)
	}
	mode := f.ExternalAttrs >> 16
	if madeByUnix := f.CreatorVersion>>8 == zipMadeByUnix; !madeByUnix || mode == 0 {
		if mode = 0o664; !madeByUnix && f.ExternalAttrs&1 != 0 {
			mode = 0o444 // read-only to DOS
		}
		if !strings.Contains(f.Name, "/") {
			header.Name = strings.ReplaceAll(f.Name, `\`, "/")
		}
	}
	if mode&typeMask != typeDir && (strings.HasSuffix(header.Name, "/") || f.Mode()&fs.ModeDir != 0) {
		mode = mode&^typeMask | typeDir | 0o111
	}
	return header, setUnixMode(header, mode, r)
}

func (r *zipReader) Read(p []byte) (n int, err error) {
	if r.current.UncompressedSize64 == 0 { // CMake's own empty LZMA stream does not decode
		return 0, io.EOF
	}
	if r.content == nil {
		if r.current.Flags&zipFlagEncrypted != 0 {
			return 0, errors.New("the member is encrypted")
		}
		if r.content, err = r.current.Open(); errors.Is(err, zip.ErrAlgorithm) {
			return 0, fmt.Errorf("the zip method %d is not supported by cm2go", r.current.Method)
		} else if err != nil {
			return 0, err
		}
	}
	return r.content.Read(p)
}

func (r *zipReader) Close() error {
	content := cmp.Or(r.content, io.NopCloser(nil))
	r.content = nil
	return content.Close()
}
