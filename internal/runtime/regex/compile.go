package regex

import "slices"

type opcode uint8

const (
	opLiteral  opcode = iota // match text
	opClasses                // match one byte of each of classes
	opLoop                   // match as many bytes of class as possible, at least min
	opOptional               // match a byte of class if possible
	opSplit                  // go on at next; failing that, at other
	opJump                   // go on at next
	opOpen                   // note the start of group
	opClose                  // note the end of group
	opSave                   // what link makes of those two for a conditional group
	opBegin                  // ^
	opEnd                    // $
	opMatch
)

// instruction is a step of the program. All but opSplit and opJump go on at the
// instruction after them.
type instruction struct {
	op opcode
	// conditional marks an instruction that some matches skip or repeat.
	conditional bool
	// possessive marks a loop or option that need never give a byte back,
	// because what follows cannot begin with it, or cannot fail.
	possessive  bool
	group, min  uint8
	lead        byte // of text
	next, other int32
	column      int32 // of a loop, option or split, in the memo
	text        string
	class       *class // of a loop or option; of a split, its strideBytes if it has any
	classes     []*class
	first       byteSet // the bytes at which a match can go on from here

	// These are set by link.
	then, otherwise *instruction
	mark            *int // a bound of a group, to be set on arriving here
	bound           *int // of opSave
}

type emitter struct {
	program []instruction
	classes *classCache
	columns int32
	// label is the latest target of a jump: what is emitted there must not be
	// merged into the instruction before it.
	label       int
	conditional bool
}

// compile returns the program of a pattern, and how many of its instructions
// make a choice.
func compile(branches [][]node, classes *classCache) (program []instruction, choices int) {
	c := emitter{program: make([]instruction, 0, estimateLength(branches)+1), classes: classes}
	c.alternation(branches)
	c.emit(opMatch)
	return c.program, int(c.columns)
}

// estimateLength is about the number of instructions that branches need. It
// spares regrowing the program, for scripts that build a pattern for each use.
func estimateLength(branches [][]node) int {
	length := 2 * (len(branches) - 1)
	for _, branch := range branches {
		length += len(branch)
		for i := range branch {
			switch n := &branch[i]; {
			case n.kind == groupNode && n.quantifier != 0:
				length += 3 + estimateLength(n.branches)
			case n.kind == groupNode:
				length += 1 + estimateLength(n.branches)
			}
		}
	}
	return length
}

// emit adds an instruction, which the caller must fill in before the next.
func (c *emitter) emit(op opcode) *instruction {
	c.program = slices.Grow(c.program, 1)[:len(c.program)+1]
	in := &c.program[len(c.program)-1]
	in.op, in.conditional = op, c.conditional
	if op == opLoop || op == opOptional || op == opSplit {
		in.column = c.columns
		c.columns++
	}
	return in
}

// here returns the place of the next instruction, as the target of a jump.
func (c *emitter) here() int32 {
	c.label = len(c.program)
	return int32(c.label)
}

// extendable returns the last instruction if it is an op that can take on more.
func (c *emitter) extendable(op opcode) *instruction {
	if n := len(c.program); n > c.label && c.program[n-1].op == op {
		return &c.program[n-1]
	}
	return nil
}

// split emits a choice whose preferred way is the code that follows.
func (c *emitter) split() (pc int) {
	pc = len(c.program)
	c.emit(opSplit).next = int32(pc + 1)
	return pc
}

func (c *emitter) alternation(branches [][]node) {
	outer := c.conditional
	c.conditional = outer || len(branches) > 1
	var exits []int
	last := len(branches) - 1
	for _, branch := range branches[:last] {
		split := c.split()
		c.sequence(branch)
		exits = append(exits, len(c.program))
		c.emit(opJump)
		c.program[split].other = c.here()
	}
	c.sequence(branches[last])
	for _, exit := range exits {
		c.program[exit].next = c.here()
	}
	c.conditional = outer
}

func (c *emitter) sequence(pieces []node) {
	for i := range pieces {
		switch n := &pieces[i]; {
		case n.quantifier == 0:
			c.atom(n)
		case n.kind == literalNode:
			c.repeatClass(c.classes.of(singleByte(n.text[0])), n.quantifier)
		case n.kind == classNode:
			c.repeatClass(n.class, n.quantifier)
		default:
			c.repeatAtom(n)
		}
	}
}

func (c *emitter) repeatClass(class *class, quantifier byte) {
	op := opLoop
	if quantifier == '?' {
		op = opOptional
	}
	in := c.emit(op)
	if in.class = class; quantifier == '+' {
		in.min = 1
	}
}

// repeatAtom compiles x+ as a loop, and x* as (x+)?.
func (c *emitter) repeatAtom(n *node) {
	outer := c.conditional
	c.conditional = true
	skip := -1
	if n.quantifier != '+' {
		skip = c.split()
	}
	body := c.here()
	c.atom(n)
	if n.quantifier != '?' {
		again := c.emit(opSplit)
		again.next, again.other = body, int32(len(c.program))
	}
	if skip >= 0 {
		c.program[skip].other = c.here()
	}
	c.conditional = outer
}

func (c *emitter) atom(n *node) {
	switch n.kind {
	case literalNode:
		c.literal(n.text)
	case classNode:
		c.class(n.class)
	case beginNode:
		c.emit(opBegin)
	case endNode:
		c.emit(opEnd)
	case groupNode:
		if n.group >= visibleGroups {
			c.alternation(n.branches)
			return
		}
		c.emit(opOpen).group = uint8(n.group)
		c.alternation(n.branches)
		c.emit(opClose).group = uint8(n.group)
	}
}

func (c *emitter) literal(text string) {
	if last := c.extendable(opLiteral); last != nil {
		last.text += text
		return
	}
	in := c.emit(opLiteral)
	in.text, in.lead = text, text[0]
}

func (c *emitter) class(class *class) {
	if member, ok := class.only(); ok {
		c.literal(string([]byte{member}))
		return
	}
	in := c.extendable(opClasses)
	if in == nil {
		in = c.emit(opClasses)
	}
	in.classes = append(in.classes, class)
}
