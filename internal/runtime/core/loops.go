package core

type loopKind uint8

const (
	whileLoop loopKind = iota
	rangeLoop
	itemsLoop
	zipLoop
	// skippedLoop was reached while a jump was under way, and leaves it alone.
	skippedLoop
)

// loop is a foreach() or while() that is running.
type loop struct {
	kind            loopKind
	variable        Var
	next, end, step int64 // the numbers of a range, or places in items; next is end when there are no more
	items           []Value
	saved           Value // what the variable goes back to
	restores        bool
	stackBase       int32
	zip             *zip
}

// While starts a while() loop. Each round begins with Next and then the condition.
func (s *State) While() {
	s.loops = append(s.loops, loop{})
	l := &s.loops[len(s.loops)-1]
	if l.kind, l.stackBase = whileLoop, int32(len(s.stack)); s.leaving != none {
		l.kind = skippedLoop
	}
}

// Next starts the next round of the innermost loop, or ends the loop and reports false.
func (s *State) Next() bool {
	l := &s.loops[len(s.loops)-1]
	switch {
	case s.slow || s.cancelled.Load():
	case l.kind == whileLoop:
		return true
	case l.next != l.end:
		s.bind(l.variable, l.advance())
		return true
	}
	return s.nextSlowly(l)
}

func (s *State) nextSlowly(l *loop) bool {
	s.CheckCancelled()
	if l.kind == skippedLoop {
		s.loops = s.loops[:len(s.loops)-1]
		return false
	}
	switch s.line = 0; s.leaving {
	case returning:
		s.endLoopsWhileLeaving(len(s.loops) - 1)
		return false
	case breaking:
		s.setLeaving(none)
		s.EndLoop()
		return false
	case continuing:
		s.setLeaving(none)
	}
	more := l.kind == whileLoop
	if l.kind == zipLoop {
		more = l.zip.advance(s)
	} else if l.next != l.end {
		s.Set(l.variable, l.advance())
		more = true
	}
	if !more {
		s.EndLoop()
	}
	return more
}

// EndLoop ends the innermost loop, and gives its variables their old values.
func (s *State) EndLoop() {
	l := &s.loops[len(s.loops)-1]
	s.loops, s.stack, s.line = s.loops[:len(s.loops)-1], s.stack[:l.stackBase], 0
	variable, saved, zip := l.variable, l.saved, l.zip
	l.items, l.saved, l.zip = nil, Value{}, nil
	switch {
	case !l.restores:
	case zip != nil:
		zip.restore(s)
	default:
		s.SetOrUnset(variable, saved)
	}
}

func (s *State) endLoops(remaining int) {
	for len(s.loops) > remaining {
		s.EndLoop()
	}
}

// FailEmptyWhile reports a while() with no arguments, which does count as running.
func (s *State) FailEmptyWhile() {
	if s.leaving == none {
		s.report(Error, "while: needs a condition", s.backtrace(true), true)
		s.Stop()
	}
}
