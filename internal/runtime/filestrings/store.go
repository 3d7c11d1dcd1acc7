package filestrings

import (
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/value"
)

// Chunks double from the one size to the other. Nothing is copied as the result
// grows, and a string that a script keeps holds on to its own chunk alone.
const smallestChunk, largestChunk = 256, 32 << 10

// store holds the strings that a scan has found, and the one that it is reading.
type store struct {
	chunk
	full  []chunk
	start int // of the current string in text
	count int // of the finished strings
	size  int // of the text of the full chunks
}

type chunk struct {
	text []byte  // strings, end to end
	ends []int32 // of the finished ones
}

func (s *store) current() []byte { return s.text[s.start:] }

// add extends the current string.
func (s *store) add(more []byte) {
	if len(more) > cap(s.text)-len(s.text) {
		s.startChunk(len(more))
	}
	s.text = append(s.text, more...)
}

func (s *store) startChunk(more int) {
	current := s.current()
	if len(s.ends) > 0 {
		s.full, s.size = append(s.full, chunk{s.text[:s.start], s.ends}), s.size+s.start
	}
	size := max(min(2*cap(s.text), largestChunk), smallestChunk, len(current)+len(current)/2+more)
	s.chunk, s.start = chunk{append(make([]byte, 0, size), current...), make([]int32, 0, len(s.ends)+len(s.ends)/4)}, 0
}

func (s *store) dropCurrent() { s.text = s.text[:s.start] }

func (s *store) keepCurrent() {
	s.start = len(s.text)
	s.ends = append(s.ends, int32(s.start))
	s.count++
}

// list returns the finished strings.
func (s *store) list() value.Value {
	items := make([]value.Value, 0, s.count)
	for _, c := range append(s.full, s.chunk) {
		text, start := view(c.text), int32(0)
		// Where this holds, the list need not search each string for its syntax. A
		// semicolon would have brought a backslash.
		plain := !strings.Contains(text, "[") && !strings.Contains(text, "]") && !strings.Contains(text, `\`)
		for _, end := range c.ends {
			if plain {
				items = append(items, value.Word(text[start:end]))
			} else {
				items = append(items, value.Text(text[start:end]))
			}
			start = end
		}
	}
	return value.List(items)
}

func view(b []byte) string { return value.Bytes(b).String() }
