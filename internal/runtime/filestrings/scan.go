// Package filestrings picks the runs of printable text out of a file, as
// file(STRINGS) does, and decodes the hex-record formats that it understands.
//
// The input is read in pieces, so a limit on the count or the input makes a
// scan of a large file cheap.
package filestrings

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"math/bits"

	"github.com/cm2go/cm2go/internal/limits"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// NoLimit lifts LimitInput or LimitOutput, for which zero is a real limit.
const NoLimit = -1

// Options are those of file(STRINGS).
type Options struct {
	LengthMinimum  int
	LengthMaximum  int // zero for none
	LimitCount     int // zero for none
	LimitInput     int
	LimitOutput    int
	NewlineConsume bool
	Encoding       Encoding
	// Filter, if set, selects strings. Its argument is valid only in the call.
	Filter func(text string) bool
}

// Result is what a scan found.
type Result struct {
	// Strings is a list. Their own semicolons are escaped.
	Strings value.Value
	// LastSelected is the last string that Filter accepted, if Selected. It
	// is not escaped, and LimitOutput may have kept it out of Strings.
	LastSelected string
	Selected     bool
}

// Scan reads the strings of r.
func Scan(r *bufio.Reader, options Options) (Result, error) {
	s := scanner{Options: options, in: r}
	s.skipByteOrderMark()
	for !s.done && (s.LimitInput == NoLimit || s.offset < s.LimitInput) && len(s.peek(1)) > 0 {
		if !s.takePlain() {
			s.takeCharacter()
		}
		if s.LengthMaximum > 0 && len(s.current()) == s.LengthMaximum {
			s.finish()
		}
		if s.size+len(s.text)+s.count > limits.ValueSize || s.count > limits.ListLength {
			return Result{}, fmt.Errorf("the result exceeds the limit of %d bytes or %d strings", limits.ValueSize, limits.ListLength)
		}
	}
	if len(s.current()) > 0 {
		s.finish()
	}
	return Result{s.list(), view(s.lastSelected), s.selected}, s.err
}

type scanner struct {
	Options
	in     *bufio.Reader
	err    error
	offset int // bytes consumed

	store
	output int  // what counts against LimitOutput
	done   bool // nothing more is to be read

	lastSelected []byte
	selected     bool
}

// peek returns the next n bytes, or all that are left.
func (s *scanner) peek(n int) []byte {
	next, err := s.in.Peek(n)
	if err != nil && err != io.EOF {
		s.err = err
	}
	return next
}

func (s *scanner) skip(n int) {
	n, _ = s.in.Discard(n) // they have been peeked at
	s.offset += n
}

func isPlain(c uint32) bool { return c-' ' <= '~'-' ' || c == '\t' }

// plainLength counts the plain bytes at the start of data.
func plainLength(data []byte) (length int) {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	for length < len(data)-7 {
		// The lowest high bit marks the first byte below a space or above a tilde.
		word := binary.LittleEndian.Uint64(data[length : length+8])
		others := ((word - ' '*ones) | (word + ones) | word) & highs
		if others == 0 {
			length += 8
		} else if length += bits.TrailingZeros64(others) / 8; data[length] == '\t' {
			length++
		} else {
			return length
		}
	}
	for length < len(data) && isPlain(uint32(data[length])) {
		length++
	}
	return length
}

// takePlain takes as many plain bytes and whole lines of them as have been read
// and the limits allow, and reports whether there were any.
func (s *scanner) takePlain() bool {
	if s.Encoding.unitSize() > 1 {
		return false
	}
	room := s.in.Buffered()
	if s.LimitInput != NoLimit {
		room = min(room, s.LimitInput-s.offset)
	}
	// A UTF-8 character can step over the maximum, which then ends nothing.
	if left := s.LengthMaximum - len(s.current()); left > 0 {
		room = min(room, left)
	}
	rest := s.peek(room)
	for !s.done {
		n := plainLength(rest)
		s.add(rest[:n])
		if rest = rest[n:]; len(rest) == 0 || rest[0] != '\n' || s.NewlineConsume || s.LengthMaximum > 0 {
			break
		}
		s.finish()
		rest = rest[1:]
	}
	s.skip(room - len(rest))
	return len(rest) < room
}

func (s *scanner) takeCharacter() {
	unit := s.peek(s.Encoding.unitSize())
	c := s.Encoding.decode(unit)
	if s.Encoding == UTF8 && 0xC0 <= c && c < 0xF8 {
		s.takeSequence(bits.LeadingZeros8(^unit[0]))
		return
	}
	s.skip(len(unit))
	switch {
	case c == '\r':
	case isPlain(c) || c == '\n' && s.NewlineConsume:
		s.add([]byte{byte(c)})
	default:
		s.breakAt(c)
	}
}

// takeSequence reads a UTF-8 character of the given size. Only its shape is
// checked: CMake accepts overlong forms and surrogates.
func (s *scanner) takeSequence(size int) {
	sequence := s.peek(size)
	n := 1
	for n < len(sequence) && sequence[n]&0xC0 == 0x80 {
		n++
	}
	switch n {
	case size:
		s.add(sequence)
		s.skip(size)
	case len(sequence):
		s.breakAt(0)
		s.skip(n)
	default:
		// CMake acts on the offending byte now, and again when it gets there.
		s.breakAt(uint32(sequence[n]))
		s.skip(1)
	}
}

// breakAt ends the current string. Only the end of a line can end an empty one.
func (s *scanner) breakAt(c uint32) {
	if len(s.current()) > 0 || c == '\n' && !s.NewlineConsume {
		s.finish()
	}
}

// finish keeps or drops the current string.
func (s *scanner) finish() {
	current := s.current()
	if len(current) < s.LengthMinimum || s.Filter != nil && !s.Filter(view(current)) {
		s.dropCurrent()
		return
	}
	if s.Filter != nil {
		s.lastSelected, s.selected = append(s.lastSelected[:0], current...), true
	}
	s.output += len(current) + 1
	if s.LimitOutput != NoLimit && s.output >= s.LimitOutput {
		s.dropCurrent()
		s.done = true
		return
	}
	if bytes.IndexByte(current, ';') >= 0 {
		s.dropCurrent()
		s.add(bytes.ReplaceAll(current, []byte(";"), []byte(`\;`)))
	}
	s.keepCurrent()
	s.done = s.count == s.LimitCount
}
