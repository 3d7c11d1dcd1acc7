package regex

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
	possessive bool
	// sparse marks a loop that only stop and the end of the subject can end.
	sparse      bool
	stop        byte
	lead        byte // of text
	group       uint8
	min         int
	next, other int
	column      int // of a loop, option or split, in the memo
	text        string
	table       *byteTable // class, for a loop
	classes     []*byteTable
	class       byteSet // of a loop or option; the first of classes
	later       byteSet // the union of the other classes
	first       byteSet // the bytes at which a match can go on from here

	// These are set by link.
	then, otherwise *instruction
	mark            *int // a bound of a group, to be set on arriving here
	bound           *int // of opSave
}

type compiler struct {
	program []instruction
	columns int
	// The latest class and its table: classes tend to come in runs.
	lastClass byteSet
	lastTable *byteTable
	// label is the latest target of a jump: what is emitted there must not be
	// merged into the instruction before it.
	label       int
	conditional bool
}

// compile returns the program of a pattern, and how many of its instructions
// make a choice.
func compile(branches [][]node) (program []instruction, choices int) {
	c := compiler{program: make([]instruction, 0, estimateLength(branches)+1)}
	c.alternation(branches)
	c.emit(instruction{op: opMatch})
	return c.program, c.columns
}

// estimateLength is about the number of instructions that branches need. It
// spares regrowing the program, for scripts that build a pattern for each use.
func estimateLength(branches [][]node) int {
	length := 2 * (len(branches) - 1)
	for _, branch := range branches {
		length += len(branch)
		for i := range branch {
			if n := &branch[i]; n.kind == groupNode {
				length += 3 + estimateLength(n.branches)
			}
		}
	}
	return length
}

func (c *compiler) emit(in instruction) (pc int) {
	in.conditional = c.conditional
	if in.op == opLoop || in.op == opOptional || in.op == opSplit {
		in.column = c.columns
		c.columns++
	}
	c.program = append(c.program, in)
	return len(c.program) - 1
}

// here returns the place of the next instruction, as the target of a jump.
func (c *compiler) here() int {
	c.label = len(c.program)
	return c.label
}

// extendable returns the last instruction if it is an op that can take on more.
func (c *compiler) extendable(op opcode) *instruction {
	if n := len(c.program); n > c.label && c.program[n-1].op == op {
		return &c.program[n-1]
	}
	return nil
}

func (c *compiler) table(class byteSet) *byteTable {
	if c.lastTable == nil || class != c.lastClass {
		c.lastClass, c.lastTable = class, class.table()
	}
	return c.lastTable
}

// split emits a choice whose preferred way is the code that follows.
func (c *compiler) split() (pc int) {
	return c.emit(instruction{op: opSplit, next: len(c.program) + 1})
}

func (c *compiler) alternation(branches [][]node) {
	outer := c.conditional
	c.conditional = outer || len(branches) > 1
	var exits []int
	last := len(branches) - 1
	for _, branch := range branches[:last] {
		split := c.split()
		c.sequence(branch)
		exits = append(exits, c.emit(instruction{op: opJump}))
		c.program[split].other = c.here()
	}
	c.sequence(branches[last])
	for _, exit := range exits {
		c.program[exit].next = c.here()
	}
	c.conditional = outer
}

func (c *compiler) sequence(pieces []node) {
	for i := range pieces {
		switch n := &pieces[i]; {
		case n.quantifier == 0:
			c.atom(n)
		case n.kind == literalNode:
			c.repeatClass(singleByte(n.text[0]), n.quantifier)
		case n.kind == classNode:
			c.repeatClass(n.class, n.quantifier)
		default:
			c.repeatAtom(n)
		}
	}
}

func (c *compiler) repeatClass(class byteSet, quantifier byte) {
	if quantifier == '?' {
		c.emit(instruction{op: opOptional, class: class})
		return
	}
	loop := instruction{op: opLoop, class: class, table: c.table(class)}
	if quantifier == '+' {
		loop.min = 1
	}
	stops := class.negated()
	loop.stop, loop.sparse = stops.only()
	loop.sparse = loop.sparse || stops == byteSet{}
	c.emit(loop)
}

// repeatAtom compiles x+ as a loop, and x* as (x+)?.
func (c *compiler) repeatAtom(n *node) {
	outer := c.conditional
	c.conditional = true
	skip := -1
	if n.quantifier != '+' {
		skip = c.split()
	}
	body := c.here()
	c.atom(n)
	if n.quantifier != '?' {
		c.emit(instruction{op: opSplit, next: body, other: len(c.program) + 1})
	}
	if skip >= 0 {
		c.program[skip].other = c.here()
	}
	c.conditional = outer
}

func (c *compiler) atom(n *node) {
	switch n.kind {
	case literalNode:
		c.literal(n.text)
	case classNode:
		c.class(n.class)
	case beginNode:
		c.emit(instruction{op: opBegin})
	case endNode:
		c.emit(instruction{op: opEnd})
	case groupNode:
		if n.group >= visibleGroups {
			c.alternation(n.branches)
			return
		}
		c.emit(instruction{op: opOpen, group: uint8(n.group)})
		c.alternation(n.branches)
		c.emit(instruction{op: opClose, group: uint8(n.group)})
	}
}

func (c *compiler) literal(text string) {
	if last := c.extendable(opLiteral); last != nil {
		last.text += text
		return
	}
	c.emit(instruction{op: opLiteral, text: text, lead: text[0]})
}

func (c *compiler) class(class byteSet) {
	if member, ok := class.only(); ok {
		c.literal(string([]byte{member}))
		return
	}
	if last := c.extendable(opClasses); last != nil {
		last.classes, last.later = append(last.classes, c.table(class)), last.later.union(class)
		return
	}
	c.emit(instruction{op: opClasses, class: class, classes: []*byteTable{c.table(class)}})
}
