package regex

// analyze works out the bytes at which each instruction can lead to a match, and
// from those the loops that are possessive.
func analyze(program []instruction) {
	// Only the jump back of a repeated group needs more than one pass.
	for changed := true; changed; {
		changed = false
		for pc := len(program) - 1; pc >= 0; pc-- {
			if first := firstBytes(program, pc); first != program[pc].first {
				program[pc].first, changed = first, true
			}
		}
	}
	for pc := range program {
		if in := &program[pc]; in.op == opLoop || in.op == opOptional {
			in.possessive = in.class.intersect(program[pc+1].first) == byteSet{}
		}
	}
}

func firstBytes(program []instruction, pc int) byteSet {
	switch in := &program[pc]; in.op {
	case opLiteral:
		return singleByte(in.text[0])
	case opClasses:
		return in.class
	case opLoop, opOptional:
		if in.min > 0 {
			return in.class
		}
		return in.class.union(program[pc+1].first)
	case opSplit:
		return program[in.next].first.union(program[in.other].first)
	case opJump:
		return program[in.next].first
	case opEnd:
		return singleByte(0).intersect(program[pc+1].first)
	case opMatch:
		return everyByte()
	}
	return program[pc+1].first
}

// entry is what is known about the places where a match can begin.
type entry struct {
	anchored bool       // only where ^ matches
	prefix   string     // only at this text
	starts   *byteTable // only at these bytes; it holds NUL, to stop a scan
	required string     // only if this text comes later
	// loop is the loop that the pattern begins with, if any. When an attempt
	// fails, so would one from any later byte that the loop has run over.
	loop *instruction
}

func findEntry(program []instruction) entry {
	if isAnchored(program) {
		return entry{anchored: true}
	}
	var e entry
	lead := 0
	for program[lead].op == opOpen {
		lead++
	}
	switch in := &program[lead]; in.op {
	case opLiteral:
		e.prefix = in.text
	case opLoop:
		e.loop = in
	}
	if e.prefix == "" {
		e.starts = program[0].first.union(singleByte(0)).table()
	}
	for pc := range program {
		in := &program[pc]
		if in.op == opLiteral && !in.conditional && len(in.text) > max(len(e.required), len(e.prefix)) {
			e.required = in.text
		}
	}
	return e
}

// isAnchored reports whether every way into the program meets ^ first.
func isAnchored(program []instruction) bool {
	// Nothing but groups and splits is passed, and those lead forward.
	for pending := []int{0}; len(pending) > 0; {
		pc := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch in := &program[pc]; in.op {
		case opBegin:
		case opOpen:
			pending = append(pending, pc+1)
		case opSplit:
			pending = append(pending, in.other, in.next)
		default:
			return false
		}
	}
	return true
}
