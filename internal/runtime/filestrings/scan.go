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
	"slices"
	"unsafe"

	"github.com/cm2go/cm2go/internal/limits"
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
	// Strings are list elements: their semicolons are escaped.
	Strings []string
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
		if !s.takePlainRun() {
			s.takeCharacter()
		}
		if s.LengthMaximum > 0 && len(s.current()) == s.LengthMaximum {
			s.finish()
		}
		if len(s.text)+len(s.ends) > limits.ValueSize || len(s.ends) > limits.ListLength {
			return Result{}, fmt.Errorf("the result exceeds the limit of %d bytes or %d strings", limits.ValueSize, limits.ListLength)
		}
	}
	if len(s.current()) > 0 {
		s.finish()
	}
	return s.result(), s.err
}

type scanner struct {
	Options
	in     *bufio.Reader
	err    error
	offset int // bytes consumed

	text   []byte // the finished strings, end to end, then the current one
	ends   []int  // where each finished string ends in text
	start  int    // where the current string starts in text
	output int    // what counts against LimitOutput
	done   bool   // nothing more is to be read

	lastSelected []byte
	selected     bool
}

func (s *scanner) current() []byte { return s.text[s.start:] }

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
	for ; length+8 <= len(data); length += 8 {
		// A high bit marks each byte below a space or above a tilde.
		if word := binary.LittleEndian.Uint64(data[length:]); ((word-' '*ones)|(word+ones)|word)&highs != 0 {
			break
		}
	}
	for length < len(data) && isPlain(uint32(data[length])) {
		length++
	}
	return length
}

// doubleUpTo bounds the room that the text takes ahead of its need.
const doubleUpTo = 16 << 20

// takePlainRun adds as many plain bytes to the current string as the limits
// allow, and reports whether there were any.
func (s *scanner) takePlainRun() bool {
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
	run := s.peek(room)
	run = run[:plainLength(run)]
	if len(run) > cap(s.text)-len(s.text) {
		s.text = slices.Grow(s.text, max(len(run), min(len(s.text), doubleUpTo)))
	}
	s.text = append(s.text, run...)
	s.skip(len(run))
	return len(run) > 0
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
		s.text = append(s.text, byte(c))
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
		s.text = append(s.text, sequence...)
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
	s.text = s.text[:s.start]
	if len(current) < s.LengthMinimum {
		return
	}
	if s.Filter != nil {
		if !s.Filter(view(current)) {
			return
		}
		s.lastSelected, s.selected = append(s.lastSelected[:0], current...), true
	}
	s.output += len(current) + 1
	if s.LimitOutput != NoLimit && s.output >= s.LimitOutput {
		s.done = true
		return
	}
	if bytes.IndexByte(current, ';') < 0 {
		s.text = s.text[:s.start+len(current)]
	} else {
		s.text = append(s.text, bytes.ReplaceAll(current, []byte(";"), []byte(`\;`))...)
	}
	s.start = len(s.text)
	s.ends = append(s.ends, s.start)
	s.done = len(s.ends) == s.LimitCount
}

func (s *scanner) result() Result {
	result := Result{Strings: make([]string, len(s.ends)), LastSelected: view(s.lastSelected), Selected: s.selected}
	start := 0
	for i, end := range s.ends {
		result.Strings[i] = view(s.text[start:end])
		start = end
	}
	return result
}

// view returns b as a string without a copy.
func view(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }
