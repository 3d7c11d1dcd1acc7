package archive

import (
	"archive/tar"
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/cm2go/cm2go/internal/limits"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/runtime/archive/internal/codec"
	"github.com/cm2go/cm2go/runtime/archive/internal/sevenzip"
)

const (
	// maxLayers bounds compression inside compression, which a crafted file
	// can nest without end.
	maxLayers = 8
	// maxLinkTarget is above what any file system allows.
	maxLinkTarget = 64 << 10

	tarBlockSize = 512
	// headSize reaches the mark of every format. A disc image has its own after
	// 32 KiB of zeros, which would pass for an empty tar archive.
	headSize = 33 << 10
)

// A reader steps through the members of an archive, and reads the current one.
type reader interface {
	Next() (*tar.Header, error)
	io.ReadCloser
}

// input is an archive that is open for reading.
type input struct {
	reader
	closers []io.Closer
}

// openInput opens an archive, whose content alone tells its format.
func openInput(h *host.Host, name string) (*input, error) {
	file, err := h.Open(name)
	if err != nil {
		return nil, err
	}
	in := &input{closers: []io.Closer{file}}
	if in.reader, err = in.recognize(h, file); err != nil {
		in.close()
		return nil, err
	}
	in.closers = append(in.closers, in.reader)
	return in, nil
}

func (in *input) close() {
	for i := len(in.closers) - 1; i >= 0; i-- {
		in.closers[i].Close()
	}
}

// recognize peels off compression until it finds an archive.
func (in *input) recognize(h *host.Host, file host.File) (reader, error) {
	var source io.Reader = file
	whole := randomAccess(file)
	for range maxLayers {
		stream := bufio.NewReaderSize(stoppable{h.Context, source}, bufferSize)
		// An error further on may lie in padding after the archive's end.
		peeked, err := stream.Peek(headSize)
		if len(peeked) < tarBlockSize && err != io.EOF {
			return nil, err
		}
		head := string(peeked)
		if isTar(head) {
			return tarReader{tar.NewReader(stream)}, nil
		}
		if method := codec.Detect(head); method != codec.None {
			plain, err := codec.NewReader(stream, method)
			if err != nil {
				return nil, err
			}
			if whole != nil { // on a pipe, reading ahead could wait for ever
				plain = readAhead(plain)
			}
			source, whole, in.closers = plain, nil, append(in.closers, plain)
			continue
		}
		if name := foreignFormat(head); name != "" {
			return nil, fmt.Errorf("the %s format is not supported by cm2go", name)
		}
		return openIndexed(h, head, whole, stream)
	}
	return nil, fmt.Errorf("the file is compressed over the limit of %d times", maxLayers-1)
}

// isTar reports whether a file starts with the header of a member or with the
// end of an archive. An empty file is an empty archive.
func isTar(head string) bool {
	if len(head) < tarBlockSize {
		return head == ""
	}
	_, err := tar.NewReader(strings.NewReader(head[:tarBlockSize])).Next()
	if err == io.EOF {
		return foreignFormat(head) == ""
	}
	return !errors.Is(err, tar.ErrHeader)
}

// foreignFormat names what CMake can extract and we cannot.
func foreignFormat(head string) string {
	for _, f := range [...]struct {
		offset      int
		magic, name string
	}{
		{0, "!<arch>\n", "ar"},
		{0, "07070", "cpio"},
		{0, "\xc7\x71", "cpio"},
		{0, "MSCF", "cab"},
		{0, "Rar!\x1a\x07", "RAR"},
		{0, "xar!", "xar"},
		{0, "\xed\xab\xee\xdb", "RPM"},
		{0, "\x1f\x9d", "compress"},
		{0, "LZIP", "lzip"},
		{0, "\x04\x22\x4d\x18", "LZ4"},
		{0, "\x89LZO", "lzop"},
		{0, "WARC/", "WARC"},
		{0, "#mtree", "mtree"},
		{2, "-lh", "LHA"},
		{32<<10 + 1, "CD001", "ISO 9660"},
	} {
		if len(head) > f.offset && strings.HasPrefix(head[f.offset:], f.magic) {
			return f.name
		}
	}
	return ""
}

// randomAccess returns nil for a file that can only be read in order.
func randomAccess(file host.File) *io.SectionReader {
	info, err := file.Stat()
	if err == nil && info.Mode().IsRegular() {
		return io.NewSectionReader(file, 0, info.Size())
	}
	return nil
}

// openIndexed opens zip and 7z, whose index is at the end. Without whole, it
// has to hold the stream in memory.
func openIndexed(h *host.Host, head string, whole *io.SectionReader, stream io.Reader) (reader, error) {
	unknown := errors.New("it is not a tar, zip or 7z archive")
	isZip, is7z := strings.HasPrefix(head, "PK"), strings.HasPrefix(head, sevenzip.Magic)
	if whole == nil {
		if !isZip && !is7z {
			return nil, unknown
		}
		data, err := io.ReadAll(io.LimitReader(stream, limits.FileSize+1))
		if err != nil {
			return nil, err
		}
		if len(data) > limits.FileSize {
			return nil, fmt.Errorf("a zip or 7z archive that is not a plain file is limited to %d bytes", limits.FileSize)
		}
		whole = io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data)))
	}
	if is7z {
		return newSevenZipReader(whole)
	}
	// A zip archive may follow a program that extracts it.
	r, err := newZipReader(whole, localNow(h).Location())
	if err != nil && !isZip {
		return nil, unknown
	}
	return r, err
}

type tarReader struct{ *tar.Reader }

func (r tarReader) Next() (*tar.Header, error) {
	const typeVolumeLabel = 'V'
	for {
		header, err := r.Reader.Next()
		if err != nil && !errors.Is(err, tar.ErrInsecurePath) { // extraction judges the names
			return nil, err
		}
		if header.Typeflag == tar.TypeReg && strings.HasSuffix(header.Name, "/") {
			header.Typeflag = tar.TypeDir
		}
		if header.Typeflag != tar.TypeXGlobalHeader && header.Typeflag != typeVolumeLabel {
			return header, nil
		}
	}
}

func (tarReader) Close() error { return nil }

// setUnixMode completes the header of a member of a zip or 7z archive, where a
// symbolic link has its target as its content.
func setUnixMode(header *tar.Header, mode uint32, content io.Reader) error {
	header.Mode = int64(mode & 0o7777)
	switch mode & typeMask {
	case typeDir:
		header.Typeflag, header.Name = tar.TypeDir, strings.TrimSuffix(header.Name, "/")+"/"
	case typeSymlink:
		target, err := io.ReadAll(io.LimitReader(content, maxLinkTarget))
		header.Typeflag, header.Linkname, header.Size = tar.TypeSymlink, string(target), 0
		return err
	default:
		header.Typeflag = tar.TypeReg
	}
	return nil
}
