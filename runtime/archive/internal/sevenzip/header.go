package sevenzip

import (
	"encoding/binary"
	"errors"
	"math"
	"strings"
	"unicode/utf16"
)

// maxCoders bounds the coders of a folder; 7-Zip chains four at most.
const maxCoders = 8

// A folder decodes one packed stream.
type folder struct {
	offset, packedSize int64   // from the end of the start header
	coders             []coder // in the order of decoding
	sum                checksum
	streams            []stream // what it decodes to, in order
}

type coder struct {
	id         string
	properties []byte
	size       int64 // of its output
}

// A stream is the content of one member.
type stream struct {
	size int64
	sum  checksum
}

type checksum struct {
	known bool
	crc   uint32
}

func (f *folder) size() int64 { return f.coders[len(f.coders)-1].size }

// parser reads a header. Its first error sticks, and empties the input so that
// every loop ends.
type parser struct {
	data []byte
	err  error
}

func damaged() error { return errors.New("the 7z header is damaged") }

func (p *parser) fail(err error) {
	if p.err == nil {
		p.err = err
	}
	p.data = nil
}

func (p *parser) require(ok bool) {
	if !ok {
		p.fail(damaged())
	}
}

func (p *parser) take(n int) []byte {
	if n > len(p.data) {
		p.fail(damaged())
		return make([]byte, n)
	}
	taken := p.data[:n]
	p.data = p.data[n:]
	return taken
}

func (p *parser) byte() byte     { return p.take(1)[0] }
func (p *parser) uint32() uint32 { return binary.LittleEndian.Uint32(p.take(4)) }
func (p *parser) uint64() uint64 { return binary.LittleEndian.Uint64(p.take(8)) }

// accept consumes the tag if it comes next.
func (p *parser) accept(tag byte) bool {
	if len(p.data) == 0 || p.data[0] != tag {
		return false
	}
	p.data = p.data[1:]
	return true
}

func (p *parser) expect(tag byte) { p.require(p.accept(tag)) }

// number reads an integer whose first byte has a leading one for each byte
// that follows, and then the highest bits.
func (p *parser) number() int64 {
	first := p.byte()
	var n uint64
	for i := range 8 {
		mask := byte(0x80) >> i
		if first&mask == 0 {
			n |= uint64(first&(mask-1)) << (8 * i)
			break
		}
		n |= uint64(p.byte()) << (8 * i)
	}
	if n > math.MaxInt64 {
		p.fail(damaged())
		return 0
	}
	return int64(n)
}

// count reads a number of things that each take room in the rest of the header.
func (p *parser) count() int {
	n := p.number()
	if n > int64(len(p.data)) {
		p.fail(damaged())
		return 0
	}
	return int(n)
}

// items reads a count of things that we allocate memory for.
func (p *parser) items() int {
	n := p.count()
	if n > maxMembers {
		p.fail(tooManyMembers())
		return 0
	}
	return n
}

func (p *parser) bits(n int) []bool {
	packed := p.take((n + 7) / 8)
	bits := make([]bool, n)
	for i := range bits {
		bits[i] = packed[i/8]&(0x80>>(i%8)) != 0
	}
	return bits
}

// present reads which of n items have a value.
func (p *parser) present(n int) []bool {
	if p.byte() == 0 {
		return p.bits(n)
	}
	all := make([]bool, n)
	for i := range all {
		all[i] = true
	}
	return all
}

func (p *parser) checksums(n int) []checksum {
	sums := make([]checksum, n)
	if p.accept(idCRC) {
		for i, known := range p.present(n) {
			if known && p.err == nil {
				sums[i] = checksum{true, p.uint32()}
			}
		}
	}
	return sums
}

// streamsInfo = [packInfo] [unpackInfo] [subStreams] End
func (p *parser) streamsInfo() []folder {
	var offset int64
	var packedSizes []int64
	if p.accept(idPackInfo) {
		offset, packedSizes = p.packInfo()
	}
	var folders []folder
	if p.accept(idUnpackInfo) {
		folders = p.unpackInfo()
	}
	p.require(len(folders) == len(packedSizes))
	if p.err != nil {
		return nil
	}
	for i := range folders {
		f := &folders[i]
		f.offset, f.packedSize = offset, packedSizes[i]
		f.streams = []stream{{f.size(), f.sum}}
		offset += f.packedSize
		p.require(offset >= 0)
	}
	if p.accept(idSubStreams) {
		p.subStreams(folders)
	}
	p.expect(idEnd)
	return folders
}

// packInfo = offset count Size size... [checksums] End
func (p *parser) packInfo() (offset int64, sizes []int64) {
	offset = p.number()
	sizes = make([]int64, p.items())
	p.expect(idSize)
	for i := range sizes {
		sizes[i] = p.number()
	}
	p.checksums(len(sizes))
	p.expect(idEnd)
	return offset, sizes
}

// unpackInfo = Folder count 0 coders... UnpackSize size... [checksums] End
func (p *parser) unpackInfo() []folder {
	p.expect(idFolder)
	folders := make([]folder, p.items())
	p.expect(0)
	orders := make([][]int, len(folders))
	for i := range folders {
		folders[i].coders, orders[i] = p.coders()
	}
	p.expect(idUnpackSize)
	for i := range folders {
		declared := folders[i].coders
		for j := range declared {
			declared[j].size = p.number()
		}
		folders[i].coders = nil
		for _, j := range orders[i] {
			folders[i].coders = append(folders[i].coders, declared[j])
		}
	}
	for i, sum := range p.checksums(len(folders)) {
		folders[i].sum = sum
	}
	p.expect(idEnd)
	return folders
}

// coders = count (flags id [properties])... (reader writer)...
//
// It also returns the order in which data flows through them.
func (p *parser) coders() (coders []coder, order []int) {
	n := p.count()
	p.require(0 < n && n <= maxCoders)
	if p.err != nil {
		return nil, nil
	}
	coders = make([]coder, n)
	for i := range coders {
		flags := p.byte()
		coders[i].id = string(p.take(int(flags & coderIDSize)))
		if flags&coderHasManyInputs != 0 {
			p.fail(errors.New("the BCJ2 filter of 7z is not supported by cm2go"))
		}
		if flags&coderHasProperties != 0 {
			coders[i].properties = p.take(p.count())
		}
	}
	var feeds [maxCoders]int // the coder that reads each one's output, plus one
	var isFed [maxCoders]bool
	for range n - 1 {
		reader, writer := p.number(), p.number()
		if reader >= int64(n) || writer >= int64(n) || isFed[reader] {
			p.fail(damaged())
			return nil, nil
		}
		feeds[writer], isFed[reader] = int(reader)+1, true
	}
	first := 0
	for isFed[first] {
		first++
	}
	for next := first; next >= 0; next = feeds[next] - 1 {
		order = append(order, next)
	}
	p.require(len(order) == n)
	return coders, order
}

// subStreams = [StreamCount count...] [Size size...] [checksums] End
func (p *parser) subStreams(folders []folder) {
	if p.accept(idStreamCount) {
		total := 0
		for i := range folders {
			n := p.items()
			if total += n; total > maxMembers {
				p.fail(tooManyMembers())
				return
			}
			if n != 1 {
				folders[i].streams = make([]stream, n)
			}
		}
	}
	hasSizes := p.accept(idSize)
	var unsummed []*stream
	for _, f := range folders {
		rest := f.size()
		for i := range f.streams {
			s := &f.streams[i]
			if s.size = rest; i < len(f.streams)-1 {
				s.size = p.number()
				p.require(hasSizes && s.size <= rest)
			}
			rest -= s.size
			if !s.sum.known {
				unsummed = append(unsummed, s)
			}
		}
	}
	for i, sum := range p.checksums(len(unsummed)) {
		unsummed[i].sum = sum
	}
	p.expect(idEnd)
}

// member is a File, and whether the next stream is its content.
type member struct {
	File
	hasStream bool
}

// files = count (tag size property)... End
func (p *parser) files() []member {
	members := make([]member, p.items())
	var properties [idAttributes + 1]*parser
	for tag := p.byte(); tag != idEnd; tag = p.byte() {
		data := p.take(p.count())
		if int(tag) < len(properties) {
			properties[tag] = &parser{data: data}
		}
	}
	// The attributes refine the types, whatever order they came in.
	readTypes(members, properties[idEmptyStream], properties[idEmptyFile])
	if names := properties[idName]; names != nil {
		names.expect(0)
		for i := range members {
			members[i].Name = names.name()
		}
	}
	properties[idModTime].each(members, func(p *parser, m *member) { m.ModTime = timeOf(p.uint64()) })
	properties[idAttributes].each(members, func(p *parser, m *member) { m.setAttributes(p.uint32()) })
	for _, property := range properties {
		p.require(property == nil || property.err == nil)
	}
	return members
}

// readTypes tells files from directories: a member with no stream is a
// directory, unless it is marked as an empty file.
func readTypes(members []member, emptyStream, emptyFile *parser) {
	var empty []*member
	for i := range members {
		members[i].Mode, members[i].hasStream = TypeRegular|0o666, true
	}
	if emptyStream != nil {
		for i, isEmpty := range emptyStream.bits(len(members)) {
			if isEmpty {
				members[i].Mode, members[i].hasStream = TypeDir|0o777, false
				empty = append(empty, &members[i])
			}
		}
	}
	if emptyFile != nil {
		for i, isFile := range emptyFile.bits(len(empty)) {
			if isFile {
				empty[i].Mode = TypeRegular | 0o666
			}
		}
	}
}

// each reads a property that any member may have, if the header has it at all.
func (p *parser) each(members []member, read func(*parser, *member)) {
	if p == nil {
		return
	}
	present := p.present(len(members))
	p.expect(0)
	for i := range members {
		if present[i] {
			read(p, &members[i])
		}
	}
}

func (p *parser) name() string {
	var units []uint16
	for {
		unit := binary.LittleEndian.Uint16(p.take(2))
		if unit == 0 {
			return strings.TrimSuffix(string(utf16.Decode(units)), "/")
		}
		units = append(units, unit)
	}
}
