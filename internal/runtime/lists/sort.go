package lists

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/textops"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// sortOptions lists the choices of each option, the default first.
var sortOptions = [...]struct {
	keyword string
	choices []string
}{
	{"COMPARE", []string{"STRING", "FILE_BASENAME", "NATURAL"}},
	{"CASE", []string{"SENSITIVE", "INSENSITIVE"}},
	{"ORDER", []string{"ASCENDING", "DESCENDING"}},
}

func parseSort(args []core.Value) (compare, letterCase, order string, err error) {
	var chosen [len(sortOptions)]string
next:
	for ; len(args) > 0; args = args[2:] {
		for i, option := range sortOptions {
			switch {
			case !args[0].Is(option.keyword):
				continue
			case chosen[i] != "":
				return "", "", "", fmt.Errorf("%s is given twice", option.keyword)
			case len(args) < 2 || !slices.Contains(option.choices, args[1].String()):
				return "", "", "", fmt.Errorf("%s takes one of %s", option.keyword, strings.Join(option.choices, ", "))
			}
			chosen[i] = args[1].String()
			continue next
		}
		return "", "", "", fmt.Errorf("expected COMPARE, CASE or ORDER, found %q", args[0].String())
	}
	return chosen[0], chosen[1], chosen[2], nil
}

type keyed struct {
	key  string
	from int
}

func sortList(s *core.State, args []core.Value) error {
	method, letterCase, order, err := parseSort(args[1:])
	if err != nil {
		return err
	}
	l := read(s, s.VarOf(args[0]))
	if !l.value.IsSet() {
		return nil
	}
	entries := make([]keyed, len(l.items))
	for i, item := range l.items {
		key := item.String()
		if method == "FILE_BASENAME" {
			key = s.Host.Platform.Name(key)
		}
		if letterCase == "INSENSITIVE" {
			key = textops.Lower(key)
		}
		entries[i] = keyed{key, i}
	}
	compare := strings.Compare
	if method == "NATURAL" {
		compare = textops.CompareNatural
	}
	less := func(a, b keyed) bool { return compare(a.key, b.key) < 0 }
	if order == "DESCENDING" {
		less = func(a, b keyed) bool { return compare(b.key, a.key) < 0 }
	}
	introsort(entries, less)
	sorted := make([]core.Value, len(entries))
	for i, entry := range entries {
		sorted[i] = l.items[entry.from]
	}
	s.Set(l.variable, value.List(sorted))
	return nil
}

// shortRun is the length up to which partitioning leaves a run to insertion.
const shortRun = 16

// introsort is not stable, and a script can see where equal keys end up. It
// picks its pivots as the C++ library of CMake's Linux builds does, so that they
// end up in the same places.
func introsort(entries []keyed, less func(a, b keyed) bool) {
	partitionAll(entries, less, 2*(bits.Len(uint(len(entries)))-1))
	for i := 1; i < len(entries); i++ {
		entry, j := entries[i], i
		for ; j > 0 && less(entry, entries[j-1]); j-- {
			entries[j] = entries[j-1]
		}
		entries[j] = entry
	}
}

func partitionAll(entries []keyed, less func(a, b keyed) bool, budget int) {
	for ; len(entries) > shortRun; budget-- {
		if budget == 0 {
			heapsort(entries, less)
			return
		}
		pivot := median(entries, 1, len(entries)/2, len(entries)-1, less)
		entries[0], entries[pivot] = entries[pivot], entries[0]
		low, high := 1, len(entries)-1
		for ; ; low, high = low+1, high-1 {
			for low < len(entries)-1 && less(entries[low], entries[0]) {
				low++
			}
			for high > 0 && less(entries[0], entries[high]) {
				high--
			}
			if low >= high {
				break
			}
			entries[low], entries[high] = entries[high], entries[low]
		}
		partitionAll(entries[low:], less, budget-1)
		entries = entries[:low]
	}
}

func median(entries []keyed, a, b, c int, less func(a, b keyed) bool) int {
	if !less(entries[a], entries[b]) {
		a, b = b, a
	}
	switch {
	case less(entries[b], entries[c]):
		return b
	case less(entries[a], entries[c]):
		return c
	}
	return a
}

// heapsort sifts each hole down to a leaf and then lets the entry rise.
func heapsort(entries []keyed, less func(a, b keyed) bool) {
	place := func(heap []keyed, top int, entry keyed) {
		hole := top
		for child := 2*hole + 2; child <= len(heap); child = 2*hole + 2 {
			if child == len(heap) || less(heap[child], heap[child-1]) {
				child--
			}
			heap[hole], hole = heap[child], child
		}
		for ; hole > top && less(heap[(hole-1)/2], entry); hole = (hole - 1) / 2 {
			heap[hole] = heap[(hole-1)/2]
		}
		heap[hole] = entry
	}
	for top := len(entries)/2 - 1; top >= 0; top-- {
		place(entries, top, entries[top])
	}
	for last := len(entries) - 1; last > 0; last-- {
		entry := entries[last]
		entries[last] = entries[0]
		place(entries[:last], 0, entry)
	}
}
