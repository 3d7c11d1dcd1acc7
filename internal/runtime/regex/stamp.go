package regex

import "bytes"

const (
	// manyBytes is the length of subject from which a stamp repays its set-up.
	manyBytes = 256
	// rowBytes is about how much a stamp writes at a time, which stays in the cache.
	rowBytes = 1024
)

// A stamp writes the replacements for a fixed pattern. They all have the same
// layout, so a row of adjacent matches is one copy of a template, with columns of
// bytes from the subject dropped into it.
type stamp struct {
	width, size int // of a match, and of its replacement
	perRow      int
	row         []byte
	holes       []hole
}

// A hole is where a group goes.
type hole struct{ to, from, length int }

func newStamp(f *fixedPattern, parts []part) *stamp {
	s := &stamp{width: len(f.classes)}
	for _, p := range parts {
		s.row = append(s.row, p.text...)
		if p.group >= 0 {
			from, end := f.offsets.Start[p.group], f.offsets.End[p.group]
			s.holes = append(s.holes, hole{len(s.row), from, end - from})
			s.row = append(s.row, make([]byte, end-from)...)
		}
	}
	s.size = len(s.row)
	s.perRow = 1 + rowBytes/max(s.size, 1)
	s.row = bytes.Repeat(s.row, s.perRow)
	return s
}

// fill writes the groups of matches to row, which has the template for each.
func (s *stamp) fill(row []byte, matches string) {
	const longHole = 7
	size, width := s.size, s.width
	for _, h := range s.holes {
		if h.length >= longHole {
			for to, from := h.to, h.from; to < len(row); to, from = to+size, from+width {
				copy(row[to:], matches[from:from+h.length])
			}
			continue
		}
		if h.length == 1 {
			copyBytes(row[h.to:], size, matches[h.from:], width)
		}
		for done := 0; done < h.length && h.length > 1; done += 2 {
			i := min(done, h.length-2)
			copyPairs(row[h.to+i:], size, matches[h.from+i:], width)
		}
	}
}

// copyBytes and copyPairs copy a column. They are not inlined, so that their
// loops have the registers to themselves.
//
//go:noinline
func copyBytes(to []byte, toStep int, from string, fromStep int) {
	for t, f := 0, 0; uint(t) < uint(len(to)); t, f = t+toStep, f+fromStep {
		to[t] = from[f]
	}
}

//go:noinline
func copyPairs(to []byte, toStep int, from string, fromStep int) {
	to, nextTo, nextFrom := to[:len(to)-1], to[1:], from[1:]
	for t, f := 0, 0; uint(t) < uint(len(nextTo)) && uint(f) < uint(len(nextFrom)); t, f = t+toStep, f+fromStep {
		to[t], nextTo[t] = from[f], nextFrom[f]
	}
}

// stampRest replaces the matches of a fixed pattern that follow m, and moves that
// on to the last one.
func (o *output) stampRest(fixed *fixedPattern, parts []part, keepBetween bool, m *Match) {
	s, subject := newStamp(fixed, parts), o.subject
	o.flush()
	for {
		start := fixed.index(subject, o.consumed)
		if start < 0 {
			break
		}
		count := 1
		if end := start + s.width; fixed.skips[byteAt(subject, end)] == 0 {
			count += fixed.adjacent(subject[end:min(start+s.perRow*s.width, len(subject))])
		}
		between, row := subject[o.consumed:start], s.row[:count*s.size]
		if !keepBetween {
			between = ""
		}
		if o.consumed = start + count*s.width; !o.reserve(len(between) + len(row)) {
			break
		}
		o.put(between)
		at := len(o.buffer)
		o.buffer = o.buffer[:at+len(row)]
		if copy(o.buffer[at:], row); s.holes != nil {
			s.fill(o.buffer[at:], subject[start:])
		}
	}
	fixed.place(m, o.consumed-s.width)
}
