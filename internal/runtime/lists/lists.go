// Package lists is the list() command.
package lists

import (
	"fmt"
	"slices"

	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// Family holds list().
var Family = &core.Family{Commands: []core.Command{{Name: "list", Min: 2, Subcommands: []core.Command{
	{Name: "APPEND", Min: 1, Run: appendItems},
	{Name: "PREPEND", Min: 1, Run: prepend},
	{Name: "LENGTH", Min: 2, Max: 2, Run: length},
	{Name: "GET", Min: 3, Run: get},
	{Name: "FIND", Min: 3, Max: 3, Run: find},
	{Name: "JOIN", Min: 3, Max: 3, Run: join},
	{Name: "SUBLIST", Min: 4, Max: 4, Run: sublist},
	{Name: "POP_BACK", Min: 1, Run: popBack},
	{Name: "POP_FRONT", Min: 1, Run: popFront},
	{Name: "INSERT", Min: 3, Run: insert},
	{Name: "REMOVE_AT", Min: 2, Run: removeAt},
	{Name: "REMOVE_ITEM", Min: 1, Run: removeItem},
	{Name: "REMOVE_DUPLICATES", Min: 1, Max: 1, Run: removeDuplicates},
	{Name: "REVERSE", Min: 1, Max: 1, Run: reverse},
	{Name: "FILTER", Min: 3, Run: filter},
	{Name: "SORT", Min: 1, Max: 7, Run: sortList},
	{Name: "TRANSFORM", Min: 2, Run: transform},
}}}}

// list is a variable read as a list.
type list struct {
	variable core.Var
	// value is unset if the variable is. It is held as a list only if that has exactly the items.
	value core.Value
	items []core.Value
}

// read takes a variable apart. The items are only good until the variable is set.
func read(s *core.State, v core.Var) list {
	x := s.Listed(v)
	l := list{v, x, s.Elements(x)}
	if status := s.Policy(policy.EmptyListElements); status != policy.New && !x.IsDense() && slices.ContainsFunc(l.items, core.Value.IsEmpty) {
		l.value, l.items = value.Text(x.String()), slices.DeleteFunc(slices.Clone(l.items), core.Value.IsEmpty)
		if status == policy.Unset {
			s.WarnPolicy(policy.EmptyListElements, fmt.Sprintf("The empty elements of %s are ignored.", s.NameOf(v)))
		}
	}
	return l
}

// splice replaces items i to j in the variable.
func (l list) splice(s *core.State, i, j int, items []core.Value) {
	if l.value.IsList() {
		s.Set(l.variable, s.Reclaim(l.variable, l.value).Splice(i, j, items))
	} else {
		s.Set(l.variable, value.List(slices.Concat(l.items[:i], items, l.items[j:])))
	}
}

// parseIndex reads an index. Before CMP0121 anything is one, as for C's atoi.
func parseIndex(s *core.State, arg core.Value) (int, error) {
	n, valid := arg.Integer()
	if !valid {
		var used int
		n, used, valid = value.ScanInt(arg.String())
		valid = valid && used > 0 && used == arg.Len()
	}
	if !valid {
		switch s.Policy(policy.StrictListIndex) {
		case policy.New:
			return 0, fmt.Errorf("%q is not an index", arg.String())
		case policy.Unset:
			s.WarnPolicy(policy.StrictListIndex, fmt.Sprintf("%q is taken for the index %d.", arg.String(), int32(n)))
		}
	}
	return int(int32(n)), nil
}

// position turns an index, which counts from the end if it is negative, into one below limit.
func (l list) position(index, limit int) (int, error) {
	at := index
	if at < 0 {
		at += len(l.items)
	}
	if at < 0 || at >= limit {
		return 0, fmt.Errorf("the index %d is outside a list of length %d", index, len(l.items))
	}
	return at, nil
}

func (l list) positions(s *core.State, args []core.Value, positions []int) ([]int, error) {
	for _, arg := range args {
		index, err := parseIndex(s, arg)
		if err != nil {
			return nil, err
		}
		positions = append(positions, index)
	}
	return positions, l.resolve(positions)
}

func (l list) resolve(indices []int) (err error) {
	for i := 0; i < len(indices) && err == nil; i++ {
		indices[i], err = l.position(indices[i], len(l.items))
	}
	return err
}
