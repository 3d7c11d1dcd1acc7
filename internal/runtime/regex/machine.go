package regex

import "strings"

const (
	// maxChoices keeps the stack within maxScratch.
	maxChoices = maxScratch / 24
	// keptChoices is the largest stack that outlives its attempt.
	keptChoices = 1 << 12
)

// choice is an entry of the backtracking stack. What it means depends on the
// instruction at pc:
//
//	opSplit          its other way is still to be tried at pos
//	opLoop           it may still end at any offset from low to pos
//	opOptional       likewise
//	opOpen, opClose  the group had this pos before
type choice struct{ pc, pos, low int }

// attempt runs the program from start. If it fails, every conditional group is
// as it was.
func (re *Regexp) attempt(q *query, start int) bool {
	re.stack = re.stack[:0]
	if q.memoize {
		re.memo.forgetBefore(start)
	}
	re.found.Start[0] = start
	end, ok := re.run(q, start)
	re.found.End[0] = end
	if cap(re.stack) > keptChoices {
		re.stack = nil
	}
	return ok
}

// run is the machine. In its switch, continue goes on and break backtracks.
func (re *Regexp) run(q *query, pos int) (end int, ok bool) {
	program, subject := re.program, q.subject
	for pc := 0; ; {
		switch in := &program[pc]; in.op {
		case opLiteral:
			if byteAt(subject, pos) == in.text[0] && (len(in.text) == 1 || strings.HasPrefix(subject[pos:], in.text)) {
				pc, pos = pc+1, pos+len(in.text)
				continue
			}
		case opClasses:
			if matchClasses(in.classes, subject[pos:]) {
				pc, pos = pc+1, pos+len(in.classes)
				continue
			}
		case opLoop:
			low, from := pos+in.min, pos
			switch {
			case q.memoize:
				pos = re.spanUntried(in, subject, pos)
			case in.sparse:
				pos = re.spanSparse(in, subject, pos)
			default:
				pos = span(in.table, subject, pos)
			}
			if pos < low {
				break
			}
			q.work += pos - from
			if pos > low && !in.possessive {
				re.stack = append(re.stack, choice{pc, pos - 1, low})
			}
			pc++
			continue
		case opOptional:
			if q.memoize && !re.visit(in, pos) {
				break
			}
			if in.class.has(byteAt(subject, pos)) {
				if !in.possessive {
					re.stack = append(re.stack, choice{pc, pos, pos})
				}
				pos++
			}
			pc++
			continue
		case opSplit:
			if len(re.stack) > maxChoices {
				giveUp()
			}
			if q.memoize && !re.visit(in, pos) {
				break
			}
			q.work++
			c := byteAt(subject, pos)
			if !program[in.next].first.has(c) {
				pc = in.other
				continue
			}
			if program[in.other].first.has(c) {
				re.stack = append(re.stack, choice{pc: pc, pos: pos})
			}
			pc = in.next
			continue
		case opJump:
			pc = in.next
			continue
		case opOpen:
			re.note(in, pc, &re.found.Start[in.group], pos)
			pc++
			continue
		case opClose:
			re.note(in, pc, &re.found.End[in.group], pos)
			pc++
			continue
		case opBegin:
			if pos == q.begin {
				pc++
				continue
			}
		case opEnd:
			if byteAt(subject, pos) == 0 {
				pc++
				continue
			}
		case opMatch:
			if pos != q.notEmptyAt {
				return pos, true
			}
		}
		if pc, pos, ok = re.backtrack(q, pos); !ok {
			return 0, false
		}
	}
}

// note sets a bound of a group. Only a conditional group needs its old bound
// back on failure, as any match sets the others anew; and only the oldest bound
// since the last real choice, which keeps (a|b)* from growing the stack.
func (re *Regexp) note(in *instruction, pc int, bound *int, pos int) {
	if in.conditional && !re.isSaved(pc) {
		re.stack = append(re.stack, choice{pc: pc, pos: *bound})
	}
	*bound = pos
}

func (re *Regexp) isSaved(pc int) bool {
	for i := len(re.stack) - 1; i >= 0; i-- {
		saved := re.stack[i].pc
		if op := re.program[saved].op; saved == pc || op != opOpen && op != opClose {
			return saved == pc
		}
	}
	return false
}

// backtrack returns the latest choice that is still open after a failure at
// failedAt.
func (re *Regexp) backtrack(q *query, failedAt int) (pc, pos int, ok bool) {
	re.account(q, failedAt)
	for len(re.stack) > 0 {
		top := &re.stack[len(re.stack)-1]
		pc, pos = top.pc, top.pos
		switch in := &re.program[pc]; in.op {
		case opOpen:
			re.found.Start[in.group] = pos
		case opClose:
			re.found.End[in.group] = pos
		case opSplit:
			re.stack = re.stack[:len(re.stack)-1]
			return in.other, pos, true
		default:
			follow := &re.program[pc+1].first
			for low := top.low; pos >= low; pos-- {
				if follow.has(q.subject[pos]) {
					top.pos = pos - 1
					return pc + 1, pos, true
				}
			}
		}
		re.stack = re.stack[:len(re.stack)-1]
	}
	return 0, 0, false
}
