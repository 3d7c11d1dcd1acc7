// Package codec puts the compression libraries behind one pair of
// constructors. It holds no algorithm of its own, only the framing that tells
// a compressed file from the bare streams inside zip and 7z archives.
package codec

import (
	"bufio"
	"cmp"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"

	bzip2writer "github.com/dsnet/compress/bzip2"
	"github.com/klauspost/compress/flate"
	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	xzreader "github.com/mikelolasagasti/xz"
	"github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"
)

// Method is a kind of compressed stream.
type Method int

// The methods. Deflate and LZMA2 are the bare forms of GZip and XZ.
const (
	None Method = iota
	GZip
	Deflate
	BZip2
	LZMA // with the header of a .lzma file
	LZMA2
	XZ
	Zstd
)

// maxDictionary bounds the memory, in bytes, that a stream may ask its decoder
// to set aside. The strongest presets of xz and 7-Zip need a quarter of it.
const maxDictionary = 1 << 30

// Options say how to compress.
type Options struct {
	Method  Method
	Level   int // 0 is the method's default
	Threads int // 0 is one for each processor; only Zstd uses more than one
	// Checksum adds one to Zstd, the only method where it is a choice.
	Checksum bool
}

// NewWriter returns a compressor. Closing it does not close w.
func NewWriter(w io.Writer, o Options) (io.WriteCloser, error) {
	switch o.Method {
	case GZip:
		return gzip.NewWriterLevel(w, o.level(6))
	case Deflate:
		return flate.NewWriter(w, o.level(6))
	case BZip2:
		return bzip2writer.NewWriter(w, &bzip2writer.WriterConfig{Level: o.level(9)})
	case LZMA:
		return lzma.WriterConfig{DictCap: o.dictionary()}.NewWriter(w)
	case LZMA2:
		return lzma.Writer2Config{DictCap: o.dictionary()}.NewWriter2(w)
	case XZ:
		return xz.WriterConfig{DictCap: o.dictionary()}.NewWriter(w)
	case Zstd:
		return newZstdWriter(w, o)
	}
	return plainWriter{w}, nil
}

func (o Options) level(usual int) int { return cmp.Or(o.Level, usual) }

// dictionary is the size of the dictionary that the LZMA family writes with.
// It is all that a level changes there, and follows the presets of xz.
func (o Options) dictionary() int {
	return [...]int{1: 1, 2, 4, 4, 8, 8, 16, 32, 64}[o.level(6)] << 20
}

// zstdWriter starts a frame as libzstd does when it streams, with the window of
// the level and no size, for scripts that tell a format by its first bytes.
type zstdWriter struct{ *zstd.Encoder }

func newZstdWriter(w io.Writer, o Options) (io.WriteCloser, error) {
	level, windowLog := o.level(3), 23
	switch {
	case level <= 8:
		windowLog = 18 + min(level, 3)
	case level <= 16:
		windowLog = 22
	}
	encoder, err := zstd.NewWriter(w,
		zstd.WithEncoderLevel(zstd.EncoderLevelFromZstd(level)),
		zstd.WithWindowSize(1<<windowLog),
		zstd.WithEncoderCRC(o.Checksum),
		zstd.WithEncoderConcurrency(min(o.Threads, runtime.NumCPU())),
		zstd.WithZeroFrames(true))
	return zstdWriter{encoder}, err
}

// Close flushes first, or a short input would get a frame that states its size.
func (z zstdWriter) Close() error { return cmp.Or(z.Flush(), z.Encoder.Close()) }

type plainWriter struct{ io.Writer }

func (plainWriter) Close() error { return nil }

// NewReader returns a decompressor for any method but LZMA2, which does not
// describe itself: see NewLZMA2Reader. Closing it does not close r.
func NewReader(r io.Reader, method Method) (io.ReadCloser, error) {
	switch method {
	case None:
		return io.NopCloser(r), nil
	case GZip:
		return gzip.NewReader(r)
	case Deflate:
		return flate.NewReader(r), nil
	case BZip2:
		return io.NopCloser(bzip2.NewReader(r)), nil
	case LZMA:
		plain, err := lzma.ReaderConfig{DictCap: maxDictionary}.NewReader(bufio.NewReader(r))
		return io.NopCloser(plain), err
	case XZ:
		// This decoder is faster than the one beside the encoder, bounds its
		// dictionary, and knows the filters for machine code.
		plain, err := xzreader.NewReader(r, maxDictionary)
		return io.NopCloser(plain), err
	case Zstd:
		plain, err := zstd.NewReader(r, zstd.WithDecoderMaxWindow(maxDictionary))
		if err != nil {
			return nil, err
		}
		return plain.IOReadCloser(), nil
	}
	return nil, errors.New("the stream does not describe itself")
}

// Detect names the compression of a file that starts with head.
func Detect(head string) Method {
	switch {
	case strings.HasPrefix(head, "\x1f\x8b\x08"):
		return GZip
	case len(head) >= 10 && head[:3] == "BZh" && (head[4:10] == "1AY&SY" || head[4:10] == "\x17rE8P\x90"):
		return BZip2
	case strings.HasPrefix(head, "\xfd7zXZ\x00"):
		return XZ
	case strings.HasPrefix(head, "\x28\xb5\x2f\xfd"), len(head) >= 4 && head[0]&0xf0 == 0x50 && head[1:4] == "\x2a\x4d\x18":
		return Zstd // a frame of data, or one to skip
	case len(head) >= lzma.HeaderLen && head[:2] == "\x5d\x00" && lzma.ValidHeader([]byte(head[:lzma.HeaderLen])):
		return LZMA
	}
	return None
}

func dictionaryError(size int64) error {
	return fmt.Errorf("the data needs a dictionary of %d bytes, and the limit is %d", size, maxDictionary)
}
