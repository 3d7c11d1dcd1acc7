package core

// splitText is a value that has no list form, such as the lines of a file with
// semicolons or stray brackets in it, together with its elements.
type splitText struct {
	text     Value
	elements []Value
}

// recentSplits spares a loop that indexes such a value from splitting it each time.
type recentSplits [4]splitText

// Stored returns what a variable holds, which may be an owned list, if reading it
// needs no more than that and short cuts are allowed. Otherwise it is unset.
func (s *State) Stored(v Var) Value {
	if slot := &s.slots[v]; slot.hooks == 0 && !s.slow {
		return slot.value
	}
	return Value{}
}

// Elements is x.Elements, for a value that Listed has returned.
func (s *State) Elements(x Value) []Value {
	if !x.IsIrregular() {
		return x.Elements()
	}
	recent := Local[recentSplits](s)
	for i := range recent {
		if recent[i].text == x {
			return recent[i].elements
		}
	}
	copy(recent[1:], recent[:])
	recent[0] = splitText{x, x.Elements()}
	return recent[0].elements
}
