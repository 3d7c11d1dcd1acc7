// Package cacheline parses NAME:TYPE=VALUE, the form that a cache entry has in
// CMakeCache.txt and after -D.
package cacheline

import (
	"cmp"
	"strings"
)

// Entry is one parsed line.
type Entry struct {
	Name, Type, Value string
	// Typed tells NAME:=VALUE from NAME=VALUE.
	Typed bool
}

// Parse reads a line, and reports false if it has no equals sign. Double quotes
// let a name hold a colon or an equals sign, and single quotes let a value end
// in white space.
func Parse(line string) (Entry, bool) {
	var e Entry
	head, text, ok := strings.Cut(line, "=")
	e.Name, e.Type, e.Typed = strings.Cut(head, ":")
	if quoted, isQuoted := strings.CutPrefix(line, `"`); isQuoted {
		name, rest, _ := strings.Cut(quoted, `"`)
		if head, after, found := strings.Cut(rest, "="); found && (head == "" || head[0] == ':') {
			e.Name, text = name, after
			e.Type, e.Typed = strings.CutPrefix(head, ":")
		}
	}
	e.Value = cmp.Or(strings.TrimRight(text, "\r\t "), text)
	if n := len(e.Value); n >= 2 && e.Value[0] == '\'' && e.Value[n-1] == '\'' {
		e.Value = e.Value[1 : n-1]
	}
	return e, ok
}
