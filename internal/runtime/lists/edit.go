package lists

import (
	"errors"
	"fmt"
	"slices"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

func appendItems(s *core.State, args []core.Value) error {
	appendTo(s, s.VarOf(args[0]), args[1:])
	return nil
}

func appendTo(s *core.State, v core.Var, items []core.Value) {
	if len(items) > 0 {
		s.Set(v, s.Take(v).PushBack(items))
	}
}

func prepend(s *core.State, args []core.Value) error {
	if v := s.VarOf(args[0]); len(args) > 1 {
		s.Set(v, s.Take(v).PushFront(args[1:]))
	}
	return nil
}

func popBack(s *core.State, args []core.Value) error  { return pop(s, args, true) }
func popFront(s *core.State, args []core.Value) error { return pop(s, args, false) }

func pop(s *core.State, args []core.Value, fromBack bool) error {
	l, outs := read(s, s.VarOf(args[0])), args[1:]
	count := min(max(len(outs), 1), len(l.items))
	for i, out := range outs {
		switch {
		case i >= count:
			s.Unset(s.VarOf(out))
		case fromBack:
			s.Assign(out, l.items[len(l.items)-1-i])
		default:
			s.Assign(out, l.items[i])
		}
	}
	switch {
	case count == 0:
	case fromBack:
		l.splice(s, len(l.items)-count, len(l.items), nil)
	default:
		l.splice(s, 0, count, nil)
	}
	return nil
}

func insert(s *core.State, args []core.Value) error {
	index, err := parseIndex(s, args[1])
	if err != nil {
		return err
	}
	l := read(s, s.VarOf(args[0]))
	at, err := l.position(index, len(l.items)+1)
	if err == nil {
		l.splice(s, at, at, args[2:])
	}
	return err
}

func removeAt(s *core.State, args []core.Value) error {
	l := read(s, s.VarOf(args[0]))
	if len(l.items) == 0 {
		return fmt.Errorf("the list %s is empty", args[0].String())
	}
	var few [4]int
	positions, err := l.positions(s, args[1:], few[:0])
	switch {
	case err != nil:
		return err
	case len(positions) == 1:
		l.splice(s, positions[0], positions[0]+1, nil)
		return nil
	}
	kept := slices.Clone(l.items)
	for _, at := range positions {
		kept[at] = core.Value{}
	}
	s.Set(l.variable, value.List(slices.DeleteFunc(kept, func(item core.Value) bool { return !item.IsSet() })))
	return nil
}

// fewItems is the count up to which comparing with each beats a map.
const fewItems = 8

func removeItem(s *core.State, args []core.Value) error {
	if len(args) == 1 {
		return nil
	}
	l, unwanted := read(s, s.VarOf(args[0])), args[1:]
	if !l.value.IsSet() {
		return nil
	}
	if len(unwanted) == 1 && l.value.IsList() {
		// The usual case takes out one element, which an owned list does in place.
		at := l.value.Index(unwanted[0])
		if at < 0 {
			s.Set(l.variable, s.Reclaim(l.variable, l.value))
			return nil
		}
		if l.value.IsKnownDistinct() || value.IndexIn(l.items[at+1:], unwanted[0]) < 0 {
			l.splice(s, at, at+1, nil)
			return nil
		}
	}
	isUnwanted := func(item core.Value) bool { return value.IndexIn(unwanted, item) >= 0 }
	if len(unwanted) > fewItems {
		set := make(map[string]bool, len(unwanted))
		for _, item := range unwanted {
			set[item.String()] = true
		}
		isUnwanted = func(item core.Value) bool { return set[item.String()] }
	}
	l.remove(s, isUnwanted)
	return nil
}

func (l list) remove(s *core.State, isUnwanted func(core.Value) bool) {
	s.Set(l.variable, value.List(slices.DeleteFunc(slices.Clone(l.items), isUnwanted)))
}

func removeDuplicates(s *core.State, args []core.Value) error {
	switch l := read(s, s.VarOf(args[0])); {
	case l.value.IsList() && len(l.items) > fewItems:
		s.Set(l.variable, s.Reclaim(l.variable, l.value).Distinct())
	case l.value.IsSet():
		seen := map[string]bool{}
		l.remove(s, func(item core.Value) bool {
			repeated := seen[item.String()]
			seen[item.String()] = true
			return repeated
		})
	}
	return nil
}

func reverse(s *core.State, args []core.Value) error {
	if l := read(s, s.VarOf(args[0])); l.value.IsSet() {
		items := slices.Clone(l.items)
		slices.Reverse(items)
		s.Set(l.variable, value.List(items))
	}
	return nil
}

func filter(s *core.State, args []core.Value) error {
	include := args[1].Is("INCLUDE")
	if !include && !args[1].Is("EXCLUDE") {
		return fmt.Errorf("expected INCLUDE or EXCLUDE, found %q", args[1].String())
	}
	l := read(s, s.VarOf(args[0]))
	if !l.value.IsSet() {
		return nil
	}
	if !args[2].Is("REGEX") || len(args) != 4 {
		return errors.New("expected REGEX and one pattern after INCLUDE or EXCLUDE")
	}
	re, err := s.Regex(args[3])
	if err != nil {
		s.PrintRegexNotice(err)
		return err
	}
	l.remove(s, func(item core.Value) bool { return re.Matches(item.String()) != include })
	return nil
}
