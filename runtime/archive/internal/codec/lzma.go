package codec

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"

	"github.com/ulikunitz/xz/lzma"
)

// LZMAPropertiesSize is the length of the parameters of an LZMA stream: a byte
// for its model, then the size of its dictionary.
const LZMAPropertiesSize = 5

// LZMAProperties returns the parameters of what NewBareLZMAWriter writes.
func (o Options) LZMAProperties() []byte {
	const usualModel = 0x5d // lc=3, lp=0, pb=2
	return binary.LittleEndian.AppendUint32([]byte{usualModel}, uint32(o.dictionary()))
}

// LZMA2Properties returns the parameters of what the method LZMA2 writes.
func (o Options) LZMA2Properties() []byte {
	return []byte{lzma.EncodeDictCap(int64(o.dictionary()))}
}

// NewBareLZMAWriter returns a compressor that writes LZMA with an end marker
// and no header, for containers that store the parameters themselves.
func NewBareLZMAWriter(w io.Writer, o Options) (io.WriteCloser, error) {
	o.Method = LZMA
	return NewWriter(&skipWriter{w, lzma.HeaderLen}, o)
}

// skipWriter drops the first bytes written to it.
type skipWriter struct {
	w    io.Writer
	skip int
}

func (s *skipWriter) Write(p []byte) (int, error) {
	skipped := min(s.skip, len(p))
	s.skip -= skipped
	n, err := s.w.Write(p[skipped:])
	return skipped + n, err
}

// NewBareLZMAReader decodes size bytes from an LZMA stream with no header.
func NewBareLZMAReader(r io.Reader, properties []byte, size int64) (io.Reader, error) {
	if len(properties) != LZMAPropertiesSize {
		return nil, errors.New("the LZMA parameters are damaged")
	}
	dictionary, err := dictionaryFor(int64(binary.LittleEndian.Uint32(properties[1:])), size)
	if err != nil {
		return nil, err
	}
	header := binary.LittleEndian.AppendUint32([]byte{properties[0]}, uint32(dictionary))
	header = binary.LittleEndian.AppendUint64(header, uint64(size))
	return NewReader(io.MultiReader(bytes.NewReader(header), r), LZMA)
}

// NewLZMA2Reader decodes an LZMA2 stream that holds size bytes.
func NewLZMA2Reader(r io.Reader, properties []byte, size int64) (io.Reader, error) {
	if len(properties) != 1 {
		return nil, errors.New("the LZMA2 parameters are damaged")
	}
	declared, err := lzma.DecodeDictCap(properties[0])
	if err != nil {
		return nil, err
	}
	dictionary, err := dictionaryFor(declared, size)
	if err != nil {
		return nil, err
	}
	return lzma.Reader2Config{DictCap: dictionary}.NewReader2(bufio.NewReader(r))
}

// dictionaryFor returns the dictionary to allocate: no match reaches further
// back than the data is long, whatever the stream declares.
func dictionaryFor(declared, size int64) (int, error) {
	needed := max(min(declared, size), lzma.MinDictCap)
	if needed > maxDictionary {
		return 0, dictionaryError(needed)
	}
	return int(needed), nil
}
