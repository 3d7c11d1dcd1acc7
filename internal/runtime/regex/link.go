package regex

// link readies an analysed program for the machine, which follows pointers and
// records groups in found. A jump, and the bound of a group that every match sets
// once, become copies of the instruction that they lead to, and so take no step.
// It returns the bounds of the other groups.
func link(program []instruction, found *Match) (conditionalBounds []*int) {
	for pc := len(program) - 2; pc >= 0; pc-- {
		in := &program[pc]
		in.then = &program[pc+1]
		switch in.op {
		case opSplit:
			in.then, in.otherwise = &program[in.next], &program[in.other]
		case opJump:
			*in = program[in.next]
		case opOpen, opClose:
			bound := &found.Start[in.group]
			if in.op == opClose {
				bound = &found.End[in.group]
			}
			if in.conditional {
				conditionalBounds = append(conditionalBounds, bound)
			}
			in.linkBound(bound)
		}
	}
	return conditionalBounds
}

func (in *instruction) linkBound(bound *int) {
	switch {
	case in.conditional:
		in.op, in.bound = opSave, bound
	case in.then.mark == nil:
		*in = *in.then
		in.mark = bound
	default:
		in.op, in.mark = opJump, bound
	}
}
