package sevenzip

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"hash/crc32"
	"io"
	"slices"
	"unicode/utf16"

	"github.com/cm2go/cm2go/runtime/archive/internal/codec"
)

// Writer makes an archive whose members share one folder.
type Writer struct {
	target  io.WriteSeeker
	packed  *bufio.Writer
	coder   coder
	encoder io.WriteCloser
	files   []File
	crcs    []uint32 // one for each file
}

// NewWriter starts an archive at the beginning of target.
func NewWriter(target io.WriteSeeker, o codec.Options) (*Writer, error) {
	w := &Writer{target: target, packed: bufio.NewWriterSize(target, 64<<10)}
	w.packed.Write(make([]byte, startHeaderSize))
	newEncoder := codec.NewWriter
	switch o.Method {
	case codec.None:
		w.coder.id = coderCopy
	case codec.GZip, codec.Deflate:
		w.coder.id, o.Method = coderDeflate, codec.Deflate
	case codec.BZip2:
		w.coder.id = coderBZip2
	case codec.LZMA:
		w.coder.id, w.coder.properties, newEncoder = coderLZMA, o.LZMAProperties(), codec.NewBareLZMAWriter
	case codec.XZ, codec.LZMA2:
		w.coder.id, w.coder.properties, o.Method = coderLZMA2, o.LZMA2Properties(), codec.LZMA2
	case codec.Zstd:
		w.coder.id = coderZstd
	}
	var err error
	w.encoder, err = newEncoder(w.packed, o)
	return w, err
}

// Add starts a member. Its size is that of what is then written.
func (w *Writer) Add(f File) {
	f.Size = 0
	w.files, w.crcs = append(w.files, f), append(w.crcs, 0)
}

// Write adds to the content of the latest member.
func (w *Writer) Write(p []byte) (int, error) {
	n, err := w.encoder.Write(p)
	last := len(w.files) - 1
	w.files[last].Size += int64(n)
	w.crcs[last] = crc32.Update(w.crcs[last], crc32.IEEETable, p[:n])
	return n, err
}

// Close writes the headers. It does not close the target.
func (w *Writer) Close() error {
	if err := w.encoder.Close(); err != nil {
		return err
	}
	if err := w.packed.Flush(); err != nil {
		return err
	}
	end, err := w.target.Seek(0, io.SeekCurrent)
	if err != nil {
		return err
	}
	packedSize := end - startHeaderSize
	var header []byte
	if len(w.files) > 0 {
		header = w.appendStreams([]byte{idHeader}, packedSize)
		header = append(w.appendFiles(header), idEnd)
	}
	if _, err := w.target.Write(header); err != nil {
		return err
	}
	if _, err := w.target.Seek(0, io.SeekStart); err != nil {
		return err
	}
	_, err = w.target.Write(startHeader(packedSize, header))
	return err
}

func startHeader(offset int64, header []byte) []byte {
	place := binary.LittleEndian.AppendUint64(nil, uint64(offset))
	place = binary.LittleEndian.AppendUint64(place, uint64(len(header)))
	place = binary.LittleEndian.AppendUint32(place, crc32.ChecksumIEEE(header))
	const version = "\x00\x03"
	return append(binary.LittleEndian.AppendUint32([]byte(Magic+version), crc32.ChecksumIEEE(place)), place...)
}

// allPresent says that no item of a list lacks its value.
const allPresent = 1

func (w *Writer) appendStreams(b []byte, packedSize int64) []byte {
	var count, total, previous int64
	var sizes, crcs []byte
	for i, f := range w.files {
		if f.Size == 0 {
			continue
		}
		if count > 0 { // the last size is what remains
			sizes = appendNumber(sizes, previous)
		}
		count, total, previous = count+1, total+f.Size, f.Size
		crcs = binary.LittleEndian.AppendUint32(crcs, w.crcs[i])
	}
	if count == 0 {
		return b
	}
	b = appendNumber(append(b, idMainStreams, idPackInfo, 0, 1, idSize), packedSize)
	b = w.coder.appendTo(append(b, idEnd, idUnpackInfo, idFolder, 1, 0, 1))
	b = appendNumber(append(b, idUnpackSize), total)
	b = append(b, idEnd, idSubStreams)
	if count > 1 {
		b = appendNumber(append(b, idStreamCount), count)
		b = append(append(b, idSize), sizes...)
	}
	b = append(append(b, idCRC, allPresent), crcs...)
	return append(b, idEnd, idEnd)
}

func (c coder) appendTo(b []byte) []byte {
	if c.properties == nil {
		return append(append(b, byte(len(c.id))), c.id...)
	}
	b = append(append(b, byte(len(c.id))|coderHasProperties), c.id...)
	return append(appendNumber(b, int64(len(c.properties))), c.properties...)
}

func (w *Writer) appendFiles(b []byte) []byte {
	// CMake lists what has content, then empty files, then directories, the
	// longest name first so that their times survive extraction.
	var filled, empty, directories []File
	for _, f := range w.files {
		switch {
		case f.Size > 0:
			filled = append(filled, f)
		case f.isDir():
			directories = append(directories, f)
		default:
			empty = append(empty, f)
		}
	}
	slices.SortFunc(directories, func(a, b File) int {
		return cmp.Or(cmp.Compare(len(b.Name), len(a.Name)), cmp.Compare(b.Name, a.Name))
	})

	var emptyStream, emptyFile []bool
	names, times, attributes := []byte{0}, []byte{allPresent, 0}, []byte{allPresent, 0}
	for _, f := range slices.Concat(filled, empty, directories) {
		if emptyStream = append(emptyStream, f.Size == 0); f.Size == 0 {
			emptyFile = append(emptyFile, !f.isDir())
		}
		for _, unit := range utf16.Encode([]rune(f.Name + "\x00")) {
			names = binary.LittleEndian.AppendUint16(names, unit)
		}
		times = binary.LittleEndian.AppendUint64(times, ticksOf(f.ModTime))
		attributes = binary.LittleEndian.AppendUint32(attributes, f.attributes())
	}
	b = appendNumber(append(b, idFiles), int64(len(w.files)))
	if len(emptyFile) > 0 {
		b = appendProperty(b, idEmptyStream, packBits(emptyStream))
	}
	if len(empty) > 0 {
		b = appendProperty(b, idEmptyFile, packBits(emptyFile))
	}
	b = appendProperty(b, idName, names)
	b = appendProperty(b, idModTime, times)
	b = appendProperty(b, idAttributes, attributes)
	return append(b, idEnd)
}

func appendProperty(b []byte, tag byte, data []byte) []byte {
	return append(appendNumber(append(b, tag), int64(len(data))), data...)
}

func packBits(bits []bool) []byte {
	packed := make([]byte, (len(bits)+7)/8)
	for i, bit := range bits {
		if bit {
			packed[i/8] |= 0x80 >> (i % 8)
		}
	}
	return packed
}

// appendNumber is the inverse of parser.number.
func appendNumber(b []byte, n int64) []byte {
	extra := 0
	for extra < 8 && n >= 1<<(7*(extra+1)) {
		extra++
	}
	b = append(b, ^(byte(0xff)>>extra)|byte(uint64(n)>>(8*extra)))
	return append(b, binary.LittleEndian.AppendUint64(nil, uint64(n))[:extra]...)
}
