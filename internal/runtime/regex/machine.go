package regex

import "strings"

const (
	// maxChoices keeps the stack within maxScratch.
	maxChoices = maxScratch / 24
	// keptChoices is the largest stack that outlives its attempt.
	keptChoices = 1 << 12
)

// choice is an entry of the backtracking stack. What it means depends on the
// instruction:
//
//	opSplit     its other way is still to be tried at pos
//	opLoop      it may still end at any offset from low to pos
//	opOptional  likewise
//	opSave      the bound had this pos before
type choice struct {
	in       *instruction
	pos, low int
}

// attempt is the machine: it runs the program from pos. In its switch, continue
// goes on and break backtracks.
func (re *Regexp) attempt(q *query, pos int) bool {
	re.found.Start[0] = pos
	for _, bound := range re.conditionalBounds {
		*bound = -1
	}
	if q.memoize {
		re.memo.forgetBefore(pos)
	}
	for in := re.start; ; {
		if in.mark != nil {
			*in.mark = pos
		}
		switch in.op {
		case opLiteral:
			if byteAt(q.subject, pos) == in.lead && (len(in.text) == 1 || strings.HasPrefix(q.subject[pos:], in.text)) {
				in, pos = in.then, pos+len(in.text)
				continue
			}
		case opClasses:
			if matchClasses(in.classes, q.subject, pos) {
				in, pos = in.then, pos+len(in.classes)
				continue
			}
		case opLoop:
			low := pos + int(in.min)
			switch {
			case q.memoize:
				pos = re.spanUntried(in, q.subject, pos)
			case in.class.sparse:
				pos = re.spanSparse(in.class.stop, q.subject, pos)
			default:
				pos = span(&in.class.table, q.subject, pos)
			}
			if pos < low {
				break
			}
			q.work += pos - low
			if !in.possessive && pos > low {
				re.stack = append(re.stack, choice{in, pos - 1, low})
			}
			in = in.then
			continue
		case opOptional:
			if q.memoize && !re.visit(in, pos) {
				break
			}
			if in.class.table[byteAt(q.subject, pos)] != 0 {
				if !in.possessive {
					re.stack = append(re.stack, choice{in, pos, pos})
				}
				pos++
			}
			in = in.then
			continue
		case opSplit:
			if q.memoize && !re.visit(in, pos) {
				break
			}
			if in.class != nil && !q.memoize {
				last := max(span(&in.class.table, q.subject, pos)-1, pos)
				q.work, pos = q.work+last-pos, last
			}
			q.work++
			c := byteAt(q.subject, pos)
			if !in.then.first.has(c) {
				in = in.otherwise
				// The other branches of an alternation that cannot begin here.
				for in.op == opSplit && in.mark == nil && !in.then.first.has(c) {
					in = in.otherwise
				}
				continue
			}
			if in.otherwise.first.has(c) {
				if len(re.stack) > maxChoices {
					re.giveUp()
				}
				re.stack = append(re.stack, choice{in: in, pos: pos})
			}
			in = in.then
			continue
		case opJump:
			in = in.then
			continue
		case opSave:
			if re.mayBeRestored(in.bound) {
				re.stack = append(re.stack, choice{in: in, pos: *in.bound})
			}
			*in.bound = pos
			in = in.then
			continue
		case opBegin:
			if pos == q.begin {
				in = in.then
				continue
			}
		case opEnd:
			if byteAt(q.subject, pos) == 0 {
				in = in.then
				continue
			}
		case opMatch:
			if pos != q.notEmptyAt {
				re.found.End[0] = pos
				re.dropChoices()
				return true
			}
		}
		if re.account(q, pos); len(re.stack) == 0 {
			return false
		}
		if in, pos = re.backtrack(q.subject); in == nil {
			re.dropChoices()
			return false
		}
	}
}

func (re *Regexp) dropChoices() {
	if re.stack = re.stack[:0]; cap(re.stack) > keptChoices {
		re.stack = nil
	}
}

// mayBeRestored reports whether backtracking could need the present value of a
// bound. It needs only the oldest since the last real choice, which keeps (a|b)*
// from growing the stack.
func (re *Regexp) mayBeRestored(bound *int) bool {
	for i := len(re.stack) - 1; i >= 0; i-- {
		if in := re.stack[i].in; in.op != opSave || in.bound == bound {
			return in.op != opSave
		}
	}
	return false
}

// backtrack returns the way on from the latest choice that is still open, or nil.
func (re *Regexp) backtrack(subject string) (*instruction, int) {
	for len(re.stack) > 0 {
		top := &re.stack[len(re.stack)-1]
		switch in := top.in; in.op {
		case opSave:
			*in.bound = top.pos
		case opSplit:
			re.stack = re.stack[:len(re.stack)-1]
			return in.otherwise, top.pos
		default:
			follow, ends := &in.then.first, subject[top.low:top.pos+1]
			for i := len(ends) - 1; i >= 0; i-- {
				if follow.has(ends[i]) {
					top.pos = top.low + i - 1
					return in.then, top.low + i
				}
			}
		}
		re.stack = re.stack[:len(re.stack)-1]
	}
	return nil, 0
}
