package regex

// maxFixedLiterals bounds the tables that a fixedPattern builds for literal
// bytes, which the machine compares well enough.
const maxFixedLiterals = 4

// fixedPattern is a pattern without choices or anchors, such as
// "([0-9a-f][0-9a-f])": a class for each byte, and groups at known offsets. Such
// patterns tend to match millions of times in a row, and need no machine.
type fixedPattern struct {
	classes []*byteTable
	offsets Match
}

// findFixed returns nil unless the program is fixed and begins with a class.
func findFixed(program []instruction) *fixedPattern {
	var f fixedPattern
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
				f.classes = append(f.classes, singleByte(in.text[i]).table())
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
	return &fixedPattern{f.classes, f.offsets}
}

// index returns the start of the first match at or after from, or -1.
func (f *fixedPattern) index(subject string, from int) int {
	classes := f.classes
	for last := len(subject) - len(classes); from <= last && subject[from] != 0; from++ {
		if matchClasses(classes, subject[from:]) {
			return from
		}
	}
	return -1
}

// matchClasses reports whether text begins with a byte of each class.
func matchClasses(classes []*byteTable, text string) bool {
	if len(text) < len(classes) {
		return false
	}
	for i, class := range classes {
		if !class[text[i]] {
			return false
		}
	}
	return true
}

// place fills in the first groups of m for a match at start.
func (f *fixedPattern) place(m *Match, groups, start int) {
	for n := range groups {
		m.Start[n], m.End[n] = start+f.offsets.Start[n], start+f.offsets.End[n]
	}
}
