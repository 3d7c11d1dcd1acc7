package sources

import (
	"slices"
	"strconv"

	"github.com/cm2go/cm2go/internal/frontend"
)

// maxRange is the longest foreach(RANGE) that is unrolled.
const maxRange = 32

func (f *follower) branch(statement *frontend.Statement) {
	clauses := append([]*frontend.Statement{statement}, statement.Clauses...)
	n := len(clauses)
	if clauses[n-1].Lower != "else" {
		n++
	}
	f.either(n, func(i int) {
		if i < len(clauses) {
			f.noteProbes(f.arguments(clauses[i]))
			f.walk(clauses[i].Body)
		}
	})
}

// noteProbes records the files that a condition tests for: the script expects
// that they may be absent.
func (f *follower) noteProbes(condition []frontend.Argument) {
	for i := 1; i < len(condition); i++ {
		if condition[i-1].Text == "EXISTS" {
			for _, name := range f.argument(condition[i]) {
				f.probed[f.locate(name).path] = true
			}
		}
	}
}

// repeat walks the body of a while() for as long as that finds more files.
func (f *follower) repeat(body []*frontend.Statement) {
	f.doubt(f.file, body)
	f.either(2, func(i int) {
		for found := -1; i == 0 && found < len(f.taken); {
			found = len(f.taken)
			f.walk(body)
		}
	})
}

// loop walks the body of a foreach() once for each item that it may visit.
func (f *follower) loop(statement *frontend.Statement) {
	var name string
	var items []string
	seen := map[string]bool{}
	for _, args := range f.calls(statement) {
		if len(args) == 0 {
			continue
		}
		name = args[0]
		for _, item := range f.loopItems(args[1:]) {
			if !seen[item] {
				seen[item] = true
				items = append(items, item)
			}
		}
	}
	if len(items) == 0 {
		if len(statement.Body) == 0 || f.visitsOf(f.file)[place{f.file, statement.Body[0].Line}] {
			return
		}
		items = []string{unknown}
	}
	outer := f.values[name]
	for i, item := range items {
		if i > 0 && f.allowance <= 0 {
			f.doubt(f.file, statement.Body)
			break
		}
		f.define(name, item)
		f.walk(statement.Body)
	}
	f.assign(name, outer)
}

func (f *follower) loopItems(args []string) []string {
	switch {
	case slices.Contains(args, "ZIP_LISTS"):
		return []string{unknown}
	case len(args) > 1 && args[0] == "RANGE":
		return rangeItems(args[1:])
	case len(args) == 0 || args[0] != "IN":
		return args
	}
	var items []string
	keyword := ""
	for _, arg := range args[1:] {
		switch {
		case arg == "LISTS", arg == "ITEMS":
			keyword = arg
		case keyword == "LISTS":
			items = append(items, f.items(arg)...)
		default:
			items = append(items, arg)
		}
	}
	return items
}

func rangeItems(args []string) []string {
	if len(args) == 1 {
		args = []string{"0", args[0]}
	}
	from, fromErr := strconv.ParseUint(args[0], 10, 32)
	to, toErr := strconv.ParseUint(args[1], 10, 32)
	if len(args) > 2 || fromErr != nil || toErr != nil || to < from || to-from >= maxRange {
		return []string{unknown}
	}
	var items []string
	for i := from; i <= to; i++ {
		items = append(items, strconv.FormatUint(i, 10))
	}
	return items
}
