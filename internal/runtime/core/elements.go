package core

// splitText is a value that has no list form, such as the lines of a file with
// semicolons or stray brackets in it, together with its elements.
type splitText struct {
	text     Value
	elements []Value
}

// recentSplits spares a loop that indexes such a value from splitting it each time.
type recentSplits [4]splitText

// HeldElement returns an element of a variable, in the usual case that it is held
// as a list with no empty element and that short cuts are allowed.
func (s *State) HeldElement(v Var, index int64) (Value, bool) {
	if slot := &s.slots[v]; slot.hooks == 0 && !s.slow && slot.value.IsDense() {
		return slot.value.At(index)
	}
	return Value{}, false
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
