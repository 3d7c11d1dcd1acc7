package regex

// maxGroups is CMake's limit on groups, the whole match included. It bounds
// the depth of the tree too.
const maxGroups = 32

// CMake refuses a pattern whose compiled form would reach maxSize bytes. The
// parser keeps the same account, in nodes and the bytes of their operands.
const (
	maxSize  = 65535
	nodeSize = 3
)

type nodeKind uint8

const (
	literalNode nodeKind = iota
	classNode
	beginNode
	endNode
	groupNode
)

// node is an atom with the quantifier that follows it.
type node struct {
	kind       nodeKind
	quantifier byte // '*', '+', '?' or 0
	text       string
	class      *class
	group      int
	branches   [][]node
}

type parser struct {
	*Compiler
	pattern string
	pos     int
	groups  int
	size    int
	err     *SyntaxError
}

// parse returns the branches of a pattern and the number of its groups.
// The tree is good until the next call.
func (c *Compiler) parse(pattern string) (branches [][]node, groups int, err error) {
	c.nodes = c.nodes[:0]
	p := parser{Compiler: c, pattern: pattern, groups: 1, size: 1 + nodeSize}
	branches, _ = p.alternation()
	if p.peek() != 0 {
		p.fail(unbalancedGroup)
	}
	if p.size >= maxSize {
		p.fail(tooBig)
	}
	if p.err != nil {
		return nil, 0, p.err
	}
	return branches, p.groups, nil
}

func isQuantifier(c byte) bool { return c == '*' || c == '+' || c == '?' }

func isSpecial(c byte) bool {
	switch c {
	case '^', '$', '.', '[', '(', ')', '|', '\\':
		return true
	}
	return isQuantifier(c)
}

// fail records the first fault and skips the rest of the pattern.
func (p *parser) fail(f fault) {
	if p.err == nil {
		p.err = &SyntaxError{p.pattern, f}
	}
	p.pos = len(p.pattern)
}

func (p *parser) peek() byte { return byteAt(p.pattern, p.pos) }

func (p *parser) accept(c byte) bool {
	if p.peek() != c {
		return false
	}
	p.pos++
	return true
}

// Each rule also reports whether its text is wide: sure to consume a byte.
//
//	alternation = branch { "|" branch }
func (p *parser) alternation() (branches [][]node, wide bool) {
	wide = true
	for more := true; more; more = p.accept('|') {
		branch, branchWide := p.branch()
		if p.size < maxSize {
			branches = append(branches, branch)
		}
		wide = wide && branchWide
	}
	return branches, wide
}

// branch = { piece }
func (p *parser) branch() (pieces []node, wide bool) {
	start, outer := p.pos, len(p.unfinished)
	for c := p.peek(); c != 0 && c != '|' && c != ')'; c = p.peek() {
		piece, pieceWide := p.piece()
		if p.size < maxSize { // Beyond that, only a fault still matters.
			p.unfinished = append(p.unfinished, piece)
		}
		wide = wide || pieceWide
	}
	p.size += nodeSize
	if p.pos == start {
		p.size += nodeSize
	}
	first := len(p.nodes)
	p.nodes, p.unfinished = append(p.nodes, p.unfinished[outer:]...), p.unfinished[:outer]
	return p.nodes[first:], wide
}

// piece = atom [ "*" | "+" | "?" ]
func (p *parser) piece() (n node, wide bool) {
	n, wide = p.atom()
	if !isQuantifier(p.peek()) {
		return n, wide
	}
	n.quantifier = p.peek()
	p.pos++
	switch {
	case n.quantifier == '?':
		p.size += 3 * nodeSize
	case !wide:
		p.fail(emptyRepeat)
	case n.kind == groupNode:
		p.size += 4 * nodeSize
	default:
		p.size += nodeSize
	}
	if isQuantifier(p.peek()) {
		p.fail(nestedRepeat)
	}
	return n, n.quantifier == '+'
}

// atom = "^" | "$" | "." | "[" class | "(" group | "\" byte | literal
func (p *parser) atom() (n node, wide bool) {
	p.size += nodeSize
	switch {
	case p.accept('^'):
		return node{kind: beginNode}, false
	case p.accept('$'):
		return node{kind: endNode}, false
	case p.accept('.'):
		return node{kind: classNode, class: p.classes.of(byteSet{}.negated())}, true
	case p.accept('['):
		return node{kind: classNode, class: p.classes.of(p.class())}, true
	case p.accept('('):
		return p.group()
	case p.accept('\\'):
		if p.peek() == 0 {
			p.fail(trailingBackslash)
			return node{}, false
		}
		return p.literal(p.pos + 1), true
	case isQuantifier(p.peek()):
		p.fail(nothingToRepeat)
		return node{}, false
	}
	end := p.pos + 1
	for end < len(p.pattern) && !isSpecial(p.pattern[end]) {
		end++
	}
	if end-p.pos > 1 && isQuantifier(byteAt(p.pattern, end)) {
		end-- // The quantifier takes the last byte alone.
	}
	return p.literal(end), true
}

func (p *parser) literal(end int) node {
	text := p.pattern[p.pos:end]
	p.pos = end
	p.size += len(text) + 1
	return node{kind: literalNode, text: text}
}

// group = alternation ")"
func (p *parser) group() (n node, wide bool) {
	if p.groups == maxGroups {
		p.fail(tooManyGroups)
		return node{}, false
	}
	n = node{kind: groupNode, group: p.groups}
	p.groups++
	p.size += nodeSize
	n.branches, wide = p.alternation()
	if !p.accept(')') {
		p.fail(unbalancedGroup)
	}
	return n, wide
}

// class = [ "^" ] member { member | "-" member } "]"
//
// A backslash is an ordinary member. A range starts at whatever byte precedes
// its hyphen, so [a-c-e] is [a-e].
func (p *parser) class() (set byteSet) {
	negated := p.accept('^')
	for first := true; first || !p.accept(']'); first = false {
		c, next := p.peek(), byteAt(p.pattern, p.pos+1)
		switch {
		case c == 0:
			p.fail(unclosedClass)
			return set
		case c != '-' || first || next == ']' || next == 0:
			set.add(c)
			p.size++
			p.pos++
		case p.pattern[p.pos-1] > next:
			p.fail(backwardRange)
			return set
		default:
			for member := next; member > p.pattern[p.pos-1]; member-- {
				set.add(member)
				p.size++
			}
			p.pos += 2
		}
	}
	p.size++
	if negated {
		return set.negated()
	}
	return set
}
