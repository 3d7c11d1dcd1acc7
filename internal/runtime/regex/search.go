package regex

import "strings"

// query is the state of one search, or of a series of them along one subject.
type query struct {
	subject string
	begin   int // where ^ matches
	// notEmptyAt is an offset at which an empty match does not count, or -1.
	notEmptyAt int
	// requiredAt is where the pattern's required text was last seen, or -1.
	requiredAt int

	// The memo comes into use when the work done is out of proportion to the
	// furthest offset reached.
	work, reach int
	memoize     bool
}

func (re *Regexp) newQuery(subject string) query {
	return query{subject: subject, notEmptyAt: -1, requiredAt: -1}
}

// search looks for the first match at or after from, and leaves it in re.found.
func (re *Regexp) search(q *query, from int) bool {
	if re.fixed != nil {
		start := re.fixed.index(q.subject, from)
		if start >= 0 {
			re.fixed.place(&re.found, re.groups, start)
		}
		return start >= 0
	}
	for n := 1; n < re.groups; n++ {
		re.found.Start[n], re.found.End[n] = -1, -1
	}
	if q.memoize {
		re.memo.resume(from)
	}
	e := &re.entry
	if e.anchored {
		return from == q.begin && re.attempt(q, from)
	}
	for start := from; ; start++ {
		if start = e.candidate(q.subject, start); start < 0 {
			return false
		}
		if e.required != "" && q.requiredAt < start {
			i := strings.Index(q.subject[start:], e.required)
			if i < 0 {
				return false
			}
			q.requiredAt = start + i
		}
		if re.attempt(q, start) {
			return true
		}
		if e.loop != nil {
			start = span(e.loop.table, q.subject, start)
		}
		if byteAt(q.subject, start) == 0 {
			return false
		}
	}
}

// candidate returns the first offset at or after from that is worth an attempt,
// or -1. It never passes a NUL.
func (e *entry) candidate(subject string, from int) int {
	if e.prefix != "" {
		i := strings.Index(subject[from:], e.prefix)
		if i < 0 || i > 0 && strings.IndexByte(subject[from:from+i], 0) >= 0 {
			return -1
		}
		return from + i
	}
	starts := e.starts
	for uint(from) < uint(len(subject)) && !starts[subject[from]] {
		from++
	}
	return from
}

// span returns the end of the run of class that starts at pos.
func span(class *byteTable, subject string, pos int) int {
	for uint(pos) < uint(len(subject)) && class[subject[pos]] {
		pos++
	}
	return pos
}

// spanSparse is span for a loop such as .* or [^:]*, at the speed of IndexByte.
func (re *Regexp) spanSparse(loop *instruction, subject string, pos int) int {
	const short, window = 256, 4096
	if loop.stop != 0 {
		// By windows, so that an early NUL spares the search for a distant stop.
		for {
			text := subject[pos:min(pos+window, len(subject))]
			n := lengthBefore(text[:lengthBefore(text, loop.stop)], 0)
			if pos += n; n < window {
				return pos
			}
		}
	}
	rest := subject[pos:]
	if len(rest) < short {
		return pos + lengthBefore(rest, 0)
	}
	// A script that eats a text from the front matches (.*)$ on ever shorter
	// tails of the same memory, for which this comparison takes constant time.
	if strings.HasSuffix(re.nulFree, rest) {
		return len(subject)
	}
	n := lengthBefore(rest, 0)
	if n == len(rest) {
		re.nulFree = rest
	}
	return pos + n
}

// lengthBefore returns the offset of the first c in text, or its length.
func lengthBefore(text string, c byte) int {
	if i := strings.IndexByte(text, c); i >= 0 {
		return i
	}
	return len(text)
}
