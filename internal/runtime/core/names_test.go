package core

import (
	"strconv"
	"strings"
	"testing"
)

func TestNamesKeepTheirNumbers(t *testing.T) {
	var names []string
	for length := range 3 * shortName { // many of these have the same key
		names = append(names, strings.Repeat("a", length))
	}
	for i := range 50_000 {
		names = append(names, "n"+strconv.Itoa(i), strings.Repeat("long", shortName/4)+strconv.Itoa(i))
	}
	var table nameTable
	table.reserve(1)
	for want, name := range names {
		if got, isNew := table.add(name); got != want || !isNew {
			t.Fatalf("%q is added as %d (new: %t), want %d", name, got, isNew, want)
		}
	}
	for want, name := range names {
		if got, ok := table.find(name); got != want || !ok {
			t.Fatalf("%q is found as %d, want %d", name, got, want)
		}
		if _, ok := table.find("-" + name); ok {
			t.Fatalf("%q is found but was never added", "-"+name)
		}
	}
}
