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
	kind             loopKind
	variable         Var
	next, stop, step int64
	items            []Value
	saved            Value // what the variable goes back to
	restores         bool
	stackBase        int32
	zip              *zip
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
	if s.slow || s.cancelled.Load() || l.kind == zipLoop {
		return s.nextSlowly(l)
	}
	return l.kind == whileLoop || s.nextItem(l)
}

func (s *State) nextItem(l *loop) bool {
	if x, ok := l.advance(); ok {
		s.bind(l.variable, x)
		return true
	}
	s.EndLoop()
	return false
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
	} else if x, ok := l.advance(); ok {
		s.Set(l.variable, x)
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
