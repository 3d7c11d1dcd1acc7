package regex

const (
	// maxScratch bounds the bytes of the memo, and those of the stack.
	maxScratch = 256 << 20
	// freeWork is the work that any search may do without a memo, and
	// workPerByte what it earns with each byte that it reaches.
	freeWork    = 2048
	workPerByte = 16
	// keptWords is the largest memo that the next subject reuses.
	keptWords = 1 << 12
)

// memo records which choices have been tried at which offsets. The program
// cannot come back to a state without consuming a byte, and groups do not steer
// it, so a state that is met again has already failed.
//
// It is a matrix of bits, with a row for each offset from base on and a column
// for each choice, and has only as many rows as the search has needed.
type memo struct {
	bits  []uint64
	base  int
	width int
}

// account notes a failure at pos, and turns to the memo if they are too many.
func (re *Regexp) account(q *query, pos int) {
	q.work++
	q.reach = max(q.reach, pos)
	if !q.memoize && q.work > freeWork+workPerByte*q.reach {
		q.memoize = true
		re.memo.reset(re.found.Start[0])
	}
}

func (m *memo) reset(base int) {
	if cap(m.bits) > keptWords {
		m.bits = nil
	}
	m.bits, m.base = m.bits[:0], base
}

// forgetBefore drops rows that an attempt from start cannot reach, once they are
// half of the memo.
func (m *memo) forgetBefore(start int) {
	blocks := (start - m.base) / 64 // of 64 rows, which fill whole words
	if words := min(blocks*m.width, len(m.bits)); 2*words >= len(m.bits) {
		m.bits = m.bits[:copy(m.bits, m.bits[words:])]
		m.base += blocks * 64
	}
}

// resume prepares for a search from the end of the previous match. What failed
// beyond that offset still fails; the states at it may have led to the match.
func (m *memo) resume(from int) {
	row := (from - m.base) * m.width
	for bit := row; bit < min(row+m.width, len(m.bits)*64); bit++ {
		m.bits[bit/64] &^= 1 << (bit % 64)
	}
}

// visit records a choice at pos, and reports whether it is new.
func (re *Regexp) visit(in *instruction, pos int) bool {
	m := &re.memo
	bit := uint((pos-m.base)*m.width + int(in.column))
	word, mask := int(bit/64), uint64(1)<<(bit%64)
	if word >= len(m.bits) {
		if word >= maxScratch/8 {
			re.giveUp()
		}
		m.bits = append(m.bits, make([]uint64, word+1-len(m.bits))...)
	}
	isNew := m.bits[word]&mask == 0
	m.bits[word] |= mask
	return isNew
}

// spanUntried is span for a loop that stops short of the offsets at which it has
// ended before. The result is below pos+loop.min if it has no new way to end.
func (re *Regexp) spanUntried(loop *instruction, subject string, pos int) int {
	if loop.min == 0 && !re.visit(loop, pos) {
		return pos - 1
	}
	for loop.class.table[byteAt(subject, pos)] != 0 && re.visit(loop, pos+1) {
		pos++
	}
	return pos
}
