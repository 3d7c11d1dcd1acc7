package core

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// Foreach starts a foreach() loop. Each round begins with Next.
func (s *State) Foreach(args []Value) {
	if s.leaving != none {
		s.loops = append(s.loops, loop{kind: skippedLoop})
		return
	}
	if s.watching {
		s.foreachWatched(args)
		return
	}
	s.loops = append(s.loops, loop{})
	s.startForeach(&s.loops[len(s.loops)-1], args)
}

// foreachWatched keeps the loop off the stack while watchers, which may loop too, can run.
func (s *State) foreachWatched(args []Value) {
	var l loop
	s.startForeach(&l, args)
	s.loops = append(s.loops, l)
}

func (s *State) startForeach(l *loop, args []Value) {
	l.kind, l.stackBase = itemsLoop, int32(len(s.stack))
	args = s.Push(args)
	if err := s.parseForeach(l, args); err != nil {
		s.Fail("foreach: " + err.Error())
	}
	s.opened = args[0]
	if l.kind == itemsLoop {
		l.end, l.step = int64(len(l.items)), 1
	}
	line := s.line
	s.line = 0
	if l.restores = l.kind == rangeLoop || len(l.items) > 0; l.zip != nil {
		l.restores = l.zip.start(s)
	} else if l.restores || s.watching && !s.Has(dialect.BareInIsEmpty) {
		l.saved = s.savedByLoop(l.variable)
	}
	s.line = line
}

// savedByLoop returns the value that a loop variable has after the loop.
func (s *State) savedByLoop(v Var) Value {
	switch {
	case s.policy[policy.LoopVariableScope] != policy.New:
		return s.Get(v).OrEmpty()
	case s.isNormal(v):
		return s.Get(v)
	}
	return Value{}
}

func (l *loop) advance() Value {
	at := l.next
	if l.next += l.step; l.kind == rangeLoop {
		return value.Int(at)
	}
	return l.items[at]
}

func (s *State) parseForeach(l *loop, args []Value) error {
	if len(args) == 0 {
		return errors.New("needs a loop variable")
	}
	for i := range args {
		if !args[i].IsInt() && args[i].Is("IN") {
			return s.parseIn(l, args[:i], args[i+1:])
		}
	}
	l.variable, l.items = s.VarOf(args[0]), args[1:]
	if len(args) > 1 && args[1].Is("RANGE") {
		return l.parseRange(args[2:])
	}
	return nil
}

func (l *loop) parseRange(args []Value) error {
	var numbers [3]int64
	if len(args) > len(numbers) {
		args = nil // CMake then loops once, over 0
	}
	for i, arg := range args {
		n, isInteger := arg.Integer()
		if !isInteger {
			var used int
			if n, used, _ = value.ScanInt(arg.String()); used == 0 {
				return fmt.Errorf("RANGE needs integers, not %q", arg.String())
			}
		}
		if numbers[i] = n; n < math.MinInt32 || n > math.MaxInt32 {
			return fmt.Errorf("%s does not fit in the 32 bits of a RANGE", arg.String())
		}
	}
	first, last, step := numbers[0], numbers[1], numbers[2]
	if len(args) == 1 {
		first, last = 0, numbers[0]
	}
	if step == 0 {
		if step = 1; first > last {
			step = -1
		}
	}
	if (last-first)*step < 0 {
		return fmt.Errorf("steps of %d do not lead from %d to %d", step, first, last)
	}
	l.kind, l.next, l.end, l.step = rangeLoop, first, last-(last-first)%step+step, step
	return nil
}

func (s *State) parseIn(l *loop, names, args []Value) error {
	mode := ""
	for _, arg := range args {
		switch {
		case arg.Is("LISTS"), arg.Is("ITEMS"):
			if mode == "ZIP_LISTS" {
				return errors.New("ZIP_LISTS cannot be combined with LISTS or ITEMS")
			}
			if mode = arg.String(); len(names) != 1 {
				return fmt.Errorf("%s needs exactly one loop variable", mode)
			}
		case arg.Is("ZIP_LISTS"):
			if mode != "" {
				return errors.New("ZIP_LISTS cannot be combined with LISTS, ITEMS or itself")
			}
			mode = "ZIP_LISTS"
		case mode == "":
			return fmt.Errorf("expected LISTS, ITEMS or ZIP_LISTS, found %q", arg.String())
		case mode != "LISTS":
			l.items = append(l.items, arg)
		case l.items == nil:
			l.items = s.keptElements(arg)
		default:
			l.items = append(l.items, s.keptElements(arg)...)
		}
	}
	if mode == "ZIP_LISTS" {
		return s.parseZip(l, names)
	}
	if len(names) > 0 {
		l.variable = s.VarOf(names[0])
	}
	if mode == "" && len(names) > 1 && !s.Has(dialect.BareInIsEmpty) {
		l.items = names[1:]
	}
	return nil
}

// keptElements returns the elements of a list variable, which later edits of it
// do not change. Appending to the result copies it.
func (s *State) keptElements(name Value) []Value {
	v, ok := s.findOf(name)
	if !ok {
		return nil
	}
	listed := s.Listed(v)
	s.Share(v)
	return slices.Clip(listed.Elements())
}

// zip walks several lists side by side.
type zip struct {
	listNames []Value
	variables []Var
	lists     [][]Value
	saved     []Value
	round     int
}

func (s *State) parseZip(l *loop, names []Value) error {
	if len(names) == 0 || len(names) > 1 && len(names) != len(l.items) {
		return fmt.Errorf("ZIP_LISTS has %d lists for %d loop variables", len(l.items), len(names))
	}
	l.kind, l.zip = zipLoop, &zip{listNames: l.items}
	for i := range l.items {
		if len(names) > 1 {
			l.zip.variables = append(l.zip.variables, s.VarOf(names[i]))
		} else {
			l.zip.variables = append(l.zip.variables, s.Var(names[0].String()+"_"+strconv.Itoa(i)))
		}
	}
	return nil
}

// start reports whether there is any round.
func (z *zip) start(s *State) bool {
	for _, name := range z.listNames {
		z.lists = append(z.lists, s.keptElements(name))
	}
	for _, v := range z.variables {
		z.saved = append(z.saved, s.savedByLoop(v))
	}
	return z.hasRound()
}

func (z *zip) hasRound() bool {
	return slices.ContainsFunc(z.lists, func(list []Value) bool { return z.round < len(list) })
}

func (z *zip) advance(s *State) bool {
	if !z.hasRound() {
		return false
	}
	for i, list := range z.lists {
		if z.round < len(list) {
			s.Set(z.variables[i], list[z.round])
		} else {
			s.Unset(z.variables[i])
		}
	}
	z.round++
	return true
}

func (z *zip) restore(s *State) {
	for i, v := range z.variables {
		s.SetOrUnset(v, z.saved[i])
	}
}
