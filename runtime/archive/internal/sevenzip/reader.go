package sevenzip

import (
	"errors"
	"fmt"
	"hash/crc32"
	"io"

	"github.com/cm2go/cm2go/runtime/archive/internal/codec"
)

// A header is held in memory, and a small archive can describe a huge one.
const (
	maxHeaderSize = 256 << 20
	maxMembers    = 1 << 22
)

func tooManyMembers() error {
	return fmt.Errorf("the 7z archive is over the limit of %d members", maxMembers)
}

// Reader steps through the members of an archive, as tar.Reader does. Content
// is decoded only when it is read, so a listing costs little.
type Reader struct {
	source  io.ReaderAt
	members []member // those still to come
	folders []folder // the current one first

	decoded io.ReadCloser // of the current folder, or nil before it is needed
	unread  int64         // what decoded holds ahead of the current member

	left int64 // of the current member
	want checksum
	crc  uint32
}

// NewReader reads the header of an archive.
func NewReader(source io.ReaderAt) (*Reader, error) {
	var start [startHeaderSize]byte
	if _, err := source.ReadAt(start[:], 0); err != nil || string(start[:len(Magic)]) != Magic {
		return nil, damaged()
	}
	p := &parser{data: start[8:]}
	p.require(p.uint32() == crc32.ChecksumIEEE(start[12:]))
	offset, size, sum := int64(p.uint64()), int64(p.uint64()), checksum{true, p.uint32()}
	p.require(offset >= 0 && size >= 0)
	r := &Reader{source: source}
	if p.err != nil || size == 0 {
		return r, p.err
	}
	stored := folder{offset: offset, packedSize: size, coders: []coder{{id: coderCopy, size: size}}, sum: sum}
	p = r.loadHeader(&stored)
	if p.accept(idEncodedHeader) {
		folders := p.streamsInfo()
		if p.require(len(folders) == 1); p.err == nil {
			p = r.loadHeader(&folders[0])
		}
	}
	return r, r.parseHeader(p)
}

func (r *Reader) loadHeader(f *folder) *parser {
	if f.size() > maxHeaderSize {
		return &parser{err: fmt.Errorf("the 7z header is over the limit of %d bytes", maxHeaderSize)}
	}
	decoded, err := r.decode(f)
	if err != nil {
		return &parser{err: err}
	}
	defer decoded.Close()
	data, err := io.ReadAll(io.LimitReader(decoded, f.size()))
	p := &parser{data: data}
	p.require(err == nil && (!f.sum.known || f.sum.crc == crc32.ChecksumIEEE(data)))
	return p
}

// header = Header [MainStreams streamsInfo] [Files files] End
func (r *Reader) parseHeader(p *parser) error {
	p.expect(idHeader)
	if p.accept(idMainStreams) {
		r.folders = p.streamsInfo()
	}
	if p.accept(idFiles) {
		r.members = p.files()
	}
	p.expect(idEnd)
	return p.err
}

// Next moves to the next member, or returns io.EOF.
func (r *Reader) Next() (File, error) {
	if len(r.members) == 0 {
		return File{}, io.EOF
	}
	m := r.members[0]
	r.members = r.members[1:]
	r.unread += r.left
	r.left = 0
	if !m.hasStream {
		return m.File, nil
	}
	for len(r.folders) > 0 && len(r.folders[0].streams) == 0 {
		r.Close()
		r.folders, r.unread = r.folders[1:], 0
	}
	if len(r.folders) == 0 {
		return File{}, damaged()
	}
	f := &r.folders[0]
	m.Size, r.left, r.want, r.crc = f.streams[0].size, f.streams[0].size, f.streams[0].sum, 0
	f.streams = f.streams[1:]
	return m.File, nil
}

// Read reads the content of the current member, and checks it at its end.
func (r *Reader) Read(p []byte) (int, error) {
	if r.left == 0 {
		return 0, io.EOF
	}
	if err := r.catchUp(); err != nil {
		return 0, err
	}
	n, err := r.decoded.Read(p[:min(int64(len(p)), r.left)])
	r.left -= int64(n)
	r.crc = crc32.Update(r.crc, crc32.IEEETable, p[:n])
	if r.left > 0 {
		return n, unexpected(err)
	}
	if r.want.known && r.want.crc != r.crc {
		return n, errors.New("the content does not match its checksum")
	}
	return n, nil
}

// catchUp decodes the current folder as far as the current member.
func (r *Reader) catchUp() (err error) {
	if r.decoded == nil {
		if r.decoded, err = r.decode(&r.folders[0]); err != nil {
			return unexpected(err)
		}
	}
	if r.unread > 0 {
		_, err = io.CopyN(io.Discard, r.decoded, r.unread)
		r.unread = 0
	}
	return unexpected(err)
}

func unexpected(err error) error {
	if err == io.EOF {
		return io.ErrUnexpectedEOF
	}
	return err
}

// Close releases the decoders. It does not close the source.
func (r *Reader) Close() error {
	if r.decoded == nil {
		return nil
	}
	decoded := r.decoded
	r.decoded = nil
	return decoded.Close()
}

// chain reads from the last of a folder's decoders, and closes them all.
type chain struct {
	io.Reader
	closers []io.Closer
}

func (c *chain) Close() (err error) {
	for _, closer := range c.closers {
		err = errors.Join(err, closer.Close())
	}
	return err
}

func (r *Reader) decode(f *folder) (io.ReadCloser, error) {
	if startHeaderSize+f.offset < 0 {
		return nil, damaged()
	}
	c := &chain{Reader: io.NewSectionReader(r.source, startHeaderSize+f.offset, f.packedSize)}
	for _, coder := range f.coders {
		decoded, err := coder.decode(c.Reader)
		if err != nil {
			c.Close()
			return nil, err
		}
		if closer, ok := decoded.(io.Closer); ok {
			c.closers = append(c.closers, closer)
		}
		c.Reader = io.LimitReader(decoded, coder.size)
	}
	return c, nil
}

func (c coder) decode(r io.Reader) (io.Reader, error) {
	switch c.id {
	case coderCopy:
		return r, nil
	case coderLZMA:
		return codec.NewBareLZMAReader(r, c.properties, c.size)
	case coderLZMA2:
		return codec.NewLZMA2Reader(r, c.properties, c.size)
	case coderDeflate:
		return codec.NewReader(r, codec.Deflate)
	case coderBZip2:
		return codec.NewReader(r, codec.BZip2)
	case coderZstd:
		return codec.NewReader(r, codec.Zstd)
	case coderX86:
		return newX86Reader(r), nil
	case coderAES:
		return nil, errors.New("the archive is encrypted")
	case coderPPMd:
		return nil, errors.New("compression with PPMd is not supported by cm2go")
	}
	return nil, fmt.Errorf("the 7z method %x is not supported by cm2go", c.id)
}
