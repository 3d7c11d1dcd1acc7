package regex

import "slices"

// maxFixedLiterals bounds the tables that a fixedPattern builds for literal
// bytes, which the machine compares well enough.
const maxFixedLiterals = 4

// fixedPattern is a pattern without choices or anchors, such as
// "([0-9a-f][0-9a-f])": a class for each byte, and groups at known offsets. Such
// patterns tend to match millions of times in a row, and need no machine.
type fixedPattern struct {
	classes []*class
	uniform bool       // the classes are all the same
	skips   *byteTable // the bytes at which no match begins, but for NUL
	offsets Match
}

// findFixed returns nil unless the program is fixed and begins with a class.
func findFixed(program []instruction, skips *byteTable, classes *classCache) *fixedPattern {
	f := fixedPattern{skips: skips}
	literals := 0
	for pc := range program {
		switch in := &program[pc]; in.op {
		case opClasses:
			f.classes = append(f.classes, in.classes...)
		case opLiteral:
			if literals += len(in.text); literals > maxFixedLiterals || f.classes == nil {
				return nil
			}
			for i := range len(in.text) {
				f.classes = append(f.classes, classes.of(singleByte(in.text[i])))
			}
		case opOpen:
			f.offsets.Start[in.group] = len(f.classes)
		case opClose:
			f.offsets.End[in.group] = len(f.classes)
		case opMatch:
			f.offsets.End[0] = len(f.classes)
		default:
			return nil
		}
	}
	if f.classes == nil {
		return nil
	}
	f.uniform = !slices.ContainsFunc(f.classes, func(c *class) bool { return c.byteSet != f.classes[0].byteSet })
	return new(f)
}

// index returns the start of the first match at or after from, or -1.
func (f *fixedPattern) index(subject string, from int) int {
	for ; ; from++ {
		if from = span(f.skips, subject, from); byteAt(subject, from) == 0 {
			return -1
		}
		if matchClasses(f.classes, subject, from) {
			return from
		}
	}
}

// adjacent counts the matches that stand back to back at the start of text.
func (f *fixedPattern) adjacent(text string) (count int) {
	if f.uniform {
		return spanLong(&f.classes[0].table, text) / len(f.classes)
	}
	for matchClasses(f.classes, text, count*len(f.classes)) {
		count++
	}
	return count
}

// spanLong is span for a run that is likely to be long.
func spanLong(class *byteTable, text string) int {
	pos := 0
	for ; pos < len(text)-7; pos += 8 {
		if w := text[pos : pos+8]; class[w[0]]&class[w[1]]&class[w[2]]&class[w[3]]&class[w[4]]&class[w[5]]&class[w[6]]&class[w[7]] == 0 {
			break
		}
	}
	return span(class, text, pos)
}

// matchClasses reports whether text has a byte of each class from pos on.
func matchClasses(classes []*class, text string, pos int) bool {
	for i, class := range classes {
		if uint(pos+i) >= uint(len(text)) || class.table[text[pos+i]] == 0 {
			return false
		}
	}
	return true
}

// place fills in the groups of m for a match at start.
func (f *fixedPattern) place(m *Match, start int) {
	for n := range m.Groups {
		m.Start[n], m.End[n] = start+f.offsets.Start[n], start+f.offsets.End[n]
	}
}
