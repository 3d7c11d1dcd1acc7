package regex

import (
	"math/bits"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/textops"
)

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

func newQuery(subject string) query {
	return query{subject: subject, notEmptyAt: -1, requiredAt: -1}
}

// search looks for the first match at or after from, and leaves it in re.found.
func (re *Regexp) search(q *query, from int) bool {
	if re.fixed != nil {
		start := re.fixed.index(q.subject, from)
		if start >= 0 {
			re.fixed.place(&re.found, start)
		}
		return start >= 0
	}
	if q.memoize {
		re.memo.resume(from)
	}
	e := &re.entry
	if e.anchored {
		return from == q.begin && re.start.first.has(byteAt(q.subject, from)) && re.attempt(q, from)
	}
	if e.tail != nil {
		from += finalRun(e.tail, q.subject[from:])
	}
	for start := from; ; start++ {
		if e.prefix == "" {
			start = e.nextStart(q.subject, start)
		} else if start = e.nextPrefix(q.subject, start); start < 0 {
			return false
		}
		if start == len(q.subject) && !re.start.first.has(0) {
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
			start = span(e.loop, q.subject, start)
		}
		if byteAt(q.subject, start) == 0 {
			return false
		}
	}
}

// nextStart returns the first offset at or after from that is worth an attempt,
// or else that of the end or a NUL.
func (e *entry) nextStart(subject string, from int) int {
	for skips := e.skips; uint(from) < uint(len(subject)); from++ {
		if c := subject[from]; skips[c] == 0 && (c == 0 || e.seconds.has(byteAt(subject, from+1))) {
			break
		}
	}
	return from
}

// nextPrefix returns where the prefix next occurs before any NUL, or -1.
func (e *entry) nextPrefix(subject string, from int) int {
	i := strings.Index(subject[from:], e.prefix)
	if i < 0 || i > 0 && strings.IndexByte(subject[from:from+i], 0) >= 0 {
		return -1
	}
	return from + i
}

// finalRun returns the start of the run of class that ends text.
func finalRun(class *byteTable, text string) int {
	start := lengthBefore(text, 0)
	for start > 0 && class[text[start-1]] != 0 {
		start--
	}
	return start
}

// span returns the end of the run of class that starts at pos.
func span(class *byteTable, subject string, pos int) int {
	for uint(pos) < uint(len(subject)) && class[subject[pos]] != 0 {
		pos++
	}
	return pos
}

// spanSparse is span for a loop such as .* or [^:]*, at the speed of IndexByte.
func (re *Regexp) spanSparse(stop byte, subject string, pos int) int {
	const few, short, window = 32, 256, 4096
	// Most runs that have a stop are over before a call would have paid.
	for end := min(pos+few, len(subject)-7); stop != 0 && pos < end; pos += 8 {
		word := textops.WordAt(subject, pos)
		if ends := textops.ZeroBytes(word) | textops.ZeroBytes(word^uint64(stop)*textops.EachByte); ends != 0 {
			return pos + bits.TrailingZeros64(ends)/8
		}
	}
	if stop != 0 {
		// By windows, so that an early NUL spares the search for a distant stop.
		for {
			text := subject[pos:min(pos+window, len(subject))]
			n := lengthBefore(text[:lengthBefore(text, stop)], 0)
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
