package sevenzip

import (
	"bufio"
	"encoding/binary"
	"io"
)

// x86Reader undoes the filter that 7-Zip applies to every executable, which
// makes the targets of calls and jumps absolute so that they repeat.
type x86Reader struct {
	source   *bufio.Reader
	position uint32 // of the next byte of source
	// recent has a bit for each of the last three bytes that looked like an
	// opcode but was left alone; the lowest bit is the oldest.
	recent  uint32
	operand [4]byte
	pending []byte // the part of operand that is yet to be returned
}

func newX86Reader(r io.Reader) *x86Reader { return &x86Reader{source: bufio.NewReader(r)} }

func (x *x86Reader) Read(p []byte) (int, error) {
	for n := range p {
		if len(x.pending) > 0 {
			p[n], x.pending = x.pending[0], x.pending[1:]
			continue
		}
		b, err := x.source.ReadByte()
		if err != nil {
			return n, err
		}
		p[n] = b
		x.position++
		const call, jump = 0xe8, 0xe9
		switch {
		case b != call && b != jump:
			x.recent >>= 1
		case x.convertOperand():
			x.recent = 0
		default:
			x.recent = x.recent>>1 | 4
		}
	}
	return len(p), nil
}

// isNear reports whether b can be the top byte of a short distance.
func isNear(b byte) bool { return b == 0 || b == 0xff }

// convertOperand restores the four bytes after an opcode, if the filter took
// them for an address.
func (x *x86Reader) convertOperand() bool {
	operand, err := x.source.Peek(len(x.operand))
	if err != nil || !isNear(operand[3]) {
		return false
	}
	// An opcode just before this one has its top byte inside this operand.
	overlap := x.recent >> 1
	if x.recent != 0 && (x.recent > 4 || x.recent == 3 || isNear(operand[overlap])) {
		return false
	}
	x.position += uint32(len(operand))
	target := binary.LittleEndian.Uint32(operand) - x.position
	if shift := 8 * overlap; x.recent != 0 && isNear(byte(target>>shift)) {
		target = target ^ (0x100<<shift - 1) - x.position
	}
	binary.LittleEndian.PutUint32(x.operand[:], uint32(int32(target<<7)>>7))
	x.pending = x.operand[:]
	x.source.Discard(len(operand))
	return true
}
