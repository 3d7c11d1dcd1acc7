package lists

import (
	"fmt"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

func length(s *core.State, args []core.Value) error {
	s.Assign(args[1], lengthOf(s, s.VarOf(args[0])))
	return nil
}

func lengthOf(s *core.State, v core.Var) core.Value { return value.Int(int64(len(read(s, v).items))) }

func get(s *core.State, args []core.Value) error {
	l, out := read(s, s.VarOf(args[0])), args[len(args)-1]
	if !l.value.IsSet() {
		s.Assign(out, value.Text("NOTFOUND"))
		return nil
	}
	if len(l.items) == 0 {
		return fmt.Errorf("the list %s is empty", args[0].String())
	}
	var few [4]int
	positions, err := l.positions(s, args[1:len(args)-1], few[:0])
	if err != nil {
		return err
	}
	chosen := make([]core.Value, 0, len(few))
	for _, at := range positions {
		chosen = append(chosen, l.items[at])
	}
	s.Assign(out, value.Join(chosen))
	return nil
}

func find(s *core.State, args []core.Value) error {
	l, at := read(s, s.VarOf(args[0])), -1
	if l.value.IsList() {
		at = l.value.Index(args[1])
	} else {
		at = value.IndexIn(l.items, args[1])
	}
	s.Assign(args[2], value.Int(int64(at)))
	return nil
}

func join(s *core.State, args []core.Value) error {
	var text []byte
	for i, item := range read(s, s.VarOf(args[0])).items {
		parts := []core.Value{args[1], item}
		if i == 0 {
			parts = parts[1:]
		}
		text = value.AppendAll(text, parts)
	}
	s.Assign(args[2], value.Bytes(text))
	return nil
}

func sublist(s *core.State, args []core.Value) error {
	l := read(s, s.VarOf(args[0]))
	if len(l.items) == 0 {
		s.Assign(args[3], value.Text(""))
		return nil
	}
	begin, err := parseIndex(s, args[1])
	if err != nil {
		return err
	}
	count, err := parseIndex(s, args[2])
	switch {
	case err != nil:
		return err
	case begin < 0 || begin >= len(l.items):
		return fmt.Errorf("the start %d is outside a list of length %d", begin, len(l.items))
	case count < -1:
		return fmt.Errorf("the length is %d, and must be -1 or more", count)
	}
	end := len(l.items)
	if count >= 0 {
		end = min(begin+count, end)
	}
	if out := s.VarOf(args[3]); !l.value.IsList() {
		s.Set(out, value.Join(l.items[begin:end]))
	} else if out == l.variable {
		s.Set(out, s.Reclaim(out, l.value).Keep(begin, end))
	} else {
		s.Share(l.variable)
		s.Set(out, l.value.Keep(begin, end))
	}
	return nil
}
