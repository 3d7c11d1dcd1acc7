package regex

import "slices"

// analyze works out the bytes at which each instruction can lead to a match, and
// from those the loops that are possessive and the strides of repeated groups.
func analyze(program []instruction, classes *classCache) {
	// Only the jump back of a repeated group needs more than one pass.
	for changed, repeats := true, true; changed && repeats; {
		changed, repeats = false, false
		for pc := len(program) - 1; pc >= 0; pc-- {
			in := &program[pc]
			if first := firstBytes(program, pc); first != in.first {
				in.first, changed = first, true
			}
			repeats = repeats || in.op == opSplit && int(in.next) < pc
		}
	}
	certain := true // that a match follows
	for pc := len(program) - 2; pc >= 0; pc-- {
		in := &program[pc]
		if in.op == opLoop || in.op == opOptional {
			in.possessive = certain || in.class.intersect(program[pc+1].first) == byteSet{}
		}
		if in.op == opSplit && int(in.next) < pc {
			if stride := strideBytes(program, pc); stride != (byteSet{}) {
				in.class = classes.of(stride)
			}
		}
		certain = in.op == opClose && certain || in.op == opJump && program[in.next].op == opMatch
	}
}

// strideBytes returns the bytes for which the group that the split at again repeats
// has no choice but to take that one byte and come back, as ([^"]|\\.)* has for a
// letter. Of a run of them, only the last leaves a trace.
func strideBytes(program []instruction, again int) (stride byteSet) {
	pc := program[again].next
	if program[pc].op == opOpen {
		pc++
	}
	contested := program[again+1].first
	for more := true; more; pc = program[pc].other {
		branch, later := pc, byteSet{}
		if more = program[pc].op == opSplit && program[pc].next > pc; more {
			branch, later = program[pc].next, program[program[pc].other].first
		}
		in, after := &program[branch], int(branch+1)
		if program[after].op == opJump {
			after = int(program[after].next)
		}
		if program[after].op == opClose {
			after++
		}
		if after == again && len(in.text)+len(in.classes) == 1 {
			stride = stride.union(in.first.intersect(contested.union(later).complement()))
		}
		contested = contested.union(in.first)
	}
	return stride
}

func firstBytes(program []instruction, pc int) byteSet {
	switch in := &program[pc]; in.op {
	case opLiteral:
		return singleByte(in.text[0])
	case opClasses:
		return in.classes[0].byteSet
	case opLoop, opOptional:
		if in.min > 0 {
			return in.class.byteSet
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
	skips    *byteTable // never at these bytes; it lacks NUL, to stop a scan
	seconds  byteSet    // only one byte before one of these
	tail     *byteTable // only in the run of these bytes that ends the subject
	required string     // only if this text comes later
	// loop is the class of the loop that the pattern begins with, if any. When an
	// attempt fails, so would one from any later byte that the loop has run over.
	loop *byteTable
}

func findEntry(program []instruction, classes *classCache) entry {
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
		e.loop = &in.class.table
	}
	if e.prefix == "" {
		e.skips, e.seconds = &classes.of(program[0].first.negated()).table, secondBytes(program)
	}
	if held, ok := tailBytes(program); ok {
		e.tail = &classes.of(held).table
	}
	for pc := range program {
		in := &program[pc]
		if in.op == opLiteral && !in.conditional && len(in.text) > max(len(e.required), len(e.prefix)) {
			e.required = in.text
		}
	}
	return e
}

// secondBytes returns the bytes that can come after the first one of a match.
func secondBytes(program []instruction) byteSet {
	// No jump leads back before a byte is consumed, so one pass is enough.
	var few [16]byteSet
	seconds := slices.Grow(few[:0], len(program))[:len(program)]
	for pc := len(program) - 1; pc >= 0; pc-- {
		switch in := &program[pc]; {
		case in.op == opMatch:
			seconds[pc] = everyByte()
		case len(in.classes) > 1:
			seconds[pc] = in.classes[1].byteSet
		case len(in.text) > 1:
			seconds[pc] = singleByte(in.text[1])
		case in.op == opLiteral, in.op == opClasses:
			seconds[pc] = program[pc+1].first
		case in.op == opLoop, in.op == opOptional:
			if seconds[pc] = program[pc+1].first.union(in.class.byteSet); in.min == 0 {
				seconds[pc] = seconds[pc].union(seconds[pc+1])
			}
		case in.op == opSplit:
			seconds[pc] = seconds[in.next].union(seconds[in.other])
		case in.op == opJump:
			seconds[pc] = seconds[in.next]
		default:
			seconds[pc] = seconds[pc+1]
		}
	}
	return seconds[0]
}

// tailBytes returns all the bytes that a match can hold, if it must reach the end
// of the subject and they are few enough to tell anything.
func tailBytes(program []instruction) (held byteSet, ok bool) {
	last := len(program) - 1
	for last > 0 && (program[last].op == opMatch || program[last].op == opClose) {
		last--
	}
	if program[last].op != opEnd || program[last].conditional {
		return held, false
	}
	for pc := range program {
		in := &program[pc]
		if in.op == opLoop || in.op == opOptional {
			if in.class.sparse {
				return held, false
			}
			held = held.union(in.class.byteSet)
		}
		for _, class := range in.classes {
			held = held.union(class.byteSet)
		}
		for i := range len(in.text) {
			held.add(in.text[i])
		}
	}
	return held, true
}

// isAnchored reports whether every way into the program meets ^ first.
func isAnchored(program []instruction) bool {
	// Nothing but groups and splits is passed, and those lead forward.
	for pending := []int32{0}; len(pending) > 0; {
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
